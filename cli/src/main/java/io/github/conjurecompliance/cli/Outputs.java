package io.github.conjurecompliance.cli;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.tree.Bytes;
import io.github.conjurecompliance.wire.tree.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.jspecify.annotations.Nullable;

/** Makes the files and folders that a user names, and says why where it cannot. */
final class Outputs {
    private Outputs() {}

    static void folder(Path folder) {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        } catch (IOException e) {
            throw new InputException(
                    folder.toString(), 0, "the folder cannot be made (" + e + ")", "Name one that can be written");
        }
    }

    /** Replaces a plain file in one step, so that a failure leaves the old one whole. */
    static void file(Path file, Bytes content) {
        if (Files.isDirectory(file)) {
            throw new InputException(file.toString(), 0, "this is a folder", "Name a file");
        }
        try {
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                // Such as /dev/stdout.
                Files.write(file, content.toArray());
                return;
            }
            Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
            folder(requireNonNull(target.getParent()));
            Path draft = target.resolveSibling(
                    "." + target.getFileName() + "." + ProcessHandle.current().pid() + ".tmp");
            try {
                Files.write(draft, content.toArray());
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw new InputException(
                    file.toString(), 0, "the file cannot be written (" + e + ")", "Name one that can be");
        }
    }

    static boolean isSame(Path one, @Nullable Path other) {
        try {
            return other != null && Files.isSameFile(one, other);
        } catch (IOException e) {
            // One of them does not exist.
            return false;
        }
    }
}
