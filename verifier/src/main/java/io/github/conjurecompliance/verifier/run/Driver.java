package io.github.conjurecompliance.verifier.run;

import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.check.Attempt.Reaction;
import io.github.conjurecompliance.verifier.check.Controls;
import io.github.conjurecompliance.verifier.check.Credentials;
import io.github.conjurecompliance.verifier.check.Transcript;
import io.github.conjurecompliance.verifier.check.Verdicts;
import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.Exchange;
import io.github.conjurecompliance.verifier.model.Finding;
import io.github.conjurecompliance.verifier.model.Kind;
import io.github.conjurecompliance.verifier.model.Suite;
import io.github.conjurecompliance.verifier.model.Symptom;
import io.github.conjurecompliance.verifier.model.UnreachableException;
import io.github.conjurecompliance.verifier.symptom.Rejection;
import io.github.conjurecompliance.verifier.symptom.SimpleSymptom;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Texts;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Puts cases to a client or a server, and makes the further calls that show what its answers are worth. An answer counts
 * only if the implementation was shown to work before it and after it.
 */
final class Driver {
    private static final int TRIES = 3;
    private static final int SHOWN = 1500;
    private static final String UNSTEADY = " stopped working for a while.";

    private final Suite suite;
    private final Side side;
    private final Target target;
    private final Controls controls;
    private final Duration patience;
    private final Map<Object, Boolean> accepted = new HashMap<>();
    private final List<Case> unconfirmed = new ArrayList<>();

    /** A valid case that has passed. It is repeated whenever there is doubt that the implementation still works. */
    private @Nullable Case witness;

    private boolean lastCallWorked;
    private boolean reached;

    Driver(Suite suite, Side side, Target target, Duration timeout) {
        this.suite = suite;
        this.side = side;
        this.target = target;
        this.controls = new Controls(suite, side);
        this.patience = Collections.max(List.of(Limits.CASE_TIME, timeout.multipliedBy(2)));
    }

    /** Throws {@link UnreachableException}, as each call here does, if the implementation does not work. */
    Attempt play(Case testCase) {
        unconfirmed.add(testCase);
        return withEvidence(testCase, target::play);
    }

    Verdicts.Evidence evidence(Case testCase, Attempt attempt) {
        return new Verdicts.Evidence() {
            @Override
            public boolean controlAccepted() {
                return acceptsControlOf(testCase);
            }

            @Override
            public Symptom explain(Symptom seen) {
                int status = status(attempt);
                boolean invalid = testCase.kind() == Kind.NEGATIVE;
                // A server that cannot take the nearest valid request either has that bug, however it falls over.
                boolean unproven = invalid && side == Side.SERVER && status >= 400 && !controlAccepted();
                if (!unproven && !seen.equals(SimpleSymptom.REJECTS_VALID_MESSAGE.symptom())) {
                    return seen;
                }
                Optional<Case> valid = invalid ? suite.madeUp().of(testCase).findFirst() : Optional.of(testCase);
                return valid.map(rejected -> Rejection.symptom(rejected, status, Driver.this::accepts))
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

    /** Shows that the implementation still works, unless its last call has. */
    void confirm() {
        if (witness != null && !lastCallWorked) {
            repeatWitness(witness);
        }
    }

    /** The cases that were played since the implementation was last shown to work. */
    List<Case> unconfirmed() {
        return unconfirmed;
    }

    void close() throws Exception {
        target.close();
    }

    private boolean accepts(Case control) {
        if (!accepted.containsKey(key(control))) {
            accepted.put(key(control), withEvidence(control, target::call).reaction() == Reaction.ACCEPTED);
        }
        return accepted.getOrDefault(key(control), false);
    }

    /** Many cases have the same made-up control, so that is known by its message. */
    private static Object key(Case control) {
        return control.isMadeUp() ? List.of(control.endpoint().qualifiedName(), control.message()) : control;
    }

    /** A failure may be an outage. So the witness has to pass after it, and in doubt the case is repeated. */
    private Attempt withEvidence(Case testCase, Function<Case, Attempt> call) {
        Case known = witness;
        Attempt attempt = note(testCase, call.apply(testCase));
        if (witness == null) {
            findWitness(testCase, attempt);
        }
        if (attempt.finding() == null) {
            return attempt;
        } else if (known != null) {
            // One dead backend of two fails every second request, and would let the witness through.
            boolean likeAnOutage = side == Side.SERVER && status(attempt) / 100 != 2;
            if (likeAnOutage) {
                repeat(testCase, attempt, call, UNSTEADY);
            }
            if (repeatWitness(known) && !likeAnOutage) {
                return attempt;
            }
        }
        Attempt again =
                repeat(testCase, attempt, call, known == null ? " was not ready when the run began." : UNSTEADY);
        confirm();
        return again;
    }

    private Attempt repeat(Case testCase, Attempt failed, Function<Case, Attempt> call, String ifItPasses) {
        Attempt again = call.apply(testCase);
        if (again.finding() == null) {
            throw new UnreachableException(
                    "The " + side.label() + ifItPasses,
                    "A case failed, and then passed when it was repeated. At first: " + account(testCase, failed)
                            + "\nRun again once it is up and steady.",
                    cause(failed));
        }
        return note(testCase, again);
    }

    /** Zero if no response came. */
    private static int status(Attempt attempt) {
        return attempt.exchanges().stream()
                .map(Exchange::response)
                .filter(Objects::nonNull)
                .mapToInt(Response::status)
                .findFirst()
                .orElse(0);
    }

    private void findWitness(Case first, Attempt attempt) {
        long started = System.nanoTime();
        Map<Case, Attempt> failed = new LinkedHashMap<>();
        Set<String> tried = new HashSet<>(Set.of(first.id()));
        int[] timeOuts = {attempt.reaction() == Reaction.TIMED_OUT ? 1 : 0};
        if (attempt.finding() != null && Controls.isControl(first)) {
            failed.put(first, attempt);
        }
        boolean found = controls.probes(first)
                .filter(probe -> tried.add(probe.id()))
                .takeWhile(probe -> timeOuts[0] < TRIES && System.nanoTime() - started < patience.toNanos())
                .anyMatch(probe -> {
                    Attempt probed = note(probe, target.call(probe));
                    timeOuts[0] += probed.reaction() == Reaction.TIMED_OUT ? 1 : 0;
                    if (failed.isEmpty() && probed.finding() != null) {
                        failed.put(probe, probed);
                    }
                    return witness != null;
                });
        if (!found) {
            Case shown = failed.keySet().stream().findFirst().orElse(first);
            Attempt failure = failed.getOrDefault(shown, attempt);
            throw !reached
                    ? target.unreachable(account(first, attempt), cause(attempt))
                    : new UnreachableException(
                            "The " + side.label() + " got no valid call right, so nothing was tested.",
                            "The first: " + account(shown, failure) + "\n" + target.advice(),
                            cause(failure));
        }
    }

    /** Whether it passed at the first try. A case can spoil a connection, which costs the next call. */
    private boolean repeatWitness(Case known) {
        for (int tries = 1; ; tries++) {
            Attempt attempt = note(known, target.call(known));
            if (lastCallWorked) {
                return tries == 1;
            } else if (tries == TRIES || attempt.reaction() == Reaction.TIMED_OUT) {
                throw new UnreachableException(
                        "The " + side.label() + " stopped working during the run.",
                        "A valid call that succeeded before fails now: " + account(known, attempt)
                                + "\nLook for a crash, or for a connection or a lock that is not released.",
                        cause(attempt));
            }
        }
    }

    private Attempt note(Case testCase, Attempt attempt) {
        reached |= attempt.isAnswered() || attempt.exchanges().stream().anyMatch(each -> each.response() != null);
        // A failure may yet turn out to be an outage, so only a success is noted here.
        if (attempt.reaction() == Reaction.ACCEPTED && Controls.isControl(testCase)) {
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

    private static String account(Case testCase, Attempt attempt) {
        Finding finding = attempt.finding();
        List<String> lines = new ArrayList<>();
        if (finding != null) {
            lines.add(finding.headline());
            Stream.ofNullable(finding.rule()).forEach(rule -> lines.add(rule.toString()));
            finding.details().forEach((label, text) -> lines.add(label + ": " + Texts.cut(text, SHOWN)));
        }
        lines.addAll(Transcript.lines(testCase, attempt.exchanges()));
        return new Credentials(testCase, attempt.exchanges()).mask(String.join("\n", lines));
    }

    private static @Nullable Throwable cause(Attempt attempt) {
        return attempt.finding() == null ? null : attempt.finding().cause();
    }
}
