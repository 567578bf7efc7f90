package io.github.conjurecompliance.verifier.reduce;

/** The results of a generator's command say nothing about the generator. */
public final class UntrustedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String failure;

    UntrustedException(String message, String failure) {
        super(message);
        this.failure = failure;
    }

    /** How the command failed, or an empty text if it did not. */
    public String failure() {
        return failure;
    }
}
