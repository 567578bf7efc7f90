package io.github.conjurecompliance.verifier.value;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reduces a value that fails to a simpler one that still fails. A simpler value is the same but for one place, where it
 * has the plain value of the type, or only one of the parts, or less text.
 */
public final class Shrinker {
    private final Ir ir;
    private final Function<Type, @Nullable Node> plain;

    /** {@code plain} gives the value of a type that has nothing special in it, or null if the type has no value. */
    public Shrinker(Ir ir, Function<Type, @Nullable Node> plain) {
        this.ir = ir;
        this.plain = plain;
    }

    /** Moves to the first simpler candidate that still fails, until there is none. */
    public static <T> T shrink(T failing, Function<T, Stream<T>> simpler, Predicate<T> stillFails) {
        T current = failing;
        while (true) {
            Optional<T> next = simpler.apply(current).filter(stillFails).findFirst();
            if (next.isEmpty()) {
                return current;
            }
            current = next.get();
        }
    }

    /** Whole values that are shorter by a change at one of these places. They need not be valid. The stream is lazy. */
    public Stream<Node> shorter(Node whole, List<ValuePath> paths) {
        int length = whole.toString().length();
        // Removing parts comes first, because it shortens a value faster than cutting the texts in it.
        return Stream.concat(
                        paths.stream()
                                .flatMap(path -> Stream.concat(
                                        Stream.concat(Stream.of(path.withValue(null)), plainer(path)),
                                        fewerParts(requireNonNull(path.value())).map(path::withValue))),
                        paths.stream().flatMap(path -> lessText(requireNonNull(path.value()))
                                .map(path::withValue)))
                .map(ValuePath::whole)
                .filter(other -> other.toString().length() < length);
    }

    /**
     * The plain value at this place, and then the plain value with one part of the present value in it. Each result
     * points to what it kept, so shrinking with this alone ends at the part that causes the failure.
     */
    public Stream<ValuePath> plainer(ValuePath path) {
        Node value = requireNonNull(path.value());
        Node base = plain.apply(path.type());
        return base == null || base.toString().equals(value.toString())
                ? Stream.empty()
                : Stream.concat(Stream.of(path.withValue(base)), eachPart(path, value, base));
    }

    private Stream<ValuePath> eachPart(ValuePath path, Node value, Node base) {
        Type type = ir.present(path.type());
        if (!value.is(base.kind())) {
            return Stream.empty();
        } else if (type instanceof Type.ObjectType object && base.is(Node.Kind.OBJECT)) {
            return object.fields().stream()
                    .map(field -> path.field(base, field).withValue(member(value, field.name())));
        } else if (type instanceof Type.UnionType union) {
            return union.variants().stream()
                    .filter(variant ->
                            variant.name().equals(member(value, "type").text()))
                    .map(variant -> path.variant(variant).withValue(member(value, variant.name())));
        } else if (type instanceof Type.MapOf map && !base.members().isEmpty()) {
            Node.Member entry = base.members().get(0);
            return value.members().stream()
                    .flatMap(member -> Stream.of(
                            path.key(member.key(), map.key(), entry.value()).withValue(Node.string(member.key())),
                            path.entry(entry.key(), map.value()).withValue(member.value())));
        }
        return ir.isCollection(type) && !base.items().isEmpty()
                ? value.items().stream()
                        .map(item -> path.element(0, ir.single(type)).withValue(item))
                : Stream.empty();
    }

    private static Node member(Node object, String name) {
        return Objects.requireNonNullElse(object.get(name), Node.NULL);
    }

    private static Stream<Node> fewerParts(Node node) {
        List<Node> items = node.items();
        int half = items.size() / 2;
        return Stream.of(
                        withoutOnePart(node.is(Node.Kind.NUMBER) ? node.text() : ""),
                        half < 2
                                ? Stream.<Node>empty()
                                : Stream.of(
                                        Node.array(items.subList(0, half)),
                                        Node.array(items.subList(half, items.size()))),
                        // In a recursive type, a part can replace the whole.
                        Stream.concat(items.stream(), node.members().stream().map(Node.Member::value))
                                .filter(part -> part.is(node.kind())))
                .flatMap(Function.identity());
    }

    /** Text that is not JSON is kept in a number node, so its parts are found by their commas and brackets. */
    private static Stream<Node> withoutOnePart(String text) {
        return IntStream.range(0, text.length())
                .filter(at -> text.charAt(at) == ',')
                .mapToObj(start -> {
                    int end = start + 1;
                    for (int depth = 0;
                            end < text.length() && (depth > 0 || ",]}".indexOf(text.charAt(end)) < 0);
                            end++) {
                        depth += "[{".indexOf(text.charAt(end)) >= 0 ? 1 : "]}".indexOf(text.charAt(end)) >= 0 ? -1 : 0;
                    }
                    return Node.number(text.substring(0, start) + text.substring(end));
                });
    }

    private static Stream<Node> lessText(Node node) {
        int[] points = node.text().codePoints().toArray();
        if (points.length < 2 || !(node.is(Node.Kind.STRING) || node.is(Node.Kind.NUMBER))) {
            return Stream.empty();
        }
        int half = points.length / 2;
        return Stream.of(
                        new String(points, 0, half),
                        new String(points, half, points.length - half),
                        new String(points, 1, points.length - 1),
                        new String(points, 0, points.length - 1))
                .map(text -> node.is(Node.Kind.STRING) ? Node.string(text) : Node.number(text));
    }
}
