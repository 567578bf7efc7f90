package io.github.conjurecompliance.verifier.generate;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.value.Choices;
import io.github.conjurecompliance.verifier.value.Generator;
import io.github.conjurecompliance.verifier.value.ValuePath;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.value.Smallest;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Makes values with every part filled in, each with a different ordinary value, so that a case fails only for its
 * shape.
 */
final class ShapeValues implements Choices {
    private static final int DEEPEST = 5;

    private final Ir ir;
    private final Generator generator;
    private final int outermostVariant;
    private int count;

    /** If a value is a union, it gets the variant with this index. The unions inside it get their first. */
    ShapeValues(Ir ir, Smallest smallest, int outermostVariant) {
        this.outermostVariant = outermostVariant;
        this.ir = ir;
        this.generator = new Generator(ir, smallest);
    }

    Node full(Type type) {
        return requireNonNull(generator.generate(type, this));
    }

    @Override
    public boolean expands(ValuePath path) {
        Type type = ir.resolve(path.type());
        // A second element that is absent or empty is where nested containers go wrong.
        return path.depth() <= DEEPEST
                && !(path.location().index() == 1 && Smallest.empty(type) != null)
                && !(type instanceof Type.Named named && Smallest.unknown(named) != null);
    }

    @Override
    public @Nullable Node value(ValuePath path) {
        Type type = ir.resolve(path.type());
        if (type instanceof Type.EnumType names) {
            return Node.string(names.values().get(count++ % names.values().size()));
        }
        return type instanceof Type.Primitive primitive ? scalar(primitive, ++count) : null;
    }

    @Override
    public int size(Type collection) {
        return 2;
    }

    @Override
    public Type.Field variant(ValuePath path, List<Type.Field> variants) {
        return variants.get(path.depth() == 0 ? outermostVariant : 0);
    }

    @Override
    public Node finish(Type resolved, Node built) {
        List<Node> items = built.items();
        return items.size() == 2 && items.get(0).toString().equals(items.get(1).toString())
                ? Node.array(items.subList(0, 1))
                : built;
    }

    private static Node scalar(Type.Primitive type, int number) {
        return switch (type) {
            case STRING, ANY, BEARERTOKEN -> Node.string("text" + number);
            case INTEGER, SAFELONG -> Node.number(number);
            // A reader that guesses the type from a number's text reads the first form as a long.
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
