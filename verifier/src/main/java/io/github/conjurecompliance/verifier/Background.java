package io.github.conjurecompliance.verifier;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** Start-up work on a thread of its own. Most of a short run is loading classes, which two cores do twice as fast. */
public final class Background<T> {
    private final CompletableFuture<T> result = new CompletableFuture<>();

    private Background() {}

    public static <T> Background<T> start(String name, Supplier<T> work) {
        Background<T> background = new Background<>();
        Thread thread = new Thread(
                () -> {
                    try {
                        background.result.complete(work.get());
                    } catch (RuntimeException | Error e) {
                        background.result.completeExceptionally(e);
                    }
                },
                "conjure-compliance-" + name);
        thread.setDaemon(true);
        thread.start();
        return background;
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
