package io.github.conjurecompliance.wire.value;

import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.text.Bytes;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A Conjure value. {@code equals} follows Conjure: sets have no order, datetimes compare by instant, and NaN equals
 * NaN. An alias is represented by its target's value, and a present optional by its item.
 */
public sealed interface Value {
    /** An absent optional, and the result of a void endpoint. */
    Value ABSENT = new Absent();

    record Absent() implements Value {}

    /** A string, a rid or a bearer token. */
    record Text(String text) implements Value {}

    record Bool(boolean value) implements Value {}

    /** An integer or a safelong. */
    record Whole(long value) implements Value {
        public static final long MAX_SAFELONG = (1L << 53) - 1;
    }

    record Real(double value) implements Value {}

    record Uuid(UUID value) implements Value {}

    record Binary(Bytes bytes) implements Value {}

    record DateTime(Instant instant) implements Value {}

    /** Numbers inside compare by value, and objects without regard to order. */
    record Any(Node json) implements Value {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Any any && normalized(json).equals(normalized(any.json));
        }

        @Override
        public int hashCode() {
            return normalized(json).hashCode();
        }

        private static Object normalized(Node node) {
            return switch (node.kind()) {
                case NULL -> ABSENT;
                case BOOLEAN -> Boolean.valueOf(node.text());
                case STRING, BINARY -> node.text();
                case NUMBER -> {
                    // Adding zero turns -0.0 into 0.0. Smile's non-finite numbers are strings in JSON.
                    double number = Double.parseDouble(node.text()) + 0.0;
                    yield Double.isFinite(number) ? Double.valueOf(number) : Double.toString(number);
                }
                case ARRAY -> node.items().stream().map(Any::normalized).toList();
                case OBJECT -> {
                    Map<String, Object> members = new HashMap<>();
                    node.members().forEach(member -> members.put(member.key(), normalized(member.value())));
                    yield members;
                }
            };
        }
    }

    record ListOf(List<Value> items) implements Value {}

    /** Iterates in the order that was read. */
    record SetOf(Set<Value> items) implements Value {}

    /** Has no entry whose value is absent. */
    record MapOf(Map<Value, Value> entries) implements Value {}

    /** Has every declared field, absent ones too. */
    record Fields(Map<String, Value> fields) implements Value {}

    record EnumValue(String name, boolean known) implements Value {}

    /** The value of an unknown variant is an {@link Any}, or absent. */
    record Variant(String name, Value value, boolean known) implements Value {}

    /** Whether it is absent, or a collection with nothing in it. */
    static boolean isEmpty(Value value) {
        return value instanceof Absent
                || (value instanceof ListOf list && list.items().isEmpty())
                || (value instanceof SetOf set && set.items().isEmpty())
                || (value instanceof MapOf map && map.entries().isEmpty());
    }

    /** Whether this value contains an unknown enum value or union variant at any depth. */
    static boolean hasUnknownVariant(Value value) {
        if (value instanceof EnumValue name) {
            return !name.known();
        } else if (value instanceof Variant variant) {
            return !variant.known() || hasUnknownVariant(variant.value());
        } else if (value instanceof ListOf list) {
            return anyUnknown(list.items());
        } else if (value instanceof SetOf set) {
            return anyUnknown(set.items());
        } else if (value instanceof MapOf map) {
            return anyUnknown(map.entries().keySet())
                    || anyUnknown(map.entries().values());
        }
        return value instanceof Fields object && anyUnknown(object.fields().values());
    }

    private static boolean anyUnknown(Collection<Value> values) {
        return values.stream().anyMatch(Value::hasUnknownVariant);
    }
}
