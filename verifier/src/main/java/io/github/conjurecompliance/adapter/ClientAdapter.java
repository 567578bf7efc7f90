package io.github.conjurecompliance.adapter;

/** Makes one call with the client under test. The kit makes one call at a time, on the test's own thread. */
@FunctionalInterface
public interface ClientAdapter extends AutoCloseable {
    /**
     * Decodes the arguments with the client's own codec, makes the call, and encodes the result with that codec.
     *
     * <p>Report what the client throws as {@link Outcome#error} or {@link Outcome#failure}. Whatever this method throws
     * counts as {@link Outcome#unsupported}, so a fault in the adapter is never taken for a refusal.
     */
    Outcome call(Call call) throws Exception;

    /** Called once, after the last case. */
    @Override
    default void close() {}
}
