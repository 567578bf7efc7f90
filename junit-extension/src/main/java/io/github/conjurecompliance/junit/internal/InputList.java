package io.github.conjurecompliance.junit.internal;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.verifier.deployment.ServerSettings;
import io.github.conjurecompliance.verifier.files.OutputFile;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.text.Bytes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * Lists the files that runs read from outside the class path, one absolute path on each line. A Gradle build makes them
 * inputs of its test task, which would otherwise stay up to date when one of them changes.
 */
final class InputList {
    private final String setting;

    /** Nothing is listed where the setting is empty. */
    InputList(String setting) {
        this.setting = setting;
    }

    /**
     * Makes the next build run the tests again, by listing a file that each run changes. The kit cannot know which files
     * another process reads: a script may load any module, and a server any build of itself.
     */
    void addUnknown() {
        if (!setting.isEmpty()) {
            Path stamp = ProjectFiles.path(Parameters.INPUT_LIST, setting + ".last-run");
            OutputFile.write(stamp, "the list of inputs", Bytes.utf8(UUID.randomUUID() + "\n"));
            add(stamp);
        }
    }

    /** Call this once an implementation has been made. It also finds a command inside an adapter of the user's own. */
    void addChildProcesses() {
        if (!setting.isEmpty() && ProcessHandle.current().children().findAny().isPresent()) {
            addUnknown();
        }
    }

    void add(RunningServer server) {
        ServerSettings settings = ServerSettings.of(server);
        Stream.of(settings.clientCertificate, settings.clientKey)
                .filter(Objects::nonNull)
                .forEach(this::add);
        if (settings.alreadyRunning) {
            addUnknown();
        } else {
            addChildProcesses();
        }
    }

    void add(Path input) {
        if (setting.isEmpty()) {
            return;
        }
        Path list = ProjectFiles.path(Parameters.INPUT_LIST, setting).toAbsolutePath();
        String line = input.toAbsolutePath().toString();
        OutputFile.makeFolder(requireNonNull(list.getParent()));
        try {
            // Several forks may share the list. Appending loses no line, and a line that is there twice does no harm.
            if (Files.notExists(list) || !Files.readAllLines(list).contains(line)) {
                Files.writeString(list, line + "\n", CREATE, APPEND);
            }
        } catch (IOException e) {
            throw new InputException(
                    setting, 0, "the list of inputs cannot be written (" + e + ")", "Check its folder's permissions");
        }
    }
}
