package io.github.conjurecompliance.verifier.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.text.Bytes;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Comparator;
import java.util.stream.Stream;

/** Replaces a file atomically, so that a failure leaves the old file intact. Permissions and links are kept. */
public final class OutputFile {
    private static final int MAX_LINKS = 40;

    /** Writes a file's text, a piece at a time. */
    public interface Text {
        void writeTo(PrintWriter out) throws IOException;
    }

    private interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private OutputFile() {}

    /** {@code what} is the kind of file, as in "the report". */
    public static void write(Path file, String what, Bytes content) {
        replace(file, what, out -> out.write(content.toArray()));
    }

    public static void write(Path file, String what, Text text) {
        replace(file, what, out -> {
            PrintWriter writer = new PrintWriter(out, false, UTF_8);
            text.writeTo(writer);
            if (writer.checkError()) {
                throw new IOException("a write failed; is the disk full?");
            }
        });
    }

    /** Removes a regular file if it exists. A link to it is kept. */
    public static void remove(Path file) {
        try {
            if (Files.isRegularFile(file)) {
                Files.delete(target(file));
            }
        } catch (IOException e) {
            throw new InputException(
                    file.toString(), 0, "the old file cannot be removed (" + e + ")", "Check its folder's permissions");
        }
    }

    public static void makeFolder(Path folder) {
        try {
            // createDirectories fails on a link to a folder.
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        } catch (IOException e) {
            throw new InputException(
                    folder.toString(),
                    0,
                    "the folder cannot be created (" + e + ")",
                    "Name a folder that you can write to");
        }
    }

    /** Follows symbolic links to the real file, which need not exist, and creates its folder. */
    public static Path target(Path file) throws IOException {
        Path target = file.toAbsolutePath();
        for (int links = 0; links < MAX_LINKS && Files.isSymbolicLink(target); links++) {
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        makeFolder(requireNonNull(target.getParent()));
        return target;
    }

    private static void replace(Path file, String what, Content content) {
        if (Files.isDirectory(file)) {
            throw new InputException(file.toString(), 0, "this is a folder", "Name a file");
        }
        try {
            // A device such as /dev/stdout cannot be replaced.
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                writeAndSync(file, content);
                return;
            }
            Path target = target(file);
            Path temporary = target.resolveSibling(
                    "." + target.getFileName() + "." + Long.toHexString(System.nanoTime()) + ".tmp");
            Files.createFile(temporary);
            try {
                writeAndSync(temporary, content);
                PosixFileAttributeView posix = Files.getFileAttributeView(target, PosixFileAttributeView.class);
                if (posix != null && Files.exists(target)) {
                    Files.setPosixFilePermissions(
                            temporary, posix.readAttributes().permissions());
                }
                Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(temporary);
            }
        } catch (IOException e) {
            throw new InputException(
                    file.toString(), 0, what + " cannot be written (" + e + ")", "Check its folder's permissions");
        }
    }

    private static void writeAndSync(Path file, Content content) throws IOException {
        try (FileOutputStream out = new FileOutputStream(file.toFile())) {
            content.writeTo(out);
            if (Files.isRegularFile(file)) {
                out.getFD().sync();
            }
        }
    }

    /** For a file that must be saved although the user named no folder. */
    public static Path temporaryFolder() {
        try {
            return Files.createTempDirectory("conjure-compliance");
        } catch (IOException e) {
            throw new InputException(
                    "a temporary folder cannot be created (" + e + ")", "Name a folder for the reports");
        }
    }

    /** Deletes as much of a temporary folder as it can. */
    public static void removeTemporaryFolder(Path folder) {
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        } catch (IOException | UncheckedIOException e) {
            // Nothing reads what is left.
        }
    }
}
