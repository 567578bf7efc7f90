package io.github.conjurecompliance.verifier.run;

import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.TestInfo;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.verifier.result.Verdicts;
import io.github.conjurecompliance.verifier.scenario.ControlPolicy;
import io.github.conjurecompliance.verifier.scenario.Step;
import io.github.conjurecompliance.verifier.secret.Secrets;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;

/** Runs steps against one implementation: it sends a step, applies the rule about controls, finds the cause of a failure and gives the verdict. */
public final class Executor {
    /** An attempt, and the step whose exchange comes first in it. */
    public record Result(Step step, Attempt attempt) {}

    private final Implementation implementation;
    private final Verdicts verdicts;
    private final ControlPolicy controls;
    private final CauseFinder causes;

    Executor(Implementation implementation, Verdicts verdicts) {
        this.implementation = implementation;
        this.verdicts = verdicts;
        this.controls = new ControlPolicy(implementation, implementation.suiteControls());
        this.causes = new CauseFinder(implementation, controls);
    }

    public Implementation implementation() {
        return implementation;
    }

    /** Runs a test that consists of one step and its controls. */
    public Verdict run(TestInfo test, Step step) {
        String refusal = implementation.reasonNotToSend(step);
        if (refusal != null) {
            implementation.heldBack(step);
            return verdicts.skipped(test, Secrets.mask(step.context(), step.call(), refusal));
        }
        return runSteps(
                        test,
                        () -> List.of(new Result(step, implementation.runWithSetUp(step, () -> withControls(step)))))
                .get(0);
    }

    /** Runs a test that sends steps of its own choice, and gives a verdict for each of its results. */
    public List<Verdict> runSteps(TestInfo test, Supplier<List<Result>> steps) {
        long start = System.nanoTime();
        Liveness liveness = implementation.liveness();
        liveness.begin(test.parent());
        List<Result> results = steps.get();
        Duration time = Duration.ofNanos(System.nanoTime() - start).dividedBy(results.size());
        return results.stream()
                .map(result -> liveness.secrets().verdict(verdicts, test, result.step(), result.attempt(), time))
                .toList();
    }

    /** The finding with a more precise symptom, where other messages can show one. */
    public Finding withCause(Step step, Attempt answer, Finding finding) {
        return causes.find(step, answer, finding).addTo(finding);
    }

    private Attempt withControls(Step step) {
        Attempt own = implementation.send(step);
        Attempt judged = implementation.afterControls(step, own, controls.apply(step, own));
        Finding finding = judged.finding();
        if (finding == null) {
            return judged;
        }
        Finding explained = implementation.explain(own);
        return judged.with(explained != null ? explained : withCause(step, own, finding));
    }
}
