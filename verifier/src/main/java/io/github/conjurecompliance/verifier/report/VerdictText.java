package io.github.conjurecompliance.verifier.report;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.ignore.RuleScope;
import io.github.conjurecompliance.verifier.result.EndpointList;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.IgnoreEntry;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.result.TestInfo;
import io.github.conjurecompliance.verifier.result.TestTrait;
import io.github.conjurecompliance.verifier.result.Verdict;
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
        TestInfo test = verdict.test();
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
        lines(
                out,
                "curl",
                verdict.curl() == null ? List.of() : verdict.curl().lines().toList());
        line(out, "hint", finding == null ? null : test.hint());
        line(out, "case", test.location());
        line(out, "id", test.listedId());
        line(out, "rerun", verdict.status() == Status.SKIPPED ? null : rerun);
        if (ignoreEntry != null) {
            line(out, "listed", ignoreEntry.location() + (ignoreEntry.link() == null ? "" : " " + ignoreEntry.link()));
        } else if (finding != null && test.has(TestTrait.API_CHANGE)) {
            lines(
                    out,
                    "accept",
                    List.of(
                            "Save this as accepted-breaks.yml, and name that file in the setting ignored or the option --ignored:",
                            "rules: [{symptoms: [" + finding.symptom().id() + "], reason: Say why this is safe.}]"));
        } else if (finding != null) {
            line(out, "ignore", ignoreRule(test, finding.symptom()));
        }
        return out.toString();
    }

    /** A finding in traffic that is still passing. Its heading is the sentence that the summary will use. */
    public static String live(Verdict verdict) {
        Group group = new Group(verdict.status(), false, verdict.symptom(), List.of(verdict));
        return group.label() + ": " + Texts.oneLine(group.sentence()) + example(group, null, true);
    }

    /** For a case whose symptom an earlier one has shown in full. */
    public static String likewise(Verdict verdict, TestInfo first, String rerun) {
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
        if (smallest.test().has(TestTrait.TRAFFIC)
                && (!whole || group.verdicts().size() > 1)) {
            line(
                    out,
                    "on",
                    EndpointList.of(group.verdicts().stream()
                            .map(verdict -> verdict.test().endpointKey())
                            .toList()));
        }
        if (whole) {
            String text = of(smallest, rerun);
            return out + text.substring(text.indexOf('\n'));
        }
        line(out, "symptom", group.symptom() == null ? null : label(group.symptom()));
        lines(out, "example", group.symptom() == null ? List.of(smallest.test().id()) : group.example());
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
    static String ignoreRule(TestInfo test, Symptom symptom) {
        String scope = RuleScope.of(test)
                .map(named -> ", \"" + named.key() + "\": [" + JsonText.quote(named.item()) + "]")
                .orElse("");
        return "{\"symptoms\": [\"" + symptom.id() + "\"]" + scope + "}";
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
