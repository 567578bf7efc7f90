package io.github.conjurecompliance.verifier.value;

import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Clause;
import io.github.conjurecompliance.wire.rule.Duty;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Side;
import org.jspecify.annotations.Nullable;

/**
 * One change at one place in a valid value.
 *
 * @param name such as {@code missing}. It is part of the ids of derived cases, so it cannot be reworded
 * @param node the new value at that place; null leaves the place out
 * @param topic null for the topic of the type at that place
 * @param rank 1 for the changes that are most likely to find a bug
 */
public record Mutation(
        ValuePath path,
        String name,
        @Nullable Node node,
        Effect effect,
        Level level,
        @Nullable String topic,
        Clause clause,
        int rank) {
    /** What the changed value is to its reader. */
    public enum Effect {
        /** Either side has to be able to send it and to receive it. */
        VALID(Duty.MUST_ACCEPT),
        /** An absent or empty value, in a form that a reader accepts but a writer does not use. */
        OTHER_EMPTY(Duty.MUST_ACCEPT),
        UNKNOWN_FIELD(Rule.UNKNOWN_FIELD),
        UNKNOWN_VARIANT(Rule.UNKNOWN_VARIANT),
        INVALID(Duty.MUST_REJECT);

        private final Duty client;
        private final Duty server;

        Effect(Duty both) {
            this.client = both;
            this.server = both;
        }

        Effect(Rule rule) {
            this.client = rule.duty(Side.CLIENT);
            this.server = rule.duty(Side.SERVER);
        }

        /** Whether this side has to accept or reject the value. The mutation's level says how strictly. */
        public Duty duty(Side reader) {
            return reader == Side.CLIENT ? client : server;
        }
    }

    /** The place and the change, such as {@code $.lease.validity missing}. */
    public String description() {
        return path.location() + " " + name;
    }

    /** The whole value after the change. */
    public Node apply() {
        return path.put(node);
    }

    public Mutation withRank(int other) {
        return new Mutation(path, name, node, effect, level, topic, clause, other);
    }
}
