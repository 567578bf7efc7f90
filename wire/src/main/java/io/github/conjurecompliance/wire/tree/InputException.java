package io.github.conjurecompliance.wire.tree;

import org.jspecify.annotations.Nullable;

/** A mistake in something that a user handed over. The message names the place, the problem and the mend. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final @Nullable String file;
    private final int line;
    private final String problem;
    private final String mend;

    /** A mistake that belongs to no file, such as a bad setting. */
    public InputException(String problem, String mend) {
        this(null, 0, problem, mend);
    }

    /** The line is 0 where the mistake has none. */
    public InputException(@Nullable String file, int line, String problem, String mend) {
        super(place(file, line) + problem + ". " + mend + ".");
        this.file = file;
        this.line = line;
        this.problem = problem;
        this.mend = mend;
    }

    /** The same mistake, placed in a file if it has none yet. */
    public InputException in(String name) {
        return file == null ? new InputException(name, line, problem, mend) : this;
    }

    private static String place(@Nullable String file, int line) {
        if (file == null) {
            return line > 0 ? "line " + line + ": " : "";
        }
        return line > 0 ? file + ":" + line + ": " : file + ": ";
    }
}
