package io.github.conjurecompliance.verifier.process;

import io.github.conjurecompliance.adapter.Call;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.Outcome;
import io.github.conjurecompliance.verifier.check.Crash;
import io.github.conjurecompliance.verifier.model.UnreachableException;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.text.Texts;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A client behind a command that speaks the adapter protocol. A command that crashes, hangs or prints something else
 * costs the case under way, which is never taken for a rejection, and is started again for the next one.
 */
public final class CommandAdapter implements ClientAdapter {
    public static final int MAX_RESTARTS = 20;

    /** A command that has answered nothing at all is given up sooner. */
    public static final int MAX_SILENT_STARTS = 5;

    private final List<String> command;

    private final Consumer<String> stderr;
    private final Thread onExit = new Thread(this::kill, "conjure-compliance-adapter-exit");
    private @Nullable AdapterProcess process;
    private boolean closed;
    private long lastId;
    private int breakdowns;
    private boolean answered;

    private CommandAdapter(List<String> command, Consumer<String> stderr) {
        this.command = List.copyOf(command);

        this.stderr = stderr;
    }

    /** Throws {@link UnreachableException} if it cannot. The consumer gets stderr in pieces, on another thread. */
    public static CommandAdapter start(List<String> command, Consumer<String> stderr) {
        if (command.isEmpty() || command.get(0).isBlank()) {
            throw new InputException("the adapter's command is empty", "Name a program, and then its arguments");
        }
        CommandAdapter adapter = new CommandAdapter(command, stderr);
        // The hook is there only until close(), for a JVM that is stopped in the middle of a run.
        Runtime.getRuntime().addShutdownHook(adapter.onExit);
        try {
            adapter.running();
        } catch (RuntimeException e) {
            adapter.close();
            throw e;
        }
        return adapter;
    }

    @Override
    public Outcome call(Call call) {
        AdapterProcess current = running();
        long id = ++lastId;
        try {
            Outcome outcome = Protocol.outcome(current.exchange(Protocol.request(id, call)), id);
            answered = true;
            return outcome;
        } catch (Breakdown e) {
            return brokeDown(current, String.valueOf(e.getMessage()));
        } catch (InterruptedException e) {
            try {
                return brokeDown(current, "gave no answer in time. Is its stdout flushed after each line?");
            } finally {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Asks the command to exit by ending its stdin, and ends whatever of it is left. */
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
            // The JVM is on its way out, and the hook does no harm.
        }
    }

    private synchronized void kill() {
        closed = true;
        if (process != null) {
            process.kill();
        }
    }

    private synchronized AdapterProcess running() {
        requireOpen();
        if (process == null) {
            try {
                process = new AdapterProcess(command, stderr);
            } catch (IOException e) {
                String fix = command.get(0).contains(" ")
                        ? "No shell reads the command, so give the program and each argument as a word of its own."
                        : "Check that the program is installed, executable and on the PATH.";
                throw new UnreachableException("The adapter could not be started.", e.getMessage() + "\n" + fix, e);
            }
        }
        return process;
    }

    private synchronized void requireOpen() {
        if (closed) {
            throw new UnreachableException("The adapter has been stopped.", shown(), null);
        }
    }

    private Outcome brokeDown(AdapterProcess broken, String problem) {
        broken.kill();
        synchronized (this) {
            process = null;
            // A command that the exit hook has killed is not at fault, and must not end up in an ignore list.
            requireOpen();
        }
        breakdowns++;
        String tail = broken.stderrTail();
        String account = "The command " + problem + "\n"
                + (tail.isEmpty() ? "It wrote nothing on stderr." : "The end of its stderr:\n" + tail);
        if (!answered && breakdowns >= MAX_SILENT_STARTS) {
            throw new UnreachableException(
                    "The adapter was started " + breakdowns + " times and never answered a call.",
                    shown() + "\n" + account,
                    null);
        } else if (breakdowns > MAX_RESTARTS) {
            throw new UnreachableException(
                    "The adapter broke down again after " + MAX_RESTARTS + " restarts, so the run was given up.",
                    shown() + "\n" + account,
                    null);
        }
        return Crash.outcome(account, null);
    }

    private String shown() {
        return Texts.cut(String.join(" ", command), 200);
    }
}
