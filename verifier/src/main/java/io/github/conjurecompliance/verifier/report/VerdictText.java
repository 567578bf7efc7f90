package io.github.conjurecompliance.verifier.report;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.Finding;
import io.github.conjurecompliance.verifier.model.IgnoreEntry;
import io.github.conjurecompliance.verifier.model.RunResult;
import io.github.conjurecompliance.verifier.model.Status;
import io.github.conjurecompliance.verifier.model.Suite;
import io.github.conjurecompliance.verifier.model.Symptom;
import io.github.conjurecompliance.verifier.model.Verdict;
import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a verdict out as a test's message. All of it is safe to print on a terminal. */
public final class VerdictText {
    private static final int LABEL_WIDTH = 10;
    private static final int LISTED = 20;

    private VerdictText() {}

    /** {@code rerun} is the front's command for running this case alone. */
    public static String of(Verdict verdict, @Nullable String rerun) {
        Case testCase = verdict.testCase();
        IgnoreEntry ignoreEntry = verdict.ignoreEntry();
        StringBuilder out = new StringBuilder();
        if (verdict.status() == Status.IGNORED && ignoreEntry != null) {
            out.append(Texts.oneLine((ignoreEntry.deliberate() ? "Ignored by choice" : "Ignored")
                            + (ignoreEntry.reason() == null ? "." : ": " + ignoreEntry.reason())))
                    .append('\n');
        }
        out.append(Texts.oneLine(verdict.headline()));
        Finding finding = verdict.finding();
        if (finding != null) {
            line(out, "symptom", verdict.untested() ? null : label(finding.symptom()));
            line(out, "rule", finding.rule() == null ? null : finding.rule().toString());
            finding.details()
                    .forEach((label, text) -> lines(
                            out,
                            label,
                            label.equals("adapter") || verdict.untested()
                                    ? text.lines().toList()
                                    : List.of(text)));
        }
        if (verdict.untested()) {
            return out.toString();
        }
        lines(out, "exchange", verdict.exchange());
        line(out, "curl", verdict.curl());
        line(out, "hint", finding == null ? null : testCase.hint());
        line(out, "case", testCase.location());
        line(out, "id", testCase.listedId());
        line(out, "rerun", verdict.status() == Status.SKIPPED ? null : rerun);
        if (ignoreEntry != null) {
            line(out, "listed", ignoreEntry.location() + (ignoreEntry.link() == null ? "" : " " + ignoreEntry.link()));
        } else if (finding != null) {
            line(out, "ignore", ignoreRule(testCase, finding.symptom()));
        }
        return out.toString();
    }

    /** For a case whose symptom an earlier one has shown in full. */
    public static String likewise(Verdict verdict, Case first, String rerun) {
        StringBuilder out = new StringBuilder(requireNonNull(verdict.symptom()).id() + ", as in " + first.id());
        line(out, "rerun", rerun);
        return out.toString();
    }

    /** Names the further symptoms of a test that stands for several cases. */
    public static String also(List<Verdict> others) {
        StringBuilder out = new StringBuilder();
        lines(
                out,
                "also",
                others.stream()
                        .filter(other -> other.finding() != null)
                        .limit(LISTED)
                        .map(other -> requireNonNull(other.symptom()).id() + " ("
                                + other.status().label() + ")")
                        .toList());
        return out.toString();
    }

    /** The lines under a group's heading. */
    static String example(Group group, @Nullable String rerun, boolean whole) {
        Verdict smallest = group.smallest();
        StringBuilder out = new StringBuilder();
        if (smallest.testCase().isComparison()) {
            line(
                    out,
                    "reaches",
                    CoverageNotices.names(group.verdicts().stream()
                            .map(verdict -> verdict.testCase().endpoint().qualifiedName())
                            .toList()));
        }
        if (whole) {
            String text = of(smallest, rerun);
            return out + text.substring(text.indexOf('\n'));
        }
        line(out, "symptom", group.symptom() == null ? null : label(group.symptom()));
        lines(
                out,
                "example",
                group.symptom() == null ? List.of(smallest.testCase().id()) : group.example());
        line(out, "rerun", rerun);
        return out.toString();
    }

    public static String of(RunResult.Failure failure) {
        return list(failure.headline(), failure.items());
    }

    public static String list(String headline, List<String> items) {
        StringBuilder out = new StringBuilder(Texts.oneLine(headline));
        items.stream().limit(LISTED).forEach(item -> out.append("\n  ").append(Texts.oneLine(item)));
        return out.append(items.size() > LISTED ? "\n  and " + (items.size() - LISTED) + " more" : "")
                .toString();
    }

    /** A rule to paste under {@code rules}, in JSON or YAML, as the update would write it. */
    static String ignoreRule(Case testCase, Symptom symptom) {
        String ids = testCase.isExplored()
                ? ", \"topics\": [" + JsonText.quote(testCase.topic()) + "]"
                : testCase.suite().origin() == Suite.Origin.DERIVED
                        ? ""
                        : ", \"ids\": [" + JsonText.quote(testCase.id()) + "]";
        return "{\"symptoms\": [\"" + symptom.id() + "\"]" + ids + "}";
    }

    private static String label(Symptom symptom) {
        return symptom.id() + " (" + symptom.harm().label() + ")";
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
