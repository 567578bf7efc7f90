package io.github.conjurecompliance.verifier.report;

import io.github.conjurecompliance.verifier.run.Status;

/** badge.svg. It holds the score and fixed words, and no text of the user's. */
final class Badge {
    private static final String LABEL = "conjure compliance";

    private Badge() {}

    static String of(Overview overview) {
        String value = value(overview);
        int left = width(LABEL);
        int right = width(value);
        String title = LABEL + ": " + value;
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"" + (left + right)
                + "\" height=\"20\" role=\"img\" aria-label=\"" + title + "\">\n<title>" + title + "</title>\n"
                + "<clipPath id=\"round\"><rect width=\"" + (left + right) + "\" height=\"20\" rx=\"3\"/></clipPath>\n"
                + "<g clip-path=\"url(#round)\"><rect width=\"" + left + "\" height=\"20\" fill=\"#414853\"/>"
                + "<rect x=\"" + left + "\" width=\"" + right + "\" height=\"20\" fill=\"" + colour(overview)
                + "\"/></g>\n<g fill=\"#fff\" font-family=\"Verdana,DejaVu Sans,sans-serif\" font-size=\"11\">"
                + text(0, LABEL) + text(left, value) + "</g>\n</svg>\n";
    }

    private static String value(Overview overview) {
        Overview.Standing standing = overview.standing();
        if (standing == Overview.Standing.NOT_TESTED || standing == Overview.Standing.OUTAGE) {
            return standing == Overview.Standing.OUTAGE ? "outage" : "not tested";
        }
        return overview.tally().score()
                + (standing == Overview.Standing.NOT_COMPLIANT ? ", failing" : "")
                + (overview.result().isPartial() ? ", partial run" : "");
    }

    private static String colour(Overview overview) {
        Status tone = overview.standing().tone();
        if (tone == Status.FAILED || tone == Status.SKIPPED) {
            return tone == Status.FAILED ? "#c9302c" : "#6b7280";
        }
        int permille = overview.tally().permille();
        return permille == 1000 ? "#1a7f4b" : permille >= 900 ? "#5c7f13" : permille >= 750 ? "#9a6700" : "#bc4c00";
    }

    /** Fonts differ, so the text is fitted to the width that was guessed for it. */
    private static String text(int x, String text) {
        return "<text x=\"" + (x + 6) + "\" y=\"14\" textLength=\"" + (width(text) - 12) + "\">" + text + "</text>";
    }

    private static int width(String text) {
        int tenths = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            tenths += "%m".indexOf(c) >= 0 ? 112 : " .,fijlrt".indexOf(c) >= 0 ? 39 : 67;
        }
        return tenths / 10 + 12;
    }
}
