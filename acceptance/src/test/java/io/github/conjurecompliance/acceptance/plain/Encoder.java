package io.github.conjurecompliance.acceptance.plain;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.conjurecompliance.acceptance.plain.Place.Role;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import okio.ByteString;

/** Turns the values that {@link Decoder} makes back into bytes. */
class Encoder {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    final ByteString encode(Type type, Object value, Format format) {
        return print(write(type, value, Place.body(format)), format);
    }

    /** A parameter's texts: none if it is absent, and one for each element of a list or set. */
    final List<String> texts(Api.Argument argument, Object value) {
        JsonNode written = write(argument.type(), value, Place.parameter(argument));
        List<String> texts = new ArrayList<>();
        for (JsonNode text : written.isArray() ? written : List.of(written)) {
            if (!text.isNull()) {
                texts.add(text.asText());
            }
        }
        return texts;
    }

    static ByteString print(JsonNode tree, Format format) {
        try {
            return ByteString.of((format == Format.SMILE ? Decoder.SMILE : Decoder.JSON).writeValueAsBytes(tree));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Every value passes through here, at any depth. A PLAIN value becomes a text node. */
    JsonNode write(Type type, Object value, Place place) {
        return switch (type.kind) {
            case ALIAS -> write(type.item, value, place.down(Role.ALIASED, ""));
            case OPTIONAL -> value == null ? NODES.nullNode() : write(type.item, value, place.down(Role.PRESENT, ""));
            case LIST, SET -> elements(type, (Collection<?>) value, place);
            case MAP -> entries(type, (Map<?, ?>) value, place);
            case OBJECT -> fields(type, (Map<?, ?>) value, place);
            case UNION -> variant(type, (Variant) value, place);
            case ANY -> (JsonNode) value;
            default ->
                place.format() == Format.PLAIN
                        ? NODES.textNode(Plain.format(value))
                        : scalar(requireNonNull(value, place::path), place.format());
        };
    }

    private JsonNode elements(Type type, Collection<?> elements, Place place) {
        ArrayNode array = NODES.arrayNode();
        for (Object element : elements) {
            array.add(write(type.item, element, place.down(Role.ELEMENT, "[" + array.size() + "]")));
        }
        return array;
    }

    private JsonNode entries(Type type, Map<?, ?> entries, Place place) {
        ObjectNode object = NODES.objectNode();
        entries.forEach((key, value) -> {
            String text =
                    write(type.key, key, place.down(Role.KEY, "[" + key + "]")).asText();
            object.set(text, write(type.item, value, place.down(Role.VALUE, "[" + text + "]")));
        });
        return object;
    }

    private JsonNode fields(Type type, Map<?, ?> fields, Place place) {
        ObjectNode object = NODES.objectNode();
        type.members.forEach((name, field) -> {
            if (fields.get(name) != null || !field.isOptional()) {
                object.set(name, write(field, fields.get(name), place.down(Role.FIELD, "." + name)));
            }
        });
        return object;
    }

    private JsonNode variant(Type type, Variant variant, Place place) {
        String name = variant.name();
        Type known = type.members.get(name);
        JsonNode value = known == null
                ? (JsonNode) variant.value()
                : write(known, variant.value(), place.down(Role.VARIANT, "." + name));
        return NODES.objectNode().put("type", name).set(name, value);
    }

    private static JsonNode scalar(Object value, Format format) {
        if (value instanceof Boolean bool) {
            return NODES.booleanNode(bool);
        } else if (value instanceof Integer integer) {
            return NODES.numberNode(integer);
        } else if (value instanceof Long safelong) {
            return NODES.numberNode(safelong);
        } else if (value instanceof Double number && (format == Format.SMILE || Double.isFinite(number))) {
            return NODES.numberNode(number);
        } else if (value instanceof ByteString bytes && format == Format.SMILE) {
            return NODES.binaryNode(bytes.toByteArray());
        } else if (value instanceof UUID uuid && format == Format.SMILE) {
            return NODES.binaryNode(ByteBuffer.allocate(16)
                    .putLong(uuid.getMostSignificantBits())
                    .putLong(uuid.getLeastSignificantBits())
                    .array());
        }
        return NODES.textNode(Plain.format(value));
    }
}
