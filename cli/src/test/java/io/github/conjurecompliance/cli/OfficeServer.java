package io.github.conjurecompliance.cli;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A small application whose bugs a test switches on for each endpoint. No endpoint returns a value. */
final class OfficeServer implements AutoCloseable {
    private static final String ENDPOINT = """
            {"endpointName": "%s", "httpMethod": "%s", "httpPath": "%s", "args": [%s],
             "auth": {"type": "header", "header": {}}}""";
    private static final String NUMBER = """
            {"argName": "number", "type": {"type": "primitive", "primitive": "INTEGER"},
             "paramType": {"type": "path", "path": {}}}""";

    /** The endpoints that do not check the token. */
    final Set<String> open = ConcurrentHashMap.newKeySet();

    /** The endpoints that answer each request but OPTIONS with one status. */
    final Map<String, Integer> stuck = new ConcurrentHashMap<>();

    /** The endpoints that answer 500 to a negative number. */
    final Set<String> failOnNegative = ConcurrentHashMap.newKeySet();

    volatile int statusForInvalidNumber = 400;

    private final HttpServer server;
    private final Path ir;

    OfficeServer(Path directory) throws IOException {
        ir = Files.writeString(directory.resolve("office.json"), """
                {"version": 1, "types": [], "errors": [], "services": [
                  {"serviceName": {"name": "Office", "package": "a"}, "endpoints": [%s]}]}""".formatted(String.join(
                ",",
                ENDPOINT.formatted("status", "GET", "/status", ""),
                ENDPOINT.formatted("salaries", "GET", "/salaries", ""),
                ENDPOINT.formatted("desk", "GET", "/desk/{number}", NUMBER),
                ENDPOINT.formatted("room", "GET", "/room/{number}", NUMBER),
                ENDPOINT.formatted("hire", "POST", "/hire", ""))));
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
        server.createContext("/", exchange -> {
            try (exchange) {
                exchange.sendResponseHeaders(status(exchange), -1);
            }
        });
        server.start();
    }

    /** The glob for an endpoint's fixed cases. */
    static String glob(String endpoint) {
        return "server/application/a.Office." + endpoint + "/*";
    }

    /** A run that sends no write. */
    Invocation verify(Object... options) {
        String url = "http://127.0.0.1:" + server.getAddress().getPort();
        return Invocation.of("verify-server", "--ir", ir, "--base-url", url, Invocation.words(options));
    }

    private int status(HttpExchange exchange) {
        String[] path = exchange.getRequestURI().getPath().split("/", 3);
        String token = String.valueOf(exchange.getRequestHeaders().getFirst("Authorization"));
        if (exchange.getRequestMethod().equals("OPTIONS")) {
            return 204;
        } else if (stuck.containsKey(path[1])) {
            return stuck.get(path[1]);
        } else if (!open.contains(path[1]) && !token.matches("Bearer [\\w.~+/-]+=*")) {
            return 401;
        }
        try {
            return path.length > 2 && Integer.parseInt(path[2]) < 0 && failOnNegative.contains(path[1]) ? 500 : 204;
        } catch (NumberFormatException e) {
            return statusForInvalidNumber;
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
