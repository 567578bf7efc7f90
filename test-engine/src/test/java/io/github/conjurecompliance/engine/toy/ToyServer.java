package io.github.conjurecompliance.engine.toy;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.github.conjurecompliance.adapter.RunningServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.function.UnaryOperator;

/** A server for the toy API, on loopback. */
public final class ToyServer {
    private static final String REJECTION = """
            {"errorCode":"INVALID_ARGUMENT","errorName":"Default:InvalidArgument",
             "errorInstanceId":"00000000-0000-4000-8000-000000000000","parameters":{}}""";

    private ToyServer() {}

    public static RunningServer correct() throws IOException {
        return start(body -> body);
    }

    /** Fails the case "quoted" alone. */
    public static RunningServer lenient() throws IOException {
        return start(body -> body.replace("\"", ""));
    }

    private static RunningServer start(UnaryOperator<String> fix) throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/body/echoFlag", exchange -> {
            String body = fix.apply(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            boolean valid = body.matches("true|false");
            answer(exchange, valid ? 200 : 400, valid ? body : REJECTION);
        });
        server.start();
        return RunningServer.of(
                URI.create("http://localhost:" + server.getAddress().getPort()), () -> server.stop(0));
    }

    private static void answer(HttpExchange exchange, int status, String body) throws IOException {
        byte[] bytes = body.getBytes(UTF_8);
        exchange.getResponseHeaders().set("Content-Type", "application/json");
        exchange.sendResponseHeaders(status, bytes.length);
        try (OutputStream out = exchange.getResponseBody()) {
            out.write(bytes);
        }
    }
}
