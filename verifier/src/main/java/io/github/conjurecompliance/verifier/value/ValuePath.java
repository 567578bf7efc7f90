package io.github.conjurecompliance.verifier.value;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Places;
import io.github.conjurecompliance.wire.codec.Plain;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A place in a JSON value, together with the JSON around it, so that the whole value can be rebuilt with something else
 * in that place. Where a step is given no surrounding object or array, the container has only that one element.
 *
 * @param type the declared type at this place, or {@code any} where nothing is declared
 * @param value what is at this place now, if that is known
 * @param wrap builds the parent's value from this place's value; null leaves the place out
 */
public record ValuePath(
        @Nullable ValuePath parent,
        Role role,
        Location location,
        int depth,
        Type type,
        @Nullable Node value,
        Function<@Nullable Node, @Nullable Node> wrap) {
    /** What a place is in its parent. A map's value is an {@code ELEMENT}. */
    public enum Role {
        ROOT,
        FIELD,
        VARIANT,
        ELEMENT,
        KEY
    }

    public static ValuePath root(Location location, Type type) {
        return new ValuePath(null, Role.ROOT, location, 0, type, null, node -> node);
    }

    public static ValuePath root(Type type) {
        return root(Location.VALUE, type);
    }

    /** The text of a scalar as a map key or a parameter. */
    public static String plainText(Node scalar) {
        return scalar.is(Node.Kind.STRING) ? scalar.text() : scalar.toString();
    }

    public ValuePath child(Role childRole, Location at, Type childType, Function<@Nullable Node, @Nullable Node> put) {
        return new ValuePath(this, childRole, at, depth + 1, childType, null, put);
    }

    public ValuePath field(Node object, Type.Field field) {
        return child(Role.FIELD, location.member(field.name()), field.type(), node -> object.with(field.name(), node));
    }

    public ValuePath variant(Type.Field variant) {
        return child(
                Role.VARIANT, location.member(variant.name()), variant.type(), node -> union(variant.name(), node));
    }

    public ValuePath element(int index, Type item) {
        return child(Role.ELEMENT, location.element(index), item, node -> Node.array(List.of(requireNonNull(node))));
    }

    /** The value of a map's only entry. */
    public ValuePath entry(String key, Type valueType) {
        return child(Role.ELEMENT, location.member(key), valueType, node -> Node.of(key, node));
    }

    /** The key of a map's only entry. */
    public ValuePath key(String key, Type keyType, Node entry) {
        return child(Role.KEY, location.key(key), keyType, node -> Node.of(plainText(requireNonNull(node)), entry));
    }

    /** The same place, for the item of its optional type. */
    public ValuePath present(Type item) {
        return new ValuePath(this, role, location, depth, item, value, node -> node);
    }

    /** Continues with the steps of a path whose root is the value at this place. */
    public ValuePath then(ValuePath rest) {
        if (rest.parent == null) {
            return this;
        }
        ValuePath above = then(rest.parent);
        Location step = rest.location;
        return above.child(
                rest.role, new Location(above.location, step.name(), step.index(), step.isKey()), rest.type, rest.wrap);
    }

    public ValuePath withValue(@Nullable Node other) {
        return new ValuePath(parent, role, location, depth, type, other, wrap);
    }

    /** The same place under another name. */
    public ValuePath withLocation(Location other) {
        return new ValuePath(parent, role, other, depth, type, value, wrap);
    }

    /** The whole value, with this node at this place. Null leaves the place out. */
    public Node put(@Nullable Node node) {
        Node whole = node;
        for (ValuePath path = this; path != null; path = path.parent) {
            whole = path.wrap.apply(whole);
        }
        return requireNonNull(whole);
    }

    /** The whole value, with {@link #value} at this place. */
    public Node whole() {
        return put(value);
    }

    /** What {@link #value} means, or null if it is invalid. */
    public @Nullable Value read(Ir ir) {
        return role == Role.KEY
                ? Plain.read(ir.resolve(type), plainText(requireNonNull(value)), location, new Violations())
                : Json.readField(ir, type, value, location, new Violations());
    }

    /** Every place inside {@link #value}, which need not be valid. The nearest come first. */
    public List<ValuePath> descendants(Ir ir) {
        List<ValuePath> paths = children(ir);
        for (int i = 0; i < paths.size(); i++) {
            paths.addAll(paths.get(i).children(ir));
        }
        return paths;
    }

    static Node union(String variant, @Nullable Node value) {
        return Node.of("type", variant).with(variant, value);
    }

    /** Members are addressed by index, because an invalid object can repeat a key. */
    private List<ValuePath> children(Ir ir) {
        Node node = requireNonNull(value);
        List<ValuePath> children = new ArrayList<>();
        for (int i = 0; i < node.items().size(); i++) {
            int index = i;
            Location at = location.element(i);
            children.add(
                    child(Role.ELEMENT, at, typeAt(ir, at), other -> Node.array(replace(node.items(), index, other)))
                            .withValue(node.items().get(i)));
        }
        boolean isMap = !node.members().isEmpty() && ir.present(type) instanceof Type.MapOf;
        for (int i = 0; i < node.members().size(); i++) {
            int index = i;
            Node.Member member = node.members().get(i);
            Function<Node.@Nullable Member, Node> with = other -> Node.object(replace(node.members(), index, other));
            Location at = location.member(member.key());
            children.add(child(
                            isMap ? Role.ELEMENT : Role.FIELD,
                            at,
                            typeAt(ir, at),
                            other -> with.apply(other == null ? null : new Node.Member(member.key(), other)))
                    .withValue(member.value()));
            if (isMap) {
                Location key = location.key(member.key());
                children.add(child(
                                Role.KEY,
                                key,
                                typeAt(ir, key),
                                other -> with.apply(
                                        other == null ? null : new Node.Member(plainText(other), member.value())))
                        .withValue(Node.string(member.key())));
            }
        }
        return children;
    }

    private Type typeAt(Ir ir, Location step) {
        return Objects.requireNonNullElse(Places.type(ir, type, step), Type.Primitive.ANY);
    }

    private static <T> List<T> replace(List<T> items, int index, @Nullable T other) {
        List<T> changed = new ArrayList<>(items);
        if (other == null) {
            changed.remove(index);
        } else {
            changed.set(index, other);
        }
        return changed;
    }
}
