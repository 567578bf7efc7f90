package io.github.conjurecompliance.wire.input;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A mistake in a user's input. The message gives the place, the problem and the fix. */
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

    /** The line is 0 if it is unknown. */
    public InputException(@Nullable String file, int line, String problem, String fix) {
        super(place(file, line) + problem + ". " + fix + ".");
        this.file = file;
        this.line = line;
        this.problem = problem;
        this.fix = fix;
    }

    /** This exception with the file's name added, unless it already has one. */
    public InputException in(String name) {
        return at(name, 0);
    }

    /** This exception with the file's name and the line added, unless it already has them. */
    public InputException at(@Nullable String name, int number) {
        return file == null ? new InputException(name, line == 0 ? number : line, problem, fix) : this;
    }

    /** For a mistake in text that was embedded in a file, and so has line numbers of its own. */
    public InputException onLine(int number) {
        return new InputException(file, number, problem, fix);
    }

    public InputException reworded(UnaryOperator<String> edit) {
        return new InputException(file, line, edit.apply(problem), fix);
    }

    private static String place(@Nullable String file, int line) {
        if (file == null) {
            return line > 0 ? "line " + line + ": " : "";
        }
        return line > 0 ? file + ":" + line + ": " : file + ": ";
    }
}
