package io.github.conjurecompliance.wire.codec;

import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Remarks;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.tree.Bytes;
import io.github.conjurecompliance.wire.tree.Node;
import io.github.conjurecompliance.wire.value.Paths;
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

/** Reads a JSON or Smile tree as a Conjure type, and remarks on all that strays from the plain form. */
final class TreeReader {
    private final Ir ir;
    private final boolean smile;
    private final Remarks remarks;

    TreeReader(Ir ir, boolean smile, Remarks remarks) {
        this.ir = ir;
        this.smile = smile;
        this.remarks = remarks;
    }

    @Nullable
    Value body(Type type, Node node, String path) {
        if (node.is(Node.Kind.NULL) && ir.isCollection(type)) {
            remarks.add(
                    Rule.NULL_COLLECTION_BODY,
                    path,
                    "5.2",
                    "is null where an empty " + ir.resolve(type).spelling() + " is meant");
            return Smallest.empty(ir.resolve(type));
        }
        return read(type, node, path);
    }

    /** The node is null for a key that is absent. */
    @Nullable
    Value read(Type declared, @Nullable Node node, String path) {
        Type type = ir.resolve(declared);
        if (node == null || node.is(Node.Kind.NULL)) {
            return coerce(type, node != null, path);
        } else if (type instanceof Type.OptionalOf optional) {
            return read(optional.item(), node, path);
        } else if (type instanceof Type.Primitive primitive) {
            return primitive(primitive, node, path);
        } else if (type instanceof Type.EnumType values) {
            return node.is(Node.Kind.STRING)
                    ? new Scalars(path, clause(3), remarks).enumValue(values, node.text())
                    : wrongType(type, node, path, 3);
        } else if (type instanceof Type.ListOf list) {
            return node.is(Node.Kind.ARRAY) ? list(list.item(), node, path) : wrongType(type, node, path, 2);
        } else if (type instanceof Type.SetOf set) {
            return node.is(Node.Kind.ARRAY) ? set(set.item(), node, path) : wrongType(type, node, path, 2);
        } else if (type instanceof Type.MapOf map) {
            return node.is(Node.Kind.OBJECT) ? map(map, node, path) : wrongType(type, node, path, 2);
        } else if (type instanceof Type.ObjectType object) {
            return node.is(Node.Kind.OBJECT) ? object(object, node, path) : wrongType(type, node, path, 3);
        }
        return node.is(Node.Kind.OBJECT) ? union((Type.UnionType) type, node, path) : wrongType(type, node, path, 4);
    }

    private @Nullable Value coerce(Type type, boolean isNull, String path) {
        Value empty = Smallest.empty(type);
        if (empty == null) {
            remarks.add(
                    Rule.MISSING,
                    path,
                    "5.6.1",
                    (isNull ? "is null" : "is missing") + " where " + phrase(type) + " is required");
        } else if (isNull && !(type instanceof Type.OptionalOf)) {
            remarks.add(Rule.NULL_COLLECTION, path, "5.6.1", "is null where an empty " + type.spelling() + " is meant");
        }
        return empty;
    }

    private @Nullable Value primitive(Type.Primitive type, Node node, String path) {
        if (type == Type.Primitive.ANY) {
            remarkOnAny(node, path);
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
            return wrongType(type, node, path, 1);
        } else if (bytesInSmile || (smile && namedDouble)) {
            remarks.add(Rule.SLOPPY, path, "6.1", "is a string where Smile has a type of its own for " + phrase(type));
        }
        return new Scalars(path, clause(1), remarks).primitive(type, node.text());
    }

    private @Nullable Value smileBytes(Type.Primitive type, Bytes bytes, String path) {
        if (type == Type.Primitive.BINARY) {
            return new Value.Binary(bytes);
        } else if (bytes.size() != 16) {
            remarks.add(Rule.BAD_VALUE, path, "6.1", "has " + bytes.size() + " bytes where a uuid has 16");
            return null;
        }
        ByteBuffer buffer = ByteBuffer.wrap(bytes.toArray());
        return new Value.Uuid(new UUID(buffer.getLong(), buffer.getLong()));
    }

    private void remarkOnAny(Node node, String path) {
        if (node.is(Node.Kind.NULL)) {
            remarks.add(Rule.PERMITTED, path, clause(1), "has a null inside an any");
        }
        node.items().forEach(item -> remarkOnAny(item, path));
        node.members().forEach(member -> remarkOnAny(member.value(), path));
    }

    private Value.@Nullable ListOf list(Type item, Node node, String path) {
        List<Value> items = new ArrayList<>();
        for (int i = 0; i < node.items().size(); i++) {
            Value value = read(item, node.items().get(i), Paths.index(path, i));
            if (value != null) {
                items.add(value);
            }
        }
        return items.size() == node.items().size() ? new Value.ListOf(items) : null;
    }

    private @Nullable Value set(Type item, Node node, String path) {
        Value.ListOf list = list(item, node, path);
        if (list == null) {
            return null;
        }
        Set<Value> items = new LinkedHashSet<>();
        for (int i = 0; i < list.items().size(); i++) {
            if (!items.add(list.items().get(i))) {
                remarks.add(
                        Rule.DUPLICATE_ELEMENT,
                        Paths.index(path, i),
                        clause(2),
                        "repeats an earlier element of the set");
            }
        }
        return new Value.SetOf(items);
    }

    private @Nullable Value map(Type.MapOf type, Node node, String path) {
        Map<Value, Value> entries = new LinkedHashMap<>();
        Type keyType = ir.resolve(type.key());
        boolean whole = true;
        for (Node.Member member : node.members()) {
            String at = Paths.key(path, member.key());
            Value key = Plain.read(keyType, member.key(), "the key of " + at, remarks);
            Value value = read(type.value(), member.value(), at);
            if (key == null || value == null) {
                whole = false;
            } else if (entries.put(key, value) != null) {
                remarks.add(Rule.DUPLICATE_KEY, at, clause(2), "repeats an earlier key of the map");
            }
        }
        entries.values().removeIf(value -> value instanceof Value.Absent);
        return whole ? new Value.MapOf(entries) : null;
    }

    private @Nullable Value object(Type.ObjectType type, Node node, String path) {
        Map<String, Node> members = members(node, path);
        Map<String, Value> fields = new LinkedHashMap<>();
        for (Type.Field field : type.fields()) {
            Value value = read(field.type(), members.remove(field.name()), Paths.key(path, field.name()));
            if (value != null) {
                fields.put(field.name(), value);
            }
        }
        for (String key : members.keySet()) {
            remarks.add(Rule.UNKNOWN_FIELD, Paths.key(path, key), "4.2", "is not a field of " + type.spelling());
        }
        return fields.size() == type.fields().size() ? new Value.Fields(fields) : null;
    }

    private @Nullable Value union(Type.UnionType type, Node node, String path) {
        Map<String, Node> members = members(node, path);
        Node tag = members.remove("type");
        if (tag == null || !tag.is(Node.Kind.STRING)) {
            remarks.add(
                    tag == null ? Rule.MISSING : Rule.WRONG_TYPE,
                    path + ".type",
                    clause(4),
                    "is " + (tag == null ? "missing" : tag.kind().phrase())
                            + " where the name of a variant is required");
            return null;
        }
        String name = tag.text();
        String at = Paths.key(path, name);
        Node content = members.remove(name);
        Type.Field variant = type.variants().stream()
                .filter(field -> field.name().equals(name))
                .findFirst()
                .orElse(null);
        Value value = variant == null ? unknownVariant(type, content, at) : read(variant.type(), content, at);
        if (variant != null && value != null && content == null) {
            remarks.add(Rule.OMITTED_VARIANT_VALUE, at, clause(4), "is missing, and a union has exactly two keys");
        }
        for (String key : members.keySet()) {
            // A second variant's key is no unknown field, and the spec does not say what a client makes of it.
            if (type.variants().stream().anyMatch(field -> field.name().equals(key))) {
                remarks.add(
                        Rule.UNPORTABLE,
                        Paths.key(path, key),
                        clause(4),
                        "is the key of another variant than the one named");
            }
            remarks.add(
                    Rule.EXTRA_UNION_KEY, Paths.key(path, key), clause(4), "is neither \"type\" nor the variant's key");
        }
        return value == null ? null : new Value.Variant(name, value, variant != null);
    }

    private Value unknownVariant(Type.UnionType type, @Nullable Node content, String path) {
        remarks.add(Rule.UNKNOWN_VARIANT, path, "4.1", "is a variant that " + type.spelling() + " does not declare");
        if (content == null) {
            remarks.add(Rule.UNUSUAL, path, clause(4), "is missing, and a union has exactly two keys");
        }
        return content == null || content.is(Node.Kind.NULL) ? Value.ABSENT : new Value.Any(content);
    }

    private Map<String, Node> members(Node node, String path) {
        Map<String, Node> members = new LinkedHashMap<>();
        for (Node.Member member : node.members()) {
            if (members.put(member.key(), member.value()) != null) {
                remarks.add(Rule.UNUSUAL, Paths.key(path, member.key()), clause(3), "is given twice");
            }
        }
        return members;
    }

    private @Nullable Value wrongType(Type type, Node node, String path, int part) {
        remarks.add(
                Rule.WRONG_TYPE,
                path,
                clause(part),
                "is " + node.kind().phrase() + " where " + phrase(type) + " is required");
        return null;
    }

    /** Sections 5 and 6 number their parts alike: built-in types, containers, named types, unions. */
    private String clause(int part) {
        return (smile ? "6." : "5.") + part;
    }

    private static String phrase(Type type) {
        String name = type.spelling();
        return ("aeioAEIO".indexOf(name.charAt(0)) >= 0 ? "an " : "a ") + name;
    }
}
