package io.github.conjurecompliance.wire.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.json.SyntaxException;
import io.github.conjurecompliance.wire.json.TreeParser;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.value.Value;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Streams a JSON body that is too large for memory, and reduces it to a small body that breaks the same rules. Each
 * collection keeps its first elements, and the first element that breaks each rule.
 */
public final class JsonExcerpt {
    /** The elements of a set and the keys of a map are remembered, so that a repeat is found. */
    public static final int MAX_DISTINCT = 1_000_000;

    private static final int FIRST_KEPT = 2;
    /** Makes the excerpt invalid JSON, because a part of a malformed body may be valid by itself. */
    private static final String NOT_JSON = "...";

    private final Ir ir;
    private final JsonParser parser;
    /** The first violation of each rule in each place, with its location in the whole body. */
    private final Map<String, Violation> originals = new HashMap<>();

    private Bytes body = Bytes.EMPTY;
    private int keptValues;

    private JsonExcerpt(Ir ir, JsonParser parser) {
        this.ir = ir;
        this.parser = parser;
    }

    /** Throws {@link SyntaxException.TooLargeException} if a single part of the body exceeds a limit. */
    public static JsonExcerpt read(Ir ir, Type type, InputStream whole)
            throws IOException, SyntaxException.TooLargeException {
        JsonExcerpt excerpt = new JsonExcerpt(ir, JsonText.open(new InputStreamReader(whole, UTF_8.newDecoder())));
        String start = "";
        try {
            excerpt.parser.nextToken();
            start = excerpt.reduce(type, Location.VALUE, 1).toString();
            if (excerpt.parser.nextToken() != null) {
                throw new SyntaxException("there is more text after the first value", 0);
            }
            excerpt.body = Bytes.utf8(start);
        } catch (StreamConstraintsException e) {
            throw new SyntaxException.TooLargeException("one of its strings, numbers or keys is too long", 0);
        } catch (SyntaxException.TooLargeException e) {
            throw e;
        } catch (JsonProcessingException e) {
            excerpt.malformed(start, TreeParser.tidy(e.getOriginalMessage()));
        } catch (SyntaxException e) {
            excerpt.malformed(start, String.valueOf(e.getMessage()));
        } catch (CharacterCodingException e) {
            excerpt.body = Bytes.of(new byte[] {(byte) 0xff});
        }
        return excerpt;
    }

    public Bytes body() {
        return body;
    }

    /** Translates a violation in the excerpt to its location in the whole body. */
    public Violation inWholeBody(Violation found) {
        return originals.getOrDefault(key(found), found).atMost(found.level());
    }

    private void malformed(String start, String why) {
        body = Bytes.utf8(start + " " + NOT_JSON);
        Violation violation = Rule.MALFORMED_JSON.at(Location.BODY, "is not JSON: " + why);
        originals.put(key(violation), violation);
    }

    /** The type is null below a key that the IR does not declare. */
    private Node reduce(@Nullable Type declared, Location path, int depth) throws IOException, SyntaxException {
        Type type = declared == null ? Type.Primitive.ANY : ir.present(declared);
        if (depth > TreeParser.MAX_DEPTH) {
            throw new SyntaxException.TooLargeException("it is nested too deeply", 0);
        } else if (parser.hasToken(JsonToken.START_ARRAY)) {
            return array(type, path, depth);
        }
        return parser.hasToken(JsonToken.START_OBJECT) ? object(type, path, depth) : readUnreduced(depth);
    }

    private Node readUnreduced(int depth) throws IOException, SyntaxException {
        if (++keptValues > TreeParser.MAX_MESSAGE_VALUES) {
            throw new SyntaxException.TooLargeException("too many of its values are outside any collection", 0);
        }
        return TreeParser.readCurrent(parser, depth);
    }

    private Node array(Type type, Location path, int depth) throws IOException, SyntaxException {
        boolean isSet = type instanceof Type.SetOf;
        Type item = isSet || type instanceof Type.ListOf ? ir.parts(type).get(0) : Type.Primitive.ANY;
        Elements elements = new Elements(type);
        List<Node> kept = new ArrayList<>();
        for (int index = 0; parser.nextToken() != JsonToken.END_ARRAY; index++) {
            Location at = path.element(index);
            int before = keptValues;
            // Two elements of a set could become equal if they were shortened.
            Node node = isSet ? readUnreduced(depth + 1) : reduce(item, at, depth + 1);
            Violations found = new Violations();
            Value value = Json.readField(ir, item, node, at, found);
            int copies = elements.copiesToKeep(isSet ? value : null, at, found);
            kept.addAll(Collections.nCopies(copies, node));
            keptValues = copies == 0 ? before : keptValues;
        }
        return Node.array(kept);
    }

    private Node object(Type type, Location path, int depth) throws IOException, SyntaxException {
        boolean hasFields = type instanceof Type.ObjectType || type instanceof Type.UnionType;
        Elements entries = new Elements(type);
        List<Node.Member> kept = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            String name = parser.currentName();
            Location at = path.member(name);
            Type member = Places.type(ir, type, at);
            int before = keptValues;
            parser.nextToken();
            Node node = reduce(member, at, depth + 1);
            int copies = 1;
            if (!hasFields) {
                Violations found = new Violations();
                Value key = type instanceof Type.MapOf map
                        ? Plain.read(ir.resolve(map.key()), name, path.key(name), found)
                        : null;
                Json.readField(ir, member == null ? Type.Primitive.ANY : member, node, at, found);
                copies = entries.copiesToKeep(key, at, found);
            }
            kept.addAll(Collections.nCopies(copies, new Node.Member(name, node)));
            keptValues = copies == 0 ? before : keptValues;
        }
        return Node.object(kept);
    }

    /** Identifies a violation without array indexes, because those change in the excerpt. */
    private static String key(Violation violation) {
        StringBuilder key = new StringBuilder(violation.rule().id());
        for (Location step = violation.location(); step != null; step = step.parent()) {
            key.append('/').append(step.name());
        }
        return key.toString();
    }

    /** What one collection has contained so far. */
    private final class Elements {
        private final Type type;
        private final Set<Rule> broken = new HashSet<>();
        private final Set<UUID> digests = new HashSet<>();
        private int count;

        Elements(Type type) {
            this.type = type;
        }

        /**
         * {@code unique} is a set element or a map key. A duplicate is kept twice, because its first copy may have been
         * dropped.
         */
        int copiesToKeep(@Nullable Value unique, Location at, Violations found) throws SyntaxException {
            int copies = count++ < FIRST_KEPT ? 1 : 0;
            for (Violation violation : found.all()) {
                copies = isFirstOfItsRule(violation) ? 1 : copies;
            }
            if (unique == null) {
                return copies;
            } else if (count > MAX_DISTINCT) {
                throw new SyntaxException.TooLargeException(
                        "a set or a map in it has more than " + MAX_DISTINCT + " elements", 0);
            }
            boolean repeats =
                    !digests.add(UUID.nameUUIDFromBytes(Json.write(unique).getBytes(UTF_8)));
            return repeats && isFirstOfItsRule(TreeReader.duplicate(type, at, false)) ? 2 : copies;
        }

        private boolean isFirstOfItsRule(Violation violation) {
            boolean first = broken.add(violation.rule());
            if (first && originals.size() < TreeParser.MAX_MESSAGE_VALUES) {
                originals.putIfAbsent(key(violation), violation);
            }
            return first;
        }
    }
}
