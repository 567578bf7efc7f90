package io.github.conjurecompliance.verifier.transport;

import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.ServerRules;
import java.io.IOException;
import java.net.URI;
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
import org.jspecify.annotations.Nullable;

/** The way to a server under test. It keeps its connection while that is sound, and waits while the server is busy. */
public final class ServerConnection implements AutoCloseable {
    private static final int RETRIES = 4;
    private static final int FRUITLESS_WAITS = 2;
    private static final Duration FIRST_WAIT = Duration.ofMillis(200);
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);

    private static final Duration PROBE_TIME = Duration.ofSeconds(1);

    private final HttpSender sender;
    private volatile boolean cancelled;
    private volatile @Nullable RawExchange raw;
    private int fruitless;
    private boolean probes;
    private Map.@Nullable Entry<Request, Response> probe;

    /** With {@code probes}, a request that has succeeded may be repeated, to see whether a connection is still sound. */
    public ServerConnection(URI baseUri, Trust trust, boolean probes) {
        this.probes = probes;
        this.sender = new HttpSender(baseUri, false, Duration.ZERO, trust);
    }

    public String base() {
        return sender.base();
    }

    public Response send(Request request) throws IOException {
        cancelled = false;
        boolean reused = sender.isConnected();
        try {
            Response response = sender.send(request, Limits.BODY_BYTES);
            if (!response.isSuccess() && HttpSender.hasBody(request) && !isSound()) {
                disconnect();
            } else if (response.isSuccess()
                    && !request.body().isEmpty()
                    && !response.body().isEmpty()
                    && (probe == null
                            || request.body().size() < probe.getKey().body().size())) {
                // Only a body that comes back shows that the next one will be read from its start.
                probe = Map.entry(request, response);
            }
            return ServerRules.asksForLength(request, response) ? send(request.withFraming(Framing.WHOLE)) : response;
        } catch (IOException e) {
            disconnect();
            if (!reused || cancelled || e instanceof HttpSender.TooLargeException) {
                throw e;
            }
            // A server may close an idle connection at any time, so only trouble on a new one is this request's.
            return send(request);
        }
    }

    /**
     * A server that has not read a body to its end would take the rest for the next request. So the connection is kept
     * only if a request gets the answer on it that it got before. Once one does not, no more are tried.
     */
    private boolean isSound() {
        if (!probes || probe == null || !sender.isConnected()) {
            return false;
        }
        try {
            Response again = sender.send(probe.getKey(), Limits.BODY_BYTES, PROBE_TIME);
            probes = again.status() == probe.getValue().status()
                    && again.body().equals(probe.getValue().body());
        } catch (IOException e) {
            probes = false;
        }
        return probes;
    }

    /** For requests that OkHttp cannot send. Gives the response to each, or null where none came. */
    public List<@Nullable Response> sendRaw(List<Request> requests) throws IOException {
        // A server that takes one connection at a time would wait for the one that is kept.
        disconnect();
        try (RawExchange exchange = new RawExchange(sender)) {
            raw = exchange;
            return exchange.send(requests);
        } finally {
            raw = null;
        }
    }

    /**
     * Waits as a 429 or a 503 asks, and says whether to send the request again. Once waiting has twice been of no use,
     * the run waits no more.
     */
    public boolean backOff(@Nullable Response response, int retries) {
        if (response == null || !ServerRules.isBusy(response.status()) || fruitless >= FRUITLESS_WAITS) {
            return false;
        } else if (retries == RETRIES) {
            fruitless++;
            return false;
        }
        Duration wait = asked(response).orElse(FIRST_WAIT.multipliedBy(1L << retries));
        try {
            Thread.sleep(
                    Math.max(0, Collections.min(List.of(wait, LONGEST_WAIT)).toMillis()));
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    /** Ends the call under way. */
    public void cancel() {
        cancelled = true;
        sender.cancel();
        Stream.ofNullable(raw).forEach(RawExchange::cancel);
    }

    public void disconnect() {
        sender.close();
    }

    @Override
    public void close() {
        disconnect();
    }

    private static Optional<Duration> asked(Response response) {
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
