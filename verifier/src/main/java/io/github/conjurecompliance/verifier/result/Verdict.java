package io.github.conjurecompliance.verifier.result;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The result of one test.
 *
 * @param finding what is wrong; null if the implementation did right, or the case was skipped
 * @param skipReason set exactly when the case was skipped
 * @param ignoreEntry the ignore list's entry for the case, whatever the status
 * @param untested whether the implementation could not be tested at all; every such verdict of a side says the same
 * @param exchange the messages, as lines that are safe to print
 * @param curl for a server's case that has a finding, the command that repeats the request
 * @param runtimes for a case that has a finding, the baselines whose runtime the implementation's headers name
 */
public record Verdict(
        TestInfo test,
        Status status,
        @Nullable Finding finding,
        @Nullable String skipReason,
        @Nullable IgnoreEntry ignoreEntry,
        boolean untested,
        List<String> exchange,
        @Nullable String curl,
        Duration time,
        Set<String> runtimes) {

    /** Null unless something is wrong with the implementation. */
    public @Nullable Symptom symptom() {
        return finding == null ? null : finding.symptom();
    }

    /** Groups the verdicts that have a symptom: the worst harm first, and then the symptom with the most cases. */
    public static Map<Symptom, List<Verdict>> bySymptom(List<Verdict> verdicts) {
        Map<Symptom, List<Verdict>> groups = new HashMap<>();
        verdicts.stream().filter(verdict -> verdict.finding() != null).forEach(verdict -> groups.computeIfAbsent(
                        requireNonNull(verdict.symptom()), symptom -> new ArrayList<>())
                .add(verdict));
        Map<Symptom, List<Verdict>> ordered = new LinkedHashMap<>();
        groups.entrySet().stream()
                .sorted(Comparator.<Map.Entry<Symptom, List<Verdict>>, Symptom.Harm>comparing(
                                group -> group.getKey().harm())
                        .thenComparing(group -> -group.getValue().size())
                        .thenComparing(group -> group.getKey().id()))
                .forEach(group -> ordered.put(group.getKey(), group.getValue()));
        return ordered;
    }

    /** Whether the case fails only because it passes and the ignore list still names it. */
    public boolean isStaleEntry() {
        return status == Status.FAILED && finding == null;
    }

    /** Whether an application got the request, but its answer proves nothing. */
    public boolean isUnproven() {
        return status == Status.SKIPPED && test.has(TestTrait.APPLICATION) && !exchange.isEmpty();
    }

    /** Whether it fails the run. A run that updates the ignore list adds its failures to the list instead. */
    public boolean fails(boolean updatesList) {
        return status == Status.FAILED && (untested || !updatesList);
    }

    /** One sentence, which is the same for cases that went wrong in the same way. */
    public String headline() {
        if (skipReason != null) {
            return skipReason;
        } else if (finding != null) {
            return finding.headline();
        }
        return isStaleEntry() ? "The case passes now: take it off the ignore list." : "Passed.";
    }
}
