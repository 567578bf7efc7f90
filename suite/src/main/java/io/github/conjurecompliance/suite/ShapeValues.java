package io.github.conjurecompliance.suite;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.value.Smallest;
import io.github.conjurecompliance.wire.value.Value;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;

/** Makes full values whose parts are plain and all differ, so that a case fails only for its shape. */
final class ShapeValues {
    private static final int DEEPEST = 5;

    private final Ir ir;
    private final Smallest smallest;
    private int count;

    ShapeValues(Ir ir, Smallest smallest) {
        this.ir = ir;
        this.smallest = smallest;
    }

    Node full(Type type) {
        return full(type, 0);
    }

    private Node full(Type declared, int depth) {
        Type type = ir.resolve(declared);
        if (depth > DEEPEST || (type instanceof Type.Named named && Smallest.unknown(named) != null)) {
            return Json.tree(requireNonNull(smallest.of(declared)));
        } else if (type instanceof Type.Primitive primitive) {
            return scalar(primitive, ++count);
        } else if (type instanceof Type.OptionalOf optional) {
            return full(optional.item(), depth);
        } else if (type instanceof Type.EnumType names) {
            return Node.string(names.values().get(count++ % names.values().size()));
        } else if (type instanceof Type.UnionType union) {
            Type.Field variant = union.variants().get(0);
            return Node.of("type", variant.name()).with(variant.name(), full(variant.type(), depth + 1));
        }
        Map<String, Node> members = new LinkedHashMap<>();
        if (type instanceof Type.ObjectType object) {
            object.fields().forEach(field -> members.put(field.name(), full(field.type(), depth + 1)));
            members.values().removeIf(value -> value.is(Node.Kind.NULL));
            return Node.of(members);
        } else if (type instanceof Type.MapOf map) {
            IntStream.range(0, 2)
                    .forEach(i -> members.put(full(map.key(), depth + 1).text(), full(map.value(), depth + 1)));
            return Node.of(members);
        }
        Type item = ir.parts(type).get(0);
        Node first = full(item, depth + 1);
        // An element that is itself absent or empty is where nested containers go wrong.
        Value empty = Smallest.empty(ir.resolve(item));
        Node second = empty != null ? Json.tree(empty) : full(item, depth + 1);
        return Node.array(first.toString().equals(second.toString()) ? List.of(first) : List.of(first, second));
    }

    private static Node scalar(Type.Primitive type, int number) {
        return switch (type) {
            case STRING, ANY, BEARERTOKEN -> Node.string("text" + number);
            case INTEGER, SAFELONG -> Node.number(number);
            // A reader that picks a type by a number's look takes the first for a long.
            case DOUBLE -> Node.number(number % 2 == 1 ? Long.toString(4_999_999_999L + number) : number + ".5");
            case BOOLEAN -> Node.bool(number % 4 == 2);
            case UUID -> Node.string(new UUID(0x0123456789ab4defL, 0x8123456789abcd00L + number).toString());
            case RID -> Node.string("ri.a.b.c.text" + number);
            case DATETIME ->
                Node.string(Instant.ofEpochSecond(1_600_000_000L + number).toString());
            case BINARY -> Node.string(Bytes.utf8("bytes" + number).base64());
        };
    }
}
