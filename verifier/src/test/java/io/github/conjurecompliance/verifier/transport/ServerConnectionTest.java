package io.github.conjurecompliance.verifier.transport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.text.Bytes;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToIntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against a server that takes one connection at a time, and never closes it first. */
@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ServerConnectionTest {
    @Test
    void aServerMayRefuseAnExpectationOrAskForALength() throws Exception {
        assertThat(statuses(Framing.EXPECT_CONTINUE, 1, true, head -> head.contains("expect:") ? 417 : 200))
                .containsExactly(200);
        for (Framing chunks : List.of(Framing.CHUNKED, Framing.CHUNKED_WITH_TRAILER)) {
            assertThat(statuses(chunks, 1, true, head -> head.contains("chunked") ? 411 : 200))
                    .containsExactly(200);
        }
    }

    @Test
    void aParallelRequestToABusyServerIsRetriedAlone() throws Exception {
        AtomicInteger count = new AtomicInteger();

        assertThat(statuses(
                        Framing.PARALLEL, 4, true, head -> List.of(2, 3).contains(count.getAndIncrement()) ? 429 : 200))
                .containsExactly(200, 200, 200, 200);
    }

    @Test
    void anUnreadTrailerIsDetected() throws Exception {
        ToIntFunction<String> answer = head -> head.startsWith("post ") ? 200 : 400;

        assertThat(statuses(Framing.CHUNKED_WITH_TRAILER, 1, true, answer)).containsExactly(200);
        assertThat(statuses(Framing.CHUNKED_WITH_TRAILER, 1, false, answer)).containsExactly(400);
    }

    /** The server reads only a body of six bytes, and answers what follows any other with a 400, or with nothing. */
    @ParameterizedTest
    @CsvSource({
        "plum, true, false, 1, 7",
        "plum, false, false, 3, 5",
        "plums, true, false, 3, 6",
        "plums, true, true, 3, 6"
    })
    void aConnectionIsReusedAfterARejectedBodyOnlyIfAProbePasses(
            String rejected, boolean probes, boolean hangs, int connections, int requests) throws Exception {
        AtomicInteger accepted = new AtomicInteger();
        AtomicInteger received = new AtomicInteger();
        List<Integer> statuses = new ArrayList<>();
        try (ServerSocket listener = listen(socket -> {
                    accepted.incrementAndGet();
                    serve(socket, true, head -> {
                        received.addAndGet(head.contains("post ") ? 1 : 0);
                        return head.startsWith("post /good")
                                ? 200
                                : head.startsWith("post /bad") ? 422 : hangs ? 100 : 400;
                    });
                });
                ServerConnection connection = connect(listener, probes)) {
            for (String path : List.of("/good", "/bad", "/good", "/bad", "/good")) {
                Bytes body = Bytes.utf8('"' + (path.equals("/good") ? "plum" : rejected) + '"');
                statuses.add(connection
                        .send(new Request("POST", path, new Headers(List.of()), body, Framing.WHOLE))
                        .status());
            }
        }

        assertThat(statuses).containsExactly(200, 422, 200, 422, 200);
        assertThat(accepted).hasValue(connections);
        assertThat(received).hasValue(requests);
    }

    @Test
    void aRequestWithoutABodyIsNotUsedAsAProbe() throws Exception {
        AtomicInteger accepted = new AtomicInteger();
        Request get = new Request("GET", "/a", new Headers(List.of()), Bytes.utf8(""), Framing.WHOLE);
        try (ServerSocket listener = listen(socket -> {
                    accepted.incrementAndGet();
                    serve(socket, true, head -> head.startsWith("get ") ? 200 : 422);
                });
                ServerConnection connection = connect(listener, true)) {
            connection.send(get);
            connection.send(new Request("POST", "/a", new Headers(List.of()), Bytes.utf8("\"plum\""), Framing.WHOLE));
            connection.send(get);
        }

        assertThat(accepted).hasValue(2);
    }

    private static List<Integer> statuses(
            Framing framing, int count, boolean readsTrailers, ToIntFunction<String> answer) throws Exception {
        Request request = new Request("POST", "/a", new Headers(List.of()), Bytes.utf8("\"plum\""), framing);
        try (ServerSocket listener = listen(socket -> serve(socket, readsTrailers, answer));
                ServerConnection connection = connect(listener, false)) {
            return (HttpSender.canSend(request)
                            ? List.of(connection.send(request))
                            : connection.sendRaw(Collections.nCopies(count, request)))
                    .stream().map(Response::status).toList();
        }
    }

    private interface Handler {
        void serve(Socket socket) throws IOException;
    }

    private static ServerSocket listen(Handler handler) throws IOException {
        ServerSocket listener = new ServerSocket(0, 50, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
        new Thread(() -> {
                    while (!listener.isClosed()) {
                        try (Socket socket = listener.accept()) {
                            handler.serve(socket);
                        } catch (IOException e) {
                            // The test has closed its end.
                        }
                    }
                })
                .start();
        return listener;
    }

    private static ServerConnection connect(ServerSocket listener, boolean probes) {
        return new ServerConnection(URI.create("http://127.0.0.1:" + listener.getLocalPort()), Trust.JVM, null, probes);
    }

    private static void serve(Socket socket, boolean readsTrailers, ToIntFunction<String> answer) throws IOException {
        BufferedReader in = new BufferedReader(new InputStreamReader(socket.getInputStream(), ISO_8859_1));
        for (String head = lines(in); !head.isEmpty(); head = lines(in)) {
            if (head.contains("chunked")) {
                while (!in.readLine().matches("0+(;.*)?")) {
                    in.readLine();
                }
                if (readsTrailers) {
                    lines(in);
                } else {
                    in.skip(2);
                }
            } else if (head.contains("content-length: 6") && !head.contains("expect:")) {
                in.skip(6);
            }
            socket.getOutputStream()
                    .write(("HTTP/1.1 " + answer.applyAsInt(head) + " X\r\nContent-Length: 1\r\n\r\na")
                            .getBytes(ISO_8859_1));
        }
    }

    /** Up to an empty line or the end. */
    private static String lines(BufferedReader in) throws IOException {
        StringBuilder lines = new StringBuilder();
        for (String line = in.readLine(); line != null && !line.isEmpty(); line = in.readLine()) {
            lines.append(line.toLowerCase(Locale.ROOT)).append('\n');
        }
        return lines.toString();
    }
}
