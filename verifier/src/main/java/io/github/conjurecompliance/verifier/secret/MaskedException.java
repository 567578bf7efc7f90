package io.github.conjurecompliance.verifier.secret;

import io.github.conjurecompliance.wire.secret.SecretValues;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Stands in for an exception whose message has a secret. It prints as that one does, with the secret masked. */
final class MaskedException extends Exception {
    private static final long serialVersionUID = 1;

    private MaskedException(Throwable original, SecretValues secrets, Set<Throwable> seen) {
        super(secrets.mask(original.toString()));
        setStackTrace(original.getStackTrace());
        Throwable cause = original.getCause();
        if (cause != null && seen.add(cause)) {
            initCause(new MaskedException(cause, secrets, seen));
        }
        Stream.of(original.getSuppressed())
                .filter(seen::add)
                .forEach(other -> addSuppressed(new MaskedException(other, secrets, seen)));
    }

    /** The exception itself, unless it, a cause or a suppressed exception has a secret. */
    static @Nullable Throwable of(@Nullable Throwable thrown, SecretValues secrets) {
        if (thrown == null || secrets.isEmpty()) {
            return thrown;
        }
        Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        seen.add(thrown);
        Throwable masked = new MaskedException(thrown, secrets, seen);
        return seen.stream().anyMatch(each -> secrets.occurIn(each.toString())) ? masked : thrown;
    }

    @Override
    @SuppressWarnings("OverrideThrowableToString")
    public String toString() {
        return String.valueOf(getMessage());
    }
}
