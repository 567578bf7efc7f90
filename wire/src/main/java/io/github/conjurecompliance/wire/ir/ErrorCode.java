package io.github.conjurecompliance.wire.ir;

import java.util.Arrays;
import java.util.Optional;

/** The error codes, with the HTTP status that wire spec 3.4 gives each. */
public enum ErrorCode {
    PERMISSION_DENIED(403),
    INVALID_ARGUMENT(400),
    NOT_FOUND(404),
    CONFLICT(409),
    REQUEST_ENTITY_TOO_LARGE(413),
    FAILED_PRECONDITION(500),
    INTERNAL(500),
    TIMEOUT(500),
    CUSTOM_CLIENT(400),
    CUSTOM_SERVER(500);

    private final int status;

    ErrorCode(int status) {
        this.status = status;
    }

    public int status() {
        return status;
    }

    public static Optional<ErrorCode> named(String name) {
        return Arrays.stream(values()).filter(code -> code.name().equals(name)).findFirst();
    }
}
