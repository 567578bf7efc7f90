package io.github.conjurecompliance.verifier.process;

/** The command must be restarted before another call. The message completes a sentence that starts "The command". */
final class CommandFailedException extends Exception {
    private static final long serialVersionUID = 1;

    CommandFailedException(String problem) {
        super(problem, null, false, false);
    }
}
