package io.github.conjurecompliance.verifier.run;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.adapter.Call;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.Outcome;
import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.check.Attempt.Reaction;
import io.github.conjurecompliance.verifier.check.ClientCheck;
import io.github.conjurecompliance.verifier.check.Crash;
import io.github.conjurecompliance.verifier.check.Step;
import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.EndpointCall;
import io.github.conjurecompliance.verifier.model.Exchange;
import io.github.conjurecompliance.verifier.model.Finding;
import io.github.conjurecompliance.verifier.model.Script;
import io.github.conjurecompliance.verifier.model.UnreachableException;
import io.github.conjurecompliance.verifier.server.ServerHandle;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A client: each call is announced to the verification server, made through the adapter, and seen from both ends. */
final class ClientTarget implements Target {
    private record Called(Outcome outcome, Attempt attempt) {}

    private final Ir ir;
    private final ServerHandle server;
    private final ClientAdapter adapter;
    private final Watchdog watchdog;
    private boolean connectionsClosed;

    ClientTarget(Ir ir, ServerHandle server, ClientAdapter adapter, Watchdog watchdog) {
        this.ir = ir;
        this.server = server;
        this.adapter = adapter;
        this.watchdog = watchdog;
    }

    @Override
    public Attempt call(Case testCase) {
        Step step = requireNonNull(Step.of(testCase, false));
        return call(step, step.script().args()).attempt();
    }

    @Override
    public Attempt play(Case testCase) {
        Step step = requireNonNull(Step.of(testCase, false));
        Called received = call(step, step.script().args());
        Attempt first = received.attempt();
        Finding earlier = first.finding();
        Script.Confirm confirm = step.script().confirm();
        if (confirm == null
                || !confirm.declared()
                || first.reaction() != Reaction.ACCEPTED
                || (earlier != null && earlier.level() == Level.MUST)) {
            return first;
        }
        Map<String, String> args = new LinkedHashMap<>(step.script().args());
        args.keySet().removeIf(name -> confirm.endpoint().argument(name).isEmpty());
        args.put(
                confirm.endpoint().body().orElseThrow().name(),
                received.outcome().text());
        Called sent = call(new Step(testCase, step.script(), true), args);
        // What was sent back is the client's own flawed result, so trouble with it is that same flaw again.
        boolean sameFlaw = earlier != null && sent.attempt().reaction() == Reaction.SILENT && !Crash.is(sent.outcome());
        return new Attempt(
                first.reaction(),
                sameFlaw ? earlier : Finding.worse(earlier, sent.attempt().finding()),
                Stream.concat(first.exchanges().stream(), sent.attempt().exchanges().stream())
                        .toList());
    }

    @Override
    public UnreachableException unreachable(String account, @Nullable Throwable cause) {
        return new UnreachableException(
                "No request from the client ever reached the verification server, so nothing was tested.",
                "The first call: " + account
                        + "\nUnless that names the cause, have the client call the base URI that it is given, path included: "
                        + server.baseUri(),
                cause);
    }

    @Override
    public String advice() {
        return "Check that the client calls " + server.baseUri()
                + ", path included, and that the adapter hands over its result.";
    }

    @Override
    public void close() {
        adapter.close();
    }

    private Called call(Step step, Map<String, String> args) {
        boolean stale = connectionsClosed;
        Called called = callOnce(step, args);
        // The watchdog closed connections that the client may still hold in a pool. That is not this case's doing.
        boolean again = stale
                && called.attempt().reaction() == Reaction.SILENT
                && called.outcome().kind() == Outcome.Kind.FAILURE;
        return again ? callOnce(step, args) : called;
    }

    private Called callOnce(Step step, Map<String, String> args) {
        Call call = new EndpointCall(
                server.baseUri(),
                ir,
                step.endpoint(),
                Collections.unmodifiableMap(args),
                Optional.ofNullable(
                        step.endpoint().auth() == null
                                ? null
                                : step.script().arguments().auth()));
        server.begin(step);
        Watchdog.Watch watch = watchdog.watch(server::abort);
        Outcome outcome;
        try {
            outcome = adapter.call(call);
            outcome = outcome != null ? outcome : Crash.outcome("the adapter returned null", null);
        } catch (UnreachableException e) {
            throw e;
        } catch (Exception | LinkageError | AssertionError | StackOverflowError e) {
            outcome = Crash.outcome(e.toString(), e);
        } finally {
            connectionsClosed = watch.stop();
        }
        List<Exchange> exchanges = server.end();
        if (connectionsClosed) {
            Finding late = watchdog.finding(Side.CLIENT)
                    .with("adapter", outcome.text())
                    .causedBy(Crash.cause(outcome));
            return new Called(outcome, new Attempt(Reaction.TIMED_OUT, late, exchanges));
        }
        return new Called(outcome, ClientCheck.judge(ir, step, exchanges, outcome));
    }
}
