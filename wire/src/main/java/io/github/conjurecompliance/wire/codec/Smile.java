package io.github.conjurecompliance.wire.codec;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.dataformat.smile.SmileFactory;
import com.fasterxml.jackson.dataformat.smile.SmileGenerator;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.json.SyntaxException;
import io.github.conjurecompliance.wire.json.TreeParser;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.value.Value;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The Smile format of wire spec 6. */
public final class Smile {
    /** The features that a writer may use and a reader has to understand. */
    public enum Option {
        RAW_BINARY,
        SHARED_STRINGS,
        SHARED_NAMES,
        END_MARKER
    }

    private static final SmileFactory READER = new SmileFactory();

    private Smile() {}

    public static @Nullable Value read(Ir ir, Type type, Bytes body, Violations violations) {
        Node node = parse(body, violations);
        return node == null ? null : new TreeReader(ir, true, violations).body(type, node, Location.VALUE);
    }

    /** Returns null and adds a violation if the bytes are not Smile. */
    public static @Nullable Node parse(Bytes body, Violations violations) {
        try {
            return TreeParser.read(() -> READER.createParser(body.toArray()), TreeParser.MAX_MESSAGE_VALUES);
        } catch (SyntaxException e) {
            violations.add(Rule.MALFORMED_SMILE, Location.BODY, "is not Smile: " + e.getMessage());
            return null;
        }
    }

    /** To write a tree whatever its type, wrap it in a {@link Value.Any}. */
    public static Bytes write(Value value, Set<Option> options) {
        SmileFactory factory = SmileFactory.builder()
                .configure(SmileGenerator.Feature.ENCODE_BINARY_AS_7BIT, !options.contains(Option.RAW_BINARY))
                .configure(SmileGenerator.Feature.CHECK_SHARED_STRING_VALUES, options.contains(Option.SHARED_STRINGS))
                .configure(SmileGenerator.Feature.CHECK_SHARED_NAMES, options.contains(Option.SHARED_NAMES))
                .configure(SmileGenerator.Feature.WRITE_END_MARKER, options.contains(Option.END_MARKER))
                .build();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator out = factory.createGenerator(bytes)) {
            write(value, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Bytes.of(bytes.toByteArray());
    }

    /** The same value as this JSON, with Smile's own types for {@code uuid}, {@code binary} and {@code double}. */
    public static Bytes fromJson(Ir ir, Type type, Node json) {
        return write(typed(ir, type, json), Set.of());
    }

    /** Converts only the scalars, so that a key that is missing from the JSON stays missing. */
    private static Value typed(Ir ir, @Nullable Type declared, Node json) {
        if (declared == null || ir.present(declared) == Type.Primitive.ANY) {
            return new Value.Any(json);
        } else if (json.is(Node.Kind.ARRAY)) {
            Type item = Places.type(ir, declared, Location.VALUE.element(0));
            return new Value.ListOf(
                    json.items().stream().map(each -> typed(ir, item, each)).toList());
        } else if (json.is(Node.Kind.OBJECT)) {
            Map<String, Value> members = new LinkedHashMap<>();
            for (Node.Member member : json.members()) {
                Type type = Places.type(ir, declared, Location.VALUE.member(member.key()));
                members.put(member.key(), typed(ir, type, member.value()));
            }
            return new Value.Fields(members);
        }
        Type type = Samples.isUuidClass(ir, declared) ? Type.Primitive.UUID : declared;
        Value value = Json.readField(ir, type, json, Location.VALUE, new Violations());
        return value instanceof Value.Uuid || value instanceof Value.Binary || value instanceof Value.Real
                ? value
                : new Value.Any(json);
    }

    private static void write(Value value, JsonGenerator out) throws IOException {
        if (value instanceof Value.Real real) {
            out.writeNumber(real.value());
        } else if (value instanceof Value.Binary binary) {
            out.writeBinary(binary.bytes().toArray());
        } else if (value instanceof Value.Uuid uuid) {
            out.writeBinary(ByteBuffer.allocate(16)
                    .putLong(uuid.value().getMostSignificantBits())
                    .putLong(uuid.value().getLeastSignificantBits())
                    .array());
        } else if (value instanceof Value.ListOf list) {
            writeItems(list.items(), out);
        } else if (value instanceof Value.SetOf set) {
            writeItems(set.items(), out);
        } else if (value instanceof Value.MapOf || value instanceof Value.Fields || value instanceof Value.Variant) {
            out.writeStartObject();
            for (Map.Entry<String, Value> member : Json.members(value).entrySet()) {
                out.writeFieldName(member.getKey());
                write(member.getValue(), out);
            }
            out.writeEndObject();
        } else {
            writeTree(Json.tree(value), out);
        }
    }

    private static void writeItems(Collection<Value> items, JsonGenerator out) throws IOException {
        out.writeStartArray();
        for (Value item : items) {
            write(item, out);
        }
        out.writeEndArray();
    }

    private static void writeTree(Node node, JsonGenerator out) throws IOException {
        switch (node.kind()) {
            case NULL -> out.writeNull();
            case BOOLEAN -> out.writeBoolean(Boolean.parseBoolean(node.text()));
            case STRING -> out.writeString(node.text());
            case BINARY -> out.writeBinary(Bytes.fromBase64(node.text()).toArray());
            case NUMBER -> {
                if (node.text().matches("-?\\d{1,18}")) {
                    out.writeNumber(Long.parseLong(node.text()));
                } else {
                    out.writeNumber(Double.parseDouble(node.text()));
                }
            }
            case ARRAY ->
                writeItems(node.items().stream().<Value>map(Value.Any::new).toList(), out);
            case OBJECT -> {
                out.writeStartObject();
                for (Node.Member member : node.members()) {
                    out.writeFieldName(member.key());
                    writeTree(member.value(), out);
                }
                out.writeEndObject();
            }
        }
    }
}
