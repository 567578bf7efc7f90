package io.github.conjurecompliance.wire.http;

import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.text.Bytes;

/** An HTTP response. */
public record Response(int status, Headers headers, Bytes body, Framing framing) implements Message {
    public static final Response NO_CONTENT = new Response(204, Headers.NONE, Bytes.EMPTY, Framing.WHOLE);

    public static Response of(int status, String mediaType, Bytes body) {
        return new Response(status, Headers.NONE.plus("Content-Type", mediaType), body, Framing.WHOLE);
    }

    public static Response json(int status, Node body) {
        return of(status, MediaTypes.JSON, Bytes.utf8(body.toString()));
    }

    public boolean isSuccess() {
        return status / 100 == 2;
    }

    public boolean isSmile() {
        return MediaTypes.SMILE.equals(MediaTypes.of(headers));
    }
}
