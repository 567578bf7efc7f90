package io.github.conjurecompliance.verifier.ignore;

import io.github.conjurecompliance.verifier.files.OutputFile;
import io.github.conjurecompliance.wire.input.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/**
 * Has the updates of one file take turns, so that no thread or fork loses another's change. The lock is the system's, on
 * FILE.lock, and so ends with the process that holds it.
 */
final class UpdateLock {
    private static final long POLL_NANOS = 20_000_000;

    private UpdateLock() {}

    /** Synchronized, since one process cannot lock a file twice, and closing either channel would release both. */
    static synchronized <T> T holding(Path file, Duration patience, Supplier<T> work) throws IOException {
        Path target = OutputFile.target(file);
        Path lock = target.resolveSibling(target.getFileName() + ".lock");
        long start = System.nanoTime();
        while (System.nanoTime() - start < patience.toNanos()) {
            try (FileChannel channel = FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                if (channel.tryLock() != null && channel.size() == 0) {
                    try {
                        return work.get();
                    } finally {
                        // The byte tells a process that opened the file before it was deleted to open it again.
                        Files.deleteIfExists(lock);
                        channel.write(ByteBuffer.allocate(1));
                    }
                }
            } catch (OverlappingFileLockException e) {
                // The kit under another class loader holds it.
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
        throw new InputException(
                file.toString(),
                0,
                "the list was not updated, because another update holds " + lock,
                "Run again once that has ended");
    }
}
