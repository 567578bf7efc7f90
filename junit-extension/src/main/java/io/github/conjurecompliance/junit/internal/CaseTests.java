package io.github.conjurecompliance.junit.internal;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.report.VerdictText;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.result.TestInfo;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.verifier.run.ComplianceTest;
import io.github.conjurecompliance.verifier.run.Runner;
import io.github.conjurecompliance.verifier.symptom.SimpleSymptom;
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
    private final Function<TestInfo, String> rerun;
    private final Map<String, Verdict> verdicts = new LinkedHashMap<>();
    private final Set<String> shown = new HashSet<>();
    private final Map<Symptom, ComplianceTest> firstShown = new HashMap<>();
    private final Set<Side> untestedShown = EnumSet.noneOf(Side.class);

    CaseTests(RunPlan plan, Runner runner, Function<TestInfo, String> rerun) {
        this.plan = plan;
        this.runner = runner;
        this.rerun = rerun;
    }

    /**
     * An unreachable implementation fails one test and aborts the rest. If {@link EndCheck#NO_CASE_MISSED} is sure to
     * follow, that check is the one to fail. If a case failed instead and then passed on a rerun, the build would pass
     * after testing one case.
     */
    public synchronized void run(ComplianceTest test, boolean checkFollows) {
        Verdict verdict = verify(test);
        shown.add(test.id());
        if (verdict.untested() && (checkFollows || !untestedShown.add(test.side()))) {
            throw TestExceptions.abort("Not tested. " + Texts.oneLine(verdict.headline()));
        } else if (verdict.status() == Status.PASSED || (verdict.isStaleEntry() && !fails(verdict))) {
            return;
        }
        String also = VerdictText.also(runner.others(test));
        String text = VerdictText.of(verdict, rerun.apply(test)) + also;
        if (fails(verdict)) {
            // One bug can fail hundreds of cases, and a build prints each failure twice.
            Finding finding = verdict.finding();
            ComplianceTest first = finding == null
                            || verdict.untested()
                            || finding.symptom().equals(SimpleSymptom.ENDPOINT_NOT_REACHED.symptom())
                    ? test
                    : firstShown.computeIfAbsent(finding.symptom(), symptom -> test);
            throw finding == null || first.equals(test)
                    ? TestExceptions.failure(text, finding)
                    : TestExceptions.failure(
                            VerdictText.likewise(verdict, first, rerun.apply(test)) + also, finding.causedBy(null));
        }
        throw TestExceptions.abort(verdict.status() == Status.FAILED ? "Goes on the ignore list.\n" + text : text);
    }

    /**
     * Fails if the result has a failure of this check's kind. A {@code whole} check is about all the cases, so if it is
     * rerun alone, it first runs them itself.
     */
    public synchronized void check(EndCheck check, boolean whole) {
        if (whole) {
            plan.cases().forEach(test -> verify(test));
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
                        && shown.add(verdict.test().parent().id()))
                .map(verdict -> verdict.test().id() + ": " + verdict.headline())
                .toList();
        if (!hidden.isEmpty()) {
            String headline = "This check ran the cases that were not selected, and "
                    + Texts.count(hidden.size(), "case") + " failed.";
            throw TestExceptions.failure(VerdictText.list(headline, hidden), null);
        }
    }

    private Verdict verify(ComplianceTest test) {
        return verdicts.computeIfAbsent(test.id(), id -> runner.verify(test));
    }

    private boolean fails(Verdict verdict) {
        return verdict.fails(plan.settings().updateIgnored());
    }

    private void showUntested(List<Verdict> untested) {
        List<Verdict> fresh = untested.stream()
                .filter(verdict -> untestedShown.add(verdict.test().side()))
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
