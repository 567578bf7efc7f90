package io.github.conjurecompliance.verifier.source.breaking;

import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A change that breaks an endpoint or a stored type. The example is built on demand, and is null if it would be too large. */
record DetectedBreak(Change change, Supplier<@Nullable Counterexample> example) {
    /** For a change that the oracle has already confirmed. */
    static DetectedBreak known(Change change, Supplier<Stream<@Nullable Counterexample>> attempts) {
        return new DetectedBreak(change, () -> {
            try {
                return first(attempts);
            } catch (ApiVersion.TooLargeException e) {
                return null;
            }
        });
    }

    /** Empty if the oracle confirms none of the attempts. */
    static Stream<DetectedBreak> ifAny(Change change, Supplier<Stream<@Nullable Counterexample>> attempts) {
        try {
            return Stream.ofNullable(first(attempts)).map(example -> new DetectedBreak(change, () -> example));
        } catch (ApiVersion.TooLargeException e) {
            return Stream.of(new DetectedBreak(change, () -> null));
        }
    }

    DetectedBreak with(Change.Stability stability) {
        return new DetectedBreak(change.with(stability), example);
    }

    private static @Nullable Counterexample first(Supplier<Stream<@Nullable Counterexample>> attempts) {
        return attempts.get().filter(Objects::nonNull).findFirst().orElse(null);
    }
}
