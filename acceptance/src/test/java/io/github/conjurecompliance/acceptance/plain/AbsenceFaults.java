package io.github.conjurecompliance.acceptance.plain;

import static io.github.conjurecompliance.acceptance.plain.CodecChanges.elements;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.reads;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.rejects;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.sees;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.seesObject;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.takes;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.tree;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.without;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.writes;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.ALIASED;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.ELEMENT;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.FIELD;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.PRESENT;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.VALUE;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.VARIANT;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.ALIAS;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.ANY;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.BEARERTOKEN;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.BINARY;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.BOOLEAN;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.DATETIME;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.DOUBLE;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.ENUM;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.INTEGER;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.LIST;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.MAP;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.OBJECT;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.OPTIONAL;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.RID;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.SAFELONG;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.SET;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.STRING;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.UNION;
import static io.github.conjurecompliance.acceptance.plain.ValueMatcher.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.github.conjurecompliance.acceptance.plain.Type.Kind;
import java.util.List;
import java.util.Locale;
import java.util.UUID;

/** Faults of a codec where a value is null or missing. */
final class AbsenceFaults {
    private static final Kind[] REQUIRED = {
        STRING,
        DATETIME,
        INTEGER,
        DOUBLE,
        SAFELONG,
        BINARY,
        ANY,
        BOOLEAN,
        Kind.UUID,
        RID,
        BEARERTOKEN,
        ENUM,
        OBJECT,
        UNION
    };

    private AbsenceFaults() {}

    static void addTo(Fault.Catalogue faults) {
        requiredFields(faults);
        nulls(faults);
    }

    private static void requiredFields(Fault.Catalogue faults) {
        faults.topic("required-fields");
        for (Kind kind : REQUIRED) {
            faults.add(
                    "fills a missing " + label(kind) + " field with a zero value",
                    zeroes(json(kind).at(FIELD).missing()));
        }
        ValueMatcher missing = json(REQUIRED).missing();
        faults.add("fills a missing field that is an alias", zeroes(missing.at(FIELD, ALIASED)));
        faults.add("fills a missing field of a nested object", zeroes(missing.at(FIELD, FIELD)));
        faults.add("fills a missing field of an object in a list", zeroes(missing.at(ELEMENT, FIELD)));
        faults.add("fills a missing field of an object in a map", zeroes(missing.at(VALUE, FIELD)));
        faults.add("fills a missing field of an object in an optional", zeroes(missing.at(PRESENT, FIELD)));
        faults.add("fills a missing field of an object in a union", zeroes(missing.at(VARIANT, FIELD)));
        faults.add("fills a missing field of an object behind an alias", zeroes(missing.at(ALIASED, FIELD)));
        faults.add(
                "reads a null number or boolean field as zero",
                zeroes(json(INTEGER, DOUBLE, BOOLEAN).at(FIELD).nulls()));
        faults.add(
                "reads a null string field as empty",
                zeroes(json(STRING).at(FIELD).nulls()));
        faults.add(
                "reads a null object field as an empty object",
                zeroes(json(OBJECT).at(FIELD).nulls()));
        faults.add("reads a union that has no value", zeroes(missing.at(VARIANT)));
        faults.add(
                "reads null as a variant's required value",
                zeroes(json(REQUIRED).at(VARIANT).nulls()));
        faults.add(
                "checks only that an object's first field is there",
                seesObject(json(OBJECT), (type, object) -> type.members.entrySet().stream()
                        .skip(1)
                        .forEach(field -> object.putIfAbsent(field.getKey(), zero(field.getValue())))));
        faults.add(
                "accepts a missing field, and then fails to encode it",
                takes(missing.at(FIELD).and(json(STRING, INTEGER)), n -> null));
    }

    private static void nulls(Fault.Catalogue faults) {
        faults.topic("null-coercion");
        for (Kind kind : List.of(OPTIONAL, LIST, SET, MAP)) {
            faults.add(
                    "rejects null for a field of type " + label(kind),
                    rejects(json(kind).at(FIELD).nulls()));
            faults.add(
                    "rejects a missing field of type " + label(kind),
                    rejects(json(kind).at(FIELD).missing()));
        }
        faults.add(
                "rejects null for a field that is an alias of an optional",
                rejects(json(OPTIONAL).at(FIELD, ALIASED).nulls()));
        faults.add(
                "rejects a missing field that is an alias of an optional",
                rejects(json(OPTIONAL).at(FIELD, ALIASED).missing()));
        faults.add(
                "rejects null for a field that is an alias of a collection",
                rejects(json(LIST, SET, MAP).at(FIELD, ALIASED).nulls()));
        faults.add(
                "rejects a missing field that is an alias of a collection",
                rejects(json(LIST, SET, MAP).at(FIELD, ALIASED).missing()));
        faults.add(
                "rejects null for a list that is a map's value",
                rejects(json(LIST, SET).at(VALUE).nulls()));
        faults.add(
                "rejects null for a list that is a variant",
                rejects(json(LIST, SET).at(VARIANT).nulls()));
        faults.add("reads null as an any", takes(json(ANY).nulls(), n -> n));
        faults.add("reads null as an any in a list", takes(json(ANY).at(ELEMENT).nulls(), n -> n));
        faults.add(
                "skips nulls in a list",
                sees(
                        json(LIST).holding(REQUIRED).when(JsonNode::isArray),
                        n -> elements(n, all -> all.filter(e -> !e.isNull()))));
        faults.add(
                "skips nulls in a set",
                sees(
                        json(SET).holding(REQUIRED).when(JsonNode::isArray),
                        n -> elements(n, all -> all.filter(e -> !e.isNull()))));
        faults.add(
                "skips a map's null values",
                sees(json(MAP).holding(REQUIRED).when(JsonNode::isObject), n -> without(n, JsonNode::isNull)));
        faults.add(
                "writes an empty collection field as null",
                writes(json(LIST, SET, MAP).at(FIELD).empty(), n -> tree("null")));
    }

    private static Fault.Change zeroes(ValueMatcher matcher) {
        return reads(matcher, (type, node, rightly) -> rightly.apply(zero(type)));
    }

    private static String label(Kind kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }

    /** What a language with zero values would leave in a field that was never set. */
    static JsonNode zero(Type type) {
        ObjectNode object = Decoder.JSON.createObjectNode();
        return switch (type.kind) {
            case STRING, BINARY -> TextNode.valueOf("");
            case INTEGER, DOUBLE, SAFELONG -> tree("0");
            case BOOLEAN -> tree("false");
            case DATETIME -> TextNode.valueOf("0001-01-01T00:00:00Z");
            case UUID -> TextNode.valueOf("00000000-0000-0000-0000-000000000000");
            case RID -> TextNode.valueOf("ri.a..a.a");
            case BEARERTOKEN -> TextNode.valueOf("0");
            case ENUM -> TextNode.valueOf("UNKNOWN");
            case ANY -> object;
            case ALIAS -> zero(type.item);
            case OPTIONAL, LIST, SET, MAP -> tree("null");
            case UNION -> object.put("type", "unset").putNull("unset");
            case OBJECT -> {
                type.members.forEach((name, field) -> object.set(name, zero(field)));
                yield object;
            }
        };
    }
}
