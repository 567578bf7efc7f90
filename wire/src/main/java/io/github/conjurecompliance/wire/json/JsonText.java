package io.github.conjurecompliance.wire.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.io.Reader;
import java.util.HexFormat;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Parses and prints JSON, strictly as RFC 7159 defines it. */
public final class JsonText {
    // Keys come from the network, so they are kept out of the factory's shared symbol table.
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .build();

    private JsonText() {}

    public static Node parse(String text) throws SyntaxException {
        return TreeParser.read(() -> FACTORY.createParser(text), TreeParser.MAX_MESSAGE_VALUES);
    }

    /** Opens a streaming parser, for a text that is too large to keep as a tree. */
    public static JsonParser open(Reader text) throws IOException {
        return FACTORY.createParser(text);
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

    /**
     * If {@code spreads} is true for a node and its depth, each of its children gets its own line. The rest is compact.
     */
    public static void print(Node node, BiPredicate<Node, Integer> spreads, Consumer<String> out) {
        print(node, 0, spreads, out);
    }

    public static String quote(String text) {
        StringBuilder out = new StringBuilder(text.length() + 2).append('"');
        JsonStringEncoder.getInstance().quoteAsString(text, out);
        // Jackson leaves half a surrogate pair as it is, but UTF-8 cannot encode one, so it needs an escape.
        return escape(out.append('"').toString(), JsonText::isLoneSurrogate);
    }

    /** Replaces each code point that matches with its Unicode escape, as JSON writes it. Printable ASCII is always kept. */
    public static String escape(String text, IntPredicate matches) {
        StringBuilder out = new StringBuilder();
        int copied = 0;
        for (int i = 0; i < text.length(); ) {
            int point = text.codePointAt(i);
            int next = i + Character.charCount(point);
            if ((point < ' ' || point > '~') && matches.test(point)) {
                out.append(text, copied, i);
                for (copied = i; copied < next; copied++) {
                    out.append("\\u").append(HexFormat.of().toHexDigits(text.charAt(copied)));
                }
            }
            i = next;
        }
        return copied == 0 ? text : out.append(text, copied, text.length()).toString();
    }

    /** A loop, because every string of every message passes here, and a stream costs as much as parsing the string. */
    public static boolean hasLoneSurrogate(String text) {
        for (int i = 0; i < text.length(); ) {
            int point = text.codePointAt(i);
            if (isLoneSurrogate(point)) {
                return true;
            }
            i += Character.charCount(point);
        }
        return false;
    }

    /** Whether a code point is half of a surrogate pair. A whole pair is one code point, outside this range. */
    private static boolean isLoneSurrogate(int point) {
        return point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE;
    }

    private static void print(
            Node node, int depth, @Nullable BiPredicate<Node, Integer> spreads, Consumer<String> out) {
        boolean object = node.is(Node.Kind.OBJECT);
        if (spreads != null && !spreads.test(node, depth)) {
            // Print it in one piece, because each piece is a separate write.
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

    /** Whether the text starts with a complete JSON value, whatever follows it. */
    public static boolean startsWithValue(String text) {
        try (JsonParser parser = FACTORY.createParser(text)) {
            boolean any = parser.nextToken() != null;
            parser.skipChildren().finishToken();
            return any;
        } catch (IOException e) {
            return false;
        }
    }

    /** Whether the text exceeds the limit on the number of values in a message. */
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
