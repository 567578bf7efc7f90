package io.github.conjurecompliance.wire.codec;

import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.value.Value;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the unknown variants in a value. Preserving them is only a {@code should} (wire spec 4.4). */
public final class UnknownVariants {
    private UnknownVariants() {}

    /**
     * Lowers the violation to a {@code should} if it is at or inside an unknown variant of the value at {@code root}.
     */
    public static Violation soften(Violation found, Value expected, Location root) {
        List<Location> steps = found.location().stepsFrom(root);
        return steps != null && covers(expected, steps)
                ? Rule.UNKNOWN_VARIANT_LOST.at(found.location(), found.message())
                : found;
    }

    static boolean isUnknown(Value value) {
        return (value instanceof Value.EnumValue name && !name.known())
                || (value instanceof Value.Variant variant && !variant.known());
    }

    /** The collection without its unknown variants. Any other value is returned unchanged. */
    static Value without(Value value) {
        if (value instanceof Value.ListOf list) {
            return new Value.ListOf(
                    list.items().stream().filter(item -> !isUnknown(item)).toList());
        } else if (value instanceof Value.SetOf set) {
            return new Value.SetOf(
                    set.items().stream().filter(item -> !isUnknown(item)).collect(Collectors.toSet()));
        } else if (value instanceof Value.MapOf map) {
            Map<Value, Value> entries = new HashMap<>(map.entries());
            entries.entrySet().removeIf(entry -> isUnknown(entry.getKey()) || isUnknown(entry.getValue()));
            return new Value.MapOf(entries);
        }
        return value;
    }

    private static boolean covers(@Nullable Value value, List<Location> steps) {
        if (value == null || isUnknown(value) || steps.isEmpty()) {
            return value != null && isUnknown(value);
        }
        Location step = steps.get(0);
        List<Location> rest = steps.subList(1, steps.size());
        if (value instanceof Value.ListOf list) {
            return step.name() == null
                    && step.index() < list.items().size()
                    && covers(list.items().get(step.index()), rest);
        } else if (value instanceof Value.SetOf
                || (value instanceof Value.MapOf map
                        && map.entries().keySet().stream().anyMatch(UnknownVariants::isUnknown))) {
            // An element may have moved and a key may have changed, so the location cannot be followed.
            return Value.hasUnknownVariant(value);
        }
        boolean keyed = value instanceof Value.Fields || value instanceof Value.MapOf || value instanceof Value.Variant;
        return keyed && covers(Json.members(value).get(step.name()), rest);
    }
}
