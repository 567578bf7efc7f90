package io.github.conjurecompliance.wire.tree;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.io.JsonStringEncoder;

/** JSON text, strictly as RFC 7159 has it. */
public final class JsonText {
    // Keys come from the network, so they are kept out of the factory's shared symbol table.
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .build();

    private JsonText() {}

    public static Node parse(String text) throws SyntaxException {
        return Trees.read(() -> FACTORY.createParser(text), Trees.MAX_MESSAGE_VALUES);
    }

    public static String print(Node node) {
        StringBuilder out = new StringBuilder();
        print(node, out, 0, 0);
        return out.toString();
    }

    /** Puts each member or item of the outer {@code levels} levels on a line of its own; deeper ones stay compact. */
    public static String print(Node node, int levels) {
        StringBuilder out = new StringBuilder();
        print(node, out, levels, 0);
        return out.append('\n').toString();
    }

    public static String quote(String text) {
        return print(Node.string(text));
    }

    private static void print(Node node, StringBuilder out, int levels, int depth) {
        boolean spread = depth < levels;
        switch (node.kind()) {
            case OBJECT -> {
                out.append('{');
                for (int i = 0; i < node.members().size(); i++) {
                    separate(out, i > 0, spread, depth + 1);
                    quote(node.members().get(i).key(), out);
                    out.append(spread ? ": " : ":");
                    print(node.members().get(i).value(), out, levels, depth + 1);
                }
                separate(out, false, spread && !node.members().isEmpty(), depth);
                out.append('}');
            }
            case ARRAY -> {
                out.append('[');
                for (int i = 0; i < node.items().size(); i++) {
                    separate(out, i > 0, spread, depth + 1);
                    print(node.items().get(i), out, levels, depth + 1);
                }
                separate(out, false, spread && !node.items().isEmpty(), depth);
                out.append(']');
            }
            case STRING, BINARY -> quote(node.text(), out);
            case NULL -> out.append("null");
            case NUMBER, BOOLEAN -> out.append(node.text());
        }
    }

    private static void separate(StringBuilder out, boolean comma, boolean spread, int depth) {
        if (comma) {
            out.append(',');
        }
        if (spread) {
            out.append('\n').append("  ".repeat(depth));
        }
    }

    private static void quote(String text, StringBuilder out) {
        StringBuilder escaped = new StringBuilder(text.length());
        JsonStringEncoder.getInstance().quoteAsString(text, escaped);
        out.append('"');
        for (int i = 0; i < escaped.length(); ) {
            int point = escaped.codePointAt(i);
            i += Character.charCount(point);
            // Half a surrogate pair has no UTF-8 form, so it survives only as an escape.
            if (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE) {
                out.append("\\u").append(Integer.toHexString(point));
            } else {
                out.appendCodePoint(point);
            }
        }
        out.append('"');
    }
}
