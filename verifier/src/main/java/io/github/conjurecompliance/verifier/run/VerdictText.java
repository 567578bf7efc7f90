package io.github.conjurecompliance.verifier.run;

import io.github.conjurecompliance.verifier.input.Texts;
import io.github.conjurecompliance.verifier.judge.Finding;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.wire.tree.JsonText;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a verdict out as a test's message. All of it is safe to print on a terminal. */
public final class VerdictText {
    private static final int LABEL_WIDTH = 10;

    private VerdictText() {}

    /** {@code rerun} is the front's command for running this case alone. */
    public static String of(Verdict verdict, @Nullable String rerun) {
        Case testCase = verdict.testCase();
        Exemption exemption = verdict.exemption();
        StringBuilder out = new StringBuilder();
        if (verdict.status() == Status.IGNORED && exemption != null) {
            out.append(Texts.oneLine((exemption.deliberate() ? "Ignored by choice" : "Ignored")
                            + (exemption.reason() == null ? "." : ": " + exemption.reason())))
                    .append('\n');
        }
        out.append(Texts.oneLine(verdict.headline()));
        Finding finding = verdict.finding();
        if (finding != null) {
            line(out, "rule", finding.rule() == null ? null : finding.rule().toString());
            finding.details()
                    .forEach((label, text) -> lines(
                            out,
                            label,
                            label.equals("adapter") || verdict.outage()
                                    ? text.lines().toList()
                                    : List.of(text)));
        }
        if (verdict.outage()) {
            return out.toString();
        }
        lines(out, "exchange", verdict.exchange());
        line(out, "curl", verdict.curl());
        line(out, "hint", finding == null ? null : testCase.hint());
        line(out, "case", testCase.location());
        line(out, "id", testCase.id());
        line(out, "rerun", verdict.status() == Status.SKIPPED ? null : rerun);
        if (exemption != null) {
            line(out, "listed", exemption.location() + (exemption.link() == null ? "" : " " + exemption.link()));
        } else if (finding != null) {
            line(out, "ignore", ignoreEntry(testCase));
        }
        return out.toString();
    }

    /** An entry to paste under the case's section. A long text is named by its id instead. */
    private static String ignoreEntry(Case testCase) {
        if (testCase.text().length() > 200) {
            return "\"rules\": [{\"ids\": [" + JsonText.quote(testCase.id()) + "]}]";
        }
        return JsonText.quote(testCase.endpointKey()) + ": [" + JsonText.quote(testCase.text()) + "]";
    }

    private static void line(StringBuilder out, String label, @Nullable String text) {
        lines(out, label, text == null ? List.of() : List.of(text));
    }

    private static void lines(StringBuilder out, String label, List<String> texts) {
        String shown = label;
        for (String text : texts) {
            out.append("\n  ")
                    .append(shown)
                    .append(" ".repeat(Math.max(1, LABEL_WIDTH - shown.length())))
                    .append(Texts.oneLine(text));
            shown = "";
        }
    }
}
