package io.github.conjurecompliance.verifier.value;

import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.value.Smallest;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Builds the JSON of a valid value by walking its type. A source of {@link Choices} makes every decision. */
public final class Generator {
    private final Ir ir;
    private final Smallest smallest;
    private final Map<Type, Optional<Node>> smallestJson = new HashMap<>();

    public Generator(Ir ir, Smallest smallest) {
        this.ir = ir;
        this.smallest = smallest;
    }

    public Ir ir() {
        return ir;
    }

    /** Null if every value of the type is infinite, is too large, or contains an excluded type. */
    public @Nullable Node smallest(Type type) {
        return smallestJson
                .computeIfAbsent(type, unused -> Optional.ofNullable(smallest.sensible(type))
                        .map(Json::tree))
                .orElse(null);
    }

    /** The same, as a {@link Value}. */
    public @Nullable Value smallestValue(Type type) {
        return smallest.sensible(type);
    }

    /** The smallest value that is not absent. */
    public @Nullable Node smallestPresent(Type type) {
        return smallest(ir.withoutOptional(type));
    }

    /** The simplest value that shows its type: an optional is present, and a collection has one element. */
    public @Nullable Node plainest(Type type) {
        return generate(type, new PlainChoices(this, 1, true, false));
    }

    /** Null if the type has no value. It may be an object that the IR does not define, such as an error's parameters. */
    public @Nullable Node generate(Type type, Choices choices) {
        return generate(ValuePath.root(type), choices);
    }

    private @Nullable Node generate(ValuePath path, Choices choices) {
        if (!choices.expands(path)) {
            return smallest(path.type());
        }
        Node chosen = choices.value(path);
        if (chosen != null) {
            return chosen;
        }
        Type type = ir.resolve(path.type());
        Node built = fromParts(path, type, choices);
        return built == null ? smallest(path.type()) : choices.finish(type, built);
    }

    private @Nullable Node fromParts(ValuePath path, Type type, Choices choices) {
        if (type instanceof Type.OptionalOf optional) {
            return generate(path.present(optional.item()), choices);
        } else if (type instanceof Type.ObjectType object) {
            return object(path, object, choices);
        } else if (type instanceof Type.UnionType union) {
            Type.Field variant = choices.variant(
                    path,
                    union.variants().stream()
                            .filter(each -> smallest(each.type()) != null)
                            .toList());
            Node value = variant == null ? null : generate(path.variant(variant), choices);
            return variant == null || value == null ? null : ValuePath.union(variant.name(), value);
        } else if (type instanceof Type.MapOf map) {
            return map(path, map, choices);
        }
        return ir.isCollection(type) ? array(path, type, choices) : null;
    }

    private @Nullable Node object(ValuePath path, Type.ObjectType object, Choices choices) {
        List<Node.Member> members = new ArrayList<>();
        for (Type.Field field : object.fields()) {
            Node value = generate(path.field(Node.EMPTY, field), choices);
            if (value == null) {
                return null;
            } else if (choices.writes(field, value)) {
                members.add(new Node.Member(field.name(), value));
            }
        }
        return Node.object(members);
    }

    private @Nullable Node array(ValuePath path, Type type, Choices choices) {
        List<Node> items = new ArrayList<>();
        Set<Value> seen = new HashSet<>();
        Type itemType = ir.parts(type).get(0);
        int size = choices.size(type);
        for (int i = 0; i < size; i++) {
            ValuePath element = path.element(i, itemType);
            Node item = generate(element, choices);
            if (item == null) {
                return null;
            } else if (size == 1
                    || type instanceof Type.ListOf
                    || seen.add(element.withValue(item).read(ir))) {
                items.add(item);
            }
        }
        return Node.array(items);
    }

    private @Nullable Node map(ValuePath path, Type.MapOf map, Choices choices) {
        Map<@Nullable Value, Node.Member> entries = new LinkedHashMap<>();
        int size = choices.size(map);
        for (int i = 0; i < size; i++) {
            ValuePath keyPath = path.key("*", map.key(), Node.NULL);
            Node key = generate(keyPath, choices);
            Node value = generate(path.entry("*", map.value()), choices);
            if (key == null || value == null) {
                return null;
            }
            entries.put(
                    size == 1 ? null : keyPath.withValue(key).read(ir),
                    new Node.Member(ValuePath.plainText(key), value));
        }
        return Node.object(List.copyOf(entries.values()));
    }
}
