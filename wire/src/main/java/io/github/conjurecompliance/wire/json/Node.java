package io.github.conjurecompliance.wire.json;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One value of a JSON, YAML or Smile document. Numbers keep their spelling, and objects their repeated keys. */
public final class Node {
    public static final Node NULL = scalar(Kind.NULL, "null", 0);
    public static final Node EMPTY = object(List.of());

    /** What a node is. Only Smile has BINARY, whose text is Base64. */
    public enum Kind {
        OBJECT("an object"),
        ARRAY("an array"),
        STRING("a string"),
        NUMBER("a number"),
        BOOLEAN("a boolean"),
        NULL("null"),
        BINARY("binary");

        private final String phrase;

        Kind(String phrase) {
            this.phrase = phrase;
        }

        public String phrase() {
            return phrase;
        }
    }

    /** A key, its line number and its value. */
    public record Member(String key, int line, Node value) {
        public Member(String key, Node value) {
            this(key, 0, value);
        }
    }

    private final Kind kind;
    // The text, the items or the members. One field keeps a node at 24 bytes, and a file can contain millions of nodes.
    private final Object content;
    private final int line;

    private Node(Kind kind, Object content, int line) {
        this.kind = kind;
        this.content = content;
        this.line = line;
    }

    static Node scalar(Kind kind, String text, int line) {
        return new Node(kind, text, line);
    }

    public static Node string(String text) {
        return scalar(Kind.STRING, text, 0);
    }

    public static Node number(String spelling) {
        return scalar(Kind.NUMBER, spelling, 0);
    }

    public static Node number(long number) {
        return number(Long.toString(number));
    }

    public static Node bool(boolean value) {
        return scalar(Kind.BOOLEAN, Boolean.toString(value), 0);
    }

    public static Node array(List<Node> items) {
        return array(items, 0);
    }

    /** An array whose items are created on each read, so that a large document is never in memory all at once. */
    public static <T> Node array(List<T> values, Function<T, Node> item) {
        List<Node> items = new AbstractList<>() {
            @Override
            public Node get(int index) {
                return item.apply(values.get(index));
            }

            @Override
            public int size() {
                return values.size();
            }
        };
        return new Node(Kind.ARRAY, items, 0);
    }

    static Node array(List<Node> items, int line) {
        return new Node(Kind.ARRAY, List.copyOf(items), line);
    }

    public static Node object(List<Member> members) {
        return object(members, 0);
    }

    static Node object(List<Member> members, int line) {
        return new Node(Kind.OBJECT, List.copyOf(members), line);
    }

    /** Builds a tree from nodes, strings, whole numbers, booleans, collections and maps. Null map values are dropped. */
    public static Node of(@Nullable Object value) {
        if (value == null) {
            return NULL;
        } else if (value instanceof Node node) {
            return node;
        } else if (value instanceof Boolean flag) {
            return bool(flag);
        } else if (value instanceof Integer || value instanceof Long) {
            return number(value.toString());
        } else if (value instanceof Collection<?> collection) {
            return array(collection.stream().map(Node::of).toList());
        } else if (value instanceof Map<?, ?> map) {
            List<Member> members = new ArrayList<>();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                if (entry.getValue() != null) {
                    members.add(new Member(String.valueOf(entry.getKey()), of(entry.getValue())));
                }
            }
            return object(members);
        }
        return string(value.toString());
    }

    /** An object with this one member, or with none if the value is null. */
    public static Node of(String key, @Nullable Object value) {
        return EMPTY.with(key, value);
    }

    /** A copy with the key set to the value. A new key goes last, and a null value removes the key. */
    public Node with(String key, @Nullable Object value) {
        List<Member> changed = new ArrayList<>(members());
        int at = 0;
        while (at < changed.size() && !changed.get(at).key().equals(key)) {
            at++;
        }
        changed.removeIf(member -> member.key().equals(key));
        if (value != null) {
            changed.add(at, new Member(key, of(value)));
        }
        return object(changed);
    }

    public Kind kind() {
        return kind;
    }

    public boolean is(Kind other) {
        return kind == other;
    }

    /** A string's content, or any other scalar as it was spelled. */
    public String text() {
        return content instanceof String text ? text : "";
    }

    @SuppressWarnings("unchecked")
    public List<Node> items() {
        return kind == Kind.ARRAY ? (List<Node>) content : List.of();
    }

    @SuppressWarnings("unchecked")
    public List<Member> members() {
        return kind == Kind.OBJECT ? (List<Member>) content : List.of();
    }

    /** The line on which this value starts, or 0 if it was not read from a file. */
    public int line() {
        return line;
    }

    /** The value of the key's last occurrence, which may be a NULL node. */
    public @Nullable Node get(String key) {
        List<Member> members = members();
        for (int i = members.size() - 1; i >= 0; i--) {
            if (members.get(i).key().equals(key)) {
                return members.get(i).value();
            }
        }
        return null;
    }

    /** Compact JSON. */
    @Override
    public String toString() {
        return JsonText.print(this);
    }
}
