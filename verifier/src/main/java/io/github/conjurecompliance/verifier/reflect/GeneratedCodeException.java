package io.github.conjurecompliance.verifier.reflect;

import io.github.conjurecompliance.adapter.Outcome;

/**
 * The generated code does not match the IR. This is never the implementation's answer. It must not be an
 * IllegalArgumentException, because servers turn those into a 400, which would count as a rejection.
 */
final class GeneratedCodeException extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    GeneratedCodeException(String message) {
        super(message);
    }

    GeneratedCodeException(String message, Throwable cause) {
        super(message + " Cause: " + cause, cause);
    }

    Outcome outcome() {
        Outcome outcome = Outcome.unsupported(String.valueOf(getMessage()));
        Throwable cause = getCause();
        return cause == null ? outcome : outcome.withCause(cause);
    }
}
