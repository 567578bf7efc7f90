package io.github.conjurecompliance.junit.internal;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.Finding;
import io.github.conjurecompliance.verifier.model.RunResult;
import io.github.conjurecompliance.verifier.model.Status;
import io.github.conjurecompliance.verifier.model.Symptom;
import io.github.conjurecompliance.verifier.model.Verdict;
import io.github.conjurecompliance.verifier.report.VerdictText;
import io.github.conjurecompliance.verifier.run.Runner;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.opentest4j.AssertionFailedError;

/** The bodies of a class's tests. Each returns if its test passes, and otherwise throws what JUnit is to show. */
public final class CaseTests {
    private final RunPlan plan;
    private final Runner runner;
    private final Function<Case, String> rerun;
    private final Map<Case, Verdict> verdicts = new LinkedHashMap<>();
    private final Set<Case> shown = new HashSet<>();
    private final Map<Symptom, Case> firstShown = new HashMap<>();
    private final Set<Side> untestedShown = EnumSet.noneOf(Side.class);

    CaseTests(RunPlan plan, Runner runner, Function<Case, String> rerun) {
        this.plan = plan;
        this.runner = runner;
        this.rerun = rerun;
    }

    /**
     * An unreachable implementation fails one test and aborts the rest. Where {@link EndCheck#NO_CASE_MISSED} is sure
     * to follow, it should be that one: if a case failed instead and then passed on a rerun, a build that tested one
     * case would be green.
     */
    public synchronized void run(Case testCase, boolean checkFollows) {
        Verdict verdict = verdicts.computeIfAbsent(testCase, runner::verify);
        shown.add(testCase);
        if (verdict.untested() && (checkFollows || !untestedShown.add(testCase.side()))) {
            throw TestExceptions.abort("Not tested. " + Texts.oneLine(verdict.headline()));
        } else if (verdict.status() == Status.PASSED || (verdict.isStaleEntry() && !fails(verdict))) {
            return;
        }
        String also = VerdictText.also(runner.others(testCase));
        String text = VerdictText.of(verdict, rerun.apply(testCase)) + also;
        if (fails(verdict)) {
            // One bug can fail hundreds of cases, and a build prints each failure twice.
            Finding finding = verdict.finding();
            Case first = finding == null || verdict.untested()
                    ? testCase
                    : firstShown.computeIfAbsent(finding.symptom(), symptom -> testCase);
            throw finding == null || first.equals(testCase)
                    ? TestExceptions.failure(text, finding)
                    : TestExceptions.failure(
                            VerdictText.likewise(verdict, first, rerun.apply(testCase)) + also, finding.causedBy(null));
        }
        throw TestExceptions.abort(verdict.status() == Status.FAILED ? "Goes on the ignore list.\n" + text : text);
    }

    /**
     * Fails where the result has a failure that this check stands for. A {@code whole} check is about all the
     * cases, so where it is rerun without them it first runs them itself.
     */
    public synchronized void check(EndCheck check, boolean whole) {
        if (whole) {
            plan.cases().forEach(testCase -> verdicts.computeIfAbsent(testCase, runner::verify));
        }
        RunResult result = runner.result();
        for (RunResult.Failure failure : result.failures()) {
            if (EndCheck.of(failure) != check) {
                continue;
            } else if (failure.reason() != RunResult.Failure.Reason.NOT_TESTED
                    || result.untested().isEmpty()) {
                throw TestExceptions.failure(VerdictText.of(failure), null);
            }
            showUntested(result.untested());
            if (whole) {
                throw TestExceptions.failure("Cases were missed, since an implementation could not be tested.", null);
            }
        }
    }

    synchronized boolean ranNothing() {
        return verdicts.isEmpty();
    }

    /** Fails for the cases that a check ran by itself and that no test of their own has shown to fail. */
    public synchronized void showHiddenFailures() {
        List<String> hidden = verdicts.values().stream()
                .filter(verdict -> fails(verdict)
                        && !verdict.untested()
                        && shown.add(verdict.testCase().owner()))
                .map(verdict -> verdict.testCase().id() + ": " + verdict.headline())
                .toList();
        if (!hidden.isEmpty()) {
            String headline = "This check ran the cases that were not selected, and "
                    + Texts.count(hidden.size(), "case") + " failed.";
            throw TestExceptions.failure(VerdictText.list(headline, hidden), null);
        }
    }

    private boolean fails(Verdict verdict) {
        return verdict.fails(plan.settings().updateIgnored());
    }

    private void showUntested(List<Verdict> untested) {
        List<Verdict> fresh = untested.stream()
                .filter(verdict -> untestedShown.add(verdict.testCase().side()))
                .toList();
        if (!fresh.isEmpty()) {
            String text =
                    fresh.stream().map(verdict -> VerdictText.of(verdict, null)).collect(Collectors.joining("\n"));
            AssertionFailedError failure =
                    TestExceptions.failure(text, fresh.get(0).finding());
            fresh.stream()
                    .skip(1)
                    .map(verdict -> requireNonNull(verdict.finding()).cause())
                    .filter(Objects::nonNull)
                    .forEach(failure::addSuppressed);
            throw failure;
        }
    }
}
