package io.github.conjurecompliance.verifier.source.suite;

import io.github.conjurecompliance.verifier.check.Advice;
import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.result.UnreachableException;
import io.github.conjurecompliance.verifier.run.Implementation;
import io.github.conjurecompliance.verifier.run.Liveness;
import io.github.conjurecompliance.verifier.run.Target;
import io.github.conjurecompliance.verifier.scenario.Step;
import io.github.conjurecompliance.verifier.scenario.SuiteControls;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A client or an echo server. It gives the same answer to the same call each time, so each control is sent once, and any call can be repeated. */
final class StatelessImplementation implements Implementation {
    private static final int PEERS_OF_AN_ENDPOINT = 3;

    private final Suite suite;
    private final Side side;
    private final Target target;
    private final List<Case> selected;
    private final Liveness liveness;
    private final LivenessSteps livenessSteps;
    private final Map<Object, Attempt> controls = new HashMap<>();

    /** A valid step that has passed. It is repeated whenever there is doubt that the implementation still works. */
    private @Nullable Step knownGood;

    StatelessImplementation(Suite suite, Side side, Target target, List<Case> selected) {
        this.suite = suite;
        this.side = side;
        this.target = target;
        this.selected = selected;
        this.liveness = new Liveness(side, target, selected.size());
        this.livenessSteps =
                new LivenessSteps(selected, selected.size() < suite.cases(side).size());
    }

    @Override
    public Liveness liveness() {
        return liveness;
    }

    @Override
    public SuiteControls suiteControls() {
        return new SuiteControls(
                endpoint -> suite.validSteps(side, endpoint), side == Side.SERVER && suite.isFromFile());
    }

    /** A server is called only on selected endpoints. A client calls only the kit, so its symptoms need not depend on the selection. */
    @Override
    public Stream<Step> peers() {
        Stream<Endpoint> endpoints = side == Side.CLIENT
                ? suite.ir().endpoints().stream()
                : selected.stream().map(Case::endpoint).distinct();
        return endpoints.flatMap(endpoint -> suite.validSteps(side, endpoint)
                .filter(step -> step.expected().level() == Level.MUST
                        && !step.expected().needsSmile())
                .filter(step -> side == Side.SERVER || step.carriesAResult())
                .limit(PEERS_OF_AN_ENDPOINT));
    }

    @Override
    public Attempt send(Step step) {
        return sendAndConfirm(step, target::callAndConfirm);
    }

    @Override
    public Attempt sendControl(Step control) {
        Attempt known = controls.get(control.key());
        return known != null ? known : remember(control, sendAndConfirm(control, target::call));
    }

    @Override
    public boolean handles(Step valid, Symptom symptom) {
        return sendControl(valid).reaction() == Attempt.Reaction.ACCEPTED;
    }

    @Override
    public void confirm() {
        if (knownGood != null && !liveness.lastCallWorked()) {
            repeatKnownGood(knownGood);
        }
    }

    /** A failure may be an outage. So the known good step has to pass after it, and in doubt the step is repeated. */
    private Attempt sendAndConfirm(Step step, Function<Step, Attempt> call) {
        Step known = knownGood;
        Attempt attempt = note(step, call.apply(step));
        if (knownGood == null) {
            liveness.findWorkingCall(
                    step,
                    attempt,
                    () -> livenessSteps.near(step),
                    valid -> note(valid, target.call(valid)),
                    this::nothingWorked);
        }
        if (attempt.finding() == null) {
            return attempt;
        } else if (known != null) {
            // One dead backend of two fails every second request, and would let the known good step through.
            boolean likeAnOutage = side == Side.SERVER && (attempt.status() / 100 != 2 || !attempt.isAnswered());
            if (likeAnOutage) {
                note(step, liveness.repeat(step, attempt, call, Liveness.UNSTEADY));
            }
            if (repeatKnownGood(known) && !likeAnOutage) {
                return attempt;
            }
        }
        Attempt again = note(
                step,
                liveness.repeat(
                        step, attempt, call, known == null ? " was not ready when the run began." : Liveness.UNSTEADY));
        confirm();
        return again;
    }

    /** Whether it passed at the first try. A case can spoil a connection, which makes the next call fail. */
    private boolean repeatKnownGood(Step known) {
        for (int tries = 1; ; tries++) {
            Attempt attempt = note(known, target.call(known));
            if (liveness.lastCallWorked()) {
                return tries == 1;
            } else if (tries == Liveness.TRIES || attempt.reaction() == Attempt.Reaction.TIMED_OUT) {
                throw liveness.stopped(known, attempt);
            }
        }
    }

    private Attempt note(Step step, Attempt attempt) {
        // A failure may yet turn out to be an outage, so only a success is remembered here.
        if (attempt.reaction() == Attempt.Reaction.ACCEPTED
                && step.canBeControl()
                && step.purpose() != Step.Purpose.RANDOM_CASE) {
            remember(step, attempt);
        }
        if (attempt.succeeded() && livenessSteps.showsThatItWorks(step)) {
            knownGood = knownGood == null ? step : knownGood;
            liveness.worked();
        } else {
            liveness.doubted();
        }
        return attempt;
    }

    /** The exchanges and details are dropped, since they can be large and no verdict shows them. */
    private Attempt remember(Step control, Attempt attempt) {
        Finding finding = attempt.finding();
        Attempt brief = new Attempt(
                attempt.reaction(),
                finding == null ? null : Finding.of(finding.symptom(), finding.headline(), null),
                List.of());
        controls.put(control.key(), brief);
        return brief;
    }

    private UnreachableException nothingWorked(Step shown, Attempt failure) {
        return new UnreachableException(
                "The " + side.label() + " got no valid call right, so nothing was tested.",
                "The first: " + liveness.describe(shown, failure) + "\n"
                        + (side == Side.SERVER && failure.status() == 401 ? Advice.TOKEN : target.advice()),
                Liveness.cause(failure));
    }
}
