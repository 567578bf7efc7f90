package io.github.conjurecompliance.verifier.run;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.adapter.Call;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.Outcome;
import io.github.conjurecompliance.verifier.input.Limits;
import io.github.conjurecompliance.verifier.input.Texts;
import io.github.conjurecompliance.verifier.judge.ClientJudge;
import io.github.conjurecompliance.verifier.judge.Crash;
import io.github.conjurecompliance.verifier.judge.Exchange;
import io.github.conjurecompliance.verifier.judge.Finding;
import io.github.conjurecompliance.verifier.judge.Judgement;
import io.github.conjurecompliance.verifier.judge.Step;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Script;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Side;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Plays client cases: announces each to the verification server, calls the adapter, and has the two accounts judged. */
final class ClientTrials implements Trials {
    private record Attempt(Step step, Outcome outcome, List<Exchange> exchanges, boolean timedOut) {}

    private final Suite suite;
    private final Stage stage;
    private final ClientAdapter adapter;
    private final Watchdog watchdog;
    private final Controls controls;
    private final Pulse pulse = new Pulse(earlier -> isAnswered(call(earlier)));
    private boolean reached;
    private boolean works;
    private boolean probed;
    private boolean connectionsClosed;

    ClientTrials(Suite suite, Stage stage, ClientAdapter adapter, Watchdog watchdog) {
        this.suite = suite;
        this.stage = stage;
        this.adapter = adapter;
        this.watchdog = watchdog;
        this.controls = new Controls(suite, Side.CLIENT, control -> isAccepted(call(control)));
    }

    @Override
    public Observation run(Case testCase) {
        Attempt attempt = call(testCase);
        if (!reached) {
            requireContact(attempt);
        }
        if (pulse.stopped(testCase, isAnswered(attempt))) {
            throw new OutageException(
                    "The client stopped making calls during the run.",
                    "A call that it made before fails now. The last call gave: "
                            + Texts.cut(attempt.outcome().toString(), 1500)
                            + "\nLook for a connection or a lock that it does not release.",
                    Crash.cause(attempt.outcome()));
        }
        controls.note(testCase, isAccepted(attempt));
        Judgement judgement = judge(attempt);
        if (judgement instanceof Judgement.Refused refused) {
            judgement = Judgement.of(
                    controls.hold(testCase)
                            ? refused.blemish()
                            : Judgement.withoutControl(Side.CLIENT)
                                    .with("threw", attempt.outcome().text())
                                    .causedBy(Crash.cause(attempt.outcome())));
        }
        Observation observation = new Observation(judgement, attempt.exchanges(), null);
        Script.Confirm confirm = attempt.step().script().confirm();
        Finding finding = Judgement.findingOf(judgement);
        boolean sendBack = confirm != null
                && confirm.declared()
                && isAccepted(attempt)
                && (finding == null || finding.level() == Level.SHOULD);
        return sendBack ? confirm(attempt, observation) : observation;
    }

    @Override
    public boolean worksAtAll() {
        if (!works && !probed) {
            probed = true;
            probe(() -> works, null);
        }
        return works;
    }

    @Override
    public void close() {
        adapter.close();
    }

    private Observation confirm(Attempt received, Observation before) {
        Step step = new Step(received.step().testCase(), received.step().script(), true);
        Map<String, String> args = new LinkedHashMap<>(step.script().args());
        args.keySet().removeIf(name -> step.endpoint().argument(name).isEmpty());
        args.put(step.endpoint().body().orElseThrow().name(), received.outcome().text());
        Attempt sent = call(step, args);
        List<Exchange> exchanges = new ArrayList<>(received.exchanges());
        exchanges.addAll(sent.exchanges());
        Finding earlier = Judgement.findingOf(before.judgement());
        Finding later = Judgement.findingOf(judge(sent));
        // What was sent back is the client's own flawed result, so trouble with it is that same flaw again.
        return new Observation(
                Judgement.of(
                        earlier != null
                                        && !sent.timedOut()
                                        && !Crash.is(sent.outcome())
                                        && sent.exchanges().isEmpty()
                                ? earlier
                                : Finding.worse(earlier, later)),
                exchanges,
                null);
    }

    private Judgement judge(Attempt attempt) {
        if (attempt.timedOut()) {
            return Judgement.of(watchdog.finding(Side.CLIENT)
                    .with("adapter", attempt.outcome().text())
                    .causedBy(Crash.cause(attempt.outcome())));
        }
        return ClientJudge.judge(suite.ir(), attempt.step(), attempt.exchanges(), attempt.outcome());
    }

    private static boolean isAccepted(Attempt attempt) {
        return !attempt.timedOut()
                && attempt.outcome().kind() == Outcome.Kind.RESULT
                && attempt.exchanges().stream().anyMatch(attempt.step()::wasServedIn);
    }

    private static boolean isAnswered(Attempt attempt) {
        return !attempt.timedOut() && !attempt.exchanges().isEmpty();
    }

    /** Tries one case of each endpoint until the aim is met, or about two time limits have passed. */
    private void probe(BooleanSupplier met, @Nullable Case done) {
        long started = System.nanoTime();
        Duration patience =
                watchdog.limit().isZero() ? Limits.CASE_TIME : watchdog.limit().multipliedBy(2);
        Set<String> tried = new HashSet<>();
        for (Case probe : suite.cases(Side.CLIENT)) {
            if (met.getAsBoolean() || System.nanoTime() - started > patience.toNanos()) {
                break;
            } else if (!probe.equals(done)
                    && !tried.contains(probe.endpoint().qualifiedName())
                    && probe.plan().skip() == null) {
                tried.add(probe.endpoint().qualifiedName());
                controls.note(probe, isAccepted(call(probe)));
            }
        }
    }

    /** Tells a client that cannot make this one call from one that reaches the server with none. */
    private void requireContact(Attempt first) {
        probe(() -> reached, first.step().testCase());
        if (!reached) {
            String said = first.timedOut()
                    ? "The first call did not finish in time: "
                            + first.outcome().text()
                    : "The first call gave: " + first.outcome();
            throw new OutageException(
                    "No request from the client ever reached the verification server, so nothing was tested.",
                    Texts.cut(said, 1500) + "\nHave the client call the base URI that it is given, path included: "
                            + stage.baseUri(),
                    Crash.cause(first.outcome()));
        }
    }

    private Attempt call(Case testCase) {
        Step step = requireNonNull(Step.of(testCase, false));
        return call(step, step.script().args());
    }

    private Attempt call(Step step, Map<String, String> args) {
        boolean stale = connectionsClosed;
        Attempt attempt = callOnce(step, args);
        // The watchdog closed connections that the client may still hold in a pool. That is not this case's fault.
        if (stale
                && attempt.exchanges().isEmpty()
                && !attempt.timedOut()
                && attempt.outcome().kind() == Outcome.Kind.FAILURE) {
            attempt = callOnce(step, args);
        }
        return attempt;
    }

    private Attempt callOnce(Step step, Map<String, String> args) {
        Call call = new EndpointCall(
                stage.baseUri(),
                suite.ir(),
                step.endpoint(),
                Collections.unmodifiableMap(args),
                Optional.ofNullable(
                        step.endpoint().auth() == null
                                ? null
                                : step.script().arguments().auth()));
        stage.begin(step);
        Watchdog.Watch watch = watchdog.watch(stage::abort);
        Outcome outcome;
        boolean timedOut;
        try {
            outcome = Objects.requireNonNullElse(adapter.call(call), Crash.outcome("the adapter returned null", null));
        } catch (OutageException e) {
            throw e;
        } catch (Exception | LinkageError | AssertionError | StackOverflowError e) {
            outcome = Crash.outcome(e.toString(), e);
        } finally {
            timedOut = watch.stop();
        }
        List<Exchange> exchanges = stage.end();
        reached |= !exchanges.isEmpty();
        works |= exchanges.stream().anyMatch(step::wasServedIn);
        connectionsClosed = timedOut;
        return new Attempt(step, outcome, exchanges, timedOut);
    }
}
