package io.github.conjurecompliance.verifier.deployment;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.conjurecompliance.wire.input.InputException;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs {@code --token-command} in the shell. The command may contain a password, so no message shows it. */
final class TokenCommand {
    private static final int SECONDS = 60;

    private TokenCommand() {}

    /** What the command prints. Its stderr goes to the user's terminal, and so into no report. */
    static String run(String command) {
        List<String> words = File.separatorChar == '\\' ? List.of("cmd", "/c", command) : List.of("sh", "-c", command);
        try {
            Process process = new ProcessBuilder(words)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            try {
                process.getOutputStream().close();
                if (!process.waitFor(SECONDS, TimeUnit.SECONDS)) {
                    throw failure("did not finish within " + SECONDS + " seconds");
                } else if (process.exitValue() != 0) {
                    throw failure("exited with code " + process.exitValue());
                }
                // A helper that the command left in the background may keep the pipe open.
                return new String(
                        process.getInputStream()
                                .readNBytes(process.getInputStream().available()),
                        UTF_8);
            } finally {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly();
            }
        } catch (IOException e) {
            throw failure("could not be run (" + e.getMessage() + ")");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw failure("was interrupted");
        }
    }

    private static InputException failure(String what) {
        return new InputException(
                "--token-command " + what,
                "Run the command in a shell, and check that it prints a token without asking for input");
    }
}
