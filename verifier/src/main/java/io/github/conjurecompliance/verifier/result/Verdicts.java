package io.github.conjurecompliance.verifier.result;

import io.github.conjurecompliance.wire.rule.Level;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The one place that gives a test its status. Every text that it is given has to be masked already.
 *
 * @param ignoreList finds the entry that covers a test with a symptom, or with none
 */
public record Verdicts(boolean strict, BiFunction<TestInfo, @Nullable Symptom, Optional<IgnoreEntry>> ignoreList) {
    /** {@code finding} is null if nothing is wrong. */
    public Verdict of(
            TestInfo test, @Nullable Finding finding, List<String> exchange, @Nullable String curl, Duration time) {
        return of(test, finding, exchange, curl, time, Set.of());
    }

    /** {@code runtimes} are the baselines whose runtime the implementation's headers name. */
    public Verdict of(
            TestInfo test,
            @Nullable Finding finding,
            List<String> exchange,
            @Nullable String curl,
            Duration time,
            Set<String> runtimes) {
        IgnoreEntry listed = entry(test, finding == null ? null : finding.symptom());
        return new Verdict(test, status(finding, listed), finding, null, listed, false, exchange, curl, time, runtimes);
    }

    public Verdict skipped(TestInfo test, String reason, List<String> exchange, Duration time) {
        return new Verdict(
                test, Status.SKIPPED, null, reason, entry(test, null), false, exchange, null, time, Set.of());
    }

    /** For a test that sent nothing. */
    public Verdict skipped(TestInfo test, String reason) {
        return skipped(test, reason, List.of(), Duration.ZERO);
    }

    /** No ignore list excuses a test that could not reach the implementation. */
    public static Verdict untested(TestInfo test, Finding why) {
        return new Verdict(test, Status.FAILED, why, null, null, true, List.of(), null, Duration.ZERO, Set.of());
    }

    /** Sorts the verdicts of one test, the worst first, and has {@code numbered} give each its test by its number. */
    public static List<Verdict> numbered(Collection<Verdict> found, BiFunction<Verdict, Integer, TestInfo> numbered) {
        List<Verdict> verdicts = new ArrayList<>();
        found.stream()
                .sorted(Comparator.comparing(Verdict::status))
                .forEach(verdict -> verdicts.add(about(numbered.apply(verdict, verdicts.size() + 1), verdict)));
        return verdicts;
    }

    /** The same verdict under another test. */
    public static Verdict about(TestInfo test, Verdict verdict) {
        return new Verdict(
                test,
                verdict.status(),
                verdict.finding(),
                verdict.skipReason(),
                verdict.ignoreEntry(),
                verdict.untested(),
                verdict.exchange(),
                verdict.curl(),
                verdict.time(),
                verdict.runtimes());
    }

    public @Nullable IgnoreEntry entry(TestInfo test, @Nullable Symptom symptom) {
        return ignoreList.apply(test, symptom).orElse(null);
    }

    private Status status(@Nullable Finding finding, @Nullable IgnoreEntry listed) {
        if (finding == null) {
            return listed != null && listed.exact() ? Status.FAILED : Status.PASSED;
        }
        return listed != null ? Status.IGNORED : statusOf(finding, strict);
    }

    /** For a finding that no ignore list excuses. */
    public static Status statusOf(Finding finding, boolean strict) {
        return finding.level() == Level.SHOULD && !strict ? Status.WARNED : Status.FAILED;
    }
}
