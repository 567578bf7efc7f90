package io.github.conjurecompliance.verifier.transport;

import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An exchange that has passed through a {@link ReverseProxy}. The request has its whole target, and bodies are decompressed.
 *
 * @param response null if none came
 * @param requestBodyKept false, with an empty body, if the body was too large, unfinished or in an unknown encoding
 * @param serverBrokeOff whether the server closed the connection while the client was still waiting for the response
 */
public record RelayedExchange(
        Request request,
        @Nullable Response response,
        boolean requestBodyKept,
        boolean responseBodyKept,
        boolean serverBrokeOff,
        Instant started,
        Duration time) {}
