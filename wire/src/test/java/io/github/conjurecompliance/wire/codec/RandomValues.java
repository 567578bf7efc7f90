package io.github.conjurecompliance.wire.codec;

import io.github.conjurecompliance.wire.http.Arguments;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.value.Smallest;
import io.github.conjurecompliance.wire.value.Value;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;

/** Random values of any type. */
final class RandomValues {
    private static final int[] POINTS =
            "aZ0 \"\\/%+&=?#;\n\0é€\u2028😀".codePoints().toArray();

    private final Ir ir;
    private final Random random;
    private final Smallest smallest;

    RandomValues(Ir ir, Random random) {
        this.ir = ir;
        this.random = random;
        this.smallest = new Smallest(ir);
    }

    Arguments arguments(Endpoint endpoint) {
        Map<String, Value> values = new LinkedHashMap<>();
        endpoint.arguments().forEach(argument -> values.put(argument.name(), of(argument.type(), 3)));
        return new Arguments(values, endpoint.auth() == null ? null : "a+b=");
    }

    Value of(Type declared, int depth) {
        Type type = ir.resolve(declared);
        if (type instanceof Type.Primitive primitive) {
            return primitive(primitive);
        } else if (depth <= 0) {
            return smallest.of(declared);
        } else if (type instanceof Type.OptionalOf optional) {
            return random.nextBoolean() ? Value.ABSENT : of(optional.item(), depth - 1);
        } else if (type instanceof Type.ListOf list) {
            return new Value.ListOf(several(list.item(), depth));
        } else if (type instanceof Type.SetOf set) {
            return new Value.SetOf(new LinkedHashSet<>(several(set.item(), depth)));
        } else if (type instanceof Type.MapOf map) {
            Map<Value, Value> entries = new LinkedHashMap<>();
            several(map.key(), depth).forEach(key -> entries.put(key, of(map.value(), depth - 1)));
            entries.values().removeIf(Value.ABSENT::equals);
            return new Value.MapOf(entries);
        } else if (type instanceof Type.EnumType names) {
            return new Value.EnumValue(
                    names.values().get(random.nextInt(names.values().size())), true);
        } else if (type instanceof Type.UnionType union) {
            Type.Field variant =
                    union.variants().get(random.nextInt(union.variants().size()));
            return new Value.Variant(variant.name(), of(variant.type(), depth - 1), true);
        }
        Map<String, Value> fields = new LinkedHashMap<>();
        ((Type.ObjectType) type).fields().forEach(field -> fields.put(field.name(), of(field.type(), depth - 1)));
        return new Value.Fields(fields);
    }

    private List<Value> several(Type type, int depth) {
        return Stream.generate(() -> of(type, depth - 1))
                .limit(random.nextInt(4))
                .toList();
    }

    private Value primitive(Type.Primitive type) {
        byte[] bytes = new byte[random.nextInt(9)];
        random.nextBytes(bytes);
        int[] points =
                random.ints(bytes.length, 0, POINTS.length).map(i -> POINTS[i]).toArray();
        double[] doubles = {
            Double.NaN,
            Double.NEGATIVE_INFINITY,
            -0.0,
            Double.MIN_VALUE,
            Double.longBitsToDouble(random.nextLong()),
            random.nextDouble()
        };
        return switch (type) {
            case STRING -> new Value.Text(new String(points, 0, points.length));
            case INTEGER -> new Value.Whole(random.nextInt());
            case SAFELONG -> new Value.Whole(random.nextLong() >> 11);
            case DOUBLE -> new Value.Real(doubles[random.nextInt(doubles.length)]);
            case BOOLEAN -> new Value.Bool(random.nextBoolean());
            case BINARY -> new Value.Binary(Bytes.of(bytes));
            case UUID -> new Value.Uuid(new UUID(random.nextLong(), random.nextLong()));
            case DATETIME ->
                new Value.DateTime(Instant.ofEpochSecond(random.nextInt() * 8L, random.nextInt(1_000_000_000)));
            case ANY -> new Value.Any(Node.of("n", random.nextLong()).with("list", List.of(true, "")));
            case RID, BEARERTOKEN -> smallest.of(type);
        };
    }
}
