package io.github.conjurecompliance.verifier.source.traffic;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.json.SyntaxException;
import io.github.conjurecompliance.wire.json.TreeParser;
import java.io.CharConversionException;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Reads a HAR file one entry at a time, so that its size does not matter. It takes two passes, because what one entry
 * leaves out shows only in the others.
 */
final class HarFile {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                    JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .build();
    private static final String SAVE_AGAIN =
            "Save the recording again as HAR, which is JSON with the entries under \"log\" and \"entries\"";
    private static final Set<String> OBJECTS = Set.of("request", "response", "postData", "content");
    private static final Set<String> VALUES = Set.of(
            "method",
            "url",
            "headers",
            "bodySize",
            "status",
            "size",
            "compression",
            "mimeType",
            "encoding",
            "_encoding",
            "_error",
            "_failureText",
            "_fromCache",
            "_fetchedViaServiceWorker",
            HarWriter.OWN_KEY);
    /** A body at its limit fits, as Base64 or with every quote escaped. */
    private static final int LONGEST_TEXT = 2 * Limits.BODY_BYTES;

    private final Path file;
    private final String irDigest;
    /** The offsets of the bodies that are too large to read. The parser can skip a string without keeping it, but not tell its length first. */
    private final Set<Long> oversized = new HashSet<>();

    private final Set<Gap> stripped = EnumSet.of(Gap.AUTHORIZATION, Gap.COOKIES);
    private Node own = Node.EMPTY;
    private boolean withBodies;
    private int number;

    HarFile(Path file, String irDigest) {
        this.file = file;
        this.irDigest = irDigest;
    }

    /** The first pass, which gives the exchanges without their bodies. */
    void survey(Consumer<ObservedExchange> each) {
        if (!Files.isRegularFile(file)) {
            throw Files.exists(file)
                    ? new InputException(
                            file.toString(),
                            0,
                            "this is a folder or a pipe",
                            "Name the HAR file itself, which has to be read twice")
                    : new InputException(
                            file.toString(),
                            0,
                            "there is no such file",
                            "Check the name; it was looked for at " + file.toAbsolutePath());
        }
        entries(exchange -> {
            // A browser strips a header from all the entries or from none.
            Headers headers = exchange.request().headers();
            stripped.removeIf(gap -> headers.get(gap == Gap.COOKIES ? "Cookie" : "Authorization") != null);
            each.accept(exchange);
        });
    }

    /** The second pass. */
    void read(Consumer<ObservedExchange> each) {
        withBodies = true;
        entries(each);
    }

    /** The base URL, if the kit's own proxy made the recording. */
    Optional<BaseUrl> recordedBase() {
        return Optional.ofNullable(own.get("baseUrl")).map(url -> BaseUrl.of(url.text()));
    }

    private void entries(Consumer<ObservedExchange> each) {
        number = 0;
        try (SeekableByteChannel in = Files.newByteChannel(file);
                JsonParser parser = JSON.createParser(Channels.newInputStream(in))) {
            try {
                document(parser, each);
            } catch (JsonProcessingException | SyntaxException | CharConversionException e) {
                // The parser closes its input when it reaches the end.
                throw malformed(parser, !in.isOpen(), e);
            }
        } catch (CharConversionException e) {
            throw new InputException(file.toString(), 1, "this is not a HAR file, because it is not text", SAVE_AGAIN);
        } catch (IOException e) {
            throw new InputException(
                    file.toString(), 0, "the file cannot be read (" + e + ")", "Check its permissions");
        }
    }

    /** The parser's own message is left out, because it quotes the file, which may contain secrets. */
    private InputException malformed(JsonParser parser, boolean atEnd, Exception cause) {
        JsonLocation at = parser.currentLocation();
        String place = "at column " + at.getColumnNr() + (number == 0 ? "" : ", in or after entry " + number);
        if (parser.currentToken() == null
                && number == 0
                && parser.getParsingContext().inRoot()) {
            return new InputException(
                    file.toString(),
                    at.getLineNr(),
                    "this is not a HAR file, because it does not start with a JSON object",
                    "If it is compressed, unpack it. " + SAVE_AGAIN.replace("Save", "Otherwise save"));
        }
        return new InputException(
                file.toString(),
                at.getLineNr(),
                cause instanceof StreamConstraintsException
                        ? "a value " + place + " is too long or too deeply nested"
                        : atEnd ? "the file is cut off " + place : "the file is not valid JSON " + place,
                "Save the recording again, and let the program finish writing it");
    }

    private void document(JsonParser parser, Consumer<ObservedExchange> each) throws IOException, SyntaxException {
        boolean found = false;
        boolean isObject = parser.nextToken() == JsonToken.START_OBJECT;
        while (isObject && parser.nextToken() == JsonToken.FIELD_NAME) {
            boolean isLog = parser.currentName().equals("log");
            if (parser.nextToken() == JsonToken.START_OBJECT && isLog) {
                found |= log(parser, each);
            } else {
                parser.skipChildren();
            }
        }
        if (!found) {
            throw new InputException(
                    file.toString(), 1, "this is not a HAR file, because it has no list at log.entries", SAVE_AGAIN);
        } else if (parser.nextToken() != null) {
            throw new InputException(
                    file.toString(),
                    parser.currentTokenLocation().getLineNr(),
                    "there is more text after the recording",
                    "Keep each recording in a file of its own");
        }
    }

    private boolean log(JsonParser parser, Consumer<ObservedExchange> each) throws IOException, SyntaxException {
        boolean found = false;
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String key = parser.currentName();
            if (parser.nextToken() == JsonToken.START_ARRAY && key.equals("entries")) {
                found = true;
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    each.accept(entry(parser));
                }
            } else if (key.equals(HarWriter.OWN_KEY)) {
                own = TreeParser.readCurrent(parser, 2);
            } else {
                parser.skipChildren();
            }
        }
        return found;
    }

    private ObservedExchange entry(JsonParser parser) throws IOException, SyntaxException {
        int line = parser.currentTokenLocation().getLineNr();
        number++;
        Node entry = parser.currentToken() == JsonToken.START_OBJECT ? object(parser) : Node.EMPTY;
        try {
            boolean sameIr = irDigest.equals(Shape.optionalText(own, "irDigest"));
            return HarEntry.read(entry, file + ":" + line + " (entry " + number + ")", stripped, sameIr);
        } catch (InputException e) {
            throw e.reworded(problem -> "in entry " + number + ", " + problem).at(file.toString(), line);
        }
    }

    /** Keeps only the keys that matter. A browser adds call stacks and WebSocket frames, which can be large. */
    private Node object(JsonParser parser) throws IOException, SyntaxException {
        List<Node.Member> members = new ArrayList<>();
        JsonToken next = parser.nextToken();
        while (next == JsonToken.FIELD_NAME) {
            String key = parser.currentName();
            JsonToken token = parser.nextToken();
            long textStart =
                    token == JsonToken.VALUE_STRING && key.equals("text") ? offset(parser.currentTokenLocation()) : -1;
            if (token == JsonToken.START_OBJECT && OBJECTS.contains(key)) {
                members.add(new Node.Member(key, object(parser)));
            } else if (VALUES.contains(key) || (textStart >= 0 && withBodies && !oversized.contains(textStart))) {
                members.add(new Node.Member(key, TreeParser.readCurrent(parser, 0)));
            } else {
                parser.skipChildren();
            }
            next = parser.nextToken();
            if (textStart >= 0 && offset(parser.currentTokenLocation()) - textStart > LONGEST_TEXT) {
                oversized.add(textStart);
            }
        }
        return Node.object(members);
    }

    /** The parser counts bytes in UTF-8, and characters in any other encoding. */
    private static long offset(JsonLocation location) {
        return Math.max(location.getByteOffset(), location.getCharOffset());
    }
}
