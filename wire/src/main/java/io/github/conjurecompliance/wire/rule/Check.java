package io.github.conjurecompliance.wire.rule;

/**
 * A property of every message, which is checked only in the cases that ask for it. That way one bug, such as a missing
 * header, fails a few cases and not the whole suite.
 */
public enum Check {
    /** A request's Accept header; a response's choice of format under it. */
    ACCEPT,
    USER_AGENT,
    /** The Content-Type of a message with a body, and its absence on a 204. */
    CONTENT_TYPE,
    /** The Content-Type of a request whose optional body is absent. */
    EMPTY_BODY_CONTENT_TYPE,
    CONTENT_LENGTH,
    /** The base URL's path is kept, and no slash or query key is added. */
    TARGET,
    /** Characters that servers read differently are percent-encoded. */
    ESCAPING,
    SET_ORDER,
    /** A client reports the status of a failure that is not a Conjure error. */
    FAILURE_STATUS
}
