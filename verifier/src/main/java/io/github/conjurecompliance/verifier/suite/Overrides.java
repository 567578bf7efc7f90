package io.github.conjurecompliance.verifier.suite;

import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.MediaTypes;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.tree.Bytes;
import io.github.conjurecompliance.wire.tree.Node;
import io.github.conjurecompliance.wire.tree.Shape;
import io.github.conjurecompliance.wire.value.Paths;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Applies a case's HttpMessage object to the message that a correct implementation would send. */
final class Overrides {
    private static final Pattern TOKEN = Pattern.compile("[A-Za-z0-9!#$%&'*+.^_`|~-]+");

    // What OkHttp leaves as it is.
    private static final Pattern SENDABLE = Pattern.compile(
            "(?i)(?![^?]*/(\\.|%2e){1,2}($|[/?]))(/[!-~&&[^\"<>^`{}|\\\\?#]]*)?(\\?[!-~&&[^\"'<>#]]*)?");

    private Overrides() {}

    static Request apply(Node changes, Request request) {
        Shape.onlyKeys(changes, "\"request\"", List.of("method", "target", "headers", "body", "bodyBase64", "framing"));
        String method = Objects.requireNonNullElse(Shape.optionalText(changes, "method"), request.method());
        String target = Objects.requireNonNullElse(Shape.optionalText(changes, "target"), request.target());
        Bytes body = Objects.requireNonNullElse(body(changes), request.body());
        Framing framing = framing(changes);
        if (!TOKEN.matcher(method).matches() || !SENDABLE.matcher(target).matches()) {
            throw Shape.mistake(
                    changes,
                    "the method or the target cannot be sent as it is written",
                    "Start the target with /, use no . or .. segment, and percent-encode what a URL cannot hold");
        } else if (framing.isCutShort() || (!body.isEmpty() && (method.equals("GET") || method.equals("HEAD")))) {
            throw Shape.mistake(
                    changes,
                    "the kit cannot send a request that is cut short, or a " + method + " with a body",
                    "Remove the case");
        }
        return new Request(method, target, headers(changes, request.headers()), body, framing);
    }

    /** A changed body is sent as {@code mediaType}, unless the headers say otherwise. */
    static Response apply(Node changes, Response response, String mediaType) {
        Shape.onlyKeys(changes, "\"response\"", List.of("status", "headers", "body", "bodyBase64", "framing"));
        Bytes body = body(changes);
        String given = Shape.optionalText(changes, "status");
        if (given != null && !given.matches("[2-5]\\d\\d")) {
            throw Shape.mistake(changes, "the status is " + Paths.quote(given), "Give a number from 200 to 599");
        }
        int status = given != null ? Integer.parseInt(given) : body != null ? 200 : response.status();
        if (status == 204 && ((body != null && !body.isEmpty()) || framing(changes) != Framing.WHOLE)) {
            throw Shape.mistake(
                    changes, "a 204 cannot have a body or a framing", "Give another status, or remove those");
        }
        boolean success = status / 100 == 2;
        Response base = response;
        if (status == 204 || (body == null && !success)) {
            base = Response.NO_CONTENT;
        } else if (body != null) {
            base = Response.of(status, success ? mediaType : MediaTypes.JSON, body);
        }
        return new Response(status, headers(changes, base.headers()), base.body(), framing(changes));
    }

    private static Framing framing(Node changes) {
        return Objects.requireNonNullElse(Shape.optionalConstant(changes, "framing", Framing.class), Framing.WHOLE);
    }

    private static @Nullable Bytes body(Node changes) {
        Node text = changes.get("body");
        String base64 = Shape.optionalText(changes, "bodyBase64");
        if (text != null && text.is(Node.Kind.NULL)) {
            throw Shape.mistake(text, "\"body\" is null", "Put null in quotes to send that text, or remove the key");
        } else if (base64 == null) {
            return text == null ? null : Bytes.utf8(Shape.scalar(text, "\"body\""));
        } else if (text != null) {
            throw Shape.mistake(changes, "the message has both \"body\" and \"bodyBase64\"", "Keep one");
        }
        try {
            return Bytes.fromBase64(base64);
        } catch (IllegalArgumentException e) {
            throw Shape.mistake(changes, "\"bodyBase64\" is not Base64", "Use the standard alphabet, on one line");
        }
    }

    private static Headers headers(Node changes, Headers original) {
        Headers headers = original;
        for (Node.Member header : Shape.members(changes, "headers")) {
            String what = "the header " + Paths.quote(header.key());
            if (header.key().equalsIgnoreCase("Content-Length") || header.key().equalsIgnoreCase("Transfer-Encoding")) {
                throw Shape.mistake(header.value(), what + " is the kit's to write", "Use \"framing\"");
            }
            headers = headers.without(header.key());
            for (Node line : Shape.asItems(header.value(), what)) {
                String value = Shape.scalar(line, what);
                if (!TOKEN.matcher(header.key()).matches() || !new Headers.Header(header.key(), value).isPortable()) {
                    throw Shape.mistake(
                            line, what + " cannot be sent", "Use printable ASCII, with no space at either end");
                }
                headers = headers.plus(header.key(), value);
            }
        }
        return headers;
    }

    static void requirePortable(Headers headers) throws Lowering.Contradiction {
        for (Headers.Header line : headers.lines()) {
            if (!line.isPortable()) {
                throw new Lowering.Contradiction(
                        "the header " + line.name() + " is not printable ASCII with no space at either end");
            }
        }
    }
}
