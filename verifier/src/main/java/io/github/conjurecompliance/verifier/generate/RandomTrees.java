package io.github.conjurecompliance.verifier.generate;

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
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Draws the JSON of a valid value of any type, written in any way that its reader has to accept. */
final class RandomTrees {
    private static final int DEEPEST = 6;
    private static final int VALUES = 60;

    private final Ir ir;
    private final Examples examples;
    private final TypeChoices choices;
    private final Random random;
    private final RandomScalars scalars;
    private final Function<Type, @Nullable Node> fixed;
    private boolean later;
    private int room;

    /** {@code fixed} gives the value of a type whose other values are of no use, or null. */
    RandomTrees(
            Ir ir,
            Examples examples,
            TypeChoices choices,
            Random random,
            RandomScalars scalars,
            Function<Type, @Nullable Node> fixed) {
        this.ir = ir;
        this.examples = examples;
        this.choices = choices;
        this.random = random;
        this.scalars = scalars;
        this.fixed = fixed;
    }

    /** The type must have a smallest value. With {@code laterVersion} it may hold fields and variants that are unknown. */
    Node of(Type type, boolean laterVersion) {
        later = laterVersion;
        room = VALUES;
        return requireNonNull(tree(type, 0));
    }

    private @Nullable Node tree(Type declared, int depth) {
        Node least = examples.smallest(declared);
        Type type = ir.resolve(declared);
        Type.Named opaque = examples.opaque(declared);
        if (least == null || depth > DEEPEST || room-- < 0) {
            return least;
        } else if (opaque != null && !choices.samples(opaque).isEmpty()) {
            return Json.tree(scalars.pick(choices.samples(opaque)));
        }
        Node given = type instanceof Type.OptionalOf ? null : fixed.apply(declared);
        if (given != null) {
            return given;
        } else if (type instanceof Type.Primitive primitive) {
            return scalars.of(primitive);
        } else if (type instanceof Type.OptionalOf optional) {
            return oneIn(4) ? least : Objects.requireNonNullElse(tree(optional.item(), depth), least);
        } else if (type instanceof Type.EnumType names) {
            return Node.string(
                    names.values().isEmpty() || (later && oneIn(5))
                            ? "NEW_" + random.nextInt(100)
                            : scalars.pick(names.values()));
        } else if (type instanceof Type.ObjectType object) {
            return object(object, depth);
        } else if (type instanceof Type.UnionType union) {
            return union(union, depth);
        }
        return oneIn(20) ? Node.NULL : type instanceof Type.MapOf map ? map(map, depth) : items(type, depth);
    }

    private Node items(Type type, int depth) {
        Type item = ir.parts(type).get(0);
        List<Node> items = new ArrayList<>();
        Set<Value> seen = new HashSet<>();
        for (int left = count(); left > 0; left--) {
            Node next = !items.isEmpty() && oneIn(5) ? scalars.pick(items) : tree(item, depth + 1);
            if (next != null
                    && (type instanceof Type.ListOf
                            || seen.add(Json.readField(ir, item, next, Location.VALUE, new Violations())))) {
                items.add(next);
            }
        }
        return Node.array(items);
    }

    private Node map(Type.MapOf map, int depth) {
        Map<Value, Node.Member> entries = new LinkedHashMap<>();
        for (int left = count(); left > 0; left--) {
            Node key = ir.resolve(map.key()) == Type.Primitive.ANY
                    ? Node.string(scalars.text())
                    : tree(map.key(), depth + 1);
            Node value = tree(map.value(), depth + 1);
            if (key != null && value != null) {
                entries.put(
                        Plain.read(ir.resolve(map.key()), Examples.key(key), Location.VALUE, new Violations()),
                        new Node.Member(Examples.key(key), value));
            }
        }
        return Node.object(List.copyOf(entries.values()));
    }

    private Node object(Type.ObjectType object, int depth) {
        List<Node.Member> members = new ArrayList<>();
        for (Type.Field field : object.fields()) {
            Node value = requireNonNull(tree(field.type(), depth + 1));
            boolean empty = value.is(Node.Kind.NULL)
                    || (ir.isCollection(field.type())
                            && value.items().isEmpty()
                            && value.members().isEmpty());
            if (!empty || random.nextBoolean()) {
                members.add(new Node.Member(field.name(), value));
            }
        }
        if (later && oneIn(6)) {
            members.add(new Node.Member(Smallest.UNKNOWN_NAME, oneIn(4) ? Node.NULL : scalars.of(Type.Primitive.ANY)));
        }
        return shuffled(members);
    }

    private Node union(Type.UnionType union, int depth) {
        List<Type.Field> usable = union.variants().stream()
                .filter(variant -> examples.smallest(variant.type()) != null)
                .toList();
        if (usable.isEmpty() || (later && oneIn(6))) {
            return shuffled(Examples.variant(Smallest.UNKNOWN_NAME, scalars.of(Type.Primitive.ANY))
                    .members());
        }
        Type.Field variant = scalars.pick(usable);
        return shuffled(Examples.variant(variant.name(), tree(variant.type(), depth + 1))
                .members());
    }

    private Node shuffled(List<Node.Member> members) {
        List<Node.Member> order = new ArrayList<>(members);
        if (oneIn(3)) {
            Collections.shuffle(order, random);
        }
        return Node.object(order);
    }

    private int count() {
        return random.nextInt(oneIn(10) ? 24 : 4);
    }

    private boolean oneIn(int chances) {
        return random.nextInt(chances) == 0;
    }
}
