package io.github.conjurecompliance.verifier.ignore;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.tree.Bytes;
import io.github.conjurecompliance.wire.tree.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.time.Duration;

/**
 * Replaces a file in one step. The new content is written beside it under a fixed name that only one writer can create,
 * so test classes in several threads or forks take turns, and none loses another's change.
 */
final class Replacement implements AutoCloseable {
    private static final int MAX_LINKS = 40;
    private static final Duration POLL = Duration.ofMillis(20);

    private final Path target;
    private final Path lock;
    private boolean done;

    private Replacement(Path target, Path lock) {
        this.target = target;
        this.lock = lock;
    }

    /** Waits for this writer's turn. A symbolic link stays, and what it points to is replaced. */
    static Replacement begin(Path file, Duration patience) throws IOException {
        Path target = file.toAbsolutePath();
        for (int links = 0; links < MAX_LINKS && Files.isSymbolicLink(target); links++) {
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        Path folder = requireNonNull(target.getParent());
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        Path lock = folder.resolve(target.getFileName() + ".lock");
        long start = System.nanoTime();
        while (true) {
            try {
                return new Replacement(target, Files.createFile(lock));
            } catch (FileAlreadyExistsException e) {
                if (System.nanoTime() - start > patience.toNanos() || !pause()) {
                    throw new InputException(
                            file.toString(),
                            0,
                            "the list was not updated, because another update holds " + lock,
                            "If no other run is under way, delete that file");
                }
            }
        }
    }

    void commit(Bytes content) throws IOException {
        try (FileChannel channel = FileChannel.open(lock, StandardOpenOption.WRITE)) {
            PosixFileAttributeView posix = Files.getFileAttributeView(target, PosixFileAttributeView.class);
            if (posix != null && Files.exists(target)) {
                Files.setPosixFilePermissions(lock, posix.readAttributes().permissions());
            }
            ByteBuffer buffer = ByteBuffer.wrap(content.toArray());
            while (buffer.hasRemaining()) {
                channel.write(buffer);
            }
            channel.force(true);
        }
        Files.move(lock, target, StandardCopyOption.ATOMIC_MOVE);
        done = true;
    }

    @Override
    public void close() throws IOException {
        // After the move, a file of that name is the next writer's.
        if (!done) {
            Files.deleteIfExists(lock);
        }
    }

    private static boolean pause() {
        try {
            Thread.sleep(POLL.toMillis());
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
