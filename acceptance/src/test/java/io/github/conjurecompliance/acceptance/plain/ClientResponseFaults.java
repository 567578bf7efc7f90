package io.github.conjurecompliance.acceptance.plain;

import static io.github.conjurecompliance.acceptance.plain.ClientChanges.receives;
import static io.github.conjurecompliance.acceptance.plain.ClientChanges.receivesBody;
import static io.github.conjurecompliance.acceptance.plain.ClientChanges.sendsHeaders;
import static io.github.conjurecompliance.acceptance.plain.ClientChanges.throwsOn;
import static io.github.conjurecompliance.acceptance.plain.ClientChanges.with;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.parses;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.reads;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.rejects;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.seesObject;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.takes;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.tree;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.writesText;
import static io.github.conjurecompliance.acceptance.plain.Messages.ALL;
import static io.github.conjurecompliance.acceptance.plain.Messages.BINARY_RESULT;
import static io.github.conjurecompliance.acceptance.plain.Messages.JSON_BODY;
import static io.github.conjurecompliance.acceptance.plain.Messages.JSON_RESULT;
import static io.github.conjurecompliance.acceptance.plain.Messages.OPTIONAL_BINARY_RESULT;
import static io.github.conjurecompliance.acceptance.plain.Messages.VOID;
import static io.github.conjurecompliance.acceptance.plain.Messages.aliasOf;
import static io.github.conjurecompliance.acceptance.plain.Messages.returning;
import static io.github.conjurecompliance.acceptance.plain.Messages.utf8;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.BODY;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.ELEMENT;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.FIELD;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.KEY;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.QUERY;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.VALUE;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.VARIANT;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.BINARY;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.BOOLEAN;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.DOUBLE;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.ENUM;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.INTEGER;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.LIST;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.MAP;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.OBJECT;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.OPTIONAL;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.SAFELONG;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.SET;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.STRING;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.UNION;
import static io.github.conjurecompliance.acceptance.plain.ValueMatcher.json;
import static io.github.conjurecompliance.acceptance.plain.ValueMatcher.plain;
import static io.github.conjurecompliance.acceptance.plain.ValueMatcher.smile;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.smile.SmileConstants;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import okhttp3.Response;
import okio.Buffer;
import okio.ByteString;

/** Faults in how a client takes a response. */
final class ClientResponseFaults {
    private static final Predicate<Response> OK = status(200);
    private static final Predicate<Response> NO_CONTENT = status(204);

    private ClientResponseFaults() {}

    static void addTo(Fault.Catalogue faults) {
        statuses(faults);
        bodies(faults);
        forwardCompatibility(faults);
        smileFaults(faults);
    }

    private static void statuses(Fault.Catalogue faults) {
        faults.topic("status-codes");
        for (Type.Kind kind : List.of(OPTIONAL, LIST, SET, MAP)) {
            String name = kind.name().toLowerCase(Locale.ROOT);
            faults.add("throws on 204 for a result of type " + name, throwsOn(returning(kind), NO_CONTENT));
            faults.add("throws on 204 for an alias of " + name, throwsOn(returning(aliasOf(kind)), NO_CONTENT));
        }
        faults.add(
                "returns a zero value on 204 for a required result",
                reads(
                        json(STRING, INTEGER, BOOLEAN, OBJECT).at(BODY).missing(),
                        (type, n, rightly) -> rightly.apply(AbsenceFaults.zero(type))));
        faults.add(
                "takes 404 for an absent optional",
                receives(
                        returning(Type::isOptional),
                        response -> response.code() == 404
                                ? response.newBuilder().code(204).build()
                                : response));

        faults.topic("void");
        faults.add("rejects JSON from a void endpoint", throwsOn(VOID, OK));
        faults.add("tolerates only an object from a void endpoint", receivesBody(VOID, OK, body -> {
            if (!tree(body.utf8()).isObject()) {
                throw new InvalidValueException("not an object");
            }
            return body;
        }));

        faults.topic("media-types");
        faults.add(
                "rejects a Content-Type that has a charset",
                throwsOn(ALL, response -> response.header("Content-Type", "").contains(";")));
        faults.add("matches the media type by letter case", throwsOn(ALL, ClientResponseFaults::hasCapitals));
        faults.add(
                "matches the media type of a required binary by letter case",
                throwsOn(BINARY_RESULT.and(OPTIONAL_BINARY_RESULT.negate()), ClientResponseFaults::hasCapitals));
        faults.add(
                "matches the media type of an optional binary by letter case",
                throwsOn(OPTIONAL_BINARY_RESULT, ClientResponseFaults::hasCapitals));
        faults.add(
                "matches the media type of Smile by letter case",
                throwsOn(JSON_RESULT, response -> hasCapitals(response) && !isJson(response)));
        faults.add(
                "matches the media type of an error by letter case",
                receivesBody(
                        ALL, response -> !response.isSuccessful() && hasCapitals(response), body -> ByteString.EMPTY));
    }

    private static boolean hasCapitals(Response response) {
        return response.header("Content-Type", "").matches("[^;]*[A-Z].*");
    }

    private static void bodies(Fault.Catalogue faults) {
        faults.topic("binary");
        faults.add(
                "takes an empty optional binary for absent",
                receives(
                        OPTIONAL_BINARY_RESULT,
                        response -> response.body().source().exhausted() && OK.test(response)
                                ? response.newBuilder().code(204).build()
                                : response));
        faults.add(
                "takes an absent optional binary for empty",
                receives(
                        OPTIONAL_BINARY_RESULT,
                        response -> NO_CONTENT.test(response)
                                ? response.newBuilder()
                                        .code(200)
                                        .header("Content-Type", Format.BINARY_TYPE)
                                        .build()
                                : response));
        faults.add("parses optional binary as JSON", throwsOn(OPTIONAL_BINARY_RESULT, OK));
        faults.add("parses an alias of binary as JSON", throwsOn(returning(aliasOf(BINARY)), OK));
        faults.add(
                "parses an optional alias of binary as JSON",
                throwsOn(
                        returning(
                                type -> type.kind == OPTIONAL && aliasOf(BINARY).test(type.item)),
                        OK));
        faults.add(
                "passes a binary result through a UTF-8 string",
                receivesBody(BINARY_RESULT, OK, body -> utf8(body.utf8())));
        faults.add(
                "reads only the first 8 KiB of a binary result",
                receivesBody(BINARY_RESULT, OK, body -> body.substring(0, Math.min(body.size(), 8192))));

        faults.topic("primitives");
        faults.add(
                "reads JSON as Latin-1",
                receivesBody(
                        JSON_RESULT,
                        ClientResponseFaults::isJson,
                        body -> utf8(body.string(StandardCharsets.ISO_8859_1))));

        faults.topic("framing");
        faults.add(
                "takes a response with no Content-Length for empty",
                receivesBody(ALL, response -> response.header("Content-Length") == null, body -> ByteString.EMPTY));
        faults.add(
                "decodes each 8 KiB of a response as UTF-8 by itself",
                receivesBody(JSON_RESULT, ClientResponseFaults::isJson, Messages::splitAtBuffer));
        faults.add(
                "sends JSON with no Content-Length",
                sendsHeaders(JSON_BODY, (request, edited) -> edited.removeHeader("Content-Length")
                        .header("Transfer-Encoding", "chunked")));
        faults.add(
                "takes an optional with no Content-Length for absent",
                receives(
                        returning(Type::isOptional),
                        response -> OK.test(response) && response.header("Content-Length") == null
                                ? response.newBuilder().code(204).build()
                                : response));
        faults.add(
                "keeps what came of a binary result that was cut short",
                receives(
                        BINARY_RESULT,
                        response -> response.header("Content-Length") != null
                                ? with(response, whatCame(response))
                                : response));
        faults.add(
                "keeps what came of a chunked binary result that was cut short",
                receives(
                        BINARY_RESULT,
                        response -> response.header("Content-Length") == null
                                ? with(response, whatCame(response))
                                : response));
        faults.add(
                "keeps what came of a JSON result that was cut short",
                receives(JSON_RESULT, response -> with(response, whatCame(response))));
    }

    private static void forwardCompatibility(Fault.Catalogue faults) {
        faults.topic("forward-compatibility");
        ValueMatcher unknownField = json(OBJECT).and((type, n, place) -> n.properties().stream()
                .anyMatch(field -> !type.members.containsKey(field.getKey())));
        ValueMatcher unknownValue = (type, n, place) -> n.isTextual() && !type.values.contains(n.asText());
        ValueMatcher unknownVariant = json(UNION)
                .and((type, n, place) ->
                        n.has("type") && !type.members.containsKey(n.get("type").asText()));
        faults.add("rejects unknown fields", rejects(unknownField));
        faults.add("rejects unknown fields in a nested object", rejects(unknownField.at(FIELD)));
        faults.add("rejects unknown fields in a list's objects", rejects(unknownField.at(ELEMENT)));
        faults.add("rejects unknown fields in a map's objects", rejects(unknownField.at(VALUE)));
        faults.add("rejects unknown fields in a variant's object", rejects(unknownField.at(VARIANT)));
        faults.add(
                "rejects unknown fields in an object that has none of its own",
                rejects(unknownField.and((type, n, place) -> type.members.isEmpty())));
        faults.add(
                "rejects an unknown field that is null",
                rejects(json(OBJECT).and((type, n, place) -> n.properties().stream()
                        .anyMatch(field -> !type.members.containsKey(field.getKey())
                                && field.getValue().isNull()))));
        faults.add(
                "reads on into an unknown field's object, in place of skipping it",
                seesObject(unknownField, (type, object) -> object.deepCopy().properties().stream()
                        .filter(field -> !type.members.containsKey(field.getKey())
                                && field.getValue().isObject())
                        .forEach(field -> object.setAll((ObjectNode) field.getValue()))));
        faults.add("rejects unknown enum values", rejects(json(ENUM).and(unknownValue)));
        faults.add(
                "rejects an unknown enum value as a map key",
                rejects(plain(KEY, ENUM).and(unknownValue)));
        faults.add(
                "rejects an unknown enum value in a list",
                rejects(json(ENUM).at(ELEMENT).and(unknownValue)));
        faults.add(
                "turns unknown enum values into UNKNOWN",
                takes(json(ENUM).text("[A-Z_0-9]+").and(unknownValue), n -> "UNKNOWN"));
        faults.add("rejects unknown variants", rejects(unknownVariant));
        faults.add("rejects an unknown variant in a list", rejects(unknownVariant.at(ELEMENT)));
        faults.add(
                "rejects an unknown variant whose value is null",
                rejects(unknownVariant.when(n -> n.path(n.get("type").asText()).isNull())));
        faults.add(
                "rejects an unknown variant whose value comes before its type",
                rejects(unknownVariant.when(n -> !n.fieldNames().next().equals("type"))));
        faults.add(
                "cannot send an unknown enum value as a parameter",
                writesText(plain(QUERY, ENUM).and(unknownValue), text -> "UNKNOWN"));
        faults.add(
                "rejects an unknown variant whose value is no object",
                rejects(unknownVariant.when(n -> !n.path(n.get("type").asText()).isObject())));
        faults.add(
                "drops an unknown variant's value",
                seesObject(
                        unknownVariant,
                        (type, union) -> union.putObject(union.get("type").asText())));
        faults.add(
                "rejects a response with headers that it does not know",
                throwsOn(ALL, response -> response.headers().names().stream()
                        .anyMatch(name -> !name.matches(
                                "(?i)content-.*|transfer-encoding|connection|date|access-control-.*|vary"))));
    }

    private static void smileFaults(Fault.Catalogue faults) {
        faults.topic("smile");
        faults.add("offers Smile and cannot read it", rejects(smile().at(BODY)));
        faults.add("expects a uuid in Smile to be a string", rejects(smile(Type.Kind.UUID)));
        faults.add(
                "cannot read a nested uuid in Smile",
                rejects(smile(Type.Kind.UUID).within(ELEMENT)));
        faults.add(
                "expects a uuid map key in Smile to be bytes",
                rejects(plain(KEY, Type.Kind.UUID)
                        .and((type, n, place) -> place.parent().format() == Format.SMILE)));
        faults.add("expects binary in Smile to be Base64", rejects(smile(BINARY)));
        faults.add("expects NaN in Smile to be a string", rejects(smile(DOUBLE).when(n -> Double.isNaN(n.asDouble()))));
        faults.add(
                "does not check a safelong's range in Smile",
                takes(smile(SAFELONG).when(JsonNode::isLong), JsonNode::longValue));
        faults.add(
                "fills a missing field in Smile",
                reads(
                        smile(STRING, INTEGER, BOOLEAN, DOUBLE).at(FIELD).missing(),
                        (type, n, rightly) -> rightly.apply(AbsenceFaults.zero(type))));
        faults.add(
                "rejects unknown fields in Smile", rejects(smile(OBJECT).and((type, n, place) -> n.properties().stream()
                        .anyMatch(field -> !type.members.containsKey(field.getKey())))));
        faults.add(
                "cannot read Smile's raw binary",
                rejectsSmile(bytes -> hasFeature(bytes, SmileConstants.HEADER_BIT_HAS_RAW_BINARY)));
        faults.add(
                "cannot read Smile's shared strings",
                rejectsSmile(bytes -> hasFeature(bytes, SmileConstants.HEADER_BIT_HAS_SHARED_STRING_VALUES)));
        faults.add(
                "cannot read Smile's shared names",
                rejectsSmile(bytes -> hasFeature(bytes, SmileConstants.HEADER_BIT_HAS_SHARED_NAMES)));
        faults.add(
                "cannot read Smile's end marker",
                rejectsSmile(bytes -> bytes.endsWith(ByteString.of(SmileConstants.BYTE_MARKER_END_OF_CONTENT))));
    }

    private static Fault.Change rejectsSmile(Predicate<ByteString> test) {
        return parses(Format.SMILE, bytes -> {
            if (test.test(bytes)) {
                throw new IOException("unsupported Smile feature");
            }
            return Decoder.SMILE.readTree(bytes.toByteArray());
        });
    }

    private static Predicate<Response> status(int status) {
        return response -> response.code() == status;
    }

    private static boolean hasFeature(ByteString smile, int bit) {
        return smile.size() > 3 && (smile.getByte(3) & bit) != 0;
    }

    static boolean isJson(Response response) {
        return Format.mediaType(response.header("Content-Type")).equals(Format.JSON_TYPE);
    }

    private static ByteString whatCame(Response response) {
        Buffer bytes = new Buffer();
        try (response) {
            while (true) {
                bytes.writeByte(response.body().source().readByte());
            }
        } catch (IOException end) {
            return bytes.readByteString();
        }
    }
}
