package io.github.conjurecompliance.verifier.check;

import io.github.conjurecompliance.adapter.Outcome;
import java.io.InterruptedIOException;
import java.util.Objects;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells a crash or a time-out from a deliberate outcome. A client that throws an exception has rejected the response,
 * but one that crashes has proved nothing, and fails.
 */
public final class Crash {
    private static final int LONGEST_CHAIN = 32;

    /** By name, since a trimmed runtime may lack that module. */
    private static final Pattern JDK_CLIENT_TIMEOUT = Pattern.compile("java\\.net\\.http\\.Http\\w*TimeoutException");

    private Crash() {}

    /** For an adapter that threw an exception, crashed or wrote an invalid answer. */
    public static Outcome outcome(String description, @Nullable Throwable thrown) {
        return Outcome.unsupported(description).withCause(new MarkException(thrown));
    }

    public static boolean is(Outcome outcome) {
        return (outcome.kind() == Outcome.Kind.UNSUPPORTED || outcome.kind() == Outcome.Kind.FAILURE)
                && chain(outcome.cause().orElse(null))
                        .anyMatch(link -> link instanceof MarkException || describe(link) != null);
    }

    /**
     * Describes an exception that is a crash or a time-out, even if the client wrapped it. Null for any other
     * exception.
     */
    public static @Nullable String describe(Throwable link) {
        if (link instanceof LinkageError) {
            return "The client crashed with " + link + ". Look for a missing library, or for versions that clash.";
        } else if (link instanceof Error) {
            return "The client crashed with " + link;
        }
        boolean timedOut = link instanceof InterruptedException
                || link instanceof InterruptedIOException
                || link instanceof TimeoutException
                || JDK_CLIENT_TIMEOUT.matcher(link.getClass().getName()).matches();
        return timedOut ? "The call was interrupted or timed out: " + link : null;
    }

    /** The exception and its causes. */
    public static Stream<Throwable> chain(@Nullable Throwable thrown) {
        return Stream.iterate(thrown, Objects::nonNull, Throwable::getCause).limit(LONGEST_CHAIN);
    }

    /** The exception of the client or the adapter, if there was one. */
    public static @Nullable Throwable cause(Outcome outcome) {
        return outcome.cause()
                .map(cause -> cause instanceof MarkException ? cause.getCause() : cause)
                .orElse(null);
    }

    private static final class MarkException extends Exception {
        private static final long serialVersionUID = 1;

        MarkException(@Nullable Throwable thrown) {
            super(null, thrown, false, false);
        }
    }
}
