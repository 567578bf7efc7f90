package io.github.conjurecompliance.verifier.derive;

import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.tree.Node;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A whole value that differs from the smallest one in a single place.
 *
 * @param what the place and the change, such as {@code $.lease.validity missing}
 * @param rank 1 for the most telling; the budget cuts the highest first
 * @param value built only if the case is within the budget
 */
record Variation(String what, Use use, String topic, String clause, Level level, int rank, Supplier<Node> value) {
    enum Use {
        /** A client has to be able to send it, and to receive it. */
        PLAIN,
        /** No correct writer sends it for this type, yet a client has to accept it. */
        TOLERATED,
        REFUSED
    }

    /** A null node leaves the site's field out. */
    static Variation at(
            Site site,
            String change,
            Use use,
            String topic,
            String clause,
            Level level,
            int rank,
            @Nullable Node node) {
        return new Variation(site.path() + " " + change, use, topic, clause, level, rank, () -> site.embed()
                .apply(node));
    }
}
