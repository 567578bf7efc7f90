package io.github.conjurecompliance.verifier.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.Background;
import io.github.conjurecompliance.verifier.Limits;
import java.io.IOException;
import java.io.InputStream;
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

/**
 * One start of the command. A read or write on a pipe cannot be interrupted, so each pipe has a thread, and the caller
 * waits only on queues.
 */
final class AdapterProcess {
    private static final String SAVED = "CONJURE_COMPLIANCE_SAVED_";
    private static final int TAIL_CHARS = 1000;
    private static final long POLL_MILLIS = 50;
    private static final Duration GRACE = Duration.ofSeconds(2);
    private static final byte[] END = new byte[0];
    private static final byte[] TOO_LONG = new byte[0];

    private final Process process;
    private final ProcessTree tree;
    private final BlockingQueue<byte[]> requests = new LinkedBlockingQueue<>();
    // Holds one line, so that a command that prints without end fills its pipe and not the heap.
    private final BlockingQueue<byte[]> lines = new ArrayBlockingQueue<>(1);
    private final StringBuilder tail = new StringBuilder();
    private final List<Thread> pumps;

    AdapterProcess(List<String> command, Consumer<String> stderr) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command);
        restore(builder.environment());
        process = builder.start();

        tree = new ProcessTree(process.toHandle());
        pumps = List.of(pump("stdin", this::write), pump("stdout", this::read), pump("stderr", () -> keep(stderr)));
    }

    /** The executable's script changes some variables for its own JVM. The code under test gets them as the user had them. */
    private static void restore(Map<String, String> environment) {
        for (String key : List.copyOf(environment.keySet())) {
            if (key.startsWith(SAVED)) {
                String value = requireNonNull(environment.remove(key));
                environment.compute(key.substring(SAVED.length()), (name, changed) -> value.isEmpty() ? null : value);
            }
        }
    }

    /** Sends a line, and waits for one that is not blank. */
    byte[] exchange(byte[] request) throws Breakdown, InterruptedException {
        requests.add(request);
        byte[] line = null;
        while (line == null) {
            // A child of the command may hold stdout open after the command itself has gone.
            boolean gone = !process.isAlive();
            line = lines.poll(gone ? 10 * POLL_MILLIS : POLL_MILLIS, TimeUnit.MILLISECONDS);
            line = line == null && gone ? END : line;
            tree.lookNowAndThen();
        }
        if (line == TOO_LONG) {
            throw new Breakdown(
                    "printed a line longer than the limit of " + Limits.mebibytes(Limits.ADAPTER_LINE_BYTES) + ".");
        } else if (line == END) {
            throw new Breakdown(
                    process.waitFor(1, TimeUnit.SECONDS)
                            ? "exited with status " + process.exitValue() + " before it answered."
                            : "closed its stdout before it answered.");
        }
        return line;
    }

    /** Ends stdin and gives the command time to exit, then asks by a signal, and then kills. */
    void finish() {
        tree.look();
        requests.add(END);
        if (!exits()) {
            tree.terminate();
            exits();
        }
        kill();
    }

    /** Ends the command, its descendants and the threads. */
    synchronized void kill() {
        tree.kill();
        exits();
        for (Thread pump : pumps) {
            pump.interrupt();
            patiently(nanos -> TimeUnit.NANOSECONDS.timedJoin(pump, nanos));
        }
    }

    /** Whole once the command has been killed. */
    String stderrTail() {
        synchronized (tail) {
            return (tail.length() > TAIL_CHARS ? "..." + tail.substring(1) : tail.toString()).strip();
        }
    }

    private boolean exits() {
        patiently(nanos -> process.waitFor(nanos, TimeUnit.NANOSECONDS));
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
        try (InputStream in = process.getInputStream()) {
            LineReader reader = new LineReader(in, Limits.ADAPTER_LINE_BYTES);
            for (byte[] line = reader.next(); line != null; line = reader.next()) {
                lines.put(line);
            }
        } catch (LineReader.TooLongException e) {
            lines.put(TOO_LONG);
        } catch (IOException e) {
            // As good as the end of the stream.
        }
        lines.put(END);
    }

    private void keep(Consumer<String> stderr) throws IOException {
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
                // The command has gone or is being ended, which the caller learns from stdout.
            }
        });
        thread.start();
        return thread;
    }

    /** The watchdog interrupts again and again, and that must not cut the cleaning up short. */
    private static void patiently(Wait wait) {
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
