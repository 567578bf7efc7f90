package io.github.conjurecompliance.verifier.run;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.verifier.check.ApplicationCheck;
import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.check.Attempt.Reaction;
import io.github.conjurecompliance.verifier.check.ServerCheck;
import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.Exchange;
import io.github.conjurecompliance.verifier.model.Finding;
import io.github.conjurecompliance.verifier.model.Kind;
import io.github.conjurecompliance.verifier.model.Script;
import io.github.conjurecompliance.verifier.model.Suite;
import io.github.conjurecompliance.verifier.model.Symptom;
import io.github.conjurecompliance.verifier.model.UnreachableException;
import io.github.conjurecompliance.verifier.symptom.SimpleSymptom;
import io.github.conjurecompliance.verifier.symptom.Symptoms;
import io.github.conjurecompliance.verifier.transport.HttpSender;
import io.github.conjurecompliance.verifier.transport.ServerConnection;
import io.github.conjurecompliance.verifier.transport.Trust;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.ServerRules;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.rule.Side;
import java.io.IOException;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A server: each call is one request, which is sent again while the server says that it is busy. */
final class ServerTarget implements Target {
    /** How many like requests go with one that has this framing. */
    private static final Map<Framing, Integer> OTHERS =
            Map.of(Framing.AFTER_SUCCESS, 2, Framing.PIPELINED, 2, Framing.PARALLEL, 11);

    private final Ir ir;
    private final RunningServer server;
    private final ServerAccess access;
    private final ServerConnection connection;
    private final Watchdog watchdog;
    private boolean answered;

    ServerTarget(Suite suite, RunningServer server, ServerAccess access, Watchdog watchdog) {
        this.ir = suite.ir();
        this.server = server;
        this.access = access;
        // A probe costs less than a TLS handshake, and an echo server has no state that it could change.
        this.connection = new ServerConnection(
                server.baseUri(),
                access.trust(),
                !suite.testsApplication()
                        && "https".equalsIgnoreCase(server.baseUri().getScheme()));
        this.watchdog = watchdog;
    }

    @Override
    public Attempt call(Case testCase) {
        Attempt attempt = call(testCase, testCase.request());
        Finding finding = attempt.finding();
        Symptom ofFraming = Symptoms.ofFraming(testCase.request().framing());
        Case plain = finding == null || ofFraming == null
                ? null
                : testCase.suite().madeUp().withTextEnding(testCase, "");
        if (finding == null || ofFraming == null || plain == null) {
            return attempt;
        }
        // The way that it was sent is to blame only if the same request gets through in the usual way.
        Attempt usual = call(plain);
        return usual.finding() != null ? usual : attempt.with(finding.showing(ofFraming));
    }

    Attempt call(Case testCase, Request request) {
        if (access.forbids(testCase)) {
            throw new IllegalStateException("A write was about to be sent for " + testCase.id());
        }
        Attempt attempt = send(testCase, request);
        for (int retries = 0; connection.backOff(attempt.exchanges().get(0).response(), retries); retries++) {
            attempt = send(testCase, request);
        }
        if (ServerRules.isThrottled(attempt.status())) {
            throw new UnreachableException(
                    "The server keeps answering " + attempt.status() + ", so the run has stopped.",
                    "Raise its rate limit for the run, or select fewer cases.",
                    null);
        } else if (attempt.finding() != null) {
            connection.disconnect();
        }
        return HttpSender.canSend(request) && (attempt.finding() != null || attempt.reaction() == Reaction.REJECTED)
                ? attempt.withCurl(access.curl(base(), testCase, request))
                : attempt;
    }

    private Attempt send(Case testCase, Request request) {
        Map<Case, Request> requests = new LinkedHashMap<>(Map.of(testCase, request));
        for (int i = 0; i < OTHERS.getOrDefault(request.framing(), 0); i++) {
            Stream.ofNullable(testCase.suite().madeUp().withTextEnding(testCase, Integer.toString(i)))
                    .forEach(other -> requests.put(other, other.request()));
        }
        List<Request> toSend = requests.entrySet().stream()
                .map(each -> access.toSend(each.getKey(), each.getValue()))
                .toList();
        Watchdog.Watch watch = watchdog.watch(connection::cancel);
        List<@Nullable Response> responses = null;
        IOException trouble = null;
        boolean timedOut;
        try {
            responses =
                    HttpSender.canSend(request) ? List.of(connection.send(toSend.get(0))) : connection.sendRaw(toSend);
        } catch (IOException e) {
            trouble = e;
        } finally {
            timedOut = watch.stop();
        }
        List<Exchange> unanswered = List.of(new Exchange(request, null, null));
        if (responses != null && !(timedOut && responses.stream().anyMatch(Objects::isNull))) {
            Iterator<@Nullable Response> each = responses.iterator();
            List<Attempt> attempts = requests.entrySet().stream()
                    .map(sent -> judge(sent.getKey(), sent.getValue(), each.next()))
                    .toList();
            return attempts.stream()
                    .filter(attempt -> attempt.finding() != null)
                    .findFirst()
                    .orElse(attempts.get(0));
        } else if (timedOut) {
            return new Attempt(Reaction.TIMED_OUT, watchdog.finding(Side.SERVER), unanswered);
        } else if (trouble instanceof HttpSender.TooLargeException && testCase.isForApplication()) {
            return ApplicationCheck.tooLarge(unanswered);
        } else if (trouble instanceof ConnectException || trouble instanceof UnknownHostException) {
            throw unreachable((answered ? "It stopped listening during the run: " : "") + trouble, trouble);
        }
        String tls = answered ? null : Trust.advice(requireNonNull(trouble));
        if (tls != null) {
            throw new UnreachableException(
                    "No TLS connection could be made to " + base() + ".", trouble + "\n" + tls, trouble);
        }
        return new Attempt(
                Reaction.SILENT,
                silence().with("cause", String.valueOf(trouble)).causedBy(trouble),
                unanswered);
    }

    private Attempt judge(Case testCase, Request request, @Nullable Response response) {
        List<Exchange> exchanges = List.of(new Exchange(request, response, null));
        if (testCase.kind() == Kind.NEGATIVE
                && !HttpSender.canSend(request)
                && ServerRules.endsBrokenRequest(request.framing(), response)) {
            return new Attempt(Reaction.REJECTED, null, exchanges);
        } else if (response == null) {
            return new Attempt(Reaction.SILENT, silence(), exchanges);
        }
        answered = true;
        return testCase.isForApplication()
                ? ApplicationCheck.judge(ir, testCase, request, response)
                : ServerCheck.judge(
                        ir,
                        testCase,
                        (Script.ForServer) requireNonNull(testCase.script()),
                        access.asExpected(testCase, response));
    }

    private static Finding silence() {
        return Finding.of(SimpleSymptom.NO_RESPONSE.symptom(), "The server sent no whole response.", null);
    }

    String base() {
        return connection.base();
    }

    ServerAccess access() {
        return access;
    }

    @Override
    public List<String> secrets() {
        return access.secrets();
    }

    @Override
    public String advice() {
        return "Check the scheme and the path of the base URL, " + base()
                + ", and that the server echoes what it is given.";
    }

    @Override
    public void close() throws Exception {
        try (server) {
            connection.close();
        }
    }

    @Override
    public UnreachableException unreachable(String why, @Nullable Throwable cause) {
        return new UnreachableException(
                "The server under test cannot be reached at " + base() + ".",
                why + "\nStart the server before the run, and check its host, port and scheme.",
                cause);
    }
}
