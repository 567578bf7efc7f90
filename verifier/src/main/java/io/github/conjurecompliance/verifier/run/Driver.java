package io.github.conjurecompliance.verifier.run;

import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.check.Attempt.Reaction;
import io.github.conjurecompliance.verifier.check.Controls;
import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.Suite;
import io.github.conjurecompliance.verifier.model.UnreachableException;
import io.github.conjurecompliance.wire.rule.Side;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Puts cases to a client or a server, and makes the further calls that show what its answers are worth. */
final class Driver {
    private static final int SILENCES = 3;

    private final Target target;
    private final List<Case> cases;
    private final Controls controls;
    private final Duration patience;
    private final Map<String, Boolean> accepted = new HashMap<>();
    private @Nullable Case lastAnswered;
    private int silences;
    private boolean reached;
    private boolean works;
    private boolean probed;

    Driver(Suite suite, Side side, Target target, Duration timeout) {
        this.target = target;
        this.cases = suite.cases(side);
        this.controls = new Controls(suite, side);
        this.patience = Collections.max(List.of(Limits.CASE_TIME, timeout.multipliedBy(2)));
    }

    /** Throws {@link UnreachableException} if the implementation never answers, or has stopped answering. */
    Attempt play(Case testCase) {
        Attempt attempt = note(testCase, target.play(testCase));
        if (!reached) {
            probe(() -> reached, other -> !other.equals(testCase), attempt.reaction() == Reaction.TIMED_OUT ? 1 : 0);
            if (!reached) {
                throw target.unreachable(attempt, false);
            }
        }
        if (attempt.isAnswered()) {
            lastAnswered = testCase;
            silences = 0;
        } else if (lastAnswered != null && ++silences == SILENCES) {
            // A case that was answered before tells a run of hard cases from the end of all answers.
            silences = 0;
            if (!target.call(lastAnswered).isAnswered()) {
                throw target.unreachable(attempt, true);
            }
        }
        return attempt;
    }

    /** Whether a control of this case is accepted. They are tried only if none has been. */
    boolean acceptsControlOf(Case rejected) {
        List<Case> candidates = controls.of(rejected);
        return candidates.stream().anyMatch(control -> accepted.getOrDefault(control.id(), false))
                || candidates.stream()
                        .filter(control -> !accepted.containsKey(control.id()))
                        .anyMatch(control -> note(control, target.call(control)).reaction() == Reaction.ACCEPTED);
    }

    /** Whether any valid call gets through. If none has so far, one on each endpoint is tried, once in a run. */
    boolean worksAtAll() {
        if (!works && !probed) {
            probed = true;
            probe(() -> works, Controls::isControl, 0);
        }
        return works;
    }

    void close() throws Exception {
        target.close();
    }

    /** Tries one such case of each endpoint until the aim is met, or too much time has gone. */
    private void probe(BooleanSupplier met, Predicate<Case> suitable, int timeOutsSoFar) {
        long started = System.nanoTime();
        int timeOuts = timeOutsSoFar;
        Set<String> tried = new HashSet<>();
        for (Case probe : cases) {
            if (met.getAsBoolean() || timeOuts == SILENCES || System.nanoTime() - started > patience.toNanos()) {
                break;
            } else if (probe.skip() == null
                    && suitable.test(probe)
                    && tried.add(probe.endpoint().qualifiedName())) {
                timeOuts += note(probe, target.call(probe)).reaction() == Reaction.TIMED_OUT ? 1 : 0;
            }
        }
    }

    private Attempt note(Case testCase, Attempt attempt) {
        reached |= attempt.isAnswered() || attempt.exchanges().stream().anyMatch(each -> each.response() != null);
        if (Controls.isControl(testCase)) {
            accepted.put(testCase.id(), attempt.reaction() == Reaction.ACCEPTED);
            works |= attempt.reaction() == Reaction.ACCEPTED;
        }
        return attempt;
    }
}
