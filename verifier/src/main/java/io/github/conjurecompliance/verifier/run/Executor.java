package io.github.conjurecompliance.verifier.run;

import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.check.Receiver;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.result.TestInfo;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.verifier.result.Verdicts;
import io.github.conjurecompliance.verifier.scenario.ControlPolicy;
import io.github.conjurecompliance.verifier.scenario.ControlSteps;
import io.github.conjurecompliance.verifier.scenario.ServerStep;
import io.github.conjurecompliance.verifier.scenario.Step;
import io.github.conjurecompliance.verifier.scenario.StepContext;
import io.github.conjurecompliance.verifier.secret.Secrets;
import io.github.conjurecompliance.verifier.symptom.RejectionSearch;
import io.github.conjurecompliance.verifier.symptom.SimpleSymptom;
import io.github.conjurecompliance.verifier.symptom.Symptoms;
import io.github.conjurecompliance.wire.http.ServerRules;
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

    Executor(Implementation implementation, Verdicts verdicts) {
        this.implementation = implementation;
        this.verdicts = verdicts;
        this.controls = new ControlPolicy(implementation, implementation.suiteControls());
    }

    public Implementation implementation() {
        return implementation;
    }

    /** Runs a test that consists of one step and its controls. */
    public Verdict run(TestInfo test, Step step) {
        String refusal = implementation.refusal(step);
        if (refusal != null) {
            implementation.heldBack(step);
            return verdicts.skipped(test, Secrets.mask(step.context(), step.call(), refusal));
        }
        return runSteps(test, () -> List.of(new Result(step, implementation.around(step, () -> withControls(step)))))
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

    /** The finding with a more precise symptom, where plainer messages can show one. */
    public Finding withCause(Step step, Attempt answer, Finding finding) {
        return finding.showing(cause(step, answer.status(), finding.symptom()));
    }

    private Attempt withControls(Step step) {
        Attempt own = implementation.send(step);
        ControlPolicy.Judged judged = implementation.afterControls(step, own, controls.apply(step, own));
        Finding finding = judged.attempt().finding();
        Finding explained = finding == null ? null : implementation.explain(judged.answer());
        return judged.attempt()
                .with(
                        finding == null || explained != null
                                ? explained
                                : withCause(judged.culprit(), judged.answer(), finding));
    }

    private Symptom cause(Step step, int status, Symptom seen) {
        Symptom rejects = SimpleSymptom.REJECTS_VALID_MESSAGE.symptom();
        Symptom internalError = SimpleSymptom.INTERNAL_ERROR.symptom();
        Symptom searched = seen;
        if (!step.isValid() && step instanceof ServerStep && status >= 500 && !ServerRules.isUnavailable(status)) {
            // A server that fails on the nearest valid request too has that bug, whatever else it is sent.
            Symptom ofControl = step.receiver() == Receiver.APPLICATION ? internalError : rejects;
            boolean controlFails = controls.controlsOf(step)
                    .noneMatch(control ->
                            implementation.refusal(control) != null || implementation.handles(control, ofControl));
            searched = controlFails ? ofControl : seen;
        }
        Step valid = !searched.equals(rejects) && !searched.equals(internalError)
                ? null
                : step.isValid() ? step : ControlSteps.nearest(step).findFirst().orElse(null);
        if (valid == null) {
            return seen;
        }
        Symptom found = search(valid, status, searched);
        return searched.equals(internalError) ? Symptoms.asInternalError(found) : found;
    }

    private Symptom search(Step valid, int status, Symptom searched) {
        StepContext context = valid.context();
        RejectionSearch.Replacements replacements = new RejectionSearch.Replacements(
                context.plainValues(),
                context.isBundled() ? null : () -> context.sampledValues(valid.receiver()),
                valid.receiver() == Receiver.APPLICATION);
        return new RejectionSearch(valid.ir(), valid.endpoint(), replacements, message -> {
                    Step probe = ControlSteps.probe(valid, message);
                    return probe != null && implementation.handles(probe, searched);
                })
                .symptom(valid.message(), valid.values(), status);
    }
}
