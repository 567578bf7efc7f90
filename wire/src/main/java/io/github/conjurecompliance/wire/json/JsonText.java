package io.github.conjurecompliance.wire.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** JSON text, strictly as RFC 7159 has it. */
public final class JsonText {
    // Keys come from the network, so they are kept out of the factory's shared symbol table.
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .build();

    private JsonText() {}

    public static Node parse(String text) throws SyntaxException {
        return TreeParser.read(() -> FACTORY.createParser(text), TreeParser.MAX_MESSAGE_VALUES);
    }

    public static String print(Node node) {
        StringBuilder out = new StringBuilder();
        print(node, 0, null, out::append);
        return out.toString();
    }

    /** A whole file, laid out as {@link #print(Node, BiPredicate, Consumer)} says. */
    public static String print(Node node, BiPredicate<Node, Integer> spreads) {
        StringBuilder out = new StringBuilder();
        print(node, spreads, out::append);
        return out.append('\n').toString();
    }

    /** Where {@code spreads} holds for a node and its depth, each of its children gets a line. The rest is compact. */
    public static void print(Node node, BiPredicate<Node, Integer> spreads, Consumer<String> out) {
        print(node, 0, spreads, out);
    }

    public static String quote(String text) {
        StringBuilder escaped = new StringBuilder(text.length());
        JsonStringEncoder.getInstance().quoteAsString(text, escaped);
        StringBuilder out = new StringBuilder(escaped.length() + 2).append('"');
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
        return out.append('"').toString();
    }

    private static void print(
            Node node, int depth, @Nullable BiPredicate<Node, Integer> spreads, Consumer<String> out) {
        boolean object = node.is(Node.Kind.OBJECT);
        if (spreads != null && !spreads.test(node, depth)) {
            // In one piece, since each piece is a write.
            out.accept(print(node));
            return;
        } else if (!object && !node.is(Node.Kind.ARRAY)) {
            boolean text = node.is(Node.Kind.STRING) || node.is(Node.Kind.BINARY);
            out.accept(text ? quote(node.text()) : node.is(Node.Kind.NULL) ? "null" : node.text());
            return;
        }
        int size = object ? node.members().size() : node.items().size();
        boolean spread = size > 0 && spreads != null;
        String indent = spread ? "\n" + "  ".repeat(depth) : "";
        out.accept(object ? "{" : "[");
        for (int i = 0; i < size; i++) {
            out.accept(i == 0 ? "" : ",");
            out.accept(spread ? indent + "  " : "");
            if (object) {
                out.accept(quote(node.members().get(i).key()));
                out.accept(spread ? ": " : ":");
            }
            print(object ? node.members().get(i).value() : node.items().get(i), depth + 1, spreads, out);
        }
        out.accept(indent);
        out.accept(object ? "}" : "]");
    }

    /** Whether a whole JSON value stands at the start of the text, whatever follows it. */
    public static boolean startsWithValue(String text) {
        try (JsonParser parser = FACTORY.createParser(text)) {
            boolean any = parser.nextToken() != null;
            parser.skipChildren().finishToken();
            return any;
        } catch (IOException e) {
            return false;
        }
    }

    /** Whether the text has more values than a message may. */
    public static boolean isTooLarge(String text) {
        try {
            if (text.length() > TreeParser.MAX_MESSAGE_VALUES) {
                parse(text);
            }
            return false;
        } catch (SyntaxException e) {
            return e instanceof SyntaxException.TooLargeException;
        }
    }
}
