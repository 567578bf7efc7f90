package io.github.conjurecompliance.wire.input;

import org.jspecify.annotations.Nullable;

/** A mistake in something that a user handed over. The message names the place, the problem and the fix. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final @Nullable String file;
    private final int line;
    private final String problem;
    private final String fix;

    /** A mistake that belongs to no file, such as a bad setting. */
    public InputException(String problem, String fix) {
        this(null, 0, problem, fix);
    }

    /** The line is 0 where the mistake has none. */
    public InputException(@Nullable String file, int line, String problem, String fix) {
        super(place(file, line) + problem + ". " + fix + ".");
        this.file = file;
        this.line = line;
        this.problem = problem;
        this.fix = fix;
    }

    /** The same mistake, placed in a file if it has none yet. */
    public InputException in(String name) {
        return at(name, 0);
    }

    /** The same, and on this line if it has none yet. */
    public InputException at(@Nullable String name, int number) {
        return file == null ? new InputException(name, line == 0 ? number : line, problem, fix) : this;
    }

    private static String place(@Nullable String file, int line) {
        if (file == null) {
            return line > 0 ? "line " + line + ": " : "";
        }
        return line > 0 ? file + ":" + line + ": " : file + ": ";
    }
}
