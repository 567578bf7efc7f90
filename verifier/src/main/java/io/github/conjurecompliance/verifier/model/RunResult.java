package io.github.conjurecompliance.verifier.model;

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
 * @param rerun gives the command that runs a case alone, where the front has one
 */
public record RunResult(
        String name,
        Suite suite,
        Set<Side> sides,
        boolean strict,
        boolean updatesList,
        List<Verdict> verdicts,
        List<String> warnings,
        Set<String> unseen,
        @Nullable Coverage coverage,
        Function<Case, @Nullable String> rerun) {
    /** A reason why the run fails, other than a failed case. */
    public record Failure(Reason reason, String headline, List<String> items) {
        public enum Reason {
            NOT_TESTED,
            STALE_LIST,
            WRONG_SUITE,
            MISSED
        }
    }

    public RunResult(String name, Suite suite, Set<Side> sides, boolean strict, List<Verdict> verdicts) {
        this(name, suite, sides, strict, false, verdicts, List.of(), Set.of(), null, testCase -> null);
    }

    public RunResult withWarnings(List<String> others) {
        return new RunResult(name, suite, sides, strict, updatesList, verdicts, others, unseen, coverage, rerun);
    }

    public RunResult withRerun(Function<Case, @Nullable String> command) {
        return new RunResult(
                name,
                suite,
                sides,
                strict,
                updatesList,
                verdicts,
                warnings,
                unseen,
                coverage,
                testCase -> command.apply(testCase.owner()));
    }

    public boolean passed() {
        return failures().isEmpty() && verdicts.stream().noneMatch(verdict -> verdict.fails(updatesList));
    }

    public List<Failure> failures() {
        List<Failure> failures = new ArrayList<>();
        if (!untested().isEmpty()) {
            failures.add(
                    new Failure(Failure.Reason.NOT_TESTED, untested().get(0).headline(), List.of()));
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
                            + " against the spec, which strict does not allow. Correct each, or put it on the ignore list.",
                    contradictions().stream()
                            .map(verdict -> verdict.testCase().location() + ": " + verdict.headline())
                            .toList()));
        }
        // RFC 004's last step. A case that is skipped, ignored or warned about is accounted for, though never sent.
        List<String> missed = verdicts.stream()
                .filter(verdict -> verdict.status() == Status.PASSED || verdict.fails(updatesList))
                .map(verdict -> verdict.testCase().id())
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

    public Standing standing() {
        if (testedNothing() || !untested().isEmpty()) {
            return testedNothing() ? Standing.NOT_TESTED : Standing.CUT_SHORT;
        } else if (count(Status.FAILED) > 0 || !passed()) {
            return Standing.NOT_COMPLIANT;
        } else if (hasGaps() || count(Status.IGNORED) > 0) {
            return hasGaps() ? Standing.NO_FAILURES : Standing.PARTLY_COMPLIANT;
        }
        return count(Status.WARNED) > 0 || !contradictions().isEmpty() ? Standing.WARNINGS : Standing.COMPLIANT;
    }

    /** For each side that could not be tested, the first verdict that says why. */
    public List<Verdict> untested() {
        Map<Side, Verdict> first = new EnumMap<>(Side.class);
        verdicts.stream()
                .filter(Verdict::untested)
                .forEach(verdict -> first.putIfAbsent(verdict.testCase().side(), verdict));
        return List.copyOf(first.values());
    }

    public int count(Status status) {
        return (int)
                verdicts.stream().filter(verdict -> verdict.status() == status).count();
    }

    /** How many cases the suite has for these sides. An endpoint that is explored or compared counts once for each symptom that it shows. */
    public int total() {
        return (int) suite.cases().stream()
                        .filter(testCase -> sides.contains(testCase.side()))
                        .count()
                + (int) verdicts.stream()
                        .filter(verdict -> !verdict.testCase()
                                .id()
                                .equals(verdict.testCase().owner().id()))
                        .count();
    }

    public boolean isPartial() {
        return verdicts.size() < total();
    }

    /** Whether cases were not run or were left out of a bundled suite, or an application has an endpoint or an answer that shows nothing. */
    public boolean hasGaps() {
        return isPartial()
                || (suite.origin() == Suite.Origin.BUNDLED && suite.isPartial())
                || (coverage != null
                        && (!coverage.isWhole() || verdicts.stream().anyMatch(Verdict::isUnproven)));
    }

    /** The cases that were skipped because the suite is wrong about them, and that the ignore list does not own up to. */
    public List<Verdict> contradictions() {
        return verdicts.stream()
                .filter(verdict -> verdict.status() == Status.SKIPPED && verdict.ignoreEntry() == null)
                .filter(verdict -> verdict.testCase().contradictsTheSpec())
                .toList();
    }

    private boolean testedNothing() {
        return verdicts.stream().allMatch(verdict -> verdict.untested() || verdict.status() == Status.SKIPPED);
    }
}
