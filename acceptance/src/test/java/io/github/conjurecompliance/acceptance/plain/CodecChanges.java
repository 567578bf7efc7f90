package io.github.conjurecompliance.acceptance.plain;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.POJONode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.fasterxml.jackson.databind.util.RawValue;
import io.github.conjurecompliance.acceptance.plain.Fault.Change;
import java.io.IOException;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import okio.ByteString;

/** Ways to bend the example's codec at one {@link ValueMatcher}. */
final class CodecChanges {
    /** Takes the place of the decoder at a matcher. It may hand a node on to the right one. */
    @FunctionalInterface
    interface Reader {
        Object read(Type type, JsonNode node, Function<JsonNode, Object> rightly);
    }

    @FunctionalInterface
    interface Parser {
        JsonNode parse(ByteString bytes) throws IOException;
    }

    private CodecChanges() {}

    static Change reads(ValueMatcher matcher, Reader reader) {
        return new Change() {
            @Override
            public Decoder decoder(Decoder.Option... options) {
                return new Decoder(options) {
                    @Override
                    Object read(Type type, JsonNode node, Place place) {
                        return matcher.matches(type, node, place)
                                ? reader.read(type, node, other -> super.read(type, other, place))
                                : super.read(type, node, place);
                    }
                };
            }
        };
    }

    /** Makes the Java value itself, with no check. */
    static Change takes(ValueMatcher matcher, Function<JsonNode, Object> value) {
        return reads(matcher, (type, node, rightly) -> {
            try {
                return value.apply(node);
            } catch (IllegalArgumentException | DateTimeException e) {
                return rightly.apply(node);
            }
        });
    }

    /** Reads another node in place of the one that arrived. */
    static Change sees(ValueMatcher matcher, UnaryOperator<JsonNode> instead) {
        return reads(matcher, (type, node, rightly) -> rightly.apply(instead.apply(node)));
    }

    static Change seesText(ValueMatcher matcher, UnaryOperator<String> instead) {
        return sees(matcher.when(JsonNode::isTextual), node -> TextNode.valueOf(instead.apply(node.asText())));
    }

    /** Reads an edited copy of an object. */
    static Change seesObject(ValueMatcher matcher, BiConsumer<Type, ObjectNode> edit) {
        return reads(matcher.when(JsonNode::isObject), (type, node, rightly) -> {
            ObjectNode copy = node.deepCopy();
            edit.accept(type, copy);
            return rightly.apply(copy);
        });
    }

    static Change rejects(ValueMatcher matcher) {
        return reads(matcher, (type, node, rightly) -> {
            throw new InvalidValueException("cannot read " + node);
        });
    }

    /** Throws what no one catches, where a rejection is due. */
    static Change crashes(ValueMatcher matcher) {
        return reads(matcher, (type, node, rightly) -> {
            try {
                return rightly.apply(node);
            } catch (InvalidValueException e) {
                throw new IllegalStateException(e);
            }
        });
    }

    static Change writesByType(ValueMatcher matcher, BiFunction<Type, JsonNode, JsonNode> instead) {
        return new Change() {
            @Override
            public Encoder encoder() {
                return new Encoder() {
                    @Override
                    JsonNode write(Type type, Object value, Place place) {
                        JsonNode right = super.write(type, value, place);
                        return matcher.matches(type, right, place) ? instead.apply(type, right) : right;
                    }
                };
            }
        };
    }

    static Change writes(ValueMatcher matcher, UnaryOperator<JsonNode> instead) {
        return writesByType(matcher, (type, node) -> instead.apply(node));
    }

    static Change writesText(ValueMatcher matcher, UnaryOperator<String> instead) {
        return writes(matcher.when(JsonNode::isTextual), node -> TextNode.valueOf(instead.apply(node.asText())));
    }

    static Change parses(Format bent, Parser parser) {
        return new Change() {
            @Override
            public Decoder decoder(Decoder.Option... options) {
                return new Decoder(options) {
                    @Override
                    JsonNode parse(ByteString bytes, Format format) throws IOException {
                        return format == bent && bytes.size() > 0 ? parser.parse(bytes) : super.parse(bytes, format);
                    }
                };
            }
        };
    }

    static Change parsesWith(ObjectReader reader) {
        return parses(Format.JSON, bytes -> reader.readTree(Plain.utf8(bytes)));
    }

    static Change allows(JsonReadFeature feature) {
        return parsesWith(Decoder.JSON.reader().with(feature));
    }

    /** Parses other text in place of the JSON that arrived. */
    static Change parsesText(UnaryOperator<String> instead) {
        return parses(Format.JSON, bytes -> Decoder.JSON.readTree(instead.apply(Plain.utf8(bytes))));
    }

    static JsonNode tree(String json) {
        try {
            return Decoder.JSON.readTree(json);
        } catch (JsonProcessingException e) {
            throw new InvalidValueException(json + " is not JSON", e);
        }
    }

    /** Text that goes into the output as it is. */
    static JsonNode raw(String text) {
        return new POJONode(new RawValue(text));
    }

    static JsonNode elements(JsonNode array, UnaryOperator<Stream<JsonNode>> edit) {
        List<JsonNode> elements = new ArrayList<>();
        array.forEach(elements::add);
        ArrayNode edited = Decoder.JSON.createArrayNode();
        return edited.addAll(edit.apply(elements.stream()).toList());
    }

    static JsonNode without(JsonNode object, Predicate<JsonNode> dropped) {
        ObjectNode copy = object.deepCopy();
        copy.properties().removeIf(member -> dropped.test(member.getValue()));
        return copy;
    }

    static JsonNode renamed(JsonNode object, UnaryOperator<String> rename) {
        ObjectNode copy = Decoder.JSON.createObjectNode();
        object.properties().forEach(member -> copy.set(rename.apply(member.getKey()), member.getValue()));
        return copy;
    }

    /** What Java's {@code toString()} makes of the value. */
    static String display(JsonNode value) {
        return String.valueOf(Decoder.JSON.convertValue(value, Object.class));
    }
}
