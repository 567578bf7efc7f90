package io.github.conjurecompliance.verifier.run;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.verifier.input.Limits;
import io.github.conjurecompliance.verifier.judge.Exchange;
import io.github.conjurecompliance.verifier.judge.Finding;
import io.github.conjurecompliance.verifier.judge.Judgement;
import io.github.conjurecompliance.verifier.judge.ServerJudge;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Expectation;
import io.github.conjurecompliance.verifier.suite.Kind;
import io.github.conjurecompliance.verifier.suite.Script;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.http.ConjureError;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.ResponseReader;
import io.github.conjurecompliance.wire.rule.Side;
import java.io.IOException;
import java.net.ConnectException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Plays server cases: sends each request, and has the response judged. */
final class ServerTrials implements Trials {
    private static final int SILENCES_BEFORE_OUTAGE = 3;

    private record Attempt(
            @Nullable Response response, @Nullable IOException trouble, boolean timedOut) {}

    private final Suite suite;
    private final RunningServer server;
    private final Watchdog watchdog;
    private final HttpSender sender;
    private final Controls controls;
    private final Pulse pulse = new Pulse(earlier -> send(earlier).response() != null);
    private boolean reached;
    private boolean works;
    private boolean probed;

    ServerTrials(Suite suite, RunningServer server, HttpSender sender, Watchdog watchdog) {
        this.suite = suite;
        this.server = server;
        this.sender = sender;
        this.watchdog = watchdog;
        this.controls = new Controls(suite, Side.SERVER, control -> isAccepted(control, send(control)));
    }

    @Override
    public Observation run(Case testCase) {
        Script.ForServer script = script(testCase);
        Attempt attempt = send(testCase);
        if (!reached) {
            requireContact(testCase, attempt);
        }
        if (pulse.stopped(testCase, attempt.response() != null)) {
            throw unreachable(
                    "It stopped answering during the run, even a request that it had answered before",
                    attempt.trouble());
        }
        controls.note(testCase, isAccepted(testCase, attempt));
        Response response = attempt.response();
        Judgement judgement = response == null
                ? Judgement.of(noResponse(attempt))
                : ServerJudge.judge(suite.ir(), testCase, script, response);
        if (judgement instanceof Judgement.Refused refused) {
            judgement =
                    Judgement.of(controls.hold(testCase) ? refused.blemish() : Judgement.withoutControl(Side.SERVER));
        }
        String curl = judgement instanceof Judgement.Faulty ? Curl.command(sender.base(), script.request()) : null;
        return new Observation(judgement, List.of(new Exchange(script.request(), response, null)), curl);
    }

    @Override
    public boolean worksAtAll() {
        if (!works && !probed) {
            probed = true;
            probe(() -> works, testCase -> testCase.kind() == Kind.POSITIVE && !isPreflight(testCase), 0);
        }
        return works;
    }

    @Override
    public void close() throws Exception {
        try (server) {
            sender.close();
        }
    }

    private Finding noResponse(Attempt attempt) {
        if (attempt.timedOut()) {
            return watchdog.finding(Side.SERVER);
        }
        return Finding.of("The server sent no whole response.", null)
                .with("cause", String.valueOf(attempt.trouble()))
                .causedBy(attempt.trouble());
    }

    private boolean isAccepted(Case testCase, Attempt attempt) {
        Response response = attempt.response();
        if (response != null && script(testCase).expectation() instanceof Expectation.Raises raises) {
            ConjureError error = ResponseReader.read(suite.ir(), testCase.endpoint(), response, null)
                    .error();
            return error != null && error.name().equals(raises.error().name());
        }
        return response != null && response.isSuccess();
    }

    /** Tries one such case of each endpoint until the aim is met, or a few have run out of time. */
    private void probe(BooleanSupplier met, Predicate<Case> suitable, int silencesSoFar) {
        Set<String> tried = new HashSet<>();
        int silences = silencesSoFar;
        for (Case probe : suite.cases(Side.SERVER)) {
            if (!met.getAsBoolean()
                    && silences < SILENCES_BEFORE_OUTAGE
                    && probe.plan().skip() == null
                    && suitable.test(probe)
                    && tried.add(probe.endpoint().qualifiedName())) {
                silences += send(probe).timedOut() ? 1 : 0;
            }
        }
    }

    /** Many servers answer OPTIONS on any path, so that shows nothing about the base URL. */
    private static boolean isPreflight(Case testCase) {
        return script(testCase).expectation() instanceof Expectation.AnswersOptions;
    }

    /** Tells a server that fails this one request from something that answers none, such as a port that is not HTTP. */
    private void requireContact(Case asked, Attempt first) {
        probe(() -> reached, other -> !other.endpoint().equals(asked.endpoint()), first.timedOut() ? 1 : 0);
        if (!reached) {
            throw unreachable(
                    first.timedOut()
                            ? "No request was answered within the time limit"
                            : String.valueOf(first.trouble()),
                    first.trouble());
        }
    }

    private Attempt send(Case testCase) {
        Watchdog.Watch watch = watchdog.watch(sender::cancel);
        Response response = null;
        IOException trouble = null;
        boolean timedOut;
        try {
            response = sender.send(script(testCase).request(), Limits.BODY_BYTES);
            reached = true;
        } catch (IOException e) {
            trouble = e;
        } finally {
            timedOut = watch.stop();
        }
        if (trouble instanceof ConnectException && !timedOut) {
            throw unreachable((reached ? "It stopped listening during the run: " : "") + trouble, trouble);
        }
        Attempt attempt = new Attempt(response, trouble, timedOut && response == null);
        works |= !isPreflight(testCase) && isAccepted(testCase, attempt);
        return attempt;
    }

    private OutageException unreachable(String why, @Nullable IOException cause) {
        return new OutageException(
                "The server under test cannot be reached at " + sender.base() + ".",
                why + "\nStart the server before the run, and check its host, port and scheme.",
                cause);
    }

    private static Script.ForServer script(Case testCase) {
        return (Script.ForServer) requireNonNull(testCase.plan().script());
    }
}
