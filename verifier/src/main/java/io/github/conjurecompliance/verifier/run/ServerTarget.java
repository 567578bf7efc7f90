package io.github.conjurecompliance.verifier.run;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.check.Attempt.Reaction;
import io.github.conjurecompliance.verifier.check.Exchange;
import io.github.conjurecompliance.verifier.check.Receiver;
import io.github.conjurecompliance.verifier.check.ResponseChecks;
import io.github.conjurecompliance.verifier.deployment.ServerSettings;
import io.github.conjurecompliance.verifier.deployment.Token;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.result.UnreachableException;
import io.github.conjurecompliance.verifier.scenario.ControlSteps;
import io.github.conjurecompliance.verifier.scenario.ServerStep;
import io.github.conjurecompliance.verifier.scenario.Step;
import io.github.conjurecompliance.verifier.symptom.SimpleSymptom;
import io.github.conjurecompliance.verifier.symptom.Symptoms;
import io.github.conjurecompliance.verifier.transport.BrokenOffException;
import io.github.conjurecompliance.verifier.transport.HttpProxy;
import io.github.conjurecompliance.verifier.transport.HttpSender;
import io.github.conjurecompliance.verifier.transport.IncomingBody;
import io.github.conjurecompliance.verifier.transport.ServerConnection;
import io.github.conjurecompliance.verifier.transport.Trust;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.ServerRules;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Texts;
import java.io.IOException;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A server: each call is one request, which is sent again while the server says that it is busy. */
public final class ServerTarget implements Target {
    /** How many like requests go with one that has this framing. */
    private static final Map<Framing, Integer> OTHERS =
            Map.of(Framing.AFTER_SUCCESS, 2, Framing.PIPELINED, 2, Framing.PARALLEL, 11);

    private final Receiver receiver;
    private final RunningServer server;
    private final ServerSetup setup;
    private final ServerAccess access;
    private final @Nullable HttpProxy proxy;
    private final ServerConnection connection;
    private final Watchdog watchdog;

    /** Set in a worker's target. The worker has it, except while it waits for the server. */
    private final @Nullable Lock turn;

    private boolean lastResultWasExcerpt;
    private final Set<Endpoint> endless;
    private final AtomicBoolean answered;

    ServerTarget(Receiver receiver, RunningServer server, ServerAccess given, Watchdog watchdog) {
        this(receiver, server, given.withSettings(ServerSettings.of(server)), watchdog, null, null);
    }

    private ServerTarget(
            Receiver receiver,
            RunningServer server,
            ServerAccess access,
            Watchdog watchdog,
            @Nullable ServerTarget parent,
            @Nullable Lock turn) {
        this.receiver = receiver;
        this.server = server;
        this.setup = new ServerSetup(server, access);
        this.access = access;
        this.proxy = HttpProxy.of(server.baseUri(), access.environment());
        // A probe costs less than a TLS handshake, and an echo server has no state that it could change.
        this.connection = new ServerConnection(
                server.baseUri(),
                access.trust(),
                proxy,
                receiver == Receiver.ECHO_SERVER
                        && !access.rate().isLimited()
                        && "https".equalsIgnoreCase(server.baseUri().getScheme()));
        this.watchdog = watchdog;
        this.turn = turn;
        this.endless = parent == null ? ConcurrentHashMap.newKeySet() : parent.endless;
        this.answered = parent == null ? new AtomicBoolean() : parent.answered;
    }

    /**
     * A target for another thread. It has its own connection and watchdog, and shares the tokens and the rate limit. The caller closes
     * it, which leaves the server running.
     */
    ServerTarget fork(Lock workersTurn) {
        return new ServerTarget(receiver, server, access, new Watchdog(watchdog.limit()), this, workersTurn);
    }

    @Override
    public Attempt call(Step given) {
        ServerStep step = (ServerStep) given;
        Attempt attempt = call(step, step.request());

        Finding finding = attempt.finding();
        Symptom ofFraming =
                Symptoms.ofFraming(step.request().framing(), finding != null && finding.difference() != null);
        ServerStep plain = finding == null || ofFraming == null ? null : ControlSteps.withTextEnding(step, "");

        if (finding == null || ofFraming == null || plain == null) {
            return attempt;
        }
        // The way that it was sent is to blame only if the same request gets through in the usual way.
        Attempt usual = call(plain);
        if (usual.finding() != null) {
            return usual;
        }
        // A server that cannot parse a request has no better way to refuse it than a 5xx or a closed connection.
        Finding refusal = finding.rule() != null
                ? finding
                : finding.breaking(ServerRules.validRejected(step.expected().clause()));
        return attempt.with(
                (step.expected().level() == Level.SHOULD ? refusal.atMost(Level.SHOULD) : finding).showing(ofFraming));
    }

    /** Sends this request in place of the step's own, which has only plain values where ids belong. */
    public Attempt call(ServerStep step, Request request) {
        return call(step, request, Caller.USER);
    }

    /** The same with this caller's token in place of the request's placeholder. The recorded request keeps the placeholder. */
    public Attempt call(ServerStep step, Request request, Caller caller) {
        return lettingOthersWork(() -> callAndRetry(step, request, caller));
    }

    public void pause(Duration time) {
        lettingOthersWork(() -> {
            LockSupport.parkNanos(time.toNanos());
            return time;
        });
    }

    /** Whether the last result was so large that its exchange has only a part of it. */
    public boolean lastResultWasExcerpt() {
        return lastResultWasExcerpt;
    }

    private <T> T lettingOthersWork(Supplier<T> waiting) {
        if (turn == null) {
            return waiting.get();
        }
        turn.unlock();
        try {
            return waiting.get();
        } finally {
            turn.lock();
        }
    }

    private Attempt callAndRetry(ServerStep step, Request request, Caller caller) {
        Attempt attempt = sendWithFreshToken(step, request, caller);
        for (int retries = 0; connection.backOff(attempt.response(), retries); retries++) {
            attempt = sendWithFreshToken(step, request, caller);
        }
        if (proxy != null && attempt.status() == 407) {
            throw unreachable(
                    "The proxy answers 407. Put a user name and password in its URL, as in http://USER:PASSWORD@HOST:PORT.",
                    null);
        } else if (ServerRules.isThrottled(attempt.status())) {
            throw new UnreachableException(
                    "The server keeps answering " + attempt.status() + ", so the run has stopped.",
                    "Raise its rate limit for the run, or select fewer cases.",
                    null);
        } else if (attempt.finding() != null) {
            connection.disconnect();
            attempt = setup.withServersException(attempt);
        }
        return HttpSender.canSend(request) && !attempt.succeeded()
                ? attempt.withCurl(curl(step, request, caller))
                : attempt;
    }

    /** The command that repeats a request, with a shell variable for the token. It is exact if {@link HttpSender#canSend}. */
    public String curl(ServerStep step, Request request, Caller caller) {
        return access.curl(base(), step, request, caller);
    }

    /** A server does nothing for a request whose token has expired, so even a write can be repeated. */
    private Attempt sendWithFreshToken(ServerStep step, Request request, Caller caller) {
        String sent = access.currentToken(caller);
        Attempt attempt = send(step, request, sent);
        Token token = access.tokenOf(caller);
        if (token == null
                || sent == null
                || attempt.status() / 100 != 4
                || !carries(access.toSend(step, request, sent), sent)) {
            return attempt;
        }
        try {
            if (!token.renew(sent, attempt.status())) {
                return attempt;
            }
        } catch (RuntimeException e) {
            throw new UnreachableException(
                    "The token could not be renewed, so the run has stopped.",
                    e instanceof InputException ? String.valueOf(e.getMessage()) : e.toString(),
                    e instanceof InputException ? null : e);
        }
        return send(step, request, token.current());
    }

    /** A request that leaves the token out, or garbles it, is meant to be rejected. */
    private static boolean carries(Request request, String token) {
        return request.headers().all("Authorization").contains("Bearer " + token)
                || request.headers().all("Cookie").stream().anyMatch(cookies -> cookies.contains("=" + token));
    }

    private Attempt send(ServerStep step, Request request, @Nullable String token) {
        List<Map.Entry<ServerStep, Request>> requests = new ArrayList<>(List.of(Map.entry(step, request)));
        for (int i = 0; i < OTHERS.getOrDefault(request.framing(), 0); i++) {
            Stream.ofNullable(ControlSteps.withTextEnding(step, Integer.toString(i)))
                    .forEach(other -> requests.add(Map.entry(other, other.request())));
        }
        boolean application = step.receiver() == Receiver.APPLICATION;

        List<Request> toSend = requests.stream()
                .map(each -> access.toSend(each.getKey(), each.getValue(), token))
                .toList();
        ResultReader result = new ResultReader(step.ir(), step.endpoint(), endless, watchdog.limit());
        IncomingBody.Reader reader = application ? result : ServerConnection.WHOLE;
        access.rate().await(toSend.size());
        Watchdog.Watch watch = watchdog.watch(connection::cancel);
        List<@Nullable Response> responses = null;
        IOException trouble = null;
        boolean timedOut;
        try {
            responses = HttpSender.canSend(request)
                    ? List.of(connection.send(toSend.get(0), reader))
                    : connection.sendRaw(toSend);
        } catch (IOException e) {
            trouble = e;
        } finally {
            timedOut = watch.stop();
        }
        lastResultWasExcerpt = result.isExcerpt();
        Response received = trouble instanceof BrokenOffException broken ? broken.received() : null;
        List<Exchange> unanswered = List.of(new Exchange(request, received, null));
        if (responses != null && !(timedOut && responses.stream().anyMatch(Objects::isNull))) {
            Iterator<@Nullable Response> each = responses.iterator();
            List<Attempt> attempts = requests.stream()
                    .map(sent -> result.located(judge(sent.getKey(), sent.getValue(), each.next(), token)))
                    .toList();
            return attempts.stream()
                    .filter(attempt -> attempt.finding() != null)
                    .findFirst()
                    .orElse(attempts.get(0));
        } else if (timedOut) {
            return new Attempt(Reaction.TIMED_OUT, watchdog.finding(Side.SERVER), unanswered);
        } else if (trouble instanceof HttpProxy.NoTunnelException) {
            return new Attempt(Reaction.OTHER, null, unanswered)
                    .unproven("This request has to reach the server byte for byte, and " + proxy
                            + " opens no tunnel for it: " + Texts.brief(String.valueOf(trouble.getMessage()))
                            + ". Use https, or add the host to NO_PROXY.");
        } else if (trouble instanceof IncomingBody.TooLargeException && application) {
            return ResponseChecks.tooLarge(unanswered, String.valueOf(trouble.getMessage()));
        } else if (trouble instanceof ConnectException || trouble instanceof UnknownHostException) {
            throw unreachable((answered.get() ? "It stopped listening during the run: " : "") + trouble, trouble);
        }
        String tls = answered.get() ? null : Trust.advice(requireNonNull(trouble));
        if (tls != null) {
            throw new UnreachableException(
                    "No TLS connection could be made to " + base() + ".", trouble + "\n" + tls, trouble);
        }
        return new Attempt(
                Reaction.SILENT,
                silence()
                        .with(
                                "cause",
                                String.valueOf(trouble instanceof BrokenOffException ? trouble.getMessage() : trouble))
                        .causedBy(trouble),
                unanswered);
    }

    private Attempt judge(ServerStep step, Request request, @Nullable Response response, @Nullable String token) {
        List<Exchange> exchanges = List.of(new Exchange(request, response, null));
        if (!step.isValid()
                && !HttpSender.canSend(request)
                && ServerRules.endsBrokenRequest(request.framing(), response)) {
            return new Attempt(Reaction.REJECTED, null, exchanges);
        } else if (response == null) {
            return new Attempt(Reaction.SILENT, silence(), exchanges);
        }
        answered.set(true);
        return ResponseChecks.judge(step.expected(), request, access.asExpected(step, response, token));
    }

    private static Finding silence() {
        return Finding.of(SimpleSymptom.NO_RESPONSE.symptom(), "The server sent no whole response.", null);
    }

    public String base() {
        return connection.base();
    }

    public ServerSetup setup() {
        return setup;
    }

    /** With what the test has set in code. */
    ServerAccess access() {
        return access;
    }

    @Override
    public Duration timeLimit() {
        return watchdog.limit();
    }

    @Override
    public List<String> secrets() {
        return proxy == null
                ? access.secrets()
                : Stream.concat(proxy.secrets().stream(), access.secrets().stream())
                        .toList();
    }

    @Override
    public String advice() {
        return "Check the scheme and the path of the base URL, " + base()
                + ", and that the server echoes what it is given.";
    }

    @Override
    public void close() throws Exception {
        try (AutoCloseable owned = turn != null ? watchdog : server) {
            connection.close();
        }
    }

    @Override
    public UnreachableException unreachable(String why, @Nullable Throwable cause) {
        return new UnreachableException(
                "The server under test cannot be reached at " + base() + ".",
                why + "\nStart the server before the run, and check its host, port and scheme."
                        + (base().startsWith("https:")
                                        && !answered.get()
                                        && !(cause instanceof ConnectException || cause instanceof UnknownHostException)
                                ? "\nIf it closes the connection because it wants a client certificate, give one that it accepts with --client-cert and --client-key (clientCertificate)."
                                : "")
                        + (proxy == null
                                ? ""
                                : "\nRequests go through " + proxy
                                        + ". To connect directly, add the host to NO_PROXY or http.nonProxyHosts."),
                cause);
    }
}
