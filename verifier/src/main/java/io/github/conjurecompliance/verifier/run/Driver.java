package io.github.conjurecompliance.verifier.run;

import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.check.Attempt.Reaction;
import io.github.conjurecompliance.verifier.check.Controls;
import io.github.conjurecompliance.verifier.check.Credentials;
import io.github.conjurecompliance.verifier.check.Transcript;
import io.github.conjurecompliance.verifier.check.Verdicts;
import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.Finding;
import io.github.conjurecompliance.verifier.model.UnreachableException;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Texts;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Puts cases to an implementation, and makes the further calls that show what its answers are worth. An answer counts
 * only if the implementation was shown to work before it and after it.
 */
abstract class Driver {
    static final int TRIES = 3;
    static final String UNSTEADY = " stopped working for a while.";
    private static final int SHOWN = 1500;

    final Side side;
    final Target target;

    /** The cases that were played since the implementation was last shown to work. */
    final List<Case> unconfirmed = new ArrayList<>();

    private final boolean alone;
    private final Duration patience;
    private @Nullable UnreachableException doubt;

    Driver(Side side, Target target, List<Case> selected, Duration timeout) {
        this.side = side;
        this.target = target;
        this.alone = side == Side.SERVER && selected.size() == 1;
        this.patience = Collections.max(List.of(Limits.CASE_TIME, timeout.multipliedBy(2)));
    }

    /** Throws {@link UnreachableException}, as each call here does, if the implementation does not work. */
    abstract Attempt play(Case testCase);

    abstract Verdicts.Evidence evidence(Case testCase, Attempt attempt);

    /** Shows that the implementation still works, unless its last call has. */
    abstract void confirm();

    abstract boolean hasWorked();

    /** Says that calls were answered, and none rightly. */
    abstract UnreachableException nothingWorked(Case shown, Attempt failure);

    /** A case that runs alone may fail with nothing else shown to work, since no other call may go out. It may not pass. */
    void requireThatItWorked() {
        if (doubt != null && !hasWorked()) {
            throw doubt;
        }
    }

    /** Calls the probes until one shows that the implementation works. */
    void findWitness(Case first, Attempt attempt, Supplier<Stream<Case>> probes, Function<Case, Attempt> call) {
        if (doubt != null) {
            return;
        }
        long started = System.nanoTime();
        Set<String> tried = new HashSet<>(Set.of(first.id()));
        List<Attempt> attempts = new ArrayList<>(List.of(attempt));
        Map<Case, Attempt> failed = new LinkedHashMap<>();
        if (!attempt.succeeded() && Controls.isControl(first)) {
            failed.put(first, attempt);
        }
        int[] timeOuts = {attempt.reaction() == Reaction.TIMED_OUT ? 1 : 0};
        boolean found = probes.get()
                .filter(probe -> tried.add(probe.id()))
                .takeWhile(probe -> timeOuts[0] < TRIES && System.nanoTime() - started < patience.toNanos())
                .anyMatch(probe -> {
                    Attempt probed = call.apply(probe);
                    attempts.add(probed);
                    timeOuts[0] += probed.reaction() == Reaction.TIMED_OUT ? 1 : 0;
                    if (failed.isEmpty() && !probed.succeeded()) {
                        failed.put(probe, probed);
                    }
                    return hasWorked();
                });
        if (found) {
            return;
        } else if (attempts.stream().noneMatch(each -> each.isAnswered() || each.status() != 0)) {
            throw target.unreachable(account(first, attempt), cause(attempt));
        }
        Case shown = failed.keySet().stream().findFirst().orElse(first);
        doubt = nothingWorked(shown, failed.getOrDefault(shown, attempt));
        if (!alone) {
            throw doubt;
        }
    }

    UnreachableException stopped(Case witness, Attempt attempt) {
        return new UnreachableException(
                "The " + side.label() + " stopped working during the run.",
                "A valid call that succeeded before fails now: " + account(witness, attempt)
                        + (attempt.status() == 401
                                ? "\nGive a token that lasts for the whole run."
                                : "\nLook for a crash, or for a connection or a lock that is not released."),
                cause(attempt));
    }

    Attempt repeat(Case testCase, Attempt failed, Function<Case, Attempt> call, String ifItPasses) {
        Attempt again = call.apply(testCase);
        if (again.finding() == null) {
            throw new UnreachableException(
                    "The " + side.label() + ifItPasses,
                    "A case failed, and then passed when it was repeated. At first: " + account(testCase, failed)
                            + "\nRun again once it is up and steady.",
                    cause(failed));
        }
        return again;
    }

    /** Many cases have the same made-up control, so that is known by its message. */
    static Object key(Case control) {
        return control.isMadeUp() ? List.of(control.endpoint().qualifiedName(), control.message()) : control;
    }

    String account(Case testCase, Attempt attempt) {
        Finding finding = attempt.finding();
        List<String> lines = new ArrayList<>();
        if (finding != null) {
            lines.add(finding.headline());
            Stream.ofNullable(finding.rule()).forEach(rule -> lines.add(rule.toString()));
            finding.details().forEach((label, text) -> lines.add(label + ": " + Texts.cut(text, SHOWN)));
        }
        lines.addAll(Transcript.lines(testCase, attempt.exchanges()));
        return new Credentials(testCase, attempt.exchanges(), target.secrets()).mask(String.join("\n", lines));
    }

    static @Nullable Throwable cause(Attempt attempt) {
        return attempt.finding() == null ? null : attempt.finding().cause();
    }
}
