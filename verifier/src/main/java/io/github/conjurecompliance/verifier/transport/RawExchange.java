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

/** Sends requests that OkHttp cannot send, on new connections. */
final class RawExchange implements AutoCloseable {
    /** How long to wait for a response that the server is not required to send. */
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

    /** The response to each request, or null if it got none. The first request's framing applies to all of them. */
    List<@Nullable Response> send(List<Request> requests) throws IOException {
        Request request = requests.get(0);
        List<@Nullable Response> responses = new ArrayList<>();
        switch (request.framing()) {
            case AFTER_SUCCESS, PIPELINED -> sendInOrder(requests, request.framing() == Framing.PIPELINED, responses);
            case AFTER_REJECTION, AFTER_GET_WITH_BODY -> {
                sendInOrder(
                        List.of(request.with(request.headers().with("Content-Type", "application/xml"), JUNK), request),
                        false,
                        responses);
                responses.remove(0);
            }
            case PARALLEL -> {
                for (int at = 0; at < requests.size(); at += AT_ONCE) {
                    sendInterleaved(requests.subList(at, Math.min(at + AT_ONCE, requests.size())), responses);
                }
            }
            case EXPECT_CONTINUE -> responses.add(sendExpectingContinue(request));
            case CHUNKED_WITH_TRAILER -> responses.add(sendWithTrailer(request));
            default -> responses.add(sendAlone(request));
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

    private @Nullable Response sendAlone(Request request) throws IOException {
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

    /** HTTP lets a client send the body without waiting for the 100. After a 417 it must resend without Expect. */
    private @Nullable Response sendExpectingContinue(Request request) throws IOException {
        RawRequest raw = raw(request.with(request.headers().plus("Expect", "100-continue"), request.body()));
        RawConnection connection = connect();
        connection.write(raw.head());
        Response early = connection.readAny(GRACE.dividedBy(4));
        if (early == null || early.status() < 200) {
            connection.write(raw.body());
            early = connection.read(NO_LIMIT);
        }
        connection.abort();
        return early != null && early.status() == 417 ? sendAlone(request) : early;
    }

    /** An unread trailer breaks only the next request, so a plain request follows. Returns the first bad response. */
    private @Nullable Response sendWithTrailer(Request request) throws IOException {
        List<@Nullable Response> both = new ArrayList<>();
        sendInOrder(List.of(request, request.withFraming(Framing.WHOLE)), false, both);
        Response first = both.get(0);
        if (first != null && ServerRules.asksForLength(request, first)) {
            open.forEach(RawConnection::abort);
            return sendAlone(request.withFraming(Framing.WHOLE));
        }
        Response second = both.get(1);
        return first != null && first.isSuccess() && (second == null || !second.isSuccess()) ? second : first;
    }

    /**
     * Sends the requests on one connection. If the server closes it or stops responding, the rest use new connections.
     */
    private void sendInOrder(List<Request> requests, boolean pipelined, List<@Nullable Response> responses)
            throws IOException {
        RawConnection connection = connect();
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        requests.stream()
                .limit(pipelined ? requests.size() : 1)
                .forEach(request -> all.writeBytes(raw(request).whole()));
        connection.write(all.toByteArray());
        responses.add(connection.read(NO_LIMIT));
        boolean reusable = true;
        for (Request request : requests.subList(1, requests.size())) {
            reusable &= connection.isReusable();
            if (reusable && !pipelined) {
                connection.write(raw(request).whole());
            }
            Response response = reusable ? connection.read(pipelined ? GRACE : NO_LIMIT) : null;
            // Closing on pipelined requests resets the connection, which can cut a correct response short.
            if (response == null && (pipelined || !reusable || !connection.gotPartialResponse())) {
                reusable = false;
                // A server that handles one connection at a time would wait for this one to close.
                connection.abort();
                response = sendAlone(withConnectionClose(request));
            }
            responses.add(response);
        }
    }

    /**
     * The requests finish in the order they started, so a server that handles one connection at a time can answer too.
     */
    private void sendInterleaved(List<Request> requests, List<@Nullable Response> responses) throws IOException {
        Map<RawConnection, byte[]> remainders = new LinkedHashMap<>();
        for (Request request : requests) {
            RawRequest raw = raw(withConnectionClose(request));
            byte[] bytes = raw.whole();
            int cut = bytes.length - (raw.body().length > 1 ? raw.body().length / 2 : 2);
            RawConnection connection = connect();
            connection.write(Arrays.copyOf(bytes, cut));
            remainders.put(connection, Arrays.copyOfRange(bytes, cut, bytes.length));
        }
        LockSupport.parkNanos(2_000_000);
        remainders.forEach(RawConnection::write);
        for (RawConnection connection : remainders.keySet()) {
            responses.add(connection.read(NO_LIMIT));
            connection.abort();
        }
        // A server may limit how many it serves at once.
        for (int i = 0, at = responses.size() - requests.size(); i < requests.size(); i++, at++) {
            Response response = responses.get(at);
            if (response != null && ServerRules.isBusy(response.status())) {
                responses.set(at, sendAlone(withConnectionClose(requests.get(i))));
            }
        }
    }

    private static Request withConnectionClose(Request request) {
        return request.with(request.headers().with("Connection", "close"), request.body());
    }

    private RawRequest raw(Request request) {
        return RawRequest.of(sender.base(), sender.userAgent(), request);
    }

    private RawConnection connect() throws IOException {
        if (cancelled) {
            throw new IOException("the request was cancelled");
        }
        RawConnection connection = sender.connect();
        open.add(connection);
        return connection;
    }
}
