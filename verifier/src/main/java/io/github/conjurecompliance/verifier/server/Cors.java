package io.github.conjurecompliance.verifier.server;

import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import java.util.Objects;

/** Lets a client that runs in a browser call the server from any origin. It holds nothing but test cases. */
final class Cors {
    private Cors() {}

    static Response allow(Request request, Response response) {
        String origin = request.headers().get("Origin");
        if (origin == null) {
            return response;
        }
        Headers headers = response.headers()
                .with("Access-Control-Allow-Origin", origin)
                .with("Access-Control-Allow-Credentials", "true");
        if (request.method().equals("OPTIONS")) {
            headers = headers.with("Access-Control-Allow-Methods", "GET, POST, PUT, DELETE")
                    .with(
                            "Access-Control-Allow-Headers",
                            Objects.requireNonNullElse(
                                    request.headers().get("Access-Control-Request-Headers"), "Content-Type"));
        }
        return new Response(response.status(), headers, response.body(), response.framing());
    }
}
