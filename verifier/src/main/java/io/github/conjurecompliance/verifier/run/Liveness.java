package io.github.conjurecompliance.verifier.run;

import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.check.Transcript;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.TestInfo;
import io.github.conjurecompliance.verifier.result.UnreachableException;
import io.github.conjurecompliance.verifier.scenario.Step;
import io.github.conjurecompliance.verifier.secret.Mask;
import io.github.conjurecompliance.verifier.secret.Secrets;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Texts;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tracks whether an implementation works. An answer counts only if a valid call has succeeded before it and after it, so the tests
 * since the last such call are unconfirmed.
 */
public final class Liveness {
    public static final int TRIES = 3;
    public static final String UNSTEADY = " stopped working for a while.";
    private static final int LONGEST_DETAIL = 1500;

    private final Side side;
    private final Target target;
    private final Secrets secrets;
    private final List<TestInfo> unconfirmed = new ArrayList<>();
    private final boolean onlyOneTest;
    private final Duration searchTime;
    private boolean hasWorked;
    private boolean lastCallWorked;
    private @Nullable UnreachableException doubt;

    public Liveness(Side side, Target target, int selectedTests) {
        this(side, target, new Secrets(target::secrets), selectedTests);
    }

    /** The workers of a run share its {@code secrets}. */
    public Liveness(Side side, Target target, Secrets secrets, int selectedTests) {
        this.side = side;
        this.target = target;
        this.secrets = secrets;
        this.onlyOneTest = side == Side.SERVER && selectedTests == 1;
        this.searchTime =
                Collections.max(List.of(Limits.CASE_TIME, target.timeLimit().multipliedBy(2)));
    }

    public Secrets secrets() {
        return secrets;
    }

    public boolean hasWorked() {
        return hasWorked;
    }

    public boolean lastCallWorked() {
        return lastCallWorked;
    }

    /** Notes a call that shows that the implementation works. */
    public void worked() {
        hasWorked = true;
        lastCallWorked = true;
        unconfirmed.clear();
    }

    /** Notes a call that a broken implementation could have answered in the same way. */
    public void doubted() {
        lastCallWorked = false;
    }

    void begin(TestInfo test) {
        unconfirmed.add(test);
    }

    List<TestInfo> unconfirmed() {
        return unconfirmed;
    }

    /** A server that gets only one test may fail it with nothing shown to work, since no other request may be sent. It may not pass. */
    void requireThatItWorked() {
        if (doubt != null && !hasWorked) {
            throw doubt;
        }
    }

    /**
     * Sends valid steps until one shows that the implementation works. {@code send} has to note that.
     *
     * @param nothingWorked makes the exception for an implementation that answers, but never rightly
     */
    public void findWorkingCall(
            Step first,
            Attempt attempt,
            Supplier<Stream<Step>> steps,
            Function<Step, Attempt> send,
            BiFunction<Step, Attempt, UnreachableException> nothingWorked) {
        if (doubt != null) {
            return;
        }
        long started = System.nanoTime();
        Set<String> tried = new HashSet<>(Set.of(first.id()));
        List<Map.Entry<Step, Attempt>> calls = new ArrayList<>(List.of(Map.entry(first, attempt)));
        boolean found = steps.get()
                .filter(step -> tried.add(step.id()))
                .takeWhile(step -> calls.stream()
                                        .filter(call -> call.getValue().reaction() == Attempt.Reaction.TIMED_OUT)
                                        .count()
                                < TRIES
                        && System.nanoTime() - started < searchTime.toNanos())
                .anyMatch(step -> {
                    calls.add(Map.entry(step, send.apply(step)));
                    return hasWorked;
                });
        if (found) {
            return;
        } else if (calls.stream().map(Map.Entry::getValue).noneMatch(each -> each.isAnswered() || each.status() != 0)) {
            throw target.unreachable(describe(first, attempt), cause(attempt));
        }
        Map.Entry<Step, Attempt> shown = calls.stream()
                .filter(call -> call.getKey().canBeControl() && !call.getValue().succeeded())
                .findFirst()
                .orElse(calls.get(0));
        doubt = nothingWorked.apply(shown.getKey(), shown.getValue());
        if (!onlyOneTest) {
            throw doubt;
        }
    }

    /** For a step that succeeded earlier in the run. */
    public UnreachableException stopped(Step step, Attempt attempt) {
        return new UnreachableException(
                "The " + side.label() + " stopped working during the run.",
                "A valid call that succeeded before fails now: " + describe(step, attempt)
                        + (attempt.status() == 401
                                ? "\nGive a token that lasts for the whole run, or renew it with --token-command."
                                : "\nLook for a crash, or for a connection or a lock that is not released."),
                cause(attempt));
    }

    /** Sends a failed step again. If it now passes, the run ends, with a message that ends in {@code ifItPasses}. */
    public <S extends Step> Attempt repeat(S step, Attempt failed, Function<S, Attempt> send, String ifItPasses) {
        Attempt again = send.apply(step);
        if (again.finding() == null) {
            throw new UnreachableException(
                    "The " + side.label() + ifItPasses,
                    "A case failed, and then passed when it was repeated. At first: " + describe(step, failed)
                            + "\nRun again once it is up and steady.",
                    cause(failed));
        }
        return again;
    }

    /** The finding and the exchanges of a call, masked. */
    public String describe(Step step, Attempt attempt) {
        // The exception that goes with the description is masked later, and may contain the same secrets.
        secrets.remember(step, attempt.exchanges());
        Mask mask = secrets.mask(step, attempt.exchanges());
        Finding finding = attempt.finding() == null ? null : mask.finding(attempt.finding());
        List<String> lines = new ArrayList<>();
        if (finding != null) {
            lines.add(finding.headline());
            Stream.ofNullable(finding.rule()).forEach(rule -> lines.add(rule.toString()));
            finding.details().forEach((label, text) -> lines.add(label + ": " + Texts.cut(text, LONGEST_DETAIL)));
        }
        lines.addAll(Transcript.lines(step.expected(), mask.exchanges()));
        return String.join("\n", lines);
    }

    public static @Nullable Throwable cause(Attempt attempt) {
        return attempt.finding() == null ? null : attempt.finding().cause();
    }
}
