package io.github.conjurecompliance.wire.input;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.json.Node;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the parts of a user's document. If a part has the wrong structure, the exception says where and how to fix it.
 */
public final class Shape {
    private Shape() {}

    public static InputException mistake(Node at, String problem, String fix) {
        return new InputException(null, at.line(), problem, fix);
    }

    /** The key's value, or null if it is missing or null. */
    public static @Nullable Node optional(Node object, String key) {
        Node value = object.get(key);
        return value == null || value.is(Node.Kind.NULL) ? null : value;
    }

    public static Node required(Node object, String key) {
        if (!object.is(Node.Kind.OBJECT)) {
            throw mistake(
                    object,
                    "found " + object.kind().phrase() + " in place of an object",
                    "Write an object with the key \"" + key + "\"");
        }
        Node value = optional(object, key);
        if (value == null) {
            throw mistake(
                    object, "the key \"" + key + "\" is missing", "Add it to the object that starts on this line");
        }
        return value;
    }

    public static String text(Node object, String key) {
        return textOfKey(required(object, key), key);
    }

    public static @Nullable String optionalText(Node object, String key) {
        Node value = optional(object, key);
        return value == null ? null : textOfKey(value, key);
    }

    /** An IR has many thousands of keys, so a key is quoted only for a message. */
    private static String textOfKey(Node value, String key) {
        return value.is(Node.Kind.STRING) ? value.text() : scalar(value, "\"" + key + "\"");
    }

    /**
     * Any scalar as it was typed, so that YAML's unquoted {@code null}, {@code 0} and {@code true} count as strings.
     */
    public static String scalar(Node node, String what) {
        if (node.is(Node.Kind.OBJECT) || node.is(Node.Kind.ARRAY)) {
            throw mistake(
                    node, what + " is " + node.kind().phrase() + " where a string is required", "Put it in quotes");
        }
        return node.text();
    }

    /** The items under a key; none if it is missing or left empty. */
    public static List<Node> items(Node object, String key) {
        Node value = object.get(key);
        if (value == null) {
            return List.of();
        }
        return value.is(Node.Kind.ARRAY) ? value.items() : asItems(value, "\"" + key + "\"");
    }

    public static List<Node> asItems(@Nullable Node node, String what) {
        return isFilled(node, Node.Kind.ARRAY, what) ? requireNonNull(node).items() : List.of();
    }

    /** The members under a key; none if it is missing or left empty. A repeated key is a mistake. */
    public static List<Node.Member> members(Node object, String key) {
        return asMembers(object.get(key), "\"" + key + "\"");
    }

    public static List<Node.Member> asMembers(@Nullable Node node, String what) {
        if (node == null || !isFilled(node, Node.Kind.OBJECT, what)) {
            return List.of();
        }
        Set<String> seen = new HashSet<>();
        for (Node.Member member : node.members()) {
            if (!seen.add(member.key())) {
                throw new InputException(
                        null, member.line(), what + " has the key \"" + member.key() + "\" twice", "Merge the two");
            }
        }
        return node.members();
    }

    /** Rejects unknown keys, because a misspelled key would otherwise change a test silently. */
    public static void onlyKeys(Node object, String what, Collection<String> known) {
        for (Node.Member member : asMembers(object, what)) {
            if (!known.contains(member.key())) {
                throw new InputException(
                        null,
                        member.line(),
                        what + " has the unknown key \"" + member.key() + "\"",
                        Spelling.suggest(member.key(), known));
            }
        }
    }

    /** The constant that the key names, in any letter case. */
    public static <E extends Enum<E>> @Nullable E optionalConstant(Node object, String key, Class<E> type) {
        Node value = optional(object, key);
        return value == null ? null : constant(value, "\"" + key + "\"", type);
    }

    public static <E extends Enum<E>> E constant(Node node, String what, Class<E> type) {
        String text = scalar(node, what);
        List<String> names = new ArrayList<>();
        for (E constant : type.getEnumConstants()) {
            if (constant.name().equalsIgnoreCase(text)) {
                return constant;
            }
            names.add(constant.name());
        }
        throw mistake(node, what + " has the unknown value \"" + text + "\"", "Use one of " + String.join(", ", names));
    }

    private static boolean isFilled(@Nullable Node node, Node.Kind kind, String what) {
        if (node == null || node.is(Node.Kind.NULL)) {
            return false;
        }
        if (!node.is(kind)) {
            throw mistake(
                    node,
                    what + " is " + node.kind().phrase() + " where " + kind.phrase() + " is required",
                    kind == Node.Kind.ARRAY ? "Write it as a list: [...]" : "Write it as keys and values: {...}");
        }
        return true;
    }
}
