package io.github.conjurecompliance.wire.value;

import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.text.Bytes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes the smallest value of a type, for messages whose content does not matter. */
public final class Smallest {
    /** Required fields can make even the smallest value grow without bound, through types that share types. */
    public static final int MAX_VALUES = 2000;

    public static final int MAX_DEPTH = 40;

    public static final String UNKNOWN_NAME = "addedInALaterVersion";
    public static final String UNKNOWN_VALUE = "ADDED_IN_A_LATER_VERSION";

    private final Ir ir;
    private final Function<Type.Named, @Nullable Value> supplied;
    private final Set<TypeName> omitted;
    private final Map<TypeName, Value> named = new HashMap<>();

    public Smallest(Ir ir) {
        this(ir, type -> null, Set.of());
    }

    /** {@code supplied} gives the value to use for a named type, or null to have one made. Omitted types have none. */
    public Smallest(Ir ir, Function<Type.Named, @Nullable Value> supplied, Set<TypeName> omitted) {
        this.ir = ir;
        this.omitted = omitted;
        this.supplied = supplied;
        Map<TypeName, List<Type.Named>> users = new HashMap<>();
        for (Type.Named type : ir.types()) {
            for (Type part : ir.parts(type)) {
                Type used = part;
                while (used instanceof Type.External external) {
                    used = external.fallback();
                }
                if (used instanceof Type.Reference reference) {
                    users.computeIfAbsent(reference.name(), name -> new ArrayList<>())
                            .add(type);
                }
            }
        }
        // Round by round, so that a recursive type gets its shallowest value whatever the order of the definitions.
        for (Collection<Type.Named> pending = ir.types(); !pending.isEmpty(); ) {
            Map<TypeName, Value> round = new HashMap<>();
            Map<TypeName, Type.Named> next = new HashMap<>();
            for (Type.Named type : pending) {
                Value value = named.containsKey(type.name()) || omitted.contains(type.name()) ? null : define(type);
                if (value != null) {
                    round.put(type.name(), value);
                    users.getOrDefault(type.name(), List.of()).forEach(user -> next.put(user.name(), user));
                }
            }
            named.putAll(round);
            pending = next.values();
        }
    }

    /** The value that null and absence stand for, or null if the type is neither an optional nor a collection. */
    public static @Nullable Value empty(Type resolved) {
        if (resolved instanceof Type.OptionalOf) {
            return Value.ABSENT;
        } else if (resolved instanceof Type.ListOf) {
            return new Value.ListOf(List.of());
        } else if (resolved instanceof Type.SetOf) {
            return new Value.SetOf(Set.of());
        }
        return resolved instanceof Type.MapOf ? new Value.MapOf(Map.of()) : null;
    }

    /** For an enum or a union that declares nothing, a value that a later version could declare. Otherwise null. */
    public static @Nullable Value unknown(Type.Named type) {
        if (type instanceof Type.EnumType names && names.values().isEmpty()) {
            return new Value.EnumValue(UNKNOWN_VALUE, false);
        }
        return type instanceof Type.UnionType union && union.variants().isEmpty()
                ? new Value.Variant(UNKNOWN_NAME, new Value.Any(Node.of("size", 1)), false)
                : null;
    }

    /** Null if the type has no finite value. */
    public @Nullable Value of(Type type) {
        if (type instanceof Type.Primitive primitive) {
            return primitive(primitive);
        } else if (type instanceof Type.External external) {
            Value value = supplied.apply(external);
            return omitted.contains(external.name()) ? null : value != null ? value : of(external.fallback());
        } else if (type instanceof Type.Named reference) {
            return named.get(reference.name());
        }
        return empty(ir.resolve(type));
    }

    /** The same, and null too where it is past {@link #MAX_VALUES} or {@link #MAX_DEPTH}. */
    public @Nullable Value sensible(Type type) {
        Value value = of(type);
        return value != null && room(value, MAX_VALUES, 0) >= 0 ? value : null;
    }

    /** What is left of the room after the value, or less than zero. It stops early, whatever the value's size. */
    private static int room(Value value, int room, int depth) {
        int left = depth > MAX_DEPTH ? -1 : room - 1;
        Collection<Value> parts = value instanceof Value.Fields object
                ? object.fields().values()
                : value instanceof Value.Variant variant ? List.of(variant.value()) : List.of();
        for (Value part : parts) {
            left = left < 0 ? left : room(part, left, depth + 1);
        }
        return left;
    }

    private @Nullable Value define(Type.Named type) {
        Value given = supplied.apply(type);
        if (given != null) {
            return given;
        } else if (type instanceof Type.Alias alias) {
            return of(alias.target());
        } else if (type instanceof Type.EnumType values) {
            return values.values().isEmpty()
                    ? null
                    : new Value.EnumValue(values.values().get(0), true);
        } else if (type instanceof Type.UnionType union) {
            for (Type.Field variant : union.variants()) {
                Value value = of(variant.type());
                if (value != null) {
                    return new Value.Variant(variant.name(), value, true);
                }
            }
            return null;
        }
        Map<String, Value> fields = new LinkedHashMap<>();
        for (Type.Field field : ((Type.ObjectType) type).fields()) {
            Value value = of(field.type());
            if (value == null) {
                return null;
            }
            fields.put(field.name(), value);
        }
        return new Value.Fields(fields);
    }

    // Not zero values: those are what a faulty reader fills in, and what a faulty writer drops.
    private static Value primitive(Type.Primitive type) {
        return switch (type) {
            case STRING -> new Value.Text("a");
            case BEARERTOKEN -> new Value.Text("token");
            case RID -> new Value.Text("ri.a.b.c.d");
            case INTEGER, SAFELONG -> new Value.Whole(1);
            case DOUBLE -> new Value.Real(1.5);
            case BOOLEAN -> new Value.Bool(true);
            case BINARY -> new Value.Binary(Bytes.utf8("abc"));
            case DATETIME -> new Value.DateTime(Instant.ofEpochSecond(1_600_000_001));
            case UUID -> new Value.Uuid(new UUID(0x0123456789ab4defL, 0x8123456789abcdefL));
            case ANY -> new Value.Any(Node.string("a"));
        };
    }
}
