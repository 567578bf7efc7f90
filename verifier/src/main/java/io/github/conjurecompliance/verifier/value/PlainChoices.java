package io.github.conjurecompliance.verifier.value;

import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.value.Smallest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes optionals present down to a depth, and gives every primitive and enum its smallest value. */
public final class PlainChoices implements Choices {
    private final Generator generator;
    private final int depth;
    private final boolean collections;
    private final boolean unions;
    private int room;

    /**
     * @param collections whether each collection gets one element, or stays empty
     * @param unions whether the value in a union's first variant is expanded too. Such a walk is meant to go deep, so it
     *     stops after {@link Smallest#MAX_VALUES} places
     */
    public PlainChoices(Generator generator, int depth, boolean collections, boolean unions) {
        this.generator = generator;
        this.depth = depth;
        this.collections = collections;
        this.unions = unions;
        this.room = unions ? Smallest.MAX_VALUES : Integer.MAX_VALUE;
    }

    @Override
    public boolean expands(ValuePath path) {
        return path.role() != ValuePath.Role.KEY
                && --room >= 0
                && level(path) < depth
                && (collections || !generator.ir().isCollection(path.type()));
    }

    @Override
    public int size(Type collection) {
        return 1;
    }

    @Override
    public Type.@Nullable Field variant(ValuePath path, List<Type.Field> variants) {
        Node smallest = unions && level(path) + 1 < depth ? generator.smallest(path.type()) : null;
        Node name = smallest == null ? null : smallest.get("type");
        return variants.stream()
                .filter(variant -> name != null && variant.name().equals(name.text()))
                .findFirst()
                .orElse(null);
    }

    /** An optional element is on the level of its collection, so that the collection's one element is present. */
    private int level(ValuePath path) {
        ValuePath parent = path.parent();
        if (parent == null) {
            return 0;
        }
        boolean optionalElement =
                path.role() == ValuePath.Role.ELEMENT && generator.ir().isOptional(path.type());
        return level(parent) + (optionalElement ? 0 : path.depth() - parent.depth());
    }
}
