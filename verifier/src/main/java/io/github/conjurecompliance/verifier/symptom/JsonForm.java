package io.github.conjurecompliance.verifier.symptom;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Places;
import io.github.conjurecompliance.wire.codec.Plain;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.value.Smallest;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.UUID;

/** A way to write a valid value in JSON other than the plain one. Each can be removed from a message separately. */
enum JsonForm {
    UNKNOWN_FIELD,
    EXTRA_UNION_KEY,
    NULL_COLLECTION,
    NULL_OPTIONAL,
    MISSING_COLLECTION,
    KEY_ORDER,
    DATETIME,
    UUID,
    DOUBLE;

    Cause cause() {
        return switch (this) {
            case UNKNOWN_FIELD -> RuleCauses.of(Rule.UNKNOWN_FIELD);
            case EXTRA_UNION_KEY -> RuleCauses.of(Rule.EXTRA_UNION_KEY);
            case NULL_COLLECTION -> RuleCauses.of(Rule.NULL_COLLECTION);
            case NULL_OPTIONAL -> ValidVariation.NULL_OPTIONAL.cause();
            case MISSING_COLLECTION -> ValidVariation.MISSING_COLLECTION.cause();
            case KEY_ORDER -> ValidVariation.KEY_ORDER.cause();
            case DATETIME, UUID, DOUBLE -> ValidVariation.some(Cause.of(Type.Primitive.valueOf(name())));
        };
    }

    /** The same value, written without this form. */
    Node remove(Ir ir, Type declared, Node node) {
        Type type = ir.present(declared);
        if (node.is(Node.Kind.NULL)) {
            return this == NULL_COLLECTION && ir.isCollection(declared) ? empty(type) : node;
        } else if (type instanceof Type.ListOf || type instanceof Type.SetOf) {
            return Node.array(node.items().stream()
                    .map(item -> remove(ir, ir.parts(type).get(0), item))
                    .toList());
        } else if (type instanceof Type.MapOf || type instanceof Type.ObjectType || type instanceof Type.UnionType) {
            return members(ir, type, node);
        }
        Value value = respells(type) ? Json.read(ir, type, node, new Violations()) : null;
        return value == null ? node : Json.tree(value);
    }

    private Node members(Ir ir, Type type, Node node) {
        boolean union = type instanceof Type.UnionType;
        String variant =
                union ? Objects.requireNonNullElse(node.get("type"), Node.NULL).text() : null;
        List<Node.Member> members = new ArrayList<>();
        for (Node.Member member : node.members()) {
            Type declared = Places.type(ir, type, Location.VALUE.member(member.key()));
            boolean dropped = union
                    ? this == EXTRA_UNION_KEY
                            && !member.key().equals("type")
                            && !member.key().equals(variant)
                    : declared == null
                            ? this == UNKNOWN_FIELD
                            : this == NULL_OPTIONAL && member.value().is(Node.Kind.NULL) && ir.isOptional(declared);
            if (!dropped) {
                members.add(new Node.Member(
                        key(ir, type, member.key()),
                        declared == null ? member.value() : remove(ir, declared, member.value())));
            }
        }
        List<Type.Field> fields = type instanceof Type.ObjectType object ? object.fields() : List.of();
        for (Type.Field field : fields) {
            if (this == MISSING_COLLECTION && ir.isCollection(field.type()) && node.get(field.name()) == null) {
                members.add(new Node.Member(field.name(), empty(ir.resolve(field.type()))));
            }
        }
        if (this == KEY_ORDER) {
            List<String> order = union
                    ? List.of(String.valueOf(variant))
                    : fields.stream().map(Type.Field::name).toList();
            members.sort(Comparator.comparingInt(member -> order.indexOf(member.key())));
        }
        return Node.object(members);
    }

    private String key(Ir ir, Type container, String key) {
        Value value = container instanceof Type.MapOf map && respells(ir.resolve(map.key()))
                ? Plain.read(ir.resolve(map.key()), key, Location.VALUE, new Violations())
                : null;
        return value == null ? key : Plain.write(value);
    }

    private boolean respells(Type type) {
        return type instanceof Type.Primitive primitive && primitive.name().equals(name());
    }

    private static Node empty(Type collection) {
        return Json.tree(requireNonNull(Smallest.empty(collection)));
    }
}
