package io.github.conjurecompliance.junit.internal;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.ignore.IgnoreList;
import io.github.conjurecompliance.verifier.input.Texts;
import io.github.conjurecompliance.verifier.run.RunResult;
import io.github.conjurecompliance.verifier.run.Runner;
import io.github.conjurecompliance.verifier.run.Status;
import io.github.conjurecompliance.verifier.run.Verdict;
import io.github.conjurecompliance.verifier.run.VerdictText;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.EnumMap;
import java.util.EnumSet;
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
    private static final int LISTED = 20;

    private final RunPlan plan;
    private final Runner runner;
    private final IgnoreList ignoreList;
    private final Function<Case, String> rerun;
    private final Map<Case, Verdict> verdicts = new LinkedHashMap<>();
    private final Set<Case> shown = new HashSet<>();
    private final Map<Side, Verdict> outages = new EnumMap<>(Side.class);
    private final Set<Side> outagesShown = EnumSet.noneOf(Side.class);

    CaseTests(RunPlan plan, Runner runner, IgnoreList ignoreList, Function<Case, String> rerun) {
        this.plan = plan;
        this.runner = runner;
        this.ignoreList = ignoreList;
        this.rerun = rerun;
    }

    /**
     * An outage fails one test and aborts the rest. Where {@link EndCheck#NO_CASE_MISSED} is sure to follow, it should
     * be that one: if a case failed instead and then passed on a rerun, a build that tested one case would be green.
     */
    public synchronized void run(Case testCase, boolean checkFollows) {
        Verdict verdict = verdict(testCase);
        shown.add(testCase);
        if (verdict.outage() && (checkFollows || !outagesShown.add(testCase.side()))) {
            throw Signals.abort("Not tested. " + Texts.oneLine(verdict.headline()));
        } else if (verdict.status() == Status.PASSED || (verdict.isStaleEntry() && !fails(verdict))) {
            return;
        }
        String text = VerdictText.of(verdict, rerun.apply(testCase));
        if (fails(verdict)) {
            throw Signals.failure(text, verdict.finding());
        }
        throw Signals.abort(verdict.status() == Status.FAILED ? "Goes on the ignore list.\n" + text : text);
    }

    /** A check that is rerun without the cases first runs them itself, since it is a statement about all of them. */
    public synchronized void check(EndCheck check) {
        plan.cases().forEach(this::verdict);
        if (check == EndCheck.IGNORE_LIST_IS_CURRENT) {
            requireCurrentList();
        } else {
            showOutages();
            requireNoneMissed();
        }
    }

    /** What is left of a check when only some cases were selected. */
    public synchronized void checkPartial(EndCheck check) {
        if (check == EndCheck.NO_CASE_MISSED) {
            showOutages();
            // Whoever reruns one skipped case is told why it is skipped, and that is answer enough.
            if ((verdicts.size() > 1 || !plan.settings().only().isEmpty()) && outages.isEmpty()) {
                requireSomethingTested();
            }
        } else if (verdicts.size() > 1) {
            // Whoever reruns one case asks about that case alone.
            requireCurrentList();
        }
    }

    synchronized boolean ranNothing() {
        return verdicts.isEmpty();
    }

    /** Fails for the cases that a check ran by itself and that no test of their own has shown to fail. */
    public synchronized void showHiddenFailures() {
        List<String> hidden = verdicts.values().stream()
                .filter(verdict -> fails(verdict) && !verdict.outage() && shown.add(verdict.testCase()))
                .map(verdict -> verdict.testCase().id() + ": " + verdict.headline())
                .toList();
        if (!hidden.isEmpty()) {
            throw failure(
                    "This check ran the cases that were not selected, and " + count(hidden.size()) + " failed.",
                    hidden);
        }
    }

    private Verdict verdict(Case testCase) {
        Verdict verdict = verdicts.get(testCase);
        if (verdict == null) {
            verdict = runner.verify(testCase);
            verdicts.put(testCase, verdict);
            if (verdict.outage()) {
                outages.putIfAbsent(testCase.side(), verdict);
            }
        }
        return verdict;
    }

    private boolean fails(Verdict verdict) {
        return verdict.status() == Status.FAILED && !goesOnTheList(verdict);
    }

    /** Whether the update that this run ends with puts the failure right. */
    private boolean goesOnTheList(Verdict verdict) {
        return plan.settings().updateIgnored() && verdict.status() == Status.FAILED && !verdict.outage();
    }

    private void showOutages() {
        List<Verdict> fresh = outages.values().stream()
                .filter(verdict -> outagesShown.add(verdict.testCase().side()))
                .toList();
        if (!fresh.isEmpty()) {
            String text =
                    fresh.stream().map(verdict -> VerdictText.of(verdict, null)).collect(Collectors.joining("\n"));
            AssertionFailedError failure = Signals.failure(text, fresh.get(0).finding());
            fresh.stream()
                    .skip(1)
                    .map(verdict -> requireNonNull(verdict.finding()).cause())
                    .filter(Objects::nonNull)
                    .forEach(failure::addSuppressed);
            throw failure;
        }
    }

    private void requireCurrentList() {
        List<String> problems = plan.settings().strict() && !plan.settings().updateIgnored()
                ? ignoreList.problems(result())
                : List.of();
        if (!problems.isEmpty()) {
            throw failure("The ignore list is out of date, which strict does not allow.", problems);
        }
    }

    private void requireNoneMissed() {
        if (!outages.isEmpty()) {
            throw failure("Cases were missed, since an implementation could not be tested.", List.of());
        }
        requireSomethingTested();
        List<String> missed = runner.missed().stream()
                .filter(testCase -> verdicts.containsKey(testCase) && !goesOnTheList(verdict(testCase)))
                .map(Case::id)
                .toList();
        if (!missed.isEmpty()) {
            throw failure("The verification server never saw a request for " + count(missed.size()) + ".", missed);
        }
    }

    private void requireSomethingTested() {
        if (!verdicts.isEmpty() && result().testedNothing()) {
            throw failure(
                    "Nothing was tested, since every case was skipped.",
                    verdicts.values().stream().map(Verdict::headline).distinct().toList());
        }
    }

    private RunResult result() {
        return runner.result(plan.settings().name());
    }

    private static AssertionFailedError failure(String headline, List<String> items) {
        StringBuilder text = new StringBuilder(headline);
        items.stream().limit(LISTED).forEach(item -> text.append("\n  ").append(Texts.oneLine(item)));
        if (items.size() > LISTED) {
            text.append("\n  and ").append(items.size() - LISTED).append(" more");
        }
        return Signals.failure(text.toString(), null);
    }

    private static String count(int cases) {
        return cases + (cases == 1 ? " case" : " cases");
    }
}
