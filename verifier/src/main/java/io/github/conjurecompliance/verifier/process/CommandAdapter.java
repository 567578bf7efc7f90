package io.github.conjurecompliance.verifier.process;

import io.github.conjurecompliance.adapter.Call;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.Outcome;
import io.github.conjurecompliance.verifier.check.Crash;
import io.github.conjurecompliance.verifier.result.UnreachableException;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.text.Texts;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Calls a client through a command that speaks the adapter protocol. If the command crashes, hangs or prints something
 * else, the current case fails, and the command is restarted for the next case. Such a failure never counts as a
 * rejection.
 */
public final class CommandAdapter implements ClientAdapter {
    public static final int MAX_RESTARTS = 20;

    /** The lower limit for a command that has never answered. */
    public static final int MAX_SILENT_STARTS = 5;

    private final List<String> command;

    private final Consumer<String> stderr;
    private final Thread onExit = new Thread(this::kill, "conjure-compliance-adapter-exit");
    private @Nullable AdapterProcess process;
    private boolean closed;
    private long lastId;
    private int failures;
    private boolean answered;

    private CommandAdapter(List<String> command, Consumer<String> stderr) {
        this.command = List.copyOf(command);

        this.stderr = stderr;
    }

    /**
     * Starts the command, or throws {@link UnreachableException}. The consumer gets stderr in pieces, on another
     * thread.
     */
    public static CommandAdapter start(List<String> command, Consumer<String> stderr) {
        if (command.isEmpty() || command.get(0).isBlank()) {
            throw new InputException("the adapter's command is empty", "Name a program, and then its arguments");
        }
        CommandAdapter adapter = new CommandAdapter(command, stderr);
        // The hook kills the command if the JVM is stopped during a run. close() removes it.
        Runtime.getRuntime().addShutdownHook(adapter.onExit);
        try {
            adapter.runningProcess();
        } catch (RuntimeException e) {
            adapter.close();
            throw e;
        }
        return adapter;
    }

    @Override
    public Outcome call(Call call) {
        AdapterProcess current = runningProcess();
        long id = ++lastId;
        try {
            Outcome outcome = Protocol.outcome(current.exchange(Protocol.request(id, call)), id);
            answered = true;
            return outcome;
        } catch (CommandFailedException e) {
            return handleFailure(current, String.valueOf(e.getMessage()));
        } catch (InterruptedException e) {
            try {
                return handleFailure(current, "gave no answer in time. Is its stdout flushed after each line?");
            } finally {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Closes the command's stdin so that it exits, and kills any of its processes that remain. */
    @Override
    public void close() {
        AdapterProcess current;
        synchronized (this) {
            closed = true;
            current = process;
        }
        if (current != null) {
            current.finish();
        }
        try {
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IllegalStateException e) {
            // The JVM is already shutting down, and the hook is harmless.
        }
    }

    private synchronized void kill() {
        closed = true;
        if (process != null) {
            process.kill();
        }
    }

    private synchronized AdapterProcess runningProcess() {
        requireOpen();
        if (process == null) {
            try {
                process = new AdapterProcess(command, stderr);
            } catch (IOException e) {
                String fix = command.get(0).contains(" ")
                        ? "No shell reads the command, so give the program and each argument separately."
                        : "Check that the program is installed, executable and on the PATH.";
                throw new UnreachableException("The adapter could not be started.", e.getMessage() + "\n" + fix, e);
            }
        }
        return process;
    }

    private synchronized void requireOpen() {
        if (closed) {
            throw new UnreachableException("The adapter has been stopped.", commandLine(), null);
        }
    }

    private Outcome handleFailure(AdapterProcess broken, String problem) {
        broken.kill();
        synchronized (this) {
            process = null;
            // If the shutdown hook killed the command, that is no failure, and it must not be added to an ignore list.
            requireOpen();
        }
        failures++;
        String tail = broken.stderrTail();
        String details = "The command " + problem + "\n"
                + (tail.isEmpty() ? "It wrote nothing on stderr." : "The end of its stderr:\n" + tail);
        if (!answered && failures >= MAX_SILENT_STARTS) {
            throw new UnreachableException(
                    "The adapter was started " + failures + " times and never answered a call.",
                    commandLine() + "\n" + details,
                    null);
        } else if (failures > MAX_RESTARTS) {
            throw new UnreachableException(
                    "The adapter failed again after " + MAX_RESTARTS + " restarts, so the run stopped.",
                    commandLine() + "\n" + details,
                    null);
        }
        return Crash.outcome(details, null);
    }

    private String commandLine() {
        return Texts.cut(String.join(" ", command), 200);
    }
}
