package io.github.conjurecompliance.verifier.ignore;

import io.github.conjurecompliance.verifier.files.OutputFile;
import io.github.conjurecompliance.wire.input.InputException;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** Has the updates of one file take turns, by way of FILE.lock, so that no thread or fork loses another's change. */
final class UpdateLock implements AutoCloseable {
    private static final long POLL_NANOS = 20_000_000;

    private final Path lock;

    private UpdateLock(Path lock) {
        this.lock = lock;
    }

    static UpdateLock acquire(Path file, Duration patience) throws IOException {
        Path target = OutputFile.target(file);
        Path lock = target.resolveSibling(target.getFileName() + ".lock");
        long start = System.nanoTime();
        while (true) {
            try {
                return new UpdateLock(Files.createFile(lock));
            } catch (FileAlreadyExistsException e) {
                if (System.nanoTime() - start > patience.toNanos()
                        || Thread.currentThread().isInterrupted()) {
                    throw new InputException(
                            file.toString(),
                            0,
                            "the list was not updated, because another update holds " + lock,
                            "If no other run is under way, delete that file");
                }
                LockSupport.parkNanos(POLL_NANOS);
            }
        }
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(lock);
    }
}
