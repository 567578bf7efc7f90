package io.github.conjurecompliance.acceptance.plain;

import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.BinaryNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.fasterxml.jackson.dataformat.smile.databind.SmileMapper;
import io.github.conjurecompliance.acceptance.plain.Place.Role;
import io.github.conjurecompliance.acceptance.plain.Type.Kind;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import okio.ByteString;

/**
 * Turns bytes into Java values, and rejects whatever is not of the type. An object is a map by field name, {@code any}
 * is a tree, binary is a {@link ByteString}, and an absent optional is null.
 */
class Decoder {
    enum Option {
        /** What servers must do. */
        REJECT_UNKNOWN_FIELDS,
        /** Reads {@code fooBar} from the key {@code foo-bar} as well. The spec does not allow this. */
        HYPHENATED_FIELD_NAMES
    }

    static final ObjectMapper JSON = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();
    static final ObjectMapper SMILE = SmileMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private static final Set<String> NOT_FINITE = Set.of("NaN", "Infinity", "-Infinity");

    private final List<Option> options;

    Decoder(Option... options) {
        this.options = List.of(options);
    }

    final Object decode(Type type, ByteString bytes, Format format) {
        try {
            return read(type, parse(bytes, format), Place.body(format));
        } catch (IOException e) {
            throw new InvalidValueException("the body is not " + format, e);
        }
    }

    JsonNode parse(ByteString bytes, Format format) throws IOException {
        JsonNode tree = format == Format.SMILE ? SMILE.readTree(bytes.toByteArray()) : JSON.readTree(Plain.utf8(bytes));
        if (tree.isMissingNode()) {
            throw new InvalidValueException("the body is empty");
        }
        return tree;
    }

    /** Every value passes through here, at any depth. A PLAIN value comes as a text node. */
    Object read(Type type, JsonNode node, Place place) {
        boolean absent = node.isNull() || node.isMissingNode();
        return switch (type.kind) {
            case ALIAS -> read(type.item, node, place.down(Role.ALIASED, ""));
            case OPTIONAL -> absent ? null : read(type.item, node, place.down(Role.PRESENT, ""));
            case LIST -> elements(type, expect(absent || node.isArray(), type, node, place), place);
            case SET -> new LinkedHashSet<>(elements(type, expect(absent || node.isArray(), type, node, place), place));
            case MAP -> entries(type, expect(absent || node.isObject(), type, node, place), place);
            case OBJECT -> fields(type, expect(node.isObject(), type, node, place), place);
            case UNION -> variant(type, expect(node.path("type").isTextual(), type, node, place), place);
            case ANY -> expect(!absent, type, node, place);
            default -> scalar(type, expect(hasTypeOf(type.kind, node, place.format()), type, node, place), place);
        };
    }

    private List<Object> elements(Type type, JsonNode array, Place place) {
        List<Object> elements = new ArrayList<>();
        for (JsonNode element : array) {
            elements.add(read(type.item, element, place.down(Role.ELEMENT, "[" + elements.size() + "]")));
        }
        return elements;
    }

    private Map<Object, Object> entries(Type type, JsonNode object, Place place) {
        Map<Object, Object> entries = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> entry : object.properties()) {
            String step = "[" + entry.getKey() + "]";
            Object key = read(type.key, TextNode.valueOf(entry.getKey()), place.down(Role.KEY, step));
            if (entries.containsKey(key)) {
                throw new InvalidValueException(place.path() + step + " equals an earlier key");
            }
            entries.put(key, read(type.item, entry.getValue(), place.down(Role.VALUE, step)));
        }
        entries.values().removeIf(Objects::isNull);
        return entries;
    }

    private Map<String, Object> fields(Type type, JsonNode object, Place place) {
        Map<String, Object> fields = new LinkedHashMap<>();
        List<String> keys = new ArrayList<>();
        type.members.forEach((name, field) -> {
            String key = !object.has(name) && options.contains(Option.HYPHENATED_FIELD_NAMES) ? hyphenated(name) : name;
            keys.add(key);
            fields.put(name, read(field, object.path(key), place.down(Role.FIELD, "." + name)));
        });
        checkKeys(object, keys, place);
        return fields;
    }

    private Variant variant(Type type, JsonNode object, Place place) {
        String name = object.get("type").asText();
        checkKeys(object, List.of("type", name), place);
        Type known = type.members.get(name);
        return known == null
                ? new Variant(
                        name, expect(object.has(name), type, object, place).get(name))
                : new Variant(name, read(known, object.path(name), place.down(Role.VARIANT, "." + name)));
    }

    private void checkKeys(JsonNode object, List<String> known, Place place) {
        if (options.contains(Option.REJECT_UNKNOWN_FIELDS)) {
            object.fieldNames().forEachRemaining(key -> {
                if (!known.contains(key)) {
                    throw new InvalidValueException(place.path() + " has the unknown field " + key);
                }
            });
        }
    }

    static String hyphenated(String name) {
        return name.replaceAll("(?=[A-Z])|_", "-").toLowerCase(Locale.ROOT);
    }

    private static boolean hasTypeOf(Kind kind, JsonNode node, Format format) {
        if (format == Format.PLAIN) {
            return node.isTextual();
        }
        return switch (kind) {
            case BOOLEAN -> node.isBoolean();
            case INTEGER, SAFELONG -> node.isIntegralNumber();
            case DOUBLE -> node.isNumber() || (format == Format.JSON && NOT_FINITE.contains(node.asText()));
            case BINARY, UUID -> format == Format.SMILE ? node.isBinary() : node.isTextual();
            default -> node.isTextual();
        };
    }

    private static Object scalar(Type type, JsonNode node, Place place) {
        if (node instanceof BinaryNode binary) {
            if (type.kind == Kind.BINARY) {
                return ByteString.of(binary.binaryValue());
            }
            ByteBuffer bytes = ByteBuffer.wrap(binary.binaryValue());
            expect(bytes.remaining() == 16, type, node, place);
            return new UUID(bytes.getLong(), bytes.getLong());
        } else if (node.isFloatingPointNumber()) {
            return node.doubleValue();
        }
        try {
            return Plain.parse(type.kind, node.asText());
        } catch (IllegalArgumentException | DateTimeException e) {
            throw new InvalidValueException(mismatch(type, node, place), e);
        }
    }

    private static JsonNode expect(boolean valid, Type type, JsonNode node, Place place) {
        if (!valid) {
            throw new InvalidValueException(mismatch(type, node, place));
        }
        return node;
    }

    private static String mismatch(Type type, JsonNode node, Place place) {
        return place.path() + " is " + (node.isMissingNode() ? "missing" : node) + ", which is no "
                + type.kind.name().toLowerCase(Locale.ROOT);
    }
}
