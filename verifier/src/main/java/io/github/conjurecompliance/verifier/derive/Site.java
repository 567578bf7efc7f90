package io.github.conjurecompliance.verifier.derive;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.tree.Node;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One place in a value. {@code embed} builds the smallest whole value that has the given node there; where the place
 * is a field, null leaves the field out.
 */
record Site(String path, Type type, Role role, int depth, Function<@Nullable Node, Node> embed) {
    enum Role {
        ROOT,
        FIELD,
        ELEMENT,
        KEY
    }

    static Site root(String path, Type type) {
        return new Site(path, type, Role.ROOT, 0, node -> requireNonNull(node));
    }

    Site child(String childPath, Type childType, Role childRole, Function<@Nullable Node, Node> wrap) {
        return new Site(childPath, childType, childRole, depth + 1, node -> embed.apply(wrap.apply(node)));
    }

    /** The same place, holding a present optional's item. */
    Site as(Type item) {
        return new Site(path, item, role, depth, embed);
    }
}
