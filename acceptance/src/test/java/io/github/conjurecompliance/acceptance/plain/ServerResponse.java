package io.github.conjurecompliance.acceptance.plain;

import okhttp3.Headers;
import okio.ByteString;

/** A response to be sent. */
record ServerResponse(int status, Headers headers, ByteString body) {
    static ServerResponse empty(int status) {
        return new ServerResponse(status, Headers.of(), ByteString.EMPTY);
    }

    static ServerResponse of(int status, String mediaType, ByteString body) {
        return new ServerResponse(status, Headers.of("Content-Type", mediaType), body);
    }
}
