package io.github.conjurecompliance.wire.http;

/** How a body is put on the connection. */
public enum Framing {
    /** With a Content-Length. */
    WHOLE,
    /** In small chunks, which split tokens and characters. */
    CHUNKED,
    /** The Content-Length promises more than is sent before the connection closes. */
    CUT_SHORT,
    /** The connection closes before the last chunk. */
    CHUNKED_CUT_SHORT;

    public boolean isChunked() {
        return this == CHUNKED || this == CHUNKED_CUT_SHORT;
    }

    public boolean isCutShort() {
        return this == CUT_SHORT || this == CHUNKED_CUT_SHORT;
    }

    /** The size of each chunk of a chunked body: three bytes, or more where that would make very many chunks. */
    public static int chunkSize(int bodySize) {
        return Math.max(3, bodySize / 64);
    }
}
