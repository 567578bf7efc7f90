package io.github.conjurecompliance.verifier.result;

import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * All that a run found, and the one place that says whether it passed. JUnit, the command line, the control API and the
 * reports are views of this.
 *
 * @param name what was tested, for people
 * @param sides the ends that had an implementation
 * @param updatesList whether the run ends by putting its failures on the ignore list
 * @param verdicts in the order of the suite; a case that was not selected has none
 * @param warnings the ignore list's problems
 * @param unseen the ids of the cases for which the verification server saw no request
 * @param coverage set where an application was tested
 * @param rerun gives the command that runs a case alone, or null if there is none
 * @param interrupted whether the user stopped the run
 */
public record RunResult(
        String name,
        TestList tests,
        Set<Side> sides,
        boolean strict,
        boolean updatesList,
        List<Verdict> verdicts,
        List<String> warnings,
        Set<String> unseen,
        @Nullable Coverage coverage,
        Function<TestInfo, @Nullable String> rerun,
        boolean interrupted) {
    /** A reason why the run fails, other than a failed case. */
    public record Failure(Reason reason, String headline, List<String> items) {
        public enum Reason {
            NOT_TESTED,
            STALE_LIST,
            WRONG_SUITE,
            MISSED
        }
    }

    public RunResult(String name, TestList tests, Set<Side> sides, boolean strict, List<Verdict> verdicts) {
        this(name, tests, sides, strict, false, verdicts, List.of(), Set.of(), null, test -> null, false);
    }

    public RunResult asInterrupted() {
        return new RunResult(
                name, tests, sides, strict, updatesList, verdicts, warnings, unseen, coverage, rerun, true);
    }

    public RunResult withWarnings(List<String> others) {
        return new RunResult(
                name, tests, sides, strict, updatesList, verdicts, others, unseen, coverage, rerun, interrupted);
    }

    public RunResult withRerun(Function<TestInfo, @Nullable String> command) {
        return new RunResult(
                name,
                tests,
                sides,
                strict,
                updatesList,
                verdicts,
                warnings,
                unseen,
                coverage,
                test -> command.apply(test.parent()),
                interrupted);
    }

    /** Whether the tests are about a change to an API, and not about an implementation. */
    public boolean comparesVersions() {
        return tests.tests().get(0).has(TestTrait.API_CHANGE);
    }

    public boolean checksTraffic() {
        return tests.tests().get(0).has(TestTrait.TRAFFIC);
    }

    public boolean passed() {
        return failures().isEmpty() && verdicts.stream().noneMatch(verdict -> verdict.fails(updatesList));
    }

    public List<Failure> failures() {
        List<Failure> failures = new ArrayList<>();
        if (!untested().isEmpty()) {
            failures.add(
                    new Failure(Failure.Reason.NOT_TESTED, untested().get(0).headline(), List.of()));
        } else if (interrupted) {
            failures.add(new Failure(
                    Failure.Reason.NOT_TESTED,
                    "The run was interrupted, so these are only its results so far.",
                    List.of()));
        } else if (testedNothing()) {
            failures.add(new Failure(
                    Failure.Reason.NOT_TESTED,
                    verdicts.isEmpty()
                            ? "No case was run, so nothing was tested."
                            : "Every case was skipped, so nothing was tested.",
                    verdicts.stream().map(Verdict::headline).distinct().toList()));
        }
        if (strict && !updatesList && !warnings.isEmpty()) {
            failures.add(new Failure(
                    Failure.Reason.STALE_LIST,
                    "The ignore list is out of date, which strict does not allow.",
                    warnings));
        }
        if (strict && !contradictions().isEmpty()) {
            failures.add(new Failure(
                    Failure.Reason.WRONG_SUITE,
                    "The suite has " + Texts.count(contradictions().size(), "case")
                            + " that the spec contradicts, which strict does not allow. Correct each, or put it on the ignore list.",
                    contradictions().stream()
                            .map(verdict -> verdict.test().location() + ": " + verdict.headline())
                            .toList()));
        }
        // RFC 004's last step. A case that is skipped, ignored or warned about does not count as missed.
        List<String> missed = verdicts.stream()
                .filter(verdict -> verdict.status() == Status.PASSED || verdict.fails(updatesList))
                .map(verdict -> verdict.test().id())
                .filter(unseen::contains)
                .toList();
        if (!missed.isEmpty() && !isPartial() && untested().isEmpty()) {
            failures.add(new Failure(
                    Failure.Reason.MISSED,
                    "The verification server never saw a request for " + Texts.count(missed.size(), "case") + ".",
                    missed));
        }
        return failures;
    }

    public RunStatus status() {
        if (testedNothing() || interrupted || !untested().isEmpty()) {
            return testedNothing() ? RunStatus.NOT_TESTED : RunStatus.CUT_SHORT;
        } else if (count(Status.FAILED) > 0 || !passed()) {
            return RunStatus.NOT_COMPLIANT;
        } else if (hasGaps() || count(Status.IGNORED) > 0) {
            return hasGaps() ? RunStatus.NO_FAILURES : RunStatus.PARTLY_COMPLIANT;
        }
        return count(Status.WARNED) > 0 || !contradictions().isEmpty() ? RunStatus.WARNINGS : RunStatus.COMPLIANT;
    }

    /** For each side that could not be tested, the first verdict that says why. */
    public List<Verdict> untested() {
        Map<Side, Verdict> first = new EnumMap<>(Side.class);
        verdicts.stream()
                .filter(Verdict::untested)
                .forEach(verdict -> first.putIfAbsent(verdict.test().side(), verdict));
        return List.copyOf(first.values());
    }

    public int count(Status status) {
        return (int)
                verdicts.stream().filter(verdict -> verdict.status() == status).count();
    }

    /** How many tests there are for these sides. A test that gave several verdicts counts once for each. */
    public int total() {
        int total = 0;
        for (TestInfo test : tests.tests()) {
            total += sides.contains(test.side()) ? 1 : 0;
        }
        for (Verdict verdict : verdicts) {
            total += verdict.test().id().equals(verdict.test().parent().id()) ? 0 : 1;
        }
        return total;
    }

    public boolean isPartial() {
        return verdicts.size() < total();
    }

    /**
     * Whether a case was not run or was excluded, or an application has an untested endpoint or an answer that proves
     * nothing.
     */
    public boolean hasGaps() {
        return isPartial()
                || tests.origin().excludes()
                || (coverage != null
                        && (!coverage.isWhole() || verdicts.stream().anyMatch(Verdict::isUnproven)));
    }

    /** The tests that were skipped because they contradict the spec, and that are not on the ignore list. */
    public List<Verdict> contradictions() {
        return verdicts.stream()
                .filter(verdict -> verdict.status() == Status.SKIPPED && verdict.ignoreEntry() == null)
                .filter(verdict -> verdict.test().contradictsTheSpec())
                .toList();
    }

    private boolean testedNothing() {
        return verdicts.stream().allMatch(verdict -> verdict.untested() || verdict.status() == Status.SKIPPED);
    }
}
