package io.github.conjurecompliance.verifier;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** Start-up work on a thread of its own. Most of a short run is loading classes, which two cores do twice as fast. */
public final class Background<T> {
    private final CompletableFuture<T> result;

    public Background(String name, Supplier<T> work) {
        this.result =
                CompletableFuture.supplyAsync(work, task -> daemon(name, task).start());
    }

    /** A thread that keeps no JVM alive, named as the kit's. */
    public static Thread daemon(String name, Runnable task) {
        Thread thread = new Thread(task, "conjure-compliance-" + name);
        thread.setDaemon(true);
        return thread;
    }

    /** Waits for the result, or throws what the work threw. */
    public T get() {
        try {
            return result.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) requireNonNull(e.getCause());
        }
    }
}
