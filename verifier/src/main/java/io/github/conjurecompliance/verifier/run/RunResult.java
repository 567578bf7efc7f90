package io.github.conjurecompliance.verifier.run;

import io.github.conjurecompliance.verifier.suite.Expectation;
import io.github.conjurecompliance.verifier.suite.Kind;
import io.github.conjurecompliance.verifier.suite.Script;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.List;
import java.util.Set;

/**
 * All that a run found. Reports are views of this.
 *
 * @param name what was tested, for people
 * @param sides the ends that had an implementation
 * @param verdicts in the order of the suite; a case that was not selected has none
 */
public record RunResult(String name, Suite suite, Set<Side> sides, boolean strict, List<Verdict> verdicts) {
    public int count(Status status) {
        return (int)
                verdicts.stream().filter(verdict -> verdict.status() == status).count();
    }

    /** How many cases the suite has for these sides. */
    public int total() {
        return (int) suite.cases().stream()
                .filter(testCase -> sides.contains(testCase.side()))
                .count();
    }

    public boolean isPartial() {
        return verdicts.size() < total();
    }

    public boolean hadOutage() {
        return verdicts.stream().anyMatch(Verdict::outage);
    }

    /** Whether no case put the implementation to the test. Such a run is never a success. */
    public boolean testedNothing() {
        return verdicts.stream().allMatch(verdict -> verdict.outage() || verdict.status() == Status.SKIPPED);
    }

    /** The sides on which not one valid message was handled rightly, as happens with a wrong base URL. */
    public List<Side> sidesWithNoValidPass() {
        return sides.stream()
                .sorted()
                .filter(side -> verdicts.stream()
                        .noneMatch(verdict -> verdict.testCase().side() == side && isValidPass(verdict)))
                .toList();
    }

    private static boolean isValidPass(Verdict verdict) {
        Script script = verdict.testCase().plan().script();
        return verdict.finding() == null
                && verdict.status() != Status.SKIPPED
                && verdict.testCase().kind() == Kind.POSITIVE
                && script != null
                && !(script.expectation() instanceof Expectation.AnswersOptions);
    }
}
