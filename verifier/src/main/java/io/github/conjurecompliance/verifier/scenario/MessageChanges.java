package io.github.conjurecompliance.verifier.scenario;

import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.MediaTypes;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How a message differs from the one that a correct implementation would send. A null part is unchanged.
 *
 * @param headers each replaces that header's lines, so an empty list removes it
 * @param body the body as text; {@code bytes} is for a body that is not text
 */
public record MessageChanges(
        @Nullable String method,
        @Nullable String target,
        @Nullable Integer status,
        Map<String, List<String>> headers,
        @Nullable String body,
        @Nullable Bytes bytes,
        @Nullable Framing framing) {
    private static final Pattern TOKEN = Pattern.compile("[A-Za-z0-9!#$%&'*+.^_`|~-]+");
    private static final Pattern TARGET = Pattern.compile("([/?]\\P{Cntrl}*)?");

    public static final MessageChanges NONE = new MessageChanges(null, null, null, Map.of(), null, null, null);

    public static MessageChanges ofStatus(int status) {
        return new MessageChanges(null, null, status, Map.of(), null, null, null);
    }

    public static MessageChanges ofBody(@Nullable Integer status, String body) {
        return new MessageChanges(null, null, status, Map.of(), body, null, null);
    }

    public static MessageChanges ofBytes(Bytes bytes) {
        return new MessageChanges(null, null, null, Map.of(), null, bytes, null);
    }

    public MessageChanges withHeaders(Map<String, List<String>> others) {
        return new MessageChanges(method, target, status, others, body, bytes, framing);
    }

    public MessageChanges withMediaType(String mediaType) {
        return withHeaders(Map.of("Content-Type", List.of(mediaType)));
    }

    public MessageChanges withFraming(@Nullable Framing other) {
        return new MessageChanges(method, target, status, headers, body, bytes, other);
    }

    /** Whether the changes replace the value that the message would have contained. */
    boolean replacesValue() {
        return body != null || bytes != null || (status != null && status == 204);
    }

    Request apply(Request request) {
        String verb = Objects.requireNonNullElse(method, request.method());
        String path = Objects.requireNonNullElse(target, request.target());
        Bytes content = Objects.requireNonNullElse(content(), request.body());
        if (!TOKEN.matcher(verb).matches() || !TARGET.matcher(path).matches()) {
            throw new InputException(
                    "the method or the target cannot be sent as it is written",
                    "Start the target with /, and percent-encode its control characters");
        }
        return new Request(verb, path, apply(request.headers()), content, framed());
    }

    /** A changed body is sent as {@code mediaType}, unless the headers say otherwise. */
    Response apply(Response response, String mediaType) {
        Bytes content = content();
        int code = status != null ? status : content != null ? 200 : response.status();
        if (code < 200 || code > 599) {
            throw new InputException("the status is " + code, "Give a number from 200 to 599");
        } else if (framed().isForRequestsAlone()) {
            throw new InputException(
                    "the framing is for requests alone", "Give whole, chunked, cut_short or chunked_cut_short");
        } else if (code == 204 && ((content != null && !content.isEmpty()) || framed() != Framing.WHOLE)) {
            throw new InputException("a 204 cannot have a body or a framing", "Give another status, or remove those");
        }
        boolean success = code / 100 == 2;
        Response base = response;
        if (code == 204 || (content == null && !success)) {
            base = Response.NO_CONTENT;
        } else if (content != null) {
            base = Response.of(code, success ? mediaType : MediaTypes.JSON, content);
        }
        return new Response(code, apply(base.headers()), base.body(), framed());
    }

    private Headers apply(Headers original) {
        Headers changed = original;
        for (Map.Entry<String, List<String>> header : headers.entrySet()) {
            String name = header.getKey();
            if (name.equalsIgnoreCase("Content-Length") || name.equalsIgnoreCase("Transfer-Encoding")) {
                throw new InputException("the header " + Texts.quote(name) + " is set by the kit", "Use \"framing\"");
            }
            changed = changed.without(name);
            for (String value : header.getValue()) {
                if (!TOKEN.matcher(name).matches() || !new Headers.Header(name, value).isPortable()) {
                    throw new InputException(
                            "the header " + Texts.quote(name) + " cannot be sent",
                            "Use printable ASCII, with no space at either end");
                }
                changed = changed.plus(name, value);
            }
        }
        return changed;
    }

    private @Nullable Bytes content() {
        if (body != null && bytes != null) {
            throw new InputException("the message has both \"body\" and \"bodyBase64\"", "Keep one");
        }
        return body == null ? bytes : Bytes.utf8(body);
    }

    private Framing framed() {
        return Objects.requireNonNullElse(framing, Framing.WHOLE);
    }
}
