package io.github.conjurecompliance.verifier.generate;

import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Duty;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A whole value that differs from the smallest one in a single place.
 *
 * @param what the place and the change, such as {@code $.lease.validity missing}
 * @param rank 1 for the most telling; the budget cuts the highest first
 * @param value built only if the case is within the budget
 */
record Variation(String what, Use use, Subject subject, Level level, int rank, Supplier<Node> value) {
    enum Use {
        /** Either side has to be able to send it, and to receive it. */
        PLAIN(Duty.MUST_ACCEPT),
        /** An absent or empty value, spelled in another way than a writer has to spell it. */
        OTHER_EMPTY(Duty.MUST_ACCEPT),
        UNKNOWN_FIELD(Rule.UNKNOWN_FIELD),
        UNKNOWN_VARIANT(Rule.UNKNOWN_VARIANT),
        INVALID(Duty.MUST_REJECT);

        private final Duty client;
        private final Duty server;

        Use(Duty both) {
            this.client = both;
            this.server = both;
        }

        Use(Rule rule) {
            this.client = rule.duty(Side.CLIENT);
            this.server = rule.duty(Side.SERVER);
        }

        /** Whether this side has to accept or reject it. The variation's level says how firmly. */
        Duty duty(Side reader) {
            return reader == Side.CLIENT ? client : server;
        }
    }

    /** A null node leaves the place's field out. */
    static Variation at(
            ValuePosition place, String change, Use use, Subject subject, Level level, int rank, @Nullable Node node) {
        return new Variation(place.path() + " " + change, use, subject, level, rank, () -> place.embed()
                .apply(node));
    }
}
