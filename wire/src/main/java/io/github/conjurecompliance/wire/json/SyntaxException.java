package io.github.conjurecompliance.wire.json;

/** The input is not exactly one complete document. */
public sealed class SyntaxException extends Exception {
    private static final long serialVersionUID = 1;

    private final int line;

    public SyntaxException(String message, int line) {
        super(message);
        this.line = line;
    }

    /** The line of the error, or 0. */
    public int line() {
        return line;
    }

    /** The document may be valid, but is larger than the kit reads. */
    public static final class TooLargeException extends SyntaxException {
        private static final long serialVersionUID = 1;

        public TooLargeException(String message, int line) {
            super(message, line);
        }
    }
}
