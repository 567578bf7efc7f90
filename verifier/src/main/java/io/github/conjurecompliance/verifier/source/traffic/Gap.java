package io.github.conjurecompliance.verifier.source.traffic;

/** A part of an exchange that cannot be checked, which is never a failure. Recordings contain these names. */
enum Gap {
    REQUEST_BODY("the request body is missing or too large"),
    RESPONSE_BODY("the response body is missing or too large"),
    AUTHORIZATION("the recording leaves out the Authorization header"),
    COOKIES("the recording leaves out the cookies"),
    BROWSER_HEADERS("the recording may leave out the headers that a browser adds"),
    REQUEST_HEADERS("the recording leaves out the request headers"),
    RESPONSE_HEADERS("the recording leaves out the response headers"),
    SECRETS("secret values are masked"),
    RESPONSE("the call was aborted or got no response"),
    CACHED("the response came from a cache"),
    NOT_HANDLED("the request was redirected, throttled or refused before the endpoint saw it");

    private final String reason;

    Gap(String reason) {
        this.reason = reason;
    }

    String reason() {
        return reason;
    }
}
