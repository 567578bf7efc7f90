package io.github.conjurecompliance.wire.json;

/** Bytes or text that are not one whole document. */
public sealed class SyntaxException extends Exception {
    private static final long serialVersionUID = 1;

    private final int line;

    public SyntaxException(String message, int line) {
        super(message);
        this.line = line;
    }

    /** The line of the trouble, or 0. */
    public int line() {
        return line;
    }

    /** A document that may be sound, but is larger than the kit reads. */
    static final class TooLargeException extends SyntaxException {
        private static final long serialVersionUID = 1;

        TooLargeException(String message, int line) {
            super(message, line);
        }
    }
}
