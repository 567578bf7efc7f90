package io.github.conjurecompliance.verifier.value;

import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.value.Smallest;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Makes every optional present, gives every collection elements, and uses boundary values. Each object and union is
 * expanded only once. Derived suites contain these values, so the same seed has to give the same choices in every release.
 */
public final class FullChoices implements Choices {
    /** Lets the seed choose the variant of each union. */
    public static final int ANY_VARIANT = -1;

    private static final int MAX_VALUES = 200;

    private final Generator generator;
    private final TypeOptions options;
    private final ToLongFunction<String> seeded;
    private final Function<Type, @Nullable Node> given;
    private final int variant;
    private final Set<TypeName> expanded = new HashSet<>();
    private int values;
    private boolean metUnion;

    /**
     * @param seeded gives a non-negative number for the text of a path
     * @param given gives the value to use for a declared type, or null
     * @param variant the index of the variant that every union takes, or {@link #ANY_VARIANT}
     */
    public FullChoices(
            Generator generator,
            TypeOptions options,
            ToLongFunction<String> seeded,
            Function<Type, @Nullable Node> given,
            int variant) {
        this.generator = generator;
        this.options = options;
        this.seeded = seeded;
        this.given = given;
        this.variant = variant;
    }

    /** If not, every variant index gives the same value. */
    public boolean metUnion() {
        return metUnion;
    }

    @Override
    public boolean expands(ValuePath path) {
        return values < MAX_VALUES
                && path.depth() <= Smallest.MAX_DEPTH / 2
                && path.role() != ValuePath.Role.KEY
                && generator.smallest(path.type()) != null
                && options.opaque(path.type()) == null
                && !(generator.ir().resolve(path.type()) instanceof Type.Named named
                        && Smallest.unknown(named) != null);
    }

    @Override
    public @Nullable Node value(ValuePath path) {
        values++;
        Node value = given.apply(path.type());
        Type type = generator.ir().resolve(path.type());
        if (value != null) {
            return value;
        } else if (type instanceof Type.Primitive primitive) {
            return pick(path, Boundaries.of(primitive).brief());
        } else if (type instanceof Type.EnumType names) {
            return Node.string(pick(path, names.values()));
        }
        return type instanceof Type.Named named && !expanded.add(named.name()) ? generator.smallest(path.type()) : null;
    }

    @Override
    public int size(Type collection) {
        return collection instanceof Type.ListOf ? 2 : 1;
    }

    @Override
    public Type.Field variant(ValuePath path, List<Type.Field> variants) {
        metUnion = true;
        return variant == ANY_VARIANT ? pick(path, variants) : variants.get(variant % variants.size());
    }

    private <T> T pick(ValuePath path, List<T> items) {
        return items.get((int) (seeded.applyAsLong(text(path.location()).toString()) % items.size()));
    }

    /** Unlike {@link Location#toString}, which is for people, this text never changes. */
    private static StringBuilder text(Location location) {
        Location parent = location.parent();
        if (parent == null) {
            return new StringBuilder("$");
        }
        return location.name() == null
                ? text(parent).append('[').append(location.index()).append(']')
                : text(parent).append('.').append(location.name());
    }
}
