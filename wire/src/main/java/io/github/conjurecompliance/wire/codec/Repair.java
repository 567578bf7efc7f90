package io.github.conjurecompliance.wire.codec;

import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.value.Smallest;
import io.github.conjurecompliance.wire.value.Value;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the valid value that is nearest to an invalid one: each wrong place gets a plain value, and the rest stays. */
public final class Repair {
    private final Ir ir;
    private final Smallest smallest;
    private final boolean smile;

    public Repair(Ir ir, Smallest smallest, boolean smile) {
        this.ir = ir;
        this.smallest = smallest;
        this.smile = smile;
    }

    /** Null if the type has no value of a sensible size. */
    public @Nullable Value body(Type type, Bytes body) {
        Node tree = ir.isBinary(type)
                ? null
                : smile ? Smile.parse(body, new Violations()) : Json.parse(body, new Violations());
        return tree == null || tree.is(Node.Kind.NULL) ? plain(type) : of(type, tree);
    }

    /** A collection gets one element, since an empty one would not show in the request at all. */
    public @Nullable Value parameter(Type type) {
        Type item = item(ir.resolve(type));
        Value value = plain(item == null ? type : item);
        return item == null || value == null ? value : collection(ir.resolve(type), List.of(value));
    }

    /** An optional is present, if it can be. */
    private @Nullable Value plain(Type type) {
        Value present =
                ir.resolve(type) instanceof Type.OptionalOf optional ? smallest.sensible(optional.item()) : null;
        return present != null ? present : smallest.sensible(type);
    }

    private @Nullable Value of(Type declared, @Nullable Node node) {
        return of(declared, node, null);
    }

    /** {@code given} is a valid value for this place, which is used before a plain one unless it is empty. */
    private @Nullable Value of(Type declared, @Nullable Node node, @Nullable Value given) {
        Value model = given == null || Value.isEmpty(given) ? null : given;
        Violations violations = new Violations();
        Value read = new TreeReader(ir, smile, violations).read(declared, node, Location.VALUE);
        if (read != null && (violations.all().isEmpty() || node == null || node.is(Node.Kind.NULL))) {
            return read;
        }
        Value repaired = node == null ? null : parts(ir.present(declared), node, model);
        return repaired != null ? repaired : model != null ? model : plain(declared);
    }

    /** Null where the node as a whole is wrong. */
    private @Nullable Value parts(Type type, Node node, @Nullable Value model) {
        Type item = item(type);
        if (item != null && node.is(Node.Kind.ARRAY)) {
            Value first = model == null ? null : Places.part(model, Location.VALUE.element(0));
            return collection(
                    type,
                    node.items().stream()
                            .map(each -> of(item, each, first))
                            .filter(Objects::nonNull)
                            .toList());
        } else if (!node.is(Node.Kind.OBJECT)) {
            return null;
        } else if (type instanceof Type.MapOf map) {
            return map(map, node);
        } else if (type instanceof Type.UnionType union) {
            return variant(union, node);
        }
        return type instanceof Type.ObjectType object ? object(object, node, model) : null;
    }

    private Value map(Type.MapOf type, Node node) {
        Map<Value, Value> entries = new LinkedHashMap<>();
        for (Node.Member member : node.members()) {
            Violations violations = new Violations();
            Value key = Plain.read(ir.resolve(type.key()), member.key(), Location.VALUE, violations);
            key = violations.all().isEmpty() ? key : plain(type.key());
            Value value = of(type.value(), member.value());
            if (key != null && value != null && !value.equals(Value.ABSENT)) {
                entries.putIfAbsent(key, value);
            }
        }
        return new Value.MapOf(entries);
    }

    /** Where the name of the variant is what is wrong, the value's key tells which one was meant. */
    private @Nullable Value variant(Type.UnionType type, Node node) {
        String named = Objects.requireNonNullElse(node.get("type"), Node.NULL).text();
        Type.Field variant = Stream.concat(
                        type.variants().stream().filter(each -> each.name().equals(named)),
                        type.variants().stream().filter(each -> node.get(each.name()) != null))
                .findFirst()
                .orElse(null);
        Value value = variant == null ? null : of(variant.type(), node.get(variant.name()));
        return variant == null || value == null ? null : new Value.Variant(variant.name(), value, true);
    }

    /** A field that is wrong gets the value that it has in the object's own plain value, which may be a user's sample. */
    private @Nullable Value object(Type.ObjectType type, Node node, @Nullable Value model) {
        Value own = model != null ? model : smallest.sensible(type);
        Map<String, Value> models = own instanceof Value.Fields object ? object.fields() : Map.of();
        Map<String, Node> members = new HashMap<>();
        node.members().forEach(member -> members.put(member.key(), member.value()));
        Map<String, Value> fields = new LinkedHashMap<>();
        for (Type.Field field : type.fields()) {
            Value value = of(field.type(), members.get(field.name()), models.get(field.name()));
            if (value == null) {
                return null;
            }
            fields.put(field.name(), value);
        }
        return new Value.Fields(fields);
    }

    private static @Nullable Type item(Type type) {
        return type instanceof Type.ListOf list ? list.item() : type instanceof Type.SetOf set ? set.item() : null;
    }

    private static Value collection(Type type, List<Value> items) {
        return type instanceof Type.SetOf ? new Value.SetOf(new LinkedHashSet<>(items)) : new Value.ListOf(items);
    }
}
