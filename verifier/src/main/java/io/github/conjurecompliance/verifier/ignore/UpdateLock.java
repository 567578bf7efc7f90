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
 * Lets only one thread or process update a file at a time. The lock is the operating system's, on FILE.lock, so it is
 * released when its process ends.
 */
final class UpdateLock {
    private static final long POLL_NANOS = 20_000_000;

    private UpdateLock() {}

    /** Synchronized, since one process cannot lock a file twice, and closing either channel would release both. */
    static synchronized <T> T whileLocked(Path file, Duration maxWait, Supplier<T> work) throws IOException {
        Path target = OutputFile.target(file);
        Path lock = target.resolveSibling(target.getFileName() + ".lock");
        long start = System.nanoTime();
        while (System.nanoTime() - start < maxWait.toNanos()) {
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
                // A copy of the kit in another class loader has the lock.
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
        throw new InputException(
                file.toString(),
                0,
                "the list was not updated, because another update has locked " + lock,
                "Run again once that has ended");
    }
}
