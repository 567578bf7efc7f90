package io.github.conjurecompliance.verifier.report;

import io.github.conjurecompliance.verifier.input.Texts;
import io.github.conjurecompliance.verifier.run.Exemption;
import io.github.conjurecompliance.verifier.run.RunResult;
import io.github.conjurecompliance.verifier.run.Status;
import io.github.conjurecompliance.verifier.run.Verdict;
import io.github.conjurecompliance.wire.rule.Violation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Cases that went wrong in one way: ignored ones that share a reason, or others that share a headline and a clause.
 *
 * @param rule the clause and level, where the title is a headline
 * @param members places in the run's verdicts
 */
record Cause(
        Status status,
        String title,
        @Nullable String rule,
        @Nullable String link,
        boolean deliberate,
        List<Integer> members) {

    /** Failed, then warned, then ignored; within each, the largest first. */
    static List<Cause> of(RunResult result) {
        Map<String, Cause> byKey = new LinkedHashMap<>();
        for (int i = 0; i < result.verdicts().size(); i++) {
            Verdict verdict = result.verdicts().get(i);
            if (verdict.status() != Status.PASSED && verdict.status() != Status.SKIPPED) {
                Cause cause = of(verdict);
                String key = cause.label() + '\n' + cause.title + '\n' + cause.rule + '\n' + cause.link;
                Objects.requireNonNullElse(byKey.putIfAbsent(key, cause), cause)
                        .members
                        .add(i);
            }
        }
        List<Cause> causes = new ArrayList<>(byKey.values());
        if (causes.size() > 1) {
            causes.sort(Comparator.comparing(Cause::status)
                    .thenComparing(Cause::deliberate)
                    .thenComparingInt(cause -> -cause.members.size()));
        }
        return causes;
    }

    private static Cause of(Verdict verdict) {
        Exemption exemption = verdict.status() == Status.IGNORED ? verdict.exemption() : null;
        String reason = exemption == null ? null : exemption.reason();
        Violation rule = reason != null || verdict.finding() == null
                ? null
                : verdict.finding().rule();
        return new Cause(
                verdict.status(),
                reason == null ? Texts.oneLine(verdict.headline()) : prose(reason),
                rule == null
                        ? null
                        : "wire spec " + Texts.oneLine(rule.clause()) + " ("
                                + rule.level().label() + ")",
                exemption == null || exemption.link() == null ? null : Texts.oneLine(exemption.link()),
                exemption != null && exemption.deliberate(),
                new ArrayList<>());
    }

    /** A reason's line breaks come from how it was typed in YAML, and mean nothing. */
    static String prose(String reason) {
        return Texts.oneLine(reason.replace("\r\n", " ").replace('\n', ' '));
    }

    String label() {
        return deliberate ? "ignored by choice" : status.label();
    }
}
