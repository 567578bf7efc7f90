package io.github.conjurecompliance.verifier.generate;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Location;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One place in a value. {@code embed} builds the smallest whole value that has the given node there; where the place
 * is a field, null leaves the field out.
 */
record ValuePosition(Location path, Type type, Role role, int depth, Function<@Nullable Node, Node> embed) {
    enum Role {
        ROOT,
        FIELD,
        ELEMENT,
        KEY
    }

    static ValuePosition root(Location path, Type type) {
        return new ValuePosition(path, type, Role.ROOT, 0, node -> requireNonNull(node));
    }

    ValuePosition child(Location childPath, Type childType, Role childRole, Function<@Nullable Node, Node> wrap) {
        return new ValuePosition(childPath, childType, childRole, depth + 1, node -> embed.apply(wrap.apply(node)));
    }

    /** The same place, holding a present optional's item. */
    ValuePosition as(Type item) {
        return new ValuePosition(path, item, role, depth, embed);
    }
}
