package io.github.conjurecompliance.verifier.transport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.wire.http.Framing;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Plays both ends of a connection byte by byte. */
@Timeout(60)
class ReverseProxyTest {
    private static final String GET = "GET /api/a HTTP/1.1\r\n\r\n";
    private static final String OK = "HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\n{}";

    private final BlockingQueue<RelayedExchange> exchanges = new LinkedBlockingQueue<>();
    private final BlockingQueue<String> problems = new LinkedBlockingQueue<>();
    private volatile Consumer<RelayedExchange> receiver = exchanges::add;
    private ServerSocket listener;
    private ReverseProxy proxy;
    private Socket client;
    private Socket server;

    @BeforeEach
    void connect() throws IOException {
        listener = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
        proxy = new ReverseProxy(
                URI.create("http://127.0.0.1:" + listener.getLocalPort() + "/api/"),
                Trust.JVM,
                null,
                0,
                new ReverseProxy.Listener() {
                    @Override
                    public Consumer<RelayedExchange> requestStarted() {
                        return receiver;
                    }

                    @Override
                    public void problem(String text) {
                        problems.add(text);
                    }
                });
        proxy.start();
        client = open();
        server = listener.accept();
        server.setSoTimeout(30_000);
    }

    @AfterEach
    void close() throws IOException {
        client.close();
        server.close();
        listener.close();
        proxy.close();
    }

    @Test
    void forwardsEveryByteAsItIsWhateverItsSpelling() throws Exception {
        String request =
                "\r\nPOST /api/a b%zz\u00e9?x HTTP/1.1\nx-ODD:\t1 \r\nx-odd: 2\r\nTransfer-Encoding: chunked\r\n\r\n2;ext=1\r\n\u00ff\0\r\n1\r\nc\r\n0\r\nTrailer: t\r\n\r\n";
        for (int i = 0; i < request.length(); i++) {
            send(client, request.substring(i, i + 1));
        }
        expect(server, request);
        pass(server, client, "HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 299 Whatever\r\ncontent-LENGTH:3\r\n\r\nabc");

        RelayedExchange exchange = exchanges.take();
        assertThat(proxy.uri().getPath()).isEqualTo("/api");
        assertThat(exchange.request().target()).isEqualTo("/api/a b%zz\u00e9?x");
        assertThat(exchange.request().headers().all("X-Odd")).containsExactly("1", "2");
        assertThat(exchange.request().body().toArray()).containsExactly(0xff, 0, 'c');
        assertThat(exchange.request().framing()).isEqualTo(Framing.CHUNKED);
        assertThat(exchange.response().status()).isEqualTo(299);
        assertThat(exchange.response().body().text()).isEqualTo("abc");
    }

    @Test
    void aHostThatNamesTheProxyNamesTheServerAndAnotherStays() throws Exception {
        send(client, "GET /a HTTP/1.1\r\nA: 1\r\nhost: local");
        expect(server, "GET /a HTTP/1.1\r\nA: 1\r\n");
        send(client, "host:" + proxy.uri().getPort() + "\r\nB: 2\r\n\r\n");
        expect(server, "host: 127.0.0.1:" + listener.getLocalPort() + "\r\nB: 2\r\n\r\n");
        pass(client, server, "GET http://other.test/a HTTP/1.1\r\nHost:other.test\r\n\r\n");
    }

    @Test
    void streamsBothBodiesBeforeTheyEnd() throws Exception {
        pass(client, server, "PUT /a HTTP/1.1\r\nContent-Length: 4\r\n\r\nab");
        pass(client, server, "cd");
        pass(server, client, "HTTP/1.1 200 OK\r\n\r\nef");
        pass(server, client, "gh");
        assertThat(exchanges).isEmpty();
        server.close();

        assertThat(client.getInputStream().read()).isEqualTo(-1);
        RelayedExchange exchange = exchanges.take();
        assertThat(exchange.request().body().text() + exchange.response().body().text())
                .isEqualTo("abcdefgh");
        assertThat(exchange.serverBrokeOff()).isFalse();
    }

    @Test
    void pairsPipelinedRequestsWithResponsesThatHaveNoBody() throws Exception {
        pass(client, server, "HEAD /1 HTTP/1.1\r\n\r\nGET /2 HTTP/1.1\r\n\r\nGET /3 HTTP/1.1\r\n\r\n");
        pass(server, client, "HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\nHTTP/1.1 204 No Content\r\n\r\n" + OK);
        proxy.settle();

        assertThat(exchanges)
                .map(each -> each.request().target() + " " + each.response().status()
                        + each.response().body().text())
                .containsExactly("/1 200", "/2 204", "/3 200{}");
    }

    @Test
    void forwardsABodyPastTheLimitAndKeepsNoCopy() throws Exception {
        String piece = "x".repeat(1 << 16);
        int pieces = Limits.BODY_BYTES / piece.length() + 1;
        pass(client, server, GET);
        pass(server, client, "HTTP/1.1 200 OK\r\nContent-Length: " + pieces * piece.length() + "\r\n\r\n");
        for (int i = 0; i < pieces; i++) {
            pass(server, client, piece);
        }

        assertThat(exchanges.take().responseBodyKept()).isFalse();
        assertThat(proxy.copiedBytes()).hasValue(0);
    }

    @Test
    void decompressesItsCopyOnly() throws Exception {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(zipped)) {
            out.write('7');
        }
        for (String encoding : List.of("gzip", "br")) {
            pass(client, server, GET);
            pass(
                    server,
                    client,
                    "HTTP/1.1 200 OK\r\nContent-Encoding: " + encoding + "\r\nContent-Length: " + zipped.size()
                            + "\r\n\r\n" + zipped.toString(ISO_8859_1));
        }

        assertThat(exchanges.take().response().body().text()).isEqualTo("7");
        assertThat(exchanges.take().responseBodyKept()).isFalse();
    }

    @Test
    void keepsWorkingWhenACheckThrowsAndQuotesNoTraffic() throws Exception {
        receiver = exchange -> {
            throw new StackOverflowError("hush");
        };
        pass(client, server, GET);
        pass(server, client, OK);
        assertThat(problems.take()).contains("StackOverflowError").doesNotContain("hush");

        receiver = exchanges::add;
        pass(client, server, GET);
        pass(server, client, OK);
        assertThat(exchanges.take().response().status()).isEqualTo(200);
    }

    @Test
    void blamesAServerThatBreaksOff() throws Exception {
        pass(client, server, GET);
        pass(server, client, OK.substring(0, OK.length() - 1));
        server.close();

        assertThat(client.getInputStream().read()).isEqualTo(-1);
        assertThat(exchanges.take().serverBrokeOff()).isTrue();
    }

    @Test
    void doesNotBlameAServerWhoseClientHasLeft() throws Exception {
        pass(client, server, GET);
        pass(server, client, OK.substring(0, OK.length() - 1));
        client.close();
        assertThat(server.getInputStream().read()).isEqualTo(-1);
        server.close();

        RelayedExchange exchange = exchanges.take();
        assertThat(exchange.serverBrokeOff()).isFalse();
        assertThat(exchange.responseBodyKept()).isFalse();
    }

    @Test
    void doesNotBlameAServerThatClosesAnIdleConnection() throws Exception {
        pass(client, server, GET);
        pass(server, client, OK);
        pass(client, server, GET);
        server.close();

        assertThat(exchanges.take().response()).isNotNull();
        RelayedExchange second = exchanges.take();
        assertThat(second.response()).isNull();
        assertThat(second.serverBrokeOff()).isFalse();
    }

    @Test
    void forwardsAnotherProtocolAndSaysThatItIsNotChecked() throws Exception {
        pass(client, server, "GET /a HTTP/1.1\r\nUpgrade: websocket\r\n\r\n");
        pass(server, client, "HTTP/1.1 101 Switching\r\n\r\n\u0081\u0001a");
        pass(client, server, "\u0081\u0002b");
        pass(client, server, "\n\u0081\u0001c");
        pass(server, client, "\u0081\u0001d");

        assertThat(problems.take()).contains("not checked");
    }

    @Test
    void answers502WhileTheServerIsDown() throws Exception {
        listener.close();
        try (Socket second = open()) {
            send(second, GET);
            assertThat(new String(second.getInputStream().readAllBytes(), ISO_8859_1))
                    .startsWith("HTTP/1.1 502")
                    .contains("Check that the server is running");
        }
        assertThat(problems.take()).contains("cannot reach");
        assertThat(exchanges).isEmpty();
    }

    private Socket open() throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), proxy.uri().getPort());
        socket.setTcpNoDelay(true);
        socket.setSoTimeout(30_000);
        return socket;
    }

    private static void pass(Socket from, Socket to, String text) throws IOException {
        send(from, text);
        expect(to, text);
    }

    private static void send(Socket socket, String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(ISO_8859_1));
    }

    private static void expect(Socket socket, String text) throws IOException {
        assertThat(new String(socket.getInputStream().readNBytes(text.length()), ISO_8859_1))
                .isEqualTo(text);
    }
}
