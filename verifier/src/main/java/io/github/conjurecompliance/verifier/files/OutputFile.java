package io.github.conjurecompliance.verifier.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.text.Bytes;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;

/** Replaces a file in one step, so that a failure leaves the old one whole. Permissions and links stay. */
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

    /** Removes a plain file, if there is one. A link to it stays. */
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
            // Creating fails on a link to a folder.
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        } catch (IOException e) {
            throw new InputException(
                    folder.toString(), 0, "the folder cannot be made (" + e + ")", "Name one that can be written");
        }
    }

    /** The file behind any symbolic links, which need not exist. Its folder is made. */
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
            // Such as /dev/stdout.
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                fill(file, content);
                return;
            }
            Path target = target(file);
            Path draft = target.resolveSibling(
                    "." + target.getFileName() + "." + Long.toHexString(System.nanoTime()) + ".tmp");
            Files.createFile(draft);
            try {
                fill(draft, content);
                PosixFileAttributeView posix = Files.getFileAttributeView(target, PosixFileAttributeView.class);
                if (posix != null && Files.exists(target)) {
                    Files.setPosixFilePermissions(draft, posix.readAttributes().permissions());
                }
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw new InputException(
                    file.toString(), 0, what + " cannot be written (" + e + ")", "Check its folder's permissions");
        }
    }

    private static void fill(Path file, Content content) throws IOException {
        try (FileOutputStream out = new FileOutputStream(file.toFile())) {
            content.writeTo(out);
            if (Files.isRegularFile(file)) {
                out.getFD().sync();
            }
        }
    }

    /** For a file that has to be kept though no folder was named for it. */
    public static Path temporaryFolder() {
        try {
            return Files.createTempDirectory("conjure-compliance");
        } catch (IOException e) {
            throw new InputException("no temporary folder can be made (" + e + ")", "Name a folder for the reports");
        }
    }
}
