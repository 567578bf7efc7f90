package io.github.conjurecompliance.verifier.report;

import io.github.conjurecompliance.verifier.result.Coverage;
import io.github.conjurecompliance.verifier.result.RunStatus;
import io.github.conjurecompliance.verifier.result.Status;
import java.util.Locale;

/** badge.svg. It contains the score and fixed words, and no text of the user's. */
final class Badge {
    private static final String LABEL = "conjure compliance";

    private Badge() {}

    static String of(Overview overview) {
        return svg(value(overview), colour(overview));
    }

    static String of(ChangeOverview comparison) {
        return svg(
                comparison.word(),
                switch (comparison.tone()) {
                    case FAILED -> "#c9302c";
                    case SKIPPED -> "#6b7280";
                    case IGNORED -> "#9a6700";
                    case WARNED, PASSED -> "#1a7f4b";
                });
    }

    private static String svg(String value, String colour) {
        int left = width(LABEL);
        int right = width(value);

        return String.format(
                Locale.ROOT, """
        <svg xmlns="http://www.w3.org/2000/svg" width="%1$d" height="20" role="img" aria-label="%4$s: %5$s">
        <title>%4$s: %5$s</title>
        <clipPath id="round"><rect width="%1$d" height="20" rx="3"/></clipPath>
        <g clip-path="url(#round)"><rect width="%2$d" height="20" fill="#414853"/>
        <rect x="%2$d" width="%3$d" height="20" fill="%6$s"/></g>
        <g fill="#fff" font-family="Verdana,DejaVu Sans,sans-serif" font-size="11">
        <text x="6" y="14" textLength="%7$d">%4$s</text><text x="%8$d" y="14" textLength="%9$d">%5$s</text></g>
        </svg>
        """, left + right, left, right, LABEL, value, colour, left - 12, left + 6, right - 12);
    }

    private static String value(Overview overview) {
        RunStatus standing = overview.standing();
        if (!standing.isTested()) {
            return standing.words().toLowerCase(Locale.ROOT);
        }
        Coverage coverage = overview.result().coverage();
        return (coverage == null ? "" : coverage.succeeded().size() + "/" + coverage.endpoints() + " endpoints, ")
                + overview.tally().score()
                + (standing == RunStatus.NOT_COMPLIANT ? ", failing" : "")
                + (overview.result().hasGaps() ? ", partial run" : "");
    }

    private static String colour(Overview overview) {
        Status tone = overview.tone();
        if (tone == Status.FAILED || tone == Status.SKIPPED) {
            return tone == Status.FAILED ? "#c9302c" : "#6b7280";
        }
        int permille = overview.tally().permille();
        return permille == 1000 ? "#1a7f4b" : permille >= 900 ? "#5c7f13" : permille >= 750 ? "#9a6700" : "#bc4c00";
    }

    /** Fonts differ, so the text is fitted to this guess. */
    private static int width(String text) {
        int tenths = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            tenths += "%m".indexOf(c) >= 0 ? 112 : " .,fijlrt".indexOf(c) >= 0 ? 39 : 67;
        }
        return tenths / 10 + 12;
    }
}
