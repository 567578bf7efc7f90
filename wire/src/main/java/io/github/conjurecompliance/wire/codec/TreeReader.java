package io.github.conjurecompliance.wire.codec;

import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Clause;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.value.Smallest;
import io.github.conjurecompliance.wire.value.Value;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Reads a JSON or Smile tree as a Conjure type, and adds a violation for each departure from the usual form. */
final class TreeReader {
    private final Ir ir;
    private final boolean smile;
    private final Violations violations;
    private final @Nullable Value unreadable;

    TreeReader(Ir ir, boolean smile, Violations violations) {
        this(ir, smile, violations, null);
    }

    /** {@code unreadable} replaces each value that cannot be read. If it is null, the enclosing value is null too. */
    TreeReader(Ir ir, boolean smile, Violations violations, @Nullable Value unreadable) {
        this.unreadable = unreadable;
        this.ir = ir;
        this.smile = smile;
        this.violations = violations;
    }

    @Nullable
    Value body(Type type, Node node, Location path) {
        if (node.is(Node.Kind.NULL) && ir.isCollection(type)) {
            violations.add(
                    Rule.NULL_COLLECTION_BODY,
                    path,
                    "is null where an empty " + ir.resolve(type).spelling() + " is expected");
            return Smallest.empty(ir.resolve(type));
        }
        return read(type, node, path);
    }

    /** The node is null for a key that is absent. */
    @Nullable
    Value read(Type declared, @Nullable Node node, Location path) {
        Type type = ir.resolve(declared);
        if (type == Type.Primitive.STRING
                && node != null
                && node.is(Node.Kind.BINARY)
                && Samples.isUuidClass(ir, declared)) {
            Value uuid = primitive(Type.Primitive.UUID, node, path);
            return uuid == null ? unreadable : new Value.Text(Plain.write(uuid));
        }
        boolean asText = type == Type.Primitive.STRING
                && node != null
                && !node.is(Node.Kind.STRING)
                && Samples.hasJsonFormOfClass(ir, declared, node);
        Value value = node != null && asText ? new Value.Text(node.text()) : resolved(type, node, path);
        return value == null ? unreadable : value;
    }

    private @Nullable Value resolved(Type type, @Nullable Node node, Location path) {
        if (node == null || node.is(Node.Kind.NULL)) {
            return nullOrMissing(type, node != null, path);
        } else if (type instanceof Type.OptionalOf optional) {
            return read(optional.item(), node, path);
        } else if (type instanceof Type.Primitive primitive) {
            return primitive(primitive, node, path);
        } else if (type instanceof Type.EnumType values) {
            return node.is(Node.Kind.STRING)
                    ? new Scalars(path, clause(type), violations).enumValue(values, node.text())
                    : wrongType(type, node, path);
        } else if (type instanceof Type.ListOf list) {
            return node.is(Node.Kind.ARRAY) ? list(list.item(), node, path) : wrongType(type, node, path);
        } else if (type instanceof Type.SetOf set) {
            return node.is(Node.Kind.ARRAY) ? set(set, node, path) : wrongType(type, node, path);
        } else if (type instanceof Type.MapOf map) {
            return node.is(Node.Kind.OBJECT) ? map(map, node, path) : wrongType(type, node, path);
        } else if (type instanceof Type.ObjectType object) {
            return node.is(Node.Kind.OBJECT) ? object(object, node, path) : wrongType(type, node, path);
        }
        return node.is(Node.Kind.OBJECT) ? union((Type.UnionType) type, node, path) : wrongType(type, node, path);
    }

    private @Nullable Value nullOrMissing(Type type, boolean isNull, Location path) {
        Value empty = Smallest.empty(type);
        if (empty == null) {
            violations.add(
                    isNull ? Rule.NULL_VALUE : Rule.MISSING_VALUE,
                    path,
                    (isNull ? "is null" : "is missing") + " where " + phrase(type) + " is required");
        } else if (isNull && !(type instanceof Type.OptionalOf)) {
            violations.add(Rule.NULL_COLLECTION, path, "is null where an empty " + type.spelling() + " is expected");
        }
        return empty;
    }

    private @Nullable Value primitive(Type.Primitive type, Node node, Location path) {
        if (type == Type.Primitive.ANY) {
            checkAny(node, path);
            return new Value.Any(node);
        }
        boolean bytesInSmile = smile && (type == Type.Primitive.BINARY || type == Type.Primitive.UUID);
        if (bytesInSmile && node.is(Node.Kind.BINARY)) {
            return smileBytes(type, Bytes.fromBase64(node.text()), path);
        }
        boolean namedDouble =
                type == Type.Primitive.DOUBLE && node.is(Node.Kind.STRING) && Scalars.isNonFinite(node.text());
        Node.Kind wanted =
                switch (type) {
                    case BOOLEAN -> Node.Kind.BOOLEAN;
                    case INTEGER, SAFELONG, DOUBLE -> Node.Kind.NUMBER;
                    default -> Node.Kind.STRING;
                };
        if (!node.is(wanted) && !namedDouble) {
            return wrongType(type, node, path);
        } else if (bytesInSmile || (smile && namedDouble)) {
            report(
                    Rule.STRING_IN_SMILE,
                    path,
                    type,
                    "is a string where Smile has a type of its own for " + phrase(type));
        }
        return new Scalars(path, clause(type), violations).primitive(type, node.text());
    }

    private @Nullable Value smileBytes(Type.Primitive type, Bytes bytes, Location path) {
        if (type == Type.Primitive.BINARY) {
            return new Value.Binary(bytes);
        } else if (bytes.size() != 16) {
            report(Rule.MALFORMED_VALUE, path, type, "has " + bytes.size() + " bytes where a uuid has 16");
            return null;
        }
        ByteBuffer buffer = ByteBuffer.wrap(bytes.toArray());
        return new Value.Uuid(new UUID(buffer.getLong(), buffer.getLong()));
    }

    private void checkAny(Node node, Location path) {
        if (node.is(Node.Kind.NULL)) {
            report(Rule.NULL_INSIDE_ANY, path, Type.Primitive.ANY, "has a null inside an any");
        }
        node.items().forEach(item -> checkAny(item, path));
        node.members().forEach(member -> checkAny(member.value(), path));
    }

    private Value.@Nullable ListOf list(Type item, Node node, Location path) {
        List<Value> items = new ArrayList<>();
        for (int i = 0; i < node.items().size(); i++) {
            Value value = read(item, node.items().get(i), path.element(i));
            if (value != null) {
                items.add(value);
            }
        }
        return items.size() == node.items().size() ? new Value.ListOf(items) : null;
    }

    private @Nullable Value set(Type.SetOf type, Node node, Location path) {
        Value.ListOf list = list(type.item(), node, path);
        if (list == null) {
            return null;
        }
        Set<Value> items = new LinkedHashSet<>();
        for (int i = 0; i < list.items().size(); i++) {
            if (!items.add(list.items().get(i))) {
                violations.add(duplicate(type, path.element(i), smile));
            }
        }
        return new Value.SetOf(items);
    }

    private @Nullable Value map(Type.MapOf type, Node node, Location path) {
        Map<Value, Value> entries = new LinkedHashMap<>();
        Type keyType = ir.resolve(type.key());
        boolean complete = true;
        for (Node.Member member : node.members()) {
            Location at = path.member(member.key());
            Value key = Plain.read(keyType, member.key(), path.key(member.key()), violations);
            Value value = read(type.value(), member.value(), at);
            if (key == null || value == null) {
                complete = false;
            } else if (entries.put(key, value) != null) {
                violations.add(duplicate(type, at, smile));
            }
        }
        entries.values().removeIf(value -> value instanceof Value.Absent);
        return complete ? new Value.MapOf(entries) : null;
    }

    private @Nullable Value object(Type.ObjectType type, Node node, Location path) {
        Map<String, Node> members = members(node, path);
        Map<String, Value> fields = new LinkedHashMap<>();
        for (Type.Field field : type.fields()) {
            Value value = read(field.type(), members.remove(field.name()), path.member(field.name()));
            if (value != null) {
                fields.put(field.name(), value);
            }
        }
        for (String key : members.keySet()) {
            violations.add(Rule.UNKNOWN_FIELD, path.member(key), "is not a field of " + type.spelling());
        }
        return fields.size() == type.fields().size() ? new Value.Fields(fields) : null;
    }

    private @Nullable Value union(Type.UnionType type, Node node, Location path) {
        Map<String, Node> members = members(node, path);
        Node tag = members.remove("type");
        if (tag == null || !tag.is(Node.Kind.STRING)) {
            report(
                    tag == null ? Rule.MISSING_UNION_TYPE : Rule.WRONG_TYPE,
                    path.member("type"),
                    type,
                    "is " + (tag == null ? "missing" : tag.kind().phrase())
                            + " where the name of a variant is required");
            return null;
        }
        String name = tag.text();
        Location at = path.member(name);
        Node content = members.remove(name);
        Type.Field variant = type.variant(name);
        Value value = variant == null ? unknownVariant(type, content, at) : read(variant.type(), content, at);
        if (variant != null && value != null && content == null) {
            report(Rule.OMITTED_VARIANT_VALUE, at, type, "is missing, and a union has exactly two keys");
        }
        for (String key : members.keySet()) {
            // A second variant's key is not an unknown field, and the spec does not say how a client treats it.
            if (type.variant(key) != null) {
                report(Rule.SECOND_VARIANT, path.member(key), type, "is the key of another variant than the one named");
            }
            report(Rule.EXTRA_UNION_KEY, path.member(key), type, "is neither \"type\" nor the variant's key");
        }
        return value == null ? null : new Value.Variant(name, value, variant != null);
    }

    private Value unknownVariant(Type.UnionType type, @Nullable Node content, Location path) {
        violations.add(Rule.UNKNOWN_VARIANT, path, "is a variant that " + type.spelling() + " does not declare");
        if (content == null) {
            report(Rule.OMITTED_UNKNOWN_VARIANT_VALUE, path, type, "is missing, and a union has exactly two keys");
        }
        return content == null || content.is(Node.Kind.NULL) ? Value.ABSENT : new Value.Any(content);
    }

    private Map<String, Node> members(Node node, Location path) {
        Map<String, Node> members = new LinkedHashMap<>();
        for (Node.Member member : node.members()) {
            if (members.put(member.key(), member.value()) != null) {
                violations.add(
                        Rule.DUPLICATE_FIELD,
                        path.member(member.key()),
                        smile ? Clause.NAMED_TYPES.inSmile() : Clause.NAMED_TYPES.number(),
                        "is given twice");
            }
        }
        return members;
    }

    private @Nullable Value wrongType(Type type, Node node, Location path) {
        report(Rule.WRONG_TYPE, path, type, "is " + node.kind().phrase() + " where " + phrase(type) + " is required");
        return null;
    }

    private void report(Rule rule, Location path, Type type, String message) {
        violations.add(rule, path, clause(type), message);
    }

    /** The violation for a duplicate set element or map key. */
    static Violation duplicate(Type collection, Location at, boolean smile) {
        Violation repeat = collection instanceof Type.SetOf
                ? Rule.DUPLICATE_ELEMENT.at(at, "repeats an earlier element of the set")
                : Rule.DUPLICATE_KEY.at(at, "repeats an earlier key of the map");
        return repeat.citing(clause(collection, smile));
    }

    private String clause(Type type) {
        return clause(type, smile);
    }

    private static String clause(Type type, boolean smile) {
        return smile ? Clause.of(type).inSmile() : Clause.of(type).number();
    }

    private static String phrase(Type type) {
        String name = type.spelling();
        return ("aeioAEIO".indexOf(name.charAt(0)) >= 0 ? "an " : "a ") + name;
    }
}
