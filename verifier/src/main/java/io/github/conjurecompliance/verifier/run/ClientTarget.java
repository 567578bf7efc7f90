package io.github.conjurecompliance.verifier.run;

import io.github.conjurecompliance.adapter.Call;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.Outcome;
import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.check.Attempt.Reaction;
import io.github.conjurecompliance.verifier.check.ClientCall;
import io.github.conjurecompliance.verifier.check.ClientCheck;
import io.github.conjurecompliance.verifier.check.ClientScript;
import io.github.conjurecompliance.verifier.check.Crash;
import io.github.conjurecompliance.verifier.check.EndpointCall;
import io.github.conjurecompliance.verifier.check.Exchange;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.UnreachableException;
import io.github.conjurecompliance.verifier.scenario.ClientStep;
import io.github.conjurecompliance.verifier.scenario.Step;
import io.github.conjurecompliance.verifier.server.ServedCall;
import io.github.conjurecompliance.verifier.server.ServerHandle;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Side;
import java.time.Duration;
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

    private final ServerHandle server;
    private final ClientAdapter adapter;
    private final Watchdog watchdog;
    private boolean connectionsClosed;

    ClientTarget(ServerHandle server, ClientAdapter adapter, Watchdog watchdog) {

        this.server = server;
        this.adapter = adapter;
        this.watchdog = watchdog;
    }

    @Override
    public Attempt call(Step step) {
        ClientStep client = (ClientStep) step;
        return call(new ServedCall(client, false), client.script().args()).attempt();
    }

    @Override
    public Duration timeLimit() {
        return watchdog.limit();
    }

    @Override
    public Attempt callAndConfirm(Step given) {
        ClientStep step = (ClientStep) given;
        Called received = call(new ServedCall(step, false), step.script().args());

        Attempt first = received.attempt();
        Finding earlier = first.finding();
        ClientScript.Confirm confirm = step.script().confirm();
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
        Called sent = call(new ServedCall(step, true), args);
        // The client sends back its own wrong result, so a failure to send it is the same bug again.
        boolean sameBug = earlier != null && sent.attempt().reaction() == Reaction.SILENT && !Crash.is(sent.outcome());
        return new Attempt(
                first.reaction(),
                sameBug ? earlier : Finding.worse(earlier, sent.attempt().finding()),
                Stream.concat(first.exchanges().stream(), sent.attempt().exchanges().stream())
                        .toList());
    }

    @Override
    public UnreachableException unreachable(String firstCall, @Nullable Throwable cause) {
        return new UnreachableException(
                "No request from the client ever reached the verification server, so nothing was tested.",
                "The first call: " + firstCall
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

    private Called call(ServedCall served, Map<String, String> args) {
        boolean stale = connectionsClosed;
        Called called = callOnce(served, args);
        // The watchdog closed connections that the client may still keep in a pool. That is not this case's doing.
        boolean again = stale
                && called.attempt().reaction() == Reaction.SILENT
                && called.outcome().kind() == Outcome.Kind.FAILURE;
        return again ? callOnce(served, args) : called;
    }

    private Called callOnce(ServedCall served, Map<String, String> args) {
        ClientCall wanted = served.call();
        Call call = new EndpointCall(
                server.baseUri(),
                served.step().ir(),
                wanted.endpoint(),
                Collections.unmodifiableMap(args),
                Optional.ofNullable(
                        wanted.endpoint().auth() == null
                                ? null
                                : wanted.script().arguments().auth()));
        server.begin(served);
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
        return new Called(outcome, ClientCheck.judge(wanted, exchanges, outcome));
    }
}
