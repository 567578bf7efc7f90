package io.github.conjurecompliance.acceptance.plain;

import static com.fasterxml.jackson.databind.DeserializationFeature.FAIL_ON_TRAILING_TOKENS;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.elements;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.parsesWith;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.raw;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.reads;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.rejects;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.sees;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.seesObject;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.seesText;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.takes;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.tree;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.without;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.writes;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.writesText;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.ALIASED;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.ELEMENT;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.KEY;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.VALUE;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.VARIANT;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.ANY;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.BINARY;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.BOOLEAN;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.DATETIME;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.DOUBLE;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.INTEGER;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.LIST;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.MAP;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.OBJECT;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.OPTIONAL;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.RID;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.SAFELONG;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.SET;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.STRING;
import static io.github.conjurecompliance.acceptance.plain.ValueMatcher.json;
import static io.github.conjurecompliance.acceptance.plain.ValueMatcher.plain;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Faults of a codec in lists, sets, maps and optionals. */
final class ContainerFaults {
    private ContainerFaults() {}

    static void addTo(Fault.Catalogue faults) {
        collections(faults);
        mapKeys(faults);
        duplicates(faults);
    }

    private static void collections(Fault.Catalogue faults) {
        faults.topic("collections");
        faults.add("sorts lists", sees(json(LIST).when(JsonNode::isArray), ContainerFaults::sorted));
        faults.add(
                "drops a list's repeated elements",
                sees(json(LIST).when(JsonNode::isArray), n -> elements(n, Stream::distinct)));
        faults.add(
                "reads a lone value as a list of one",
                sees(json(LIST).when(n -> n.isValueNode() && !n.isNull()), n -> tree("[" + n + "]")));
        faults.add(
                "reads {} as an empty list",
                takes(json(LIST).when(JsonNode::isObject).empty(), n -> List.of()));
        faults.add(
                "reads [] as an empty map",
                takes(json(MAP).when(JsonNode::isArray).empty(), n -> Map.of()));
        faults.add("loses a set's order", writes(json(SET), ContainerFaults::sorted));
        faults.add("loses the order of a set inside an alias", writes(json(SET).at(ALIASED), ContainerFaults::sorted));
        faults.add("loses the order of a set inside a union", writes(json(SET).at(VARIANT), ContainerFaults::sorted));
        faults.add(
                "does not check the range of integers in a list",
                takes(json(INTEGER).at(ELEMENT).when(JsonNode::isLong), JsonNode::intValue));
        faults.add(
                "does not check the range of a safelong that is a map's value",
                takes(json(SAFELONG).at(VALUE).when(JsonNode::isLong), JsonNode::longValue));
        faults.add("does not check rids in a list", takes(json(RID).at(ELEMENT).text(".*"), JsonNode::asText));
        faults.add("cannot read NaN in a list", rejects(json(DOUBLE).at(ELEMENT).text("NaN")));
        faults.add(
                "writes an infinity that is a map's value without quotes",
                writes(json(DOUBLE).at(VALUE).text(".*Infinity"), n -> raw(n.asText())));
        faults.add(
                "writes a datetime in a list as a number",
                writes(
                        json(DATETIME).at(ELEMENT),
                        n -> raw(Long.toString(Instant.parse(n.asText()).toEpochMilli()))));
        faults.add(
                "drops an empty list inside a list",
                writes(json(LIST).holding(LIST), n -> elements(n, all -> all.filter(e -> !e.isEmpty()))));
        faults.add(
                "drops a map's entry whose value is an empty list",
                writes(json(MAP).holding(LIST, SET), n -> without(n, JsonNode::isEmpty)));

        faults.topic("optionals");
        faults.add(
                "takes an optional empty string for absent",
                takes(json(OPTIONAL).text(""), n -> null));
        faults.add(
                "takes an optional zero for absent",
                takes(json(OPTIONAL).when(n -> n.isNumber() && n.asDouble() == 0), n -> null));
        faults.add(
                "takes an optional false for absent",
                takes(json(OPTIONAL).when(n -> n.isBoolean() && !n.asBoolean()), n -> null));
        faults.add(
                "takes an optional empty object for absent",
                takes(
                        json(OPTIONAL)
                                .holding(OBJECT, ANY)
                                .when(JsonNode::isObject)
                                .empty(),
                        n -> null));
        faults.add(
                "takes an optional empty binary field for absent",
                takes(json(OPTIONAL).holding(BINARY).text(""), n -> null));
        faults.add(
                "takes an optional empty list for absent",
                takes(json(OPTIONAL).holding(LIST, SET).empty(), n -> null));
        faults.add("takes an optional that it cannot read for absent", reads(json(OPTIONAL), ContainerFaults::orNull));
        faults.add(
                "drops absent elements from a list of optionals",
                writes(json(LIST), n -> elements(n, all -> all.filter(e -> !e.isNull()))));
        faults.add(
                "rejects null as a map's optional value",
                rejects(json(OPTIONAL).at(VALUE).nulls()));
    }

    private static void mapKeys(Fault.Catalogue faults) {
        faults.topic("collections");
        faults.add("cannot read boolean map keys", rejects(plain(KEY, BOOLEAN)));
        faults.add("reads any map key but true as false", takes(plain(KEY, BOOLEAN), n -> Boolean.valueOf(n.asText())));
        faults.add(
                "writes boolean map keys as True and False",
                writesText(plain(KEY, BOOLEAN), text -> text.replace('t', 'T').replace('f', 'F')));
        faults.add("cannot read NaN as a map key", rejects(plain(KEY, DOUBLE).text("NaN")));
        faults.add(
                "writes an infinite map key as inf",
                writesText(plain(KEY, DOUBLE), text -> text.replace("Infinity", "inf")));
        faults.add("does not check the range of an integer map key", takes(plain(KEY, INTEGER), n ->
                (int) Long.parseLong(n.asText())));
        faults.add(
                "does not check the range of a safelong map key",
                takes(plain(KEY, SAFELONG), n -> Long.valueOf(n.asText())));
        faults.add("does not check uuid map keys", takes(plain(KEY, Type.Kind.UUID), JsonNode::asText));
        faults.add(
                "writes a datetime map key with a space for the T",
                writesText(plain(KEY, DATETIME), text -> text.replace('T', ' ')));
        faults.add(
                "puts string map keys in lower case",
                seesText(plain(KEY, STRING), text -> text.toLowerCase(Locale.ROOT)));
        faults.add("drops the map key __proto__", seesObject(json(MAP), (type, map) -> map.remove("__proto__")));
        faults.add(
                "drops the empty string as a map key",
                seesObject(json(MAP).and((type, n, place) -> type.key.kind == STRING), (type, map) -> map.remove("")));
        faults.add(
                "turns a string map key of digits into a number",
                seesText(plain(KEY, STRING).text("\\d{1,9}"), text -> Integer.valueOf(text)
                        .toString()));
        faults.add(
                "ignores the offset of a datetime map key",
                seesText(plain(KEY, DATETIME), text -> text.replaceAll("[+-]\\d\\d:\\d\\d$", "Z")));
        faults.add(
                "writes a double map key with six decimals",
                writesText(plain(KEY, DOUBLE), text -> String.format(Locale.ROOT, "%f", Double.valueOf(text))));
    }

    private static void duplicates(Fault.Catalogue faults) {
        faults.topic("duplicates");
        faults.add("holds a set as a list", keepsDuplicates(json(SET)));
        faults.add(
                "keeps two NaNs in a set",
                keepsDuplicates(json(SET).holding(DOUBLE).when(n -> n.toString().contains("NaN"))));
        faults.add(
                "compares objects in a set by identity",
                keepsDuplicates(json(SET).holding(OBJECT)));
        faults.add(
                "compares binary in a set by identity",
                keepsDuplicates(json(SET).holding(BINARY)));
        faults.add(
                "compares datetimes in a set by their text",
                takes(
                        json(SET).holding(DATETIME).when(JsonNode::isArray),
                        n -> n.isEmpty() ? List.of() : instants(elements(n, Stream::distinct))));
        faults.add(
                "merges the two zeros in a set",
                sees(
                        json(SET).holding(DOUBLE).when(n -> n.size() > 1),
                        n -> tree(n.toString().replaceAll("-0\\.0(?=[],])", "0.0"))));
        faults.add(
                "merges the two zeros in a set of aliases",
                sees(json(DOUBLE).at(ELEMENT, ALIASED), n -> n.isDouble() && n.asDouble() == 0 ? tree("0.0") : n));
        faults.add(
                "lets the last of two equal keys win",
                parsesWith(new ObjectMapper().reader().with(FAIL_ON_TRAILING_TOKENS)));
        faults.add(
                "misses map keys that are equal but spelt differently",
                seesObject(json(MAP).and((type, n, place) -> type.key.dealiased().kind == DOUBLE), (type, map) -> {
                    Set<Double> seen = new HashSet<>();
                    map.properties()
                            .removeIf(entry -> entry.getKey().matches("-?\\d[\\d.eE+-]*")
                                    && !seen.add(Double.valueOf(entry.getKey())));
                }));
    }

    private static Fault.Change keepsDuplicates(ValueMatcher matcher) {
        return reads(matcher.when(JsonNode::isArray), (type, array, rightly) -> {
            List<Object> all = new ArrayList<>();
            array.forEach(element -> all.addAll(
                    (Set<?>) rightly.apply(Decoder.JSON.createArrayNode().add(element))));
            return all;
        });
    }

    private static List<Object> instants(JsonNode array) {
        List<Object> all = new ArrayList<>();
        array.forEach(element -> all.add(Plain.parse(DATETIME, element.asText())));
        return all;
    }

    private static Object orNull(Type type, JsonNode node, Function<JsonNode, Object> rightly) {
        try {
            return rightly.apply(node);
        } catch (InvalidValueException e) {
            return null;
        }
    }

    private static JsonNode sorted(JsonNode array) {
        return elements(array, all -> all.sorted(Comparator.comparing(JsonNode::toString)));
    }
}
