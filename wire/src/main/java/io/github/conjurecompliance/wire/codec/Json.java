package io.github.conjurecompliance.wire.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.json.SyntaxException;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The JSON format of wire spec 5. */
public final class Json {
    private Json() {}

    /** Reads a whole body. */
    public static Reading read(Ir ir, Type type, String text) {
        Violations violations = new Violations();
        return new Reading(read(ir, type, parse(text, violations), violations), violations);
    }

    /** Reads a whole body from the result of {@link #parse}. */
    public static @Nullable Value read(Ir ir, Type type, @Nullable Node node, Violations violations) {
        return node == null ? null : new TreeReader(ir, false, violations).body(type, node, Location.VALUE);
    }

    /** Reads a body and treats each unreadable part as absent, so that the other parts can still be compared. */
    public static @Nullable Value readableParts(Ir ir, Type type, @Nullable Node node) {
        return node == null
                ? null
                : new TreeReader(ir, false, new Violations(), Value.ABSENT).body(type, node, Location.VALUE);
    }

    /** Reads the value of a key. The node is null if the key is absent. */
    public static @Nullable Value readField(
            Ir ir, Type type, @Nullable Node node, Location path, Violations violations) {
        return new TreeReader(ir, false, violations).read(type, node, path);
    }

    /** Returns null and adds a violation if the bytes are not JSON. */
    public static @Nullable Node parse(Bytes body, Violations violations) {
        String text = body.text();
        if (text == null) {
            violations.add(Rule.NOT_UTF8, Location.BODY, "is not UTF-8");
            text = new String(body.toArray(), UTF_8);
        }
        return parse(text, violations);
    }

    public static @Nullable Node parse(String text, Violations violations) {
        boolean marked = text.startsWith("\uFEFF");
        if (marked) {
            violations.add(Rule.BYTE_ORDER_MARK, Location.BODY, "starts with a byte-order mark");
        }
        try {
            return JsonText.parse(marked ? text.substring(1) : text);
        } catch (SyntaxException e) {
            violations.add(Rule.MALFORMED_JSON, Location.BODY, "is not JSON: " + e.getMessage());
            return null;
        }
    }

    /** Writes the usual form: absent fields are left out, and empty collections are written. */
    public static String write(Value value) {
        return tree(value).toString();
    }

    public static Node tree(Value value) {
        if (value instanceof Value.Text text) {
            return Node.string(text.text());
        } else if (value instanceof Value.Bool bool) {
            return Node.bool(bool.value());
        } else if (value instanceof Value.Whole whole) {
            return Node.number(whole.value());
        } else if (value instanceof Value.Real real) {
            // Jackson's printer is the same on every JDK; Double.toString changed in 19.
            String text = NumberOutput.toString(real.value(), true);
            return Double.isFinite(real.value()) ? Node.number(text) : Node.string(text);
        } else if (value instanceof Value.Uuid uuid) {
            return Node.string(uuid.value().toString());
        } else if (value instanceof Value.Binary binary) {
            return Node.string(binary.bytes().base64());
        } else if (value instanceof Value.DateTime time) {
            return Node.string(time.instant().toString());
        } else if (value instanceof Value.EnumValue name) {
            return Node.string(name.name());
        } else if (value instanceof Value.Any any) {
            return any.json();
        } else if (value instanceof Value.ListOf list) {
            return Node.array(list.items().stream().map(Json::tree).toList());
        } else if (value instanceof Value.SetOf set) {
            return Node.array(set.items().stream().map(Json::tree).toList());
        } else if (value instanceof Value.Absent) {
            return Node.NULL;
        }
        List<Node.Member> members = new ArrayList<>();
        members(value).forEach((key, member) -> members.add(new Node.Member(key, tree(member))));
        return Node.object(members);
    }

    /** The keys and values with which a map, an object or a union is written. */
    static Map<String, Value> members(Value value) {
        Map<String, Value> members = new LinkedHashMap<>();
        if (value instanceof Value.MapOf map) {
            map.entries().forEach((key, entry) -> members.put(Plain.write(key), entry));
        } else if (value instanceof Value.Variant variant) {
            members.put("type", new Value.Text(variant.name()));
            members.put(variant.name(), variant.value());
        } else {
            members.putAll(((Value.Fields) value).fields());
            members.values().removeIf(field -> field instanceof Value.Absent);
        }
        return members;
    }
}
