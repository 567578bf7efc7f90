package io.github.conjurecompliance.acceptance.plain;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Optional;

/** The server answered with a status that is no success. */
final class RemoteException extends IOException {
    private static final long serialVersionUID = 1L;

    private final int status;
    private final transient Optional<JsonNode> error;

    RemoteException(int status, Optional<JsonNode> error) {
        super("HTTP " + status + error.map(json -> " " + json).orElse(""));
        this.status = status;
        this.error = error;
    }

    int status() {
        return status;
    }

    /** The Conjure error, if the body was one. */
    Optional<JsonNode> error() {
        return error;
    }
}
