package io.github.conjurecompliance.verifier.breaking;

import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Violation;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A change that breaks an endpoint. Its witness is made when it is shown, and is null if it would be too large. */
record Found(Change change, Supplier<@Nullable Witness> witness) {
    /** An exchange, and what the oracle finds in its last message under the version that reads it. */
    record Witness(Request request, @Nullable Response response, Violation violation) {}

    /** For a change that is known to break a value. */
    static Found known(Change change, Supplier<Stream<@Nullable Witness>> tries) {
        return new Found(change, () -> {
            try {
                return first(tries);
            } catch (Version.TooLargeException e) {
                return null;
            }
        });
    }

    /** Empty if the oracle confirms none of the tries. */
    static Stream<Found> ifAny(Change change, Supplier<Stream<@Nullable Witness>> tries) {
        try {
            return Stream.ofNullable(first(tries)).map(witness -> new Found(change, () -> witness));
        } catch (Version.TooLargeException e) {
            return Stream.of(new Found(change, () -> null));
        }
    }

    static @Nullable Witness witness(
            Request request, @Nullable Response response, List<Violation> found, List<Location> places) {
        Violation violation = Flow.nearest(found, places);
        return violation == null ? null : new Witness(request, response, violation);
    }

    private static @Nullable Witness first(Supplier<Stream<@Nullable Witness>> tries) {
        return tries.get().filter(Objects::nonNull).findFirst().orElse(null);
    }
}
