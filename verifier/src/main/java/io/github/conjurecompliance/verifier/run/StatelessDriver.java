package io.github.conjurecompliance.verifier.run;

import io.github.conjurecompliance.verifier.check.Advice;
import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.check.Attempt.Reaction;
import io.github.conjurecompliance.verifier.check.Controls;
import io.github.conjurecompliance.verifier.check.Verdicts;
import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.Kind;
import io.github.conjurecompliance.verifier.model.Suite;
import io.github.conjurecompliance.verifier.model.Symptom;
import io.github.conjurecompliance.verifier.model.UnreachableException;
import io.github.conjurecompliance.verifier.symptom.Rejection;
import io.github.conjurecompliance.verifier.symptom.SimpleSymptom;
import io.github.conjurecompliance.wire.rule.Side;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Drives a client or an echo server, which gives the same answer to the same call each time. */
final class StatelessDriver extends Driver {
    private final Suite suite;

    private final Controls controls;

    private final Map<Object, Boolean> accepted = new HashMap<>();

    /** A valid case that has passed. It is repeated whenever there is doubt that the implementation still works. */
    private @Nullable Case witness;

    private boolean lastCallWorked;

    StatelessDriver(Suite suite, Side side, Target target, List<Case> selected, Duration timeout) {
        super(side, target, selected, timeout);
        this.suite = suite;
        this.controls = new Controls(suite, side, selected);
    }

    @Override
    Attempt play(Case testCase) {
        unconfirmed.add(testCase);
        return withEvidence(testCase, target::play);
    }

    @Override
    boolean hasWorked() {
        return witness != null;
    }

    @Override
    Verdicts.Evidence evidence(Case testCase, Attempt attempt) {
        return new Verdicts.Evidence() {
            @Override
            public boolean controlAccepted() {
                return acceptsControlOf(testCase);
            }

            @Override
            public List<String> secrets() {
                return target.secrets();
            }

            @Override
            public Symptom explain(Symptom seen) {
                int status = attempt.status();
                boolean invalid = testCase.kind() == Kind.NEGATIVE;
                // A server that cannot take the nearest valid request either has that bug, however it falls over.
                boolean unproven = invalid && side == Side.SERVER && status >= 400 && !controlAccepted();
                if (!unproven && !seen.equals(SimpleSymptom.REJECTS_VALID_MESSAGE.symptom())) {
                    return seen;
                }
                Optional<Case> valid = invalid ? suite.madeUp().of(testCase).findFirst() : Optional.of(testCase);
                return valid.map(rejected -> Rejection.symptom(rejected, status, StatelessDriver.this::accepts))
                        .orElse(seen);
            }
        };
    }

    /** Whether a control of this case is accepted. Each message is tried once in a run. */
    private boolean acceptsControlOf(Case testCase) {
        if (testCase.kind() == Kind.POSITIVE) {
            return withEvidence(suite.madeUp().withoutSmile(testCase), target::call)
                            .finding()
                    == null;
        }
        return controls.of(testCase).anyMatch(this::accepts);
    }

    @Override
    void confirm() {
        if (witness != null && !lastCallWorked) {
            repeatWitness(witness);
        }
    }

    private boolean accepts(Case control) {
        if (!accepted.containsKey(key(control))) {
            accepted.put(key(control), withEvidence(control, target::call).reaction() == Reaction.ACCEPTED);
        }
        return accepted.getOrDefault(key(control), false);
    }

    /** A failure may be an outage. So the witness has to pass after it, and in doubt the case is repeated. */
    private Attempt withEvidence(Case testCase, Function<Case, Attempt> call) {
        Case known = witness;
        Attempt attempt = note(testCase, call.apply(testCase));
        if (witness == null) {
            findWitness(testCase, attempt, () -> controls.probes(testCase), probe -> note(probe, target.call(probe)));
        }
        if (attempt.finding() == null) {
            return attempt;
        } else if (known != null) {
            // One dead backend of two fails every second request, and would let the witness through.
            boolean likeAnOutage = side == Side.SERVER && attempt.status() / 100 != 2;
            if (likeAnOutage) {
                note(testCase, repeat(testCase, attempt, call, UNSTEADY));
            }
            if (repeatWitness(known) && !likeAnOutage) {
                return attempt;
            }
        }
        Attempt again = note(
                testCase,
                repeat(testCase, attempt, call, known == null ? " was not ready when the run began." : UNSTEADY));
        confirm();
        return again;
    }

    /** Whether it passed at the first try. A case can spoil a connection, which costs the next call. */
    private boolean repeatWitness(Case known) {
        for (int tries = 1; ; tries++) {
            Attempt attempt = note(known, target.call(known));
            if (lastCallWorked) {
                return tries == 1;
            } else if (tries == TRIES || attempt.reaction() == Reaction.TIMED_OUT) {
                throw stopped(known, attempt);
            }
        }
    }

    private Attempt note(Case testCase, Attempt attempt) {

        // A failure may yet turn out to be an outage, so only a success is noted here.
        if (attempt.reaction() == Reaction.ACCEPTED && Controls.isControl(testCase) && !testCase.isExplored()) {
            accepted.put(key(testCase), true);
        }
        lastCallWorked = attempt.reaction() == Reaction.ACCEPTED
                && attempt.finding() == null
                && controls.showsThatItWorks(testCase);
        if (lastCallWorked) {
            witness = witness == null ? testCase : witness;
            unconfirmed.clear();
        }
        return attempt;
    }

    @Override
    UnreachableException nothingWorked(Case shown, Attempt failure) {
        return new UnreachableException(
                "The " + side.label() + " got no valid call right, so nothing was tested.",
                "The first: " + account(shown, failure) + "\n"
                        + (side == Side.SERVER && failure.status() == 401 ? Advice.TOKEN : target.advice()),
                cause(failure));
    }
}
