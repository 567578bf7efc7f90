package io.github.conjurecompliance.verifier.value;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Plain;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.value.Smallest;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@link Mutator}'s changes that have too many forms to enumerate, such as a wrong character in a text. */
final class RandomEdits {
    private static final String EDITS = "0139aAfgzZT-_.:+=/ ,!\n";

    private final Ir ir;
    private final Random random;
    private final RandomScalars scalars;

    RandomEdits(Ir ir, Random random) {
        this.ir = ir;
        this.random = random;
        this.scalars = new RandomScalars(random);
    }

    /** The whole value, with a change at this place. */
    Node apply(ValuePath path) {
        return path.put(replacement(path));
    }

    private Node replacement(ValuePath path) {
        Node node = requireNonNull(path.value());
        Type type = ir.present(path.type());
        int kind = random.nextInt(7);
        if (kind < 2) {
            return ofAnotherKind(node);
        } else if (kind == 2 && path.role() != ValuePath.Role.KEY) {
            return notJson(node);
        } else if (node.is(Node.Kind.OBJECT) || node.is(Node.Kind.ARRAY)) {
            return container(type, node);
        } else if (type == Type.Primitive.INTEGER || type == Type.Primitive.SAFELONG) {
            long past = (type == Type.Primitive.INTEGER ? 1L << 31 : 1L << 53)
                    + (random.nextBoolean() ? 1 : 1L << random.nextInt(40));
            return Node.number(scalars.pick(List.of("" + past, "-" + past, node.text() + ".5", node.text() + ".001")));
        }
        return Node.string(edited(node.text()));
    }

    private Node ofAnotherKind(Node node) {
        return scalars.pick(List.of(
                Node.string(node.toString()),
                node.text().matches("-?[1-9]\\d{0,8}") ? Node.number(node.text()) : Node.number(random.nextInt(3)),
                Node.number("1.5"),
                Node.string(""),
                Node.bool(random.nextBoolean()),
                Node.array(List.of(node)),
                Node.array(List.of()),
                Node.EMPTY,
                node.items().isEmpty() ? Node.of("value", node) : node.items().get(0)));
    }

    /** A number node is printed verbatim, so it can carry any text. */
    private Node notJson(Node node) {
        String text = node.toString();
        String open = text.substring(0, text.offsetByCodePoints(text.length(), -1));
        String close = text.substring(open.length());
        List<String> texts =
                new ArrayList<>(List.of(open, "/**/" + text, text + " " + close, text + " " + text, text + "#\n"));
        switch (node.kind()) {
            case OBJECT, ARRAY ->
                texts.addAll(List.of(
                        open + "," + close,
                        open + ",," + close,
                        text.replaceFirst("\"(\\w+)\":", "$1:"),
                        text.replace('"', '\'')));
            case NUMBER -> texts.addAll(List.of("0" + text, "+" + text, text + ".", ".5", "NaN", "0x1", "Infinity"));
            case STRING -> texts.addAll(List.of(open + "\t\"", open + "\\x\"", "'" + node.text() + "'", node.text()));
            default -> texts.add(text.toUpperCase(Locale.ROOT));
        }
        return Node.number(scalars.pick(texts));
    }

    /**
     * The whole value, with an entry of the set or map at this place repeated. Null if there is none. The repeat has the plain
     * spelling, to show whether a reader compares values or texts.
     */
    @Nullable
    Node withRepeat(ValuePath path) {
        Node node = requireNonNull(path.value());
        Type type = ir.present(path.type());
        if (type instanceof Type.SetOf set && !node.items().isEmpty()) {
            Node item = scalars.pick(node.items());
            Value value = Json.read(ir, set.item(), item, new Violations());
            return path.put(plus(node, value == null ? item : Json.tree(value)));
        } else if (type instanceof Type.MapOf map && !node.members().isEmpty()) {
            Node.Member entry = scalars.pick(node.members());
            Value key = Plain.read(ir.resolve(map.key()), entry.key(), Location.VALUE, new Violations());
            List<Node.Member> members = new ArrayList<>(node.members());
            members.add(new Node.Member(key == null ? entry.key() : Plain.write(key), entry.value()));
            return path.put(Node.object(members));
        }
        return null;
    }

    private static Node plus(Node array, Node item) {
        return Node.array(Stream.concat(array.items().stream(), Stream.of(item)).toList());
    }

    private Node container(Type type, Node node) {
        if (node.is(Node.Kind.ARRAY)) {
            return plus(node, Node.NULL);
        } else if (type instanceof Type.UnionType union && union.variants().size() > 1 && random.nextInt(3) == 0) {
            return node.with("type", scalars.pick(union.variants()).name());
        }
        List<Node.Member> members = new ArrayList<>(node.members());
        if (members.isEmpty() || random.nextBoolean()) {
            members.add(
                    random.nextInt(members.size() + 1),
                    new Node.Member(
                            Smallest.UNKNOWN_NAME,
                            random.nextInt(3) == 0 ? Node.NULL : scalars.of(Type.Primitive.ANY)));
        } else {
            int at = random.nextInt(members.size());
            String key = members.get(at).key();
            String other = scalars.pick(List.of(
                    Mutator.respell(key).replace('-', '_'),
                    key.toLowerCase(Locale.ROOT),
                    key.toUpperCase(Locale.ROOT)));
            members.set(at, new Node.Member(other, members.get(at).value()));
        }
        return Node.object(members);
    }

    private String edited(String text) {
        int[] points = text.codePoints().toArray();
        int at = scalars.pick(
                List.of(0, points.length, random.nextInt(points.length + 1), random.nextInt(points.length + 1)));
        String before = new String(points, 0, at);
        String after = new String(points, at, points.length - at);
        String rest = after.isEmpty() ? "" : after.substring(after.offsetByCodePoints(0, 1));
        char edit = EDITS.charAt(random.nextInt(EDITS.length()));
        return scalars.pick(List.of(
                before + edit + after,
                before + edit + rest,
                before + rest,
                before,
                text.toLowerCase(Locale.ROOT),
                text.toUpperCase(Locale.ROOT)));
    }
}
