package io.github.conjurecompliance.verifier.check;

import io.github.conjurecompliance.adapter.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * Marks an unsupported outcome that the kit made itself, because the adapter threw, crashed or babbled. An adapter that
 * says it cannot write an unknown variant breaks only a should; one that falls over has shown nothing, and fails.
 */
public final class Crash {
    private Crash() {}

    public static Outcome outcome(String account, @Nullable Throwable thrown) {
        return Outcome.unsupported(account).withCause(new MarkException(thrown));
    }

    public static boolean is(Outcome outcome) {
        return outcome.kind() == Outcome.Kind.UNSUPPORTED
                && outcome.cause()
                        .filter(cause -> cause instanceof MarkException || cause instanceof Error)
                        .isPresent();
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
