package io.github.conjurecompliance.verifier.transport;

import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.ServerRules;
import io.github.conjurecompliance.wire.text.Bytes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Sends requests in the ways that OkHttp cannot, each on connections of its own. */
final class RawExchange implements AutoCloseable {
    /** How long to wait for what a server need not send at all. */
    private static final Duration GRACE = Duration.ofSeconds(2);

    private static final Duration NO_LIMIT = Duration.ZERO;
    private static final Bytes JUNK = Bytes.utf8("unread".repeat(500));
    private static final int SPLIT_BYTES = 7;
    private static final int AT_ONCE = 4;

    private final HttpSender sender;
    private final List<RawConnection> open = new CopyOnWriteArrayList<>();
    private volatile boolean cancelled;

    RawExchange(HttpSender sender) {
        this.sender = sender;
    }

    /** The response to each request, or null for one that got none. All have the framing of the first. */
    List<@Nullable Response> send(List<Request> requests) throws IOException {
        Request request = requests.get(0);
        List<@Nullable Response> responses = new ArrayList<>();
        switch (request.framing()) {
            case AFTER_SUCCESS, PIPELINED -> inTurn(requests, request.framing() == Framing.PIPELINED, responses);
            case AFTER_REJECTION, AFTER_GET_WITH_BODY -> {
                inTurn(
                        List.of(request.with(request.headers().with("Content-Type", "application/xml"), JUNK), request),
                        false,
                        responses);
                responses.remove(0);
            }
            case PARALLEL -> {
                for (int at = 0; at < requests.size(); at += AT_ONCE) {
                    interleaved(requests.subList(at, Math.min(at + AT_ONCE, requests.size())), responses);
                }
            }
            case EXPECT_CONTINUE -> responses.add(expecting(request));
            case CHUNKED_WITH_TRAILER -> responses.add(withTrailer(request));
            default -> responses.add(alone(request));
        }
        return responses;
    }

    void cancel() {
        cancelled = true;
        open.forEach(RawConnection::abort);
    }

    @Override
    public void close() {
        open.forEach(RawConnection::close);
    }

    private @Nullable Response alone(Request request) throws IOException {
        RawConnection connection = connect();
        byte[] bytes = raw(request).whole();
        int size = request.framing() == Framing.SPLIT ? Math.max(SPLIT_BYTES, bytes.length / 64) : bytes.length;
        for (int at = 0; at < bytes.length; at += size) {
            LockSupport.parkNanos(at == 0 ? 0 : 200_000);
            connection.write(Arrays.copyOfRange(bytes, at, Math.min(at + size, bytes.length)));
        }
        if (request.framing().isCutShort()) {
            connection.endOutput();
        }
        Response response = connection.read(request.framing().isCutShort() ? GRACE : NO_LIMIT);
        connection.abort();
        return response;
    }

    /** A client need not wait for the 100, and sends the request plainly if it gets a 417. */
    private @Nullable Response expecting(Request request) throws IOException {
        RawRequest raw = raw(request.with(request.headers().plus("Expect", "100-continue"), request.body()));
        RawConnection connection = connect();
        connection.write(raw.head());
        Response early = connection.readAny(GRACE.dividedBy(4));
        if (early == null || early.status() < 200) {
            connection.write(raw.body());
            early = connection.read(NO_LIMIT);
        }
        connection.abort();
        return early != null && early.status() == 417 ? alone(request) : early;
    }

    /** A trailer that was not read spoils only the next request, so a plain one follows, and the first bad answer counts. */
    private @Nullable Response withTrailer(Request request) throws IOException {
        List<@Nullable Response> both = new ArrayList<>();
        inTurn(List.of(request, request.withFraming(Framing.WHOLE)), false, both);
        Response first = both.get(0);
        if (first != null && ServerRules.asksForLength(request, first)) {
            open.forEach(RawConnection::abort);
            return alone(request.withFraming(Framing.WHOLE));
        }
        Response second = both.get(1);
        return first != null && first.isSuccess() && (second == null || !second.isSuccess()) ? second : first;
    }

    /** Where the server closes the connection, or leaves a later request unanswered, that goes on a new one. */
    private void inTurn(List<Request> requests, boolean ahead, List<@Nullable Response> responses) throws IOException {
        RawConnection connection = connect();
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        requests.stream()
                .limit(ahead ? requests.size() : 1)
                .forEach(request -> all.writeBytes(raw(request).whole()));
        connection.write(all.toByteArray());
        responses.add(connection.read(NO_LIMIT));
        boolean sound = true;
        for (Request request : requests.subList(1, requests.size())) {
            sound &= connection.isKept();
            if (sound && !ahead) {
                connection.write(raw(request).whole());
            }
            Response response = sound ? connection.read(ahead ? GRACE : NO_LIMIT) : null;
            if (response == null) {
                sound = false;
                // A server that takes one connection at a time would wait for this one.
                connection.abort();
                response = alone(closing(request));
            }
            responses.add(response);
        }
    }

    /** They end in the order in which they began, so a server that takes one connection at a time gets through them too. */
    private void interleaved(List<Request> requests, List<@Nullable Response> responses) throws IOException {
        Map<RawConnection, byte[]> rests = new LinkedHashMap<>();
        for (Request request : requests) {
            RawRequest raw = raw(closing(request));
            byte[] bytes = raw.whole();
            int cut = bytes.length - (raw.body().length > 1 ? raw.body().length / 2 : 2);
            RawConnection connection = connect();
            connection.write(Arrays.copyOf(bytes, cut));
            rests.put(connection, Arrays.copyOfRange(bytes, cut, bytes.length));
        }
        LockSupport.parkNanos(2_000_000);
        rests.forEach(RawConnection::write);
        for (RawConnection connection : rests.keySet()) {
            responses.add(connection.read(NO_LIMIT));
            connection.abort();
        }
        // A server may limit how many it serves at once.
        for (int i = 0, at = responses.size() - requests.size(); i < requests.size(); i++, at++) {
            Response response = responses.get(at);
            if (response != null && ServerRules.isBusy(response.status())) {
                responses.set(at, alone(closing(requests.get(i))));
            }
        }
    }

    private static Request closing(Request request) {
        return request.with(request.headers().with("Connection", "close"), request.body());
    }

    private RawRequest raw(Request request) {
        return RawRequest.of(sender.base(), sender.userAgent(), request);
    }

    private RawConnection connect() throws IOException {
        if (cancelled) {
            throw new IOException("the time is up");
        }
        RawConnection connection = sender.connect();
        open.add(connection);
        return connection;
    }
}
