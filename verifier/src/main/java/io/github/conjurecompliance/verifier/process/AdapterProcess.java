package io.github.conjurecompliance.verifier.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.Background;
import io.github.conjurecompliance.verifier.Limits;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import okio.BufferedSource;
import okio.Okio;

/**
 * One process of the adapter's command. A read or write on a pipe cannot be interrupted, so each pipe has its own
 * thread, and the caller waits only on queues.
 */
final class AdapterProcess {
    private static final String SAVED_PREFIX = "CONJURE_COMPLIANCE_SAVED_";
    private static final int TAIL_CHARS = 1000;
    private static final long POLL_MILLIS = 50;
    private static final Duration GRACE = Duration.ofSeconds(2);
    static final byte[] END = new byte[0];
    static final byte[] TOO_LONG = new byte[0];

    private final Process process;
    private final ProcessTree tree;
    private final BlockingQueue<byte[]> requests = new LinkedBlockingQueue<>();
    // Has room for one line, so that a command that prints forever fills its pipe and not the heap.
    private final BlockingQueue<byte[]> lines = new ArrayBlockingQueue<>(1);
    private final StringBuilder tail = new StringBuilder();
    private final List<Thread> pumps;

    AdapterProcess(List<String> command, Consumer<String> stderr) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command);
        restoreEnvironment(builder.environment());
        process = builder.start();

        tree = new ProcessTree(process.toHandle());
        pumps = List.of(
                pump("stdin", this::write), pump("stdout", this::read), pump("stderr", () -> readStderr(stderr)));
    }

    /**
     * The launcher script changes some environment variables for the kit's JVM. The command gets their original values.
     */
    static void restoreEnvironment(Map<String, String> environment) {
        for (String key : List.copyOf(environment.keySet())) {
            if (key.startsWith(SAVED_PREFIX)) {
                String value = requireNonNull(environment.remove(key));
                environment.compute(
                        key.substring(SAVED_PREFIX.length()), (name, changed) -> value.isEmpty() ? null : value);
            }
        }
    }

    /** Sends a line, and waits for one that is not blank. */
    byte[] exchange(byte[] request) throws CommandFailedException, InterruptedException {
        requests.add(request);
        byte[] line = null;
        while (line == null) {
            // A child process may keep stdout open after the command has exited.
            boolean exited = !process.isAlive();
            line = lines.poll(exited ? 10 * POLL_MILLIS : POLL_MILLIS, TimeUnit.MILLISECONDS);
            line = line == null && exited ? END : line;
            tree.refreshIfDue();
        }
        if (line == TOO_LONG) {
            throw new CommandFailedException(
                    "printed a line longer than the limit of " + Limits.mebibytes(Limits.ADAPTER_LINE_BYTES) + ".");
        } else if (line == END) {
            throw new CommandFailedException(
                    process.waitFor(1, TimeUnit.SECONDS)
                            ? "exited with status " + process.exitValue() + " before it answered."
                            : "closed its stdout before it answered.");
        }
        return line;
    }

    /** Closes stdin and waits for the command to exit. If it does not, sends it a signal, and finally kills it. */
    void finish() {
        tree.refresh();
        requests.add(END);
        if (!awaitExit()) {
            tree.terminate();
            awaitExit();
        }
        kill();
    }

    /** Ends the command, its descendants and the threads. */
    synchronized void kill() {
        tree.kill();
        awaitExit();
        for (Thread pump : pumps) {
            pump.interrupt();
            waitUninterruptibly(nanos -> TimeUnit.NANOSECONDS.timedJoin(pump, nanos));
        }
    }

    /** The end of stderr. It is complete once the command has been killed. */
    String stderrTail() {
        synchronized (tail) {
            return (tail.length() > TAIL_CHARS ? "..." + tail.substring(1) : tail.toString()).strip();
        }
    }

    private boolean awaitExit() {
        waitUninterruptibly(nanos -> process.waitFor(nanos, TimeUnit.NANOSECONDS));
        return !process.isAlive();
    }

    private void write() throws IOException, InterruptedException {
        try (OutputStream out = process.getOutputStream()) {
            for (byte[] request = requests.take(); request != END; request = requests.take()) {
                out.write(request);
                out.flush();
            }
        }
    }

    private void read() throws InterruptedException {
        try (BufferedSource in = Okio.buffer(Okio.source(process.getInputStream()))) {
            byte[] line;
            do {
                line = readLine(in, Limits.ADAPTER_LINE_BYTES);
                lines.put(line);
            } while (line != END && line != TOO_LONG);
        } catch (IOException e) {
            lines.put(END);
        }
    }

    /** The next line that is not blank, without its line feed; or {@link #END}, or {@link #TOO_LONG}. */
    static byte[] readLine(BufferedSource in, int limit) throws IOException {
        while (!in.exhausted()) {
            long end = in.indexOf((byte) '\n', 0, limit + 1L);
            if (end < 0 && in.request(limit + 1L)) {
                return TOO_LONG;
            }
            byte[] line = end < 0 ? in.readByteArray() : in.readByteArray(end);
            in.skip(end < 0 ? 0 : 1);
            for (byte b : line) {
                if (b != ' ' && b != '\r' && b != '\t') {
                    return line;
                }
            }
        }
        return END;
    }

    private void readStderr(Consumer<String> stderr) throws IOException {
        try (Reader in = new InputStreamReader(process.getErrorStream(), UTF_8)) {
            char[] buffer = new char[8192];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                synchronized (tail) {
                    tail.append(buffer, 0, count).delete(0, Math.max(0, tail.length() - TAIL_CHARS - 1));
                }
                stderr.accept(new String(buffer, 0, count));
            }
        }
    }

    private static Thread pump(String pipe, Pump work) {
        Thread thread = Background.daemon("adapter-" + pipe, () -> {
            try {
                work.run();
            } catch (IOException | InterruptedException e) {
                // The command has exited or is being killed. The caller learns that from stdout.
            }
        });
        thread.start();
        return thread;
    }

    /** Waits through interrupts, because the watchdog interrupts repeatedly and the clean-up must finish. */
    private static void waitUninterruptibly(Wait wait) {
        long deadline = System.nanoTime() + GRACE.toNanos();
        boolean interrupted = false;
        while (true) {
            try {
                wait.atMost(deadline - System.nanoTime());
                break;
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private interface Pump {
        void run() throws IOException, InterruptedException;
    }

    private interface Wait {
        void atMost(long nanos) throws InterruptedException;
    }
}
