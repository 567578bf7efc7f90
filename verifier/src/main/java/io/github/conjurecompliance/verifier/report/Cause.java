package io.github.conjurecompliance.verifier.report;

import io.github.conjurecompliance.verifier.model.IgnoreEntry;
import io.github.conjurecompliance.verifier.model.RunResult;
import io.github.conjurecompliance.verifier.model.Status;
import io.github.conjurecompliance.verifier.model.Verdict;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Cases that went wrong in one way: ignored ones that share a reason, or others that share a headline and a topic.
 *
 * @param topic null where the cause has nothing to do with one: a reason, an untested case or a stale entry
 * @param clauses of the rules that are broken, where the title is a headline
 * @param members places in the run's verdicts
 */
record Cause(
        Status status,
        String title,
        @Nullable String topic,
        @Nullable String link,
        boolean deliberate,
        Set<String> clauses,
        List<Integer> members) {

    private static final int CLAUSES_SHOWN = 6;

    /** Failed, then warned, then ignored; within each, the largest first. */
    static List<Cause> of(RunResult result) {
        Map<String, Cause> byKey = new LinkedHashMap<>();
        for (int i = 0; i < result.verdicts().size(); i++) {
            Verdict verdict = result.verdicts().get(i);
            if (verdict.status() == Status.PASSED || verdict.status() == Status.SKIPPED) {
                continue;
            }
            Cause cause = of(verdict);
            String key = cause.label() + '\n' + cause.title + '\n' + cause.topic + '\n' + cause.link;
            cause = Objects.requireNonNullElse(byKey.putIfAbsent(key, cause), cause);
            cause.members.add(i);
            Violation rule =
                    verdict.finding() == null ? null : verdict.finding().rule();
            if (cause.topic != null && rule != null) {
                cause.clauses.add(Texts.oneLine(rule.clause()));
            }
        }
        return byKey.values().stream()
                .sorted(Comparator.comparing(Cause::status).thenComparingInt(cause -> -cause.members.size()))
                .toList();
    }

    private static Cause of(Verdict verdict) {
        IgnoreEntry ignoreEntry = verdict.status() == Status.IGNORED ? verdict.ignoreEntry() : null;
        String reason = ignoreEntry == null ? null : ignoreEntry.reason();
        return new Cause(
                verdict.status(),
                reason == null ? Texts.oneLine(verdict.headline()) : prose(reason),
                reason != null || verdict.untested() || verdict.isStaleEntry()
                        ? null
                        : verdict.testCase().topic(),
                ignoreEntry == null || ignoreEntry.link() == null ? null : Texts.oneLine(ignoreEntry.link()),
                ignoreEntry != null && ignoreEntry.deliberate(),
                new TreeSet<>(),
                new ArrayList<>());
    }

    /** A reason's line breaks come from how it was typed in YAML, and mean nothing. */
    static String prose(String reason) {
        return Texts.oneLine(reason.replace("\r\n", " ").replace('\n', ' '));
    }

    String label() {
        return deliberate ? "ignored by choice" : status.label();
    }

    /** {@code wire spec 5.1, 5.6.2}. */
    @Nullable
    String rule() {
        String some = String.join(", ", new ArrayList<>(clauses).subList(0, Math.min(clauses.size(), CLAUSES_SHOWN)));
        return clauses.isEmpty() ? null : "wire spec " + some + (clauses.size() > CLAUSES_SHOWN ? ", ..." : "");
    }

    /** The title with what tells it from others that are alike. */
    String sentence() {
        return topic == null ? title : title + " (" + topic + (clauses.isEmpty() ? "" : "; " + rule()) + ")";
    }
}
