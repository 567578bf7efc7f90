package io.github.conjurecompliance.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.conjurecompliance.wire.text.Texts;
import java.io.Console;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** Where the command line writes. On a TTY, the last line can be a status that later output replaces. */
final class Terminal {
    private final PrintWriter out;
    private final PrintWriter err;
    private @Nullable Boolean interactive;
    private int statusLength;

    /** Where {@code interactive} is null, the JVM is asked once it matters. */
    Terminal(PrintWriter out, PrintWriter err, @Nullable Boolean interactive) {
        this.out = out;
        this.err = err;
        this.interactive = interactive;
    }

    /** UTF-8 whatever the locale, so that a pasted ignore entry matches. A Windows console has its own. */
    static Terminal system() {
        Console console = File.separatorChar == '\\' ? console() : null;
        Charset charset = console == null ? UTF_8 : console.charset();
        return new Terminal(writer(FileDescriptor.out, charset), writer(FileDescriptor.err, charset), null);
    }

    synchronized boolean isInteractive() {
        if (interactive == null) {
            interactive = console() != null && !"dumb".equals(System.getenv("TERM"));
        }
        return interactive;
    }

    /** The text has to be safe to print already. */
    synchronized void print(String text) {
        status("");
        text.lines().forEach(out::println);
        if (text.isEmpty()) {
            out.println();
        }
        out.flush();
    }

    synchronized void error(String message) {
        aside("error: " + Texts.oneLine(message) + "\n");
    }

    /** Writes to stderr, with terminal control characters escaped. */
    synchronized void aside(String text) {
        status("");
        String[] lines = text.split("\r?\n", -1);
        for (int i = 0; i < lines.length; i++) {
            err.print(Texts.oneLine(lines[i].replace("\t", "    ")));
            if (i < lines.length - 1) {
                err.println();
            }
        }
        err.flush();
    }

    synchronized void crash(Throwable thrown) {
        error("the kit itself has failed. Please report this, with what follows.");
        thrown.printStackTrace(err);
        err.flush();
    }

    /** Replaces the status line. Spaces do the erasing, since not every console knows escape codes. */
    synchronized void status(String line) {
        if (statusLength > 0 || !line.isEmpty()) {
            out.print("\r" + line + " ".repeat(Math.max(0, statusLength - line.length())) + "\r");
            out.flush();
            statusLength = line.length();
        }
    }

    private static PrintWriter writer(FileDescriptor descriptor, Charset charset) {
        return new PrintWriter(new OutputStreamWriter(new FileOutputStream(descriptor), charset));
    }

    /** JDK 22 to 24 have a console even when output is redirected, and a method that says so. */
    @SuppressWarnings("SystemConsoleNull")
    private static @Nullable Console console() {
        Console console = System.console();
        try {
            return console != null
                            && Boolean.TRUE.equals(
                                    Console.class.getMethod("isTerminal").invoke(console))
                    ? console
                    : null;
        } catch (ReflectiveOperationException e) {
            return console;
        }
    }
}
