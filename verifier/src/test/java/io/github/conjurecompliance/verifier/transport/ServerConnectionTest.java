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
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToIntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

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
    void aParallelRequestThatIsTurnedAwayGoesAgainAlone() throws Exception {
        AtomicInteger count = new AtomicInteger();

        assertThat(statuses(
                        Framing.PARALLEL, 4, true, head -> List.of(2, 3).contains(count.getAndIncrement()) ? 429 : 200))
                .containsExactly(200, 200, 200, 200);
    }

    @Test
    void aTrailerThatIsLeftUnreadShows() throws Exception {
        ToIntFunction<String> answer = head -> head.startsWith("post ") ? 200 : 400;

        assertThat(statuses(Framing.CHUNKED_WITH_TRAILER, 1, true, answer)).containsExactly(200);
        assertThat(statuses(Framing.CHUNKED_WITH_TRAILER, 1, false, answer)).containsExactly(400);
    }

    private static List<Integer> statuses(
            Framing framing, int count, boolean readsTrailers, ToIntFunction<String> answer) throws Exception {
        Request request = new Request("POST", "/a", new Headers(List.of()), Bytes.utf8("\"plum\""), framing);
        try (ServerSocket listener = new ServerSocket(0, 50, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
                ServerConnection connection =
                        new ServerConnection(URI.create("http://127.0.0.1:" + listener.getLocalPort()), Trust.JVM)) {
            new Thread(() -> {
                        while (!listener.isClosed()) {
                            try (Socket socket = listener.accept()) {
                                serve(socket, readsTrailers, answer);
                            } catch (IOException e) {
                                // The test has closed its end.
                            }
                        }
                    })
                    .start();
            return (HttpSender.canSend(request)
                            ? List.of(connection.send(request))
                            : connection.sendRaw(Collections.nCopies(count, request)))
                    .stream().map(Response::status).toList();
        }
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
                    .write(("HTTP/1.1 " + answer.applyAsInt(head) + " X\r\nContent-Length: 0\r\n\r\n")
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
