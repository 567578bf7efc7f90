package io.github.conjurecompliance.wire.json;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns the tokens of any Jackson parser into a {@link Node}. */
public final class TreeParser {
    /** Deeper documents are rejected, so that no walk over a tree can overflow the stack. */
    public static final int MAX_DEPTH = 256;

    /** A message with more values is rejected, since a tree takes many times the memory of its text. */
    public static final int MAX_MESSAGE_VALUES = 200_000;

    private static final int SHORT_TEXT = 3;
    private static final int SHARED_TEXTS = 10_000;

    /** Opens a parser. */
    public interface Opener {
        JsonParser open() throws IOException;
    }

    private final JsonParser parser;
    private final int maxValues;
    private final Map<String, String> shortTexts = new HashMap<>();
    private int values;

    private TreeParser(JsonParser parser, int maxValues) {
        this.maxValues = maxValues;
        this.parser = parser;
    }

    /** Reads exactly one document. */
    public static Node read(Opener opener, int maxValues) throws SyntaxException {
        try (JsonParser parser = opener.open()) {
            return new TreeParser(parser, maxValues).document();
        } catch (StreamConstraintsException e) {
            throw new SyntaxException(
                    "it exceeds a limit: " + e.getOriginalMessage().replaceAll(", from `.*`", ""), 0);
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            throw new SyntaxException(tidy(e.getOriginalMessage()), at == null ? 0 : Math.max(0, at.getLineNr()));
        } catch (IOException | RuntimeException e) {
            // The Smile parser throws unchecked exceptions on some corrupt input.
            throw new SyntaxException(tidy(String.valueOf(e.getMessage())), 0);
        }
    }

    /** Reads the value that starts at the parser's current token, which is {@code depth} levels into its document. */
    public static Node readCurrent(JsonParser parser, int depth) throws IOException, SyntaxException {
        return new TreeParser(parser, MAX_MESSAGE_VALUES).value(parser.currentToken(), depth);
    }

    /** Removes Jackson's advice about its own features, which does not help users. */
    public static String tidy(String message) {
        return message.replaceAll(": enable `[^`]*` to allow", "")
                .replaceAll(" \\(not recognized as one since Feature[^)]*\\)", "")
                .replaceAll("\\[Source: [^;]*; (line: \\d+)[^]]*]", "$1")
                .strip();
    }

    private Node document() throws IOException, SyntaxException {
        JsonToken first = parser.nextToken();
        if (first == null) {
            throw new SyntaxException("it is empty", 0);
        }
        Node root = value(first, 1);
        if (parser.nextToken() != null) {
            throw new SyntaxException("there is more text after the first value", line());
        }
        return root;
    }

    private Node value(@Nullable JsonToken token, int depth) throws IOException, SyntaxException {
        int line = line();
        if (token == null) {
            throw new SyntaxException("it ends too early", line);
        } else if (depth > MAX_DEPTH) {
            throw new SyntaxException("it is nested deeper than the limit of " + MAX_DEPTH + " levels", line);
        } else if (++values > maxValues) {
            throw new SyntaxException.TooLargeException(
                    "it contains more than the limit of " + maxValues + " values", line);
        }
        return switch (token) {
            case START_OBJECT -> object(line, depth);
            case START_ARRAY -> array(line, depth);
            case VALUE_STRING -> Node.scalar(Node.Kind.STRING, text(), line);
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> Node.scalar(Node.Kind.NUMBER, text(), line);
            case VALUE_TRUE, VALUE_FALSE -> Node.scalar(Node.Kind.BOOLEAN, text(), line);
            case VALUE_NULL -> Node.scalar(Node.Kind.NULL, text(), line);
            case VALUE_EMBEDDED_OBJECT ->
                Node.scalar(Node.Kind.BINARY, Base64.getEncoder().encodeToString(parser.getBinaryValue()), line);
            default -> throw new SyntaxException("a value is missing", line);
        };
    }

    private Node object(int line, int depth) throws IOException, SyntaxException {
        List<Node.Member> members = new ArrayList<>();
        for (JsonToken token = parser.nextToken(); token != JsonToken.END_OBJECT; token = parser.nextToken()) {
            if (token != JsonToken.FIELD_NAME) {
                throw new SyntaxException("an object is not closed", line);
            }
            String key = parser.currentName();
            int keyLine = line();
            members.add(new Node.Member(key, keyLine, value(parser.nextToken(), depth + 1)));
        }
        return Node.object(members, line);
    }

    private Node array(int line, int depth) throws IOException, SyntaxException {
        List<Node> items = new ArrayList<>();
        for (JsonToken token = parser.nextToken(); token != JsonToken.END_ARRAY; token = parser.nextToken()) {
            items.add(value(token, depth + 1));
        }
        return Node.array(items, line);
    }

    /** Shares short strings to save memory: two bytes in a file would otherwise take fifty on the heap. */
    private String text() throws IOException {
        String text = parser.getText();
        return text.length() > SHORT_TEXT || shortTexts.size() > SHARED_TEXTS
                ? text
                : shortTexts.computeIfAbsent(text, first -> first);
    }

    private int line() {
        return Math.max(0, parser.currentTokenLocation().getLineNr());
    }
}
