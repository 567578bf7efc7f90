package io.github.conjurecompliance.acceptance.plain;

import static com.fasterxml.jackson.core.json.JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER;
import static com.fasterxml.jackson.core.json.JsonReadFeature.ALLOW_JAVA_COMMENTS;
import static com.fasterxml.jackson.core.json.JsonReadFeature.ALLOW_LEADING_ZEROS_FOR_NUMBERS;
import static com.fasterxml.jackson.core.json.JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS;
import static com.fasterxml.jackson.core.json.JsonReadFeature.ALLOW_SINGLE_QUOTES;
import static com.fasterxml.jackson.core.json.JsonReadFeature.ALLOW_TRAILING_COMMA;
import static com.fasterxml.jackson.core.json.JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS;
import static com.fasterxml.jackson.core.json.JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES;
import static com.fasterxml.jackson.databind.DeserializationFeature.FAIL_ON_TRAILING_TOKENS;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.allows;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.parses;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.parsesText;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.parsesWith;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.raw;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.reads;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.rejects;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.sees;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.seesText;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.takes;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.tree;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.without;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.writes;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.writesText;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.KEY;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.ANY;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.BEARERTOKEN;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.BINARY;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.BOOLEAN;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.DATETIME;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.DOUBLE;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.ENUM;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.INTEGER;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.OBJECT;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.RID;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.SAFELONG;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.STRING;
import static io.github.conjurecompliance.acceptance.plain.ValueMatcher.json;
import static io.github.conjurecompliance.acceptance.plain.ValueMatcher.plain;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.text.Normalizer;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.util.Base64;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import okio.ByteString;

/** Faults of a codec in primitives, enums, binary and the JSON text itself. */
final class ScalarFaults {
    private static final String OFFSET = "(Z|[+-]\\d\\d:\\d\\d)";
    private static final long MAX_SAFE = (1L << 53) - 1;

    private ScalarFaults() {}

    static void addTo(Fault.Catalogue faults) {
        faults.topic("primitives");
        numbers(faults);
        datetimes(faults);
        strings(faults);
        enums(faults);
        binary(faults);
        syntax(faults);
    }

    private static void numbers(Fault.Catalogue faults) {
        faults.add(
                "lets an integer wrap around at 32 bits",
                takes(json(INTEGER).when(JsonNode::isLong), JsonNode::intValue));
        faults.add(
                "checks only an integer's upper bound",
                takes(json(INTEGER).when(n -> n.isLong() && n.asLong() < 0), JsonNode::intValue));
        faults.add("rejects the smallest integer", rejects(json(INTEGER).when(n -> n.asLong() == Integer.MIN_VALUE)));
        faults.add(
                "cuts the fraction off an integer", takes(json(INTEGER).when(JsonNode::isDouble), JsonNode::intValue));
        faults.add(
                "cuts the fraction off a safelong",
                takes(json(SAFELONG).when(JsonNode::isDouble), JsonNode::longValue));
        faults.add("reads an integer from a string", takes(json(INTEGER).text("\\d+"), JsonNode::asInt));
        faults.add("reads an integer from a boolean", takes(json(INTEGER).when(JsonNode::isBoolean), JsonNode::asInt));
        faults.add("reads a safelong from a string", takes(json(SAFELONG).text("\\d+"), JsonNode::asLong));
        faults.add(
                "lets a safelong reach 2^53",
                takes(json(SAFELONG).when(n -> n.longValue() == MAX_SAFE + 1), JsonNode::longValue));
        faults.add(
                "lets a safelong reach -2^53",
                takes(json(SAFELONG).when(n -> n.longValue() == -MAX_SAFE - 1), JsonNode::longValue));
        faults.add(
                "lets a safelong wrap around at 64 bits",
                sees(json(SAFELONG).when(JsonNode::isBigInteger), n -> tree(Long.toString(n.longValue()))));
        faults.add(
                "writes a large safelong as a string",
                writes(json(SAFELONG).when(n -> !n.canConvertToInt()), n -> TextNode.valueOf(n.asText())));
        faults.add("holds a double in 32 bits", takes(json(DOUBLE).when(JsonNode::isNumber), n ->
                (double) n.floatValue()));
        faults.add(
                "writes a double with 15 significant digits",
                writes(
                        json(DOUBLE).when(n -> n.isNumber() && n.asDouble() != 0 && Math.abs(n.asDouble()) < 1e300),
                        n -> raw(String.format(Locale.ROOT, "%.14e", n.asDouble()))));
        faults.add("rejects a double that has no fraction", rejects(json(DOUBLE).when(JsonNode::isIntegralNumber)));
        faults.add("reads a double from a string of digits", takes(json(DOUBLE).text("[\\d.]+"), JsonNode::asDouble));
        faults.add("reads NaN in any letter case", takes(json(DOUBLE).text("(?i)nan"), n -> Double.NaN));
        faults.add("reads +Infinity", takes(json(DOUBLE).text("\\+Infinity"), n -> Double.POSITIVE_INFINITY));
        faults.add("writes the infinities as NaN", writesText(json(DOUBLE), text -> "NaN"));
        faults.add("writes NaN without quotes", writes(json(DOUBLE).text("NaN"), n -> raw("NaN")));
        faults.add("loses the sign of zero", takes(json(DOUBLE).when(JsonNode::isNumber), n -> n.asDouble() + 0.0));
        faults.add("reads a boolean from a string", takes(json(BOOLEAN).text("true|false"), JsonNode::asBoolean));
        faults.add("reads a boolean from a number", takes(json(BOOLEAN).when(JsonNode::isInt), JsonNode::asBoolean));
        faults.add(
                "leaves out fields that are false or zero",
                writes(json(OBJECT), n -> without(n, v -> Set.of("false", "0").contains(v.toString()))));
        faults.add(
                "holds a whole number inside any in 32 bits",
                sees(json(ANY).when(JsonNode::isLong), n -> tree(Integer.toString(n.intValue()))));
        faults.add(
                "takes a false, zero or empty any for a missing one",
                rejects(json(ANY).when(n -> Set.of("false", "0", "\"\"").contains(n.toString()))));
        faults.add(
                "drops empty containers inside any",
                sees(json(ANY).when(JsonNode::isObject), n -> without(n, v -> v.isContainerNode() && v.isEmpty())));
    }

    private static void datetimes(Fault.Catalogue faults) {
        ValueMatcher datetime = json(DATETIME);
        faults.add("ignores a datetime's offset", seesText(datetime, text -> text.replaceAll(OFFSET + "$", "Z")));
        faults.add(
                "ignores the minutes of a datetime's offset",
                seesText(datetime, text -> text.replaceAll("([+-]\\d\\d):\\d\\d$", "$1:00")));
        faults.add("keeps a datetime only to the second", writesText(datetime, text -> Instant.parse(text)
                .truncatedTo(ChronoUnit.SECONDS)
                .toString()));
        faults.add(
                "writes a datetime with the week-based year",
                writesText(
                        datetime,
                        text -> text.replaceFirst(
                                "^\\d{4}",
                                String.format(
                                        Locale.ROOT,
                                        "%04d",
                                        OffsetDateTime.parse(text).get(IsoFields.WEEK_BASED_YEAR)))));
        faults.add("writes a datetime on the 12-hour clock", writesText(datetime, text -> OffsetDateTime.parse(text)
                .withHour((OffsetDateTime.parse(text).getHour() + 11) % 12 + 1)
                .toInstant()
                .toString()));
        faults.add(
                "drops the leading zeros of a datetime's fraction",
                writesText(datetime, text -> text.replaceAll("\\.0+", ".")));
        faults.add("keeps a datetime only to the microsecond", writesText(datetime, text -> Instant.parse(text)
                .truncatedTo(ChronoUnit.MICROS)
                .toString()));
        faults.add("holds a datetime as 64 bits of nanoseconds", writesText(datetime, text -> {
            Instant instant = Instant.parse(text);
            return Instant.EPOCH
                    .plusNanos(instant.getEpochSecond() * 1_000_000_000L + instant.getNano())
                    .toString();
        }));
        faults.add("reads only 3, 6 or 9 fraction digits", rejects(datetime.text(".*\\.(\\d{3})*\\d\\d?" + OFFSET)));
        faults.add("reads a datetime with a zone name", seesText(datetime, text -> text.replaceAll("\\[.*]$", "")));
        faults.add("writes a datetime with a zone name", writesText(datetime, text -> text + "[UTC]"));
        faults.add("writes a datetime without an offset", writesText(datetime, text -> text.replace("Z", "")));
        faults.add(
                "reads a datetime from a number",
                takes(datetime.when(JsonNode::isNumber), n -> Instant.ofEpochMilli(n.asLong())));
        faults.add("takes any day up to 31 in any month", seesText(datetime, text -> text.replaceAll(
                        "-02-3[01]T", "-02-28T")
                .replaceAll("-(04|06|09|11)-31T", "-$1-30T")));
    }

    private static void strings(Fault.Catalogue faults) {
        faults.add("reads a string from a number", takes(json(STRING).when(JsonNode::isNumber), JsonNode::asText));
        faults.add("reads a string from a boolean", takes(json(STRING).when(JsonNode::isBoolean), JsonNode::asText));
        faults.add("trims strings", seesText(json(STRING), String::strip));
        faults.add("ends a string at a NUL", seesText(json(STRING), text -> text.split("\0", -1)[0]));
        faults.add(
                "normalises Unicode", seesText(json(STRING), text -> Normalizer.normalize(text, Normalizer.Form.NFC)));
        faults.add(
                "loses characters past the basic plane",
                writesText(json(STRING), text -> text.replaceAll("[^\\x{0}-\\x{FFFF}]", "?")));
        faults.add(
                "writes control characters unescaped",
                writes(json(STRING).text("[^\"\\\\]*"), n -> raw('"' + n.asText() + '"')));
        faults.add(
                "writes a backslash unescaped",
                writes(json(STRING), n -> raw(n.toString().replace("\\\\", "\\"))));
        faults.add("rewrites a string that looks like a datetime", takes(json(STRING), n -> OffsetDateTime.parse(
                        n.asText())
                .toInstant()
                .toString()
                .replace("Z", "+00:00")));
        faults.add("reads a uuid with short groups", takes(json(Type.Kind.UUID), n -> UUID.fromString(n.asText())));
        faults.add(
                "reads a uuid without hyphens",
                seesText(
                        json(Type.Kind.UUID),
                        text -> text.replaceAll("^(\\w{8})(\\w{4})(\\w{4})(\\w{4})(\\w{12})$", "$1-$2-$3-$4-$5")));
        faults.add("rejects a uuid in upper case", rejects(json(Type.Kind.UUID).text(".*[A-F].*")));
        faults.add(
                "drops a uuid's leading zeros",
                writesText(json(Type.Kind.UUID), text -> text.replaceAll("(^|-)0+(?=\\w)", "$1")));
        faults.add("puts a rid in lower case", writesText(json(RID), text -> text.toLowerCase(Locale.ROOT)));
        faults.add("writes strings with HTML entities", writesText(json(STRING), text -> text.replace("<", "&lt;")));
        faults.add(
                "rejects a uuid that is not of version 4",
                rejects(json(Type.Kind.UUID).text(".{14}[^4].*")));
        faults.add("checks only a rid's prefix", takes(json(RID).text("ri\\..*"), JsonNode::asText));
        faults.add("rejects a rid with no instance", rejects(json(RID).text("ri\\.[^.]+\\.\\..*")));
        faults.add("rejects a rid with dots in its locator", rejects(json(RID).text("([^.]*\\.){5}.*")));
        faults.add(
                "lets a line end follow a rid, as $ does in a pattern",
                seesText(json(RID), text -> text.replaceAll("\n\\z", "")));
        faults.add(
                "does not check a bearer token's characters",
                takes(json(BEARERTOKEN).text(".+"), JsonNode::asText));
        faults.add(
                "rejects a bearer token with padding", rejects(json(BEARERTOKEN).text(".*=")));
        faults.add("writes a bearer token as REDACTED", writesText(json(BEARERTOKEN), text -> "REDACTED"));
    }

    private static void enums(Fault.Catalogue faults) {
        faults.topic("enums");
        faults.add(
                "puts enum text in upper case before matching",
                seesText(json(ENUM), text -> text.toUpperCase(Locale.ROOT)));
        faults.add(
                "reads an enum from its ordinal",
                reads(
                        json(ENUM).when(JsonNode::isInt),
                        (type, n, rightly) ->
                                n.asInt() < type.values.size() ? type.values.get(n.asInt()) : rightly.apply(n)));
        faults.add("reads the empty string as an enum", takes(json(ENUM).text(""), JsonNode::asText));
        faults.add("writes an enum without its underscores", writesText(json(ENUM), text -> text.replace("_", "")));
        faults.add("rejects an enum value with a digit", rejects(json(ENUM).text(".*\\d.*")));
        faults.add("writes an enum map key with its type's name", writesText(plain(KEY, ENUM), text -> "Enum." + text));
    }

    private static void binary(Fault.Catalogue faults) {
        faults.topic("binary");
        faults.add("writes URL-safe Base64", writesText(json(BINARY), text -> text.replace('+', '-')
                .replace('/', '_')));
        faults.add("writes Base64 without padding", writesText(json(BINARY), text -> text.replace("=", "")));
        faults.add(
                "breaks Base64 into lines of 76",
                writesText(json(BINARY), text -> text.replaceAll("(.{76})(?=.)", "$1\r\n")));
        faults.add(
                "skips characters that are not Base64",
                takes(
                        json(BINARY).text(".*"),
                        n -> ByteString.of(Base64.getMimeDecoder().decode(n.asText()))));
        faults.add(
                "reads binary from an array of numbers",
                takes(
                        json(BINARY).when(JsonNode::isArray),
                        n -> ByteString.of(Decoder.JSON.convertValue(n, byte[].class))));
        faults.add(
                "passes a binary field through a UTF-8 string", writesText(json(BINARY), text -> ByteString.encodeUtf8(
                                ByteString.decodeBase64(text).utf8())
                        .base64()));
        faults.add(
                "writes a binary map key as URL-safe Base64",
                writesText(plain(KEY, BINARY), text -> text.replace('+', '-').replace('/', '_')));
    }

    private static void syntax(Fault.Catalogue faults) {
        faults.topic("invalid-json");
        faults.add(
                "ignores what follows the JSON value",
                parsesWith(Decoder.JSON.reader().without(FAIL_ON_TRAILING_TOKENS)));
        faults.add("allows comments", allows(ALLOW_JAVA_COMMENTS));
        faults.add("allows a trailing comma", allows(ALLOW_TRAILING_COMMA));
        faults.add("allows single quotes", allows(ALLOW_SINGLE_QUOTES));
        faults.add("allows keys without quotes", allows(ALLOW_UNQUOTED_FIELD_NAMES));
        faults.add("allows a bare NaN", allows(ALLOW_NON_NUMERIC_NUMBERS));
        faults.add("allows leading zeros", allows(ALLOW_LEADING_ZEROS_FOR_NUMBERS));
        faults.add("allows raw control characters in strings", allows(ALLOW_UNESCAPED_CONTROL_CHARS));
        faults.add("allows unknown escapes", allows(ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER));
        faults.add(
                "replaces bytes that are not UTF-8", parses(Format.JSON, bytes -> Decoder.JSON.readTree(bytes.utf8())));

        faults.topic("spellings");
        faults.add(
                "does not join escaped surrogate pairs",
                parsesText(text -> text.replaceAll("(?i)\\\\ud[89a-f]\\w\\w", "?")));
        faults.add("does not know the escaped solidus", parsesText(text -> text.replaceAll("(?<!\\\\)\\\\/", "\\\\?")));
        faults.add(
                "matches keys before unescaping them",
                parsesText(text -> text.replaceAll("\\\\(u\\w{4}\\w*\"\\s*:)", "$1")));
        faults.add("rejects white space before the value", parsesText(text -> text.replaceAll("^\\s", "?")));
    }
}
