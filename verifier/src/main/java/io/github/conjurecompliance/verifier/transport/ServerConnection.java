package io.github.conjurecompliance.verifier.transport;

import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.ServerRules;
import io.github.conjurecompliance.wire.text.Bytes;
import java.io.IOException;
import java.net.URI;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.SSLPeerUnverifiedException;
import org.jspecify.annotations.Nullable;

/** The connection to a server under test. It is reused while it works, and requests wait while the server is busy. */
public final class ServerConnection implements AutoCloseable {
    public static final IncomingBody.Reader WHOLE = IncomingBody.whole(Limits.BODY_BYTES);

    private static final int RETRIES = 4;
    private static final int MAX_EXHAUSTED_REQUESTS = 2;
    private static final Duration FIRST_WAIT = Duration.ofMillis(200);
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);

    private static final Duration PROBE_TIME = Duration.ofSeconds(1);

    private final HttpSender sender;
    private volatile boolean cancelled;
    private volatile @Nullable RawExchange raw;
    private int exhaustedRequests;
    private boolean mayProbe;
    private boolean repeatedWrite;
    private Map.@Nullable Entry<Request, Response> probe;

    /** If {@code mayProbe}, a successful request may be repeated to check that a connection still works. */
    public ServerConnection(URI baseUri, Trust trust, @Nullable HttpProxy proxy, boolean mayProbe) {
        this.mayProbe = mayProbe;
        this.sender = new HttpSender(baseUri, false, Duration.ZERO, trust, proxy);
    }

    public String base() {
        return sender.base();
    }

    public Response send(Request request) throws IOException {
        return send(request, WHOLE);
    }

    public Response send(Request request, IncomingBody.Reader reader) throws IOException {
        cancelled = false;
        if (repeatedWrite && request.isWrite()) {
            // The server may be dropping connections after it performs writes. A new connection shows that as a
            // failure.
            disconnect();
        }
        boolean reused = sender.isConnected();
        try {
            Response response = sender.send(request, reader, Duration.ZERO);
            if (!response.isSuccess() && HttpSender.hasBody(request) && !passesProbe()) {
                disconnect();
            } else if (response.isSuccess()
                    && !request.body().isEmpty()
                    && !response.body().isEmpty()
                    && (probe == null
                            || request.body().size() < probe.getKey().body().size())) {
                // A probe needs a response body, which shows that the server read the request's body from its start.
                probe = Map.entry(request, response);
            }
            return ServerRules.asksForLength(request, response)
                    ? send(request.withFraming(Framing.WHOLE), reader)
                    : response;
        } catch (IOException e) {
            disconnect();
            if (!reused
                    || cancelled
                    || e instanceof BrokenOffException
                    || e instanceof IncomingBody.TooLargeException) {
                throw e;
            }
            repeatedWrite |= request.isWrite();
            // No byte of a response arrived, and a server may close an idle connection at any time.
            return send(request, reader);
        }
    }

    /**
     * Whether the connection still works after a rejection. A server that did not read the whole body would treat the
     * rest as the next request. So an earlier request is repeated as a probe, and must get the same response. After one
     * probe fails, no more are sent.
     */
    private boolean passesProbe() {
        if (!mayProbe || probe == null || !sender.isConnected()) {
            return false;
        }
        try {
            Response again = sender.send(probe.getKey(), WHOLE, PROBE_TIME);
            mayProbe = again.status() == probe.getValue().status()
                    && again.body().equals(probe.getValue().body());
        } catch (IOException e) {
            mayProbe = false;
        }
        return mayProbe;
    }

    /** Sends requests that OkHttp cannot send. Returns the response to each, or null if it got none. */
    public List<@Nullable Response> sendRaw(List<Request> requests) throws IOException {
        // A server that handles one connection at a time would wait for the pooled one to close.
        disconnect();
        try (RawExchange exchange = new RawExchange(sender)) {
            raw = exchange;
            return exchange.send(requests);
        } finally {
            raw = null;
        }
    }

    /**
     * Waits after a 429 or a 503, and returns whether to retry. If two requests still fail after all their retries,
     * later requests are not retried.
     */
    public boolean backOff(@Nullable Response response, int retries) {
        if (response == null || !ServerRules.isBusy(response.status()) || exhaustedRequests >= MAX_EXHAUSTED_REQUESTS) {
            return false;
        } else if (retries == RETRIES) {
            exhaustedRequests++;
            return false;
        }
        Duration wait = retryAfter(response).orElse(FIRST_WAIT.multipliedBy(1L << retries));
        try {
            Thread.sleep(
                    Math.max(0, Collections.min(List.of(wait, LONGEST_WAIT)).toMillis()));
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    /**
     * Whether a server answers this request within the time. A port can be open, and a gateway can answer, long before the server
     * behind them has started.
     */
    public boolean answers(Request request, Duration limit) {
        try {
            return !ServerRules.isUnavailable(
                    sender.send(request, (head, body) -> Bytes.EMPTY, limit).status());
        } catch (IOException e) {
            // Waiting does not make a certificate trusted.
            return e instanceof SSLPeerUnverifiedException || e.getCause() instanceof CertificateException;
        } finally {
            disconnect();
        }
    }

    /** Cancels the current call. */
    public void cancel() {
        cancelled = true;
        sender.cancel();
        Stream.ofNullable(raw).forEach(RawExchange::cancel);
    }

    public void disconnect() {
        sender.disconnect();
    }

    @Override
    public void close() {
        sender.close();
    }

    private static Optional<Duration> retryAfter(Response response) {
        String text = Objects.requireNonNullElse(response.headers().get(HttpSender.RETRY_AFTER), "");
        try {
            return Optional.of(
                    text.matches("\\d{1,9}")
                            ? Duration.ofSeconds(Long.parseLong(text))
                            : Duration.between(
                                    Instant.now(),
                                    ZonedDateTime.parse(text, DateTimeFormatter.RFC_1123_DATE_TIME)
                                            .toInstant()));
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }
}
