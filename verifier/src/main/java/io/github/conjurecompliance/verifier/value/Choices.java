package io.github.conjurecompliance.verifier.value;

import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The decisions that the {@link Generator} needs as it walks a type. An instance serves for one value. */
public interface Choices {
    /** Whether this place gets more than the smallest value of its type. It is asked once for each place. */
    boolean expands(ValuePath path);

    /**
     * A finished value for this place, or null to let the generator build one from its parts. A primitive or an enum
     * has no parts, so null gives it the smallest value.
     */
    default @Nullable Node value(ValuePath path) {
        return null;
    }

    /** How many elements to generate for a list, a set or a map. Repeats in a set or a map are dropped. */
    int size(Type collection);

    /** One of the variants that have a value, or null for the union's smallest value. */
    Type.@Nullable Field variant(ValuePath path, List<Type.Field> variants);

    /** Whether a field with this value is written. An absent optional and an empty collection may be left out. */
    default boolean writes(Type.Field field, Node value) {
        return !value.is(Node.Kind.NULL);
    }

    /** A last change to a value that was built from parts, such as another order of its members. */
    default Node finish(Type resolved, Node built) {
        return built;
    }
}
