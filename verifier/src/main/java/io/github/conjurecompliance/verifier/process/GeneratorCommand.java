package io.github.conjurecompliance.verifier.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.conjurecompliance.verifier.files.OutputFile;
import io.github.conjurecompliance.verifier.reduce.CodeGenerator;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.text.Texts;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Runs a user's command on one IR after another. Each IR lies in a new folder, which is deleted after the run. */
public final class GeneratorCommand implements CodeGenerator, AutoCloseable {
    private static final String PLACEHOLDER = "{ir}";
    private static final int LINES_AT_EACH_END = 6;
    private static final int BYTES_AT_EACH_END = 8192;
    private static final int LINE_LENGTH = 240;
    /** A compiler may name a file relative to its own working folder. */
    private static final String PATH_START = "[^\\s\"'(]{0,256}";

    /** Such a name may lead up to the root first, as {@code ../..} before {@code /tmp}. */
    private static final String WAY_UP = "(?:\\.\\.(?:/\\.\\.)*+)?";

    /** In a Java stack trace the frames would push out the line that names the cause. */
    private static final Pattern STACK_FRAME = Pattern.compile("\t(at .*|\\.\\.\\. \\d+ more)");

    private final List<String> command;
    private final Duration timeout;
    private final Runnable beforeEachRun;
    private final Thread onExit = new Thread(this::stop, "conjure-compliance-generator-exit");
    private @Nullable Path folder;
    private @Nullable ProcessTree running;
    private boolean stopped;

    /** A timeout of zero is no limit. */
    public GeneratorCommand(List<String> command, Duration timeout, Runnable beforeEachRun) {
        if (command.stream().noneMatch(word -> word.contains(PLACEHOLDER))) {
            throw new InputException(
                    "no argument of the command contains " + PLACEHOLDER,
                    "Write it where the path of the IR belongs, as in verify-generator -- ./generate.sh "
                            + PLACEHOLDER);
        }
        this.command = List.copyOf(command);
        this.timeout = timeout;
        this.beforeEachRun = beforeEachRun;
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    @Override
    public Optional<String> failureOn(String ir) {
        beforeEachRun.run();
        try {
            Path work = newFolder();
            Path output = work.resolve("output.log");
            Process process = start(Files.writeString(work.resolve("api.conjure.json"), ir), output);
            process.getOutputStream().close();
            boolean ended = awaitEnd(process);
            if (ended && process.exitValue() == 0) {
                return Optional.empty();
            }
            String how = ended
                    ? "The command exited with " + process.exitValue() + "."
                    : "The command had not ended after " + timeout.toMillis() / 1000.0 + " seconds.";
            return Optional.of((how + "\n" + excerpt(output, work)).strip());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted while the generator ran", e);
        } finally {
            cleanUp();
        }
    }

    @Override
    public void close() {
        Runtime.getRuntime().removeShutdownHook(onExit);
    }

    private synchronized Path newFolder() throws InterruptedException {
        waitIfStopped();
        folder = OutputFile.temporaryFolder();
        return folder;
    }

    private synchronized Process start(Path ir, Path output) throws InterruptedException {
        waitIfStopped();
        ProcessBuilder builder = new ProcessBuilder(command.stream()
                        .map(word -> word.replace(PLACEHOLDER, ir.toString()))
                        .toList())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        AdapterProcess.restoreEnvironment(builder.environment());
        try {
            Process process = builder.start();
            running = new ProcessTree(process.toHandle());
            return process;
        } catch (IOException e) {
            throw new InputException(
                    Texts.quote(command.get(0)) + " cannot be started (" + e.getMessage() + ")",
                    "Check its path. No shell reads the command, so put a pipeline in a script");
        }
    }

    private boolean awaitEnd(Process process) throws InterruptedException {
        boolean ended = process.waitFor(timeout.isZero() ? Long.MAX_VALUE : timeout.toMillis(), TimeUnit.MILLISECONDS);
        synchronized (this) {
            waitIfStopped();
            // A daemon that a finished command has left, such as Gradle's, makes the next run quicker.
            running = ended ? null : running;
        }
        return ended;
    }

    /** After Ctrl-C the JVM is about to end. A command that was killed for that reason has not failed. */
    private synchronized void waitIfStopped() throws InterruptedException {
        while (stopped) {
            wait();
        }
    }

    private synchronized void stop() {
        stopped = true;
        cleanUp();
    }

    private synchronized void cleanUp() {
        if (running != null) {
            running.kill();
            running = null;
        }
        if (folder != null) {
            OutputFile.removeTemporaryFolder(folder);
            folder = null;
        }
    }

    /** A compiler names the error first, and Python names it last. The folder's name differs in each run, so it is dropped. */
    private static String excerpt(Path output, Path work) throws IOException {
        byte[] ends;
        try (RandomAccessFile file = new RandomAccessFile(output.toFile(), "r")) {
            ends = new byte[(int) Math.min(file.length(), 2 * BYTES_AT_EACH_END)];
            int head = ends.length / 2;
            file.readFully(ends, 0, head);
            file.seek(file.length() - (ends.length - head));
            file.readFully(ends, head, ends.length - head);
        }
        String separator = work.getFileSystem().getSeparator();
        List<String> lines = new ArrayList<>(new String(ends, UTF_8)
                .replaceAll(WAY_UP + Pattern.quote(work + separator), "")
                .replaceAll(PATH_START + Pattern.quote(work.getFileName() + separator), "")
                .lines()
                .filter(line -> !line.isBlank() && !STACK_FRAME.matcher(line).matches())
                .map(line -> Texts.cut(Texts.oneLine(line.replace("\t", "    ")), LINE_LENGTH))
                .toList());
        if (lines.size() > 2 * LINES_AT_EACH_END) {
            lines.subList(LINES_AT_EACH_END, lines.size() - LINES_AT_EACH_END).clear();
            lines.add(LINES_AT_EACH_END, "...");
        }
        return String.join("\n", lines);
    }
}
