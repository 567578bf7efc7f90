package io.github.conjurecompliance.verifier.reflect;

import io.github.conjurecompliance.adapter.Outcome;

/**
 * Trouble between the IR and the generated code, which is never the implementation's answer. It must not be an
 * IllegalArgumentException: servers turn those into a 400, which would count as a rejection.
 */
final class Mismatch extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    Mismatch(String message) {
        super(message);
    }

    Mismatch(String message, Throwable cause) {
        super(message + " Cause: " + cause, cause);
    }

    Outcome outcome() {
        Outcome outcome = Outcome.unsupported(String.valueOf(getMessage()));
        Throwable cause = getCause();
        return cause == null ? outcome : outcome.withCause(cause);
    }
}
