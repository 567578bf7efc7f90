package io.github.conjurecompliance.verifier.resource;

import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Plain;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the slots that an endpoint declares, and those in the JSON of an argument, valid or not. */
public final class Slots {
    private static final int DEEPEST = 3;
    private static final int MOST_DECLARED = 200;

    /** Gives the JSON to put in a slot, {@link Node#NULL} to leave the value out, or null to keep it. */
    public interface Visitor {
        @Nullable
        Node visit(Slot slot, Node json);
    }

    private final Ir ir;
    private final Set<TypeName> sampledTypes;
    private final Map<String, List<Slot>> declared = new HashMap<>();

    public Slots(Ir ir, Collection<TypeName> sampledTypes) {
        this.ir = ir;
        this.sampledTypes = Set.copyOf(sampledTypes);
    }

    /** The path parameters in order, and then the others, the nearest first. Those deep inside a body are left out. */
    public List<Slot> of(Endpoint endpoint) {
        return declared.computeIfAbsent(endpoint.qualifiedName(), unused -> {
            List<Slot> found = new ArrayList<>();
            Deque<Slot> pending = new ArrayDeque<>();
            Stream.concat(EndpointPaths.parameters(endpoint).stream(), endpoint.arguments().stream())
                    .distinct()
                    .forEach(argument -> pending.add(root(endpoint, argument)));
            for (int seen = 0; seen < MOST_DECLARED && !pending.isEmpty(); seen++) {
                Slot slot = pending.remove();
                Type type = ir.present(slot.type());
                if (isLeaf(type)) {
                    found.add(slot);
                } else if (ir.isCollection(type)) {
                    ir.parts(type).forEach(part -> pending.addFirst(inside(slot, part)));
                } else if (slot.depth() < DEEPEST) {
                    fields(type).forEach(field -> pending.add(inField(slot, type, field)));
                }
            }
            return found;
        });
    }

    /** The slot of a parameter, or of each of its elements. */
    public Slot ofParameter(Endpoint endpoint, Endpoint.Argument argument) {
        Slot root = root(endpoint, argument);
        return ir.isCollection(ir.present(argument.type())) ? inside(root, ir.single(argument.type())) : root;
    }

    public Node replace(Endpoint endpoint, Endpoint.Argument argument, Node json, Visitor visitor) {
        return replace(root(endpoint, argument), json, visitor);
    }

    /** For a map key or a parameter. Null if the value is left out. */
    public @Nullable String replaceText(Slot slot, String text, Visitor visitor) {
        Value value = isLeaf(ir.present(slot.type()))
                ? Plain.read(ir.present(slot.type()), text, Location.VALUE, new Violations())
                : null;
        // Another spelling of a value, such as 01, must not be taken for the value.
        Node replaced = visitor.visit(
                slot, value != null && Plain.write(value).equals(text) ? Json.tree(value) : Node.string(text));
        return replaced == null ? text : replaced.is(Node.Kind.NULL) ? null : replaced.text();
    }

    private Node replace(Slot slot, Node json, Visitor visitor) {
        Type type = ir.present(slot.type());
        if (json.is(Node.Kind.NULL)) {
            return json;
        } else if (isLeaf(type)) {
            return Objects.requireNonNullElse(visitor.visit(slot, json), json);
        } else if (json.is(Node.Kind.ARRAY)) {
            // A lenient server takes an array of one for its element.
            Slot element = inside(slot, ir.single(slot.type()));
            List<Node> items = new ArrayList<>();
            for (Node item : json.items()) {
                Node replaced = replace(element, item, visitor);
                if (!isRemoved(item, replaced)) {
                    items.add(replaced);
                }
            }
            return Node.array(items);
        } else if (type instanceof Type.ListOf || type instanceof Type.SetOf) {
            // It also takes one value for a list. A list that contains only itself has no such value.
            Type item = ir.single(slot.type());
            return ir.isCollection(ir.present(item)) ? json : replace(inside(slot, item), json, visitor);
        }
        return json.is(Node.Kind.OBJECT)
                ? Node.object(json.members().stream()
                        .flatMap(member -> Stream.ofNullable(replace(slot, type, member, visitor)))
                        .toList())
                : json;
    }

    private Node.@Nullable Member replace(Slot slot, Type owner, Node.Member member, Visitor visitor) {
        String key = member.key();
        Slot inner;
        if (owner instanceof Type.MapOf map) {
            key = replaceText(inside(slot, map.key(), true), key, visitor);
            inner = inside(slot, map.value());
        } else {
            // A lenient server reads a field under another spelling too.
            Type.Field field = fields(owner).stream()
                    .filter(each -> each.name().equals(member.key()))
                    .findFirst()
                    .or(() -> fields(owner).stream()
                            .filter(each -> Words.joined(each.name()).equals(Words.joined(member.key())))
                            .findFirst())
                    .orElse(null);
            if (field == null || (owner instanceof Type.UnionType && key.equals("type"))) {
                return member;
            }
            inner = inField(slot, owner, field);
        }
        Node value = replace(inner, member.value(), visitor);
        return key == null || isRemoved(member.value(), value) ? null : new Node.Member(key, value);
    }

    private static boolean isRemoved(Node before, Node after) {
        return after.is(Node.Kind.NULL) && !before.is(Node.Kind.NULL);
    }

    private Slot root(Endpoint endpoint, Endpoint.Argument argument) {
        boolean optional = ir.isOptional(argument.type());
        return new Slot(
                endpoint,
                argument,
                null,
                argument.name(),
                argument.type(),
                0,
                !optional,
                optional,
                false,
                false,
                isSampled(argument.type()));
    }

    private Slot inside(Slot collection, Type part) {
        return inside(collection, part, false);
    }

    private Slot inside(Slot collection, Type part, boolean isMapKey) {
        return new Slot(
                collection.endpoint(),
                collection.argument(),
                collection.owner(),
                collection.name(),
                part,
                collection.depth(),
                false,
                true,
                collection.isInUnion(),
                isMapKey,
                collection.hasSampledType() || isSampled(part));
    }

    private Slot inField(Slot outer, Type owner, Type.Field field) {
        boolean optional = ir.isOptional(field.type()) && owner instanceof Type.ObjectType;
        return new Slot(
                outer.endpoint(),
                outer.argument(),
                ((Type.Named) owner).name(),
                field.name(),
                field.type(),
                outer.depth() + 1,
                outer.isRequired() && !optional && owner instanceof Type.ObjectType,
                optional,
                outer.isInUnion() || owner instanceof Type.UnionType,
                false,
                outer.hasSampledType() || isSampled(field.type()));
    }

    private boolean isSampled(Type declared) {
        for (Type type = declared; type != null && !sampledTypes.isEmpty(); type = ir.unwrapOptionalOrAlias(type)) {
            if (type instanceof Type.Named named && sampledTypes.contains(named.name())) {
                return true;
            }
        }
        return false;
    }

    private static boolean isLeaf(Type present) {
        return present instanceof Type.Primitive || present instanceof Type.EnumType;
    }

    private static List<Type.Field> fields(Type type) {
        return type instanceof Type.ObjectType object
                ? object.fields()
                : type instanceof Type.UnionType union ? union.variants() : List.of();
    }
}
