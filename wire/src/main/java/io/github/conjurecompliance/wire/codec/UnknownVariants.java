package io.github.conjurecompliance.wire.codec;

import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.value.Paths;
import io.github.conjurecompliance.wire.value.Value;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Where the unknown variants of a value stand. Keeping those is only a should (wire spec 4.4); the rest is a must. */
public final class UnknownVariants {
    private UnknownVariants() {}

    /** The fault, as a should if it lies at or under an unknown variant of the value at {@code root}. */
    public static Violation soften(Violation fault, Value expected, String root) {
        return covers(expected, root, fault.path().replaceFirst("^the key of ", ""))
                ? fault.atMost(Level.SHOULD)
                : fault;
    }

    static boolean isUnknown(Value value) {
        return (value instanceof Value.EnumValue name && !name.known())
                || (value instanceof Value.Variant variant && !variant.known());
    }

    /** The collection less the elements and entries that are unknown variants; any other value as it is. */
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

    private static boolean covers(Value value, String at, String path) {
        if (!path.equals(at) && !path.startsWith(at + ".") && !path.startsWith(at + "[")) {
            return false;
        } else if (isUnknown(value)) {
            return true;
        } else if (value instanceof Value.ListOf list) {
            return IntStream.range(0, list.items().size())
                    .anyMatch(i -> covers(list.items().get(i), Paths.index(at, i), path));
        } else if (value instanceof Value.SetOf
                || (value instanceof Value.MapOf map
                        && map.entries().keySet().stream().anyMatch(UnknownVariants::isUnknown))) {
            // An element may have moved and a key may have changed, so their paths tell nothing.
            return !path.equals(at) && Value.hasUnknownVariant(value);
        }
        boolean keyed = value instanceof Value.Fields || value instanceof Value.MapOf || value instanceof Value.Variant;
        return keyed
                && Json.members(value).entrySet().stream()
                        .anyMatch(member -> covers(member.getValue(), Paths.key(at, member.getKey()), path));
    }
}
