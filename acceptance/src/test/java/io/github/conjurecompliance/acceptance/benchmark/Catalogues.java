package io.github.conjurecompliance.acceptance.benchmark;

import io.undertow.Undertow;
import io.undertow.UndertowOptions;
import io.undertow.server.HttpServerExchange;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A correct application of any size, for the benchmark. Each of its collections has a create, a read, a list and a delete. */
final class Catalogues implements AutoCloseable {
    private static final String STRING = "{\"type\": \"primitive\", \"primitive\": \"STRING\"}";
    private static final String ID =
            "{\"argName\": \"id\", \"type\": " + STRING + ", \"paramType\": {\"type\": \"path\", \"path\": {}}}";

    private final Map<String, Set<String>> collections = new ConcurrentHashMap<>();
    private final Undertow server;
    private final Path ir;

    Catalogues(Path folder, int endpoints) throws IOException {
        String all = IntStream.range(0, endpoints / 4)
                .mapToObj(i -> String.join(
                        ",",
                        endpoint("createItem" + i, "POST", "/items" + i, "", STRING),
                        endpoint("getItem" + i, "GET", "/items" + i + "/{id}", ID, STRING),
                        endpoint(
                                "listItem" + i,
                                "GET",
                                "/items" + i,
                                "",
                                "{\"type\": \"list\", \"list\": {\"itemType\": " + STRING + "}}"),
                        endpoint("deleteItem" + i, "DELETE", "/items" + i + "/{id}", ID, "null")))
                .collect(Collectors.joining(","));
        ir = Files.writeString(
                Files.createDirectories(folder).resolve("catalogues-" + endpoints + ".json"),
                "{\"version\": 1, \"types\": [], \"services\": [{\"serviceName\": {\"name\": \"Items\", \"package\": \"com.example\"}, \"endpoints\": ["
                        + all + "]}]}");
        server = Undertow.builder()
                .addHttpListener(0, "127.0.0.1")
                .setServerOption(UndertowOptions.DECODE_URL, false)
                .setHandler(this::answer)
                .build();
        server.start();
    }

    List<String> arguments() {
        int port = ((InetSocketAddress) server.getListenerInfo().get(0).getAddress()).getPort();
        return List.of(
                "verify-server",
                "--ir",
                ir.toString(),
                "--base-url",
                "http://127.0.0.1:" + port,
                "--allow-writes",
                "--strict");
    }

    private void answer(HttpServerExchange exchange) {
        String[] path = exchange.getRequestURI().split("/", -1);
        Set<String> items = collections.computeIfAbsent(path[1], unused -> ConcurrentHashMap.newKeySet());
        String method = exchange.getRequestMethod().toString();
        String id = path.length > 2 ? path[2] : UUID.randomUUID().toString();
        String body = null;
        if (method.equals("POST")) {
            items.add(id);
            body = '"' + id + '"';
        } else if (method.equals("GET") && path.length == 2) {
            body = items.isEmpty() ? null : items.stream().collect(Collectors.joining("\",\"", "[\"", "\"]"));
        } else if (!method.equals("OPTIONS") && !(method.equals("GET") ? items.contains(id) : items.remove(id))) {
            exchange.setStatusCode(404);
            body = "{\"errorCode\": \"NOT_FOUND\", \"errorName\": \"Default:NotFound\", \"errorInstanceId\": \""
                    + UUID.randomUUID() + "\", \"parameters\": {}}";
        } else if (method.equals("GET")) {
            body = '"' + id + '"';
        }
        if (body == null) {
            exchange.setStatusCode(204);
        } else {
            exchange.getResponseHeaders().put(io.undertow.util.Headers.CONTENT_TYPE, "application/json");
            exchange.getResponseSender().send(body);
        }
    }

    private static String endpoint(String name, String method, String path, String args, String returns) {
        return "{\"endpointName\": \"%s\", \"httpMethod\": \"%s\", \"httpPath\": \"%s\", \"args\": [%s], \"returns\": %s}"
                .formatted(name, method, path, args, returns);
    }

    @Override
    public void close() {
        server.stop();
    }
}
