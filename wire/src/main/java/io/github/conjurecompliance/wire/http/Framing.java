package io.github.conjurecompliance.wire.http;

/** How a message is written to the connection. Only the first four apply to responses. */
public enum Framing {
    /** With a Content-Length. */
    WHOLE,
    /** In small chunks, which split tokens and characters. */
    CHUNKED,
    /** The Content-Length promises more than is sent before the connection closes. */
    CUT_SHORT,
    /** The connection closes before the last chunk. */
    CHUNKED_CUT_SHORT,
    /** The target has the scheme and the host, as through a proxy. */
    ABSOLUTE_FORM,
    /** The body is sent after a 100 Continue. */
    EXPECT_CONTINUE,
    /** Each chunk has an extension, and a trailer follows the last. */
    CHUNKED_WITH_TRAILER,
    /** A few bytes at a time. */
    SPLIT,
    /** Headers have no space after the colon, or spaces and tabs around the value. */
    HEADER_SPACING,
    HTTP_1_0,
    LEADING_EMPTY_LINE,
    /** On a connection that has already carried a similar request with different values. */
    AFTER_SUCCESS,
    /** On a connection that has carried a body of the wrong media type, which a server need not have read. */
    AFTER_REJECTION,
    /** On a connection that has already carried the same request with an unexpected body. */
    AFTER_GET_WITH_BODY,
    /** With similar requests, all of which are sent before the first response is read. */
    PIPELINED,
    /** With similar requests on other connections. Each is half sent before any is finished. */
    PARALLEL;

    public boolean isForRequestsAlone() {
        return compareTo(CHUNKED_CUT_SHORT) > 0;
    }

    public boolean isChunked() {
        return this == CHUNKED || this == CHUNKED_CUT_SHORT || this == CHUNKED_WITH_TRAILER;
    }

    public boolean isCutShort() {
        return this == CUT_SHORT || this == CHUNKED_CUT_SHORT;
    }

    /** The size of each chunk of a chunked body: three bytes, or more where that would make very many chunks. */
    public static int chunkSize(int bodySize) {
        return Math.max(3, bodySize / 64);
    }
}
