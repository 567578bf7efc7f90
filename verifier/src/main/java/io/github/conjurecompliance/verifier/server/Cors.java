package io.github.conjurecompliance.verifier.server;

import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Decides which web pages may call the server. A browser lets any page send requests to loopback, and a request can read a
 * run or change its verdicts. So only pages on loopback are answered, and those of the origins that the user names.
 */
final class Cors {
    private static final String LOOPBACK = "(([a-z0-9-]+\\.)*localhost|127(\\.\\d{1,3}){3}|\\[::1])(:\\d+)?";
    private static final Pattern LOOPBACK_ORIGIN = Pattern.compile("(?i)https?://" + LOOPBACK);
    // A client may reach loopback through the wildcard address.
    private static final Pattern LOOPBACK_HOST = Pattern.compile("(?i)" + LOOPBACK + "|0\\.0\\.0\\.0(:\\d+)?");

    private final List<String> origins;
    private final boolean onLoopback;

    /** {@code onLoopback} is whether the server was told to listen on a loopback address, such as 127.0.0.1. */
    Cors(List<String> origins, boolean onLoopback) {
        this.origins = List.copyOf(origins);
        this.onLoopback = onLoopback;
    }

    static boolean isLoopback(String host) {
        return host.equals("::1") || host.matches("(?i)" + LOOPBACK);
    }

    /** The answer to a request that a foreign page may have sent, or else null. */
    @Nullable
    Response refusal(Request request, boolean control) {
        String origin = request.headers().get("Origin");
        String host = request.headers().get("Host");
        if (origin != null
                && !LOOPBACK_ORIGIN.matcher(origin).matches()
                && origins.stream().noneMatch(origin::equalsIgnoreCase)) {
            return ErrorResponses.forbidden("the origin " + Texts.quote(origin)
                    + " is not on loopback. To let its pages in, give it to serve as --allow-origin");
        } else if (origin == null && "cross-site".equals(request.headers().get("Sec-Fetch-Site"))) {
            // A browser names no origin when it loads an image or a script.
            return ErrorResponses.forbidden("the request comes from a page of another site");
        } else if (control
                && onLoopback
                && host != null
                && !LOOPBACK_HOST.matcher(host).matches()) {
            // A site can point its own name at loopback. Its pages then read from here without naming an origin.
            return ErrorResponses.forbidden("the host " + Texts.quote(host)
                    + " is not a name of loopback. Call the server as localhost, or give serve a --host");
        }
        return null;
    }

    /** For a request that was not refused. */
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
