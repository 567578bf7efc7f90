package io.github.conjurecompliance.acceptance.plain;

/** A message or a value breaks the wire spec. */
final class InvalidValueException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    InvalidValueException(String message) {
        super(message);
    }

    InvalidValueException(String message, Throwable cause) {
        super(message, cause);
    }
}
