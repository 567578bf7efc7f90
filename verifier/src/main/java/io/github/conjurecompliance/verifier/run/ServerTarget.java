package io.github.conjurecompliance.verifier.run;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.check.Attempt.Reaction;
import io.github.conjurecompliance.verifier.check.ServerCheck;
import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.Exchange;
import io.github.conjurecompliance.verifier.model.Finding;
import io.github.conjurecompliance.verifier.model.Script;
import io.github.conjurecompliance.verifier.model.UnreachableException;
import io.github.conjurecompliance.verifier.symptom.SimpleSymptom;
import io.github.conjurecompliance.verifier.transport.Curl;
import io.github.conjurecompliance.verifier.transport.HttpSender;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.rule.Side;
import java.io.IOException;
import java.net.ConnectException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A server: each call is one request. */
final class ServerTarget implements Target {
    private final Ir ir;
    private final RunningServer server;
    private final HttpSender sender;
    private final Watchdog watchdog;
    private boolean answered;

    ServerTarget(Ir ir, RunningServer server, HttpSender sender, Watchdog watchdog) {
        this.ir = ir;
        this.server = server;
        this.sender = sender;
        this.watchdog = watchdog;
    }

    @Override
    public Attempt call(Case testCase) {
        Script.ForServer script = (Script.ForServer) requireNonNull(testCase.script());
        Watchdog.Watch watch = watchdog.watch(sender::cancel);
        Response response = null;
        IOException trouble = null;
        boolean timedOut;
        try {
            response = sender.send(script.request(), Limits.BODY_BYTES);
        } catch (IOException e) {
            trouble = e;
        } finally {
            timedOut = watch.stop();
        }
        List<Exchange> unanswered = List.of(new Exchange(script.request(), null, null));
        Attempt attempt;
        if (response != null) {
            answered = true;
            attempt = ServerCheck.judge(ir, testCase, script, response);
        } else if (timedOut) {
            attempt = new Attempt(Reaction.TIMED_OUT, watchdog.finding(Side.SERVER), unanswered);
        } else if (trouble instanceof ConnectException) {
            throw unreachable((answered ? "It stopped listening during the run: " : "") + trouble, trouble);
        } else {
            Finding silence = Finding.of(
                            SimpleSymptom.NO_RESPONSE.symptom(), "The server sent no whole response.", null)
                    .with("cause", String.valueOf(trouble));
            attempt = new Attempt(Reaction.SILENT, silence.causedBy(trouble), unanswered);
        }
        boolean mayFail = attempt.finding() != null || attempt.reaction() == Reaction.REJECTED;
        return mayFail
                ? new Attempt(
                        attempt.reaction(),
                        attempt.finding(),
                        attempt.exchanges(),
                        Curl.command(sender.base(), script.request()))
                : attempt;
    }

    @Override
    public String advice() {
        return "Check the scheme and the path of the base URL, " + sender.base()
                + ", and that the server echoes what it is given.";
    }

    @Override
    public void close() throws Exception {
        try (server) {
            sender.close();
        }
    }

    @Override
    public UnreachableException unreachable(String why, @Nullable Throwable cause) {
        return new UnreachableException(
                "The server under test cannot be reached at " + sender.base() + ".",
                why + "\nStart the server before the run, and check its host, port and scheme.",
                cause);
    }
}
