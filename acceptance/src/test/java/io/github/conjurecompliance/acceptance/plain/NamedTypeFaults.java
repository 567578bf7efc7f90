package io.github.conjurecompliance.acceptance.plain;

import static io.github.conjurecompliance.acceptance.plain.CodecChanges.reads;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.rejects;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.renamed;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.sees;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.seesObject;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.seesText;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.takes;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.tree;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.writes;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.writesByType;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.writesText;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.ALIASED;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.FIELD;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.KEY;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.VARIANT;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.ALIAS;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.BOOLEAN;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.DOUBLE;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.INTEGER;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.OBJECT;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.OPTIONAL;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.SAFELONG;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.STRING;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.UNION;
import static io.github.conjurecompliance.acceptance.plain.ValueMatcher.json;
import static io.github.conjurecompliance.acceptance.plain.ValueMatcher.plain;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import javax.lang.model.SourceVersion;

/** Faults of a codec in objects, unions, aliases and the names of fields. */
final class NamedTypeFaults {
    private NamedTypeFaults() {}

    static void addTo(Fault.Catalogue faults) {
        namedTypes(faults);
        fieldNames(faults);
    }

    private static void namedTypes(Fault.Catalogue faults) {
        faults.topic("objects");
        faults.add(
                "reads an object from an array",
                sees(json(OBJECT).when(JsonNode::isArray).empty(), n -> tree("{}")));
        faults.add(
                "writes an object that has no fields as null",
                writes(json(OBJECT).and((type, n, place) -> type.members.isEmpty()), n -> tree("null")));
        faults.add(
                "stops at eight levels of nesting",
                rejects(json(OBJECT).and((type, n, place) -> place.path().split("\\.", -1).length > 8)));

        faults.topic("unions");
        faults.add(
                "needs a union's type to come first",
                rejects(json(UNION)
                        .when(n -> n.size() > 1 && !n.fieldNames().next().equals("type"))));
        faults.add(
                "guesses the variant of a union that has no type",
                seesObject(
                        json(UNION).when(n -> n.size() == 1 && !n.has("type")),
                        (type, union) -> union.put("type", union.fieldNames().next())));
        faults.add(
                "takes the variant from the other key, whatever the type says",
                seesObject(
                        json(UNION).when(n -> n.size() == 2 && n.path("type").isTextual()),
                        (type, union) -> union.put(
                                "type",
                                union.deepCopy()
                                        .<ObjectNode>without("type")
                                        .fieldNames()
                                        .next())));
        faults.add(
                "rejects null as a variant's optional value",
                rejects(json(OPTIONAL).at(VARIANT).nulls()));
        faults.add(
                "takes a false or zero variant for a missing one",
                rejects(json(BOOLEAN, INTEGER).at(VARIANT).when(n -> Set.of("false", "0")
                        .contains(n.toString()))));
        faults.add(
                "casts a variant's string to an integer",
                takes(json(INTEGER).at(VARIANT).text("\\d+"), JsonNode::asInt));
        faults.add(
                "cannot read NaN as a variant", rejects(json(DOUBLE).at(VARIANT).text("NaN")));
        faults.add("writes the other variants as null", writesByType(json(UNION), (type, n) -> {
            type.members.keySet().forEach(name -> ((ObjectNode) n).putIfAbsent(name, tree("null")));
            return n;
        }));
        faults.add("cannot read a union inside a union", rejects(json(UNION).within(VARIANT)));

        faults.topic("aliases");
        faults.add(
                "writes an alias of a primitive as a wrapper object",
                writes(
                        json(ALIAS).at(FIELD).when(n -> n.isValueNode() && !n.isNull()),
                        n -> tree("{\"value\":" + n + "}")));
        faults.add("cannot read an alias of an alias", rejects(json(ALIAS).at(ALIASED)));
        faults.add(
                "does not check the range of an alias of safelong",
                takes(json(SAFELONG).at(ALIASED).when(JsonNode::isLong), JsonNode::longValue));
        faults.add(
                "reads an alias of string from a number",
                takes(json(STRING).at(ALIASED).when(JsonNode::isNumber), JsonNode::asText));
        faults.add(
                "cannot read NaN as an alias of double",
                rejects(json(DOUBLE).at(ALIASED).text("NaN")));
        faults.add(
                "writes a map key that is an alias as its display string",
                writesText(plain(KEY, ALIAS), text -> "Alias{value: " + text + "}"));
    }

    private static void fieldNames(Fault.Catalogue faults) {
        faults.topic("field-names");
        ValueMatcher object = json(OBJECT);
        faults.add("reads a field under its hyphenated name too", readsAlso(field -> true, Decoder::hyphenated));
        faults.add("reads a field under its snake-case name too", readsAlso(field -> true, NamedTypeFaults::snake));
        faults.add("reads a field under its camel-case name too", readsAlso(field -> true, NamedTypeFaults::camel));
        faults.add(
                "reads an optional field under its hyphenated name too",
                readsAlso(Type::isOptional, Decoder::hyphenated));
        faults.add(
                "reads a list field under its snake-case name too",
                readsAlso(Type::isRepeated, NamedTypeFaults::snake));
        faults.add(
                "matches field names in any letter case",
                reads(
                        object.when(JsonNode::isObject),
                        (type, n, rightly) -> rightly.apply(renamed(n, key -> type.members.keySet().stream()
                                .filter(key::equalsIgnoreCase)
                                .findFirst()
                                .orElse(key)))));
        faults.add(
                "writes a hyphenated field in camel case",
                writes(object, n -> renamed(n, key -> key.contains("-") ? camel(key) : key)));
        faults.add(
                "applies its field naming policy to map keys",
                seesText(plain(KEY, STRING), text -> text.replace('-', '_')));
        faults.add("writes a variant's name in snake case", writes(json(UNION), n -> ((ObjectNode)
                        renamed(n, NamedTypeFaults::snake))
                .put("type", snake(n.get("type").asText()))));
        faults.add(
                "writes a snake-case field in camel case",
                writes(object, n -> renamed(n, key -> key.contains("_") ? camel(key) : key)));
        faults.add(
                "writes a field that is a reserved word with an underscore",
                writes(object, n -> renamed(n, key -> SourceVersion.isKeyword(key) ? key + "_" : key)));
    }

    private static Fault.Change readsAlso(Predicate<Type> fields, UnaryOperator<String> spelling) {
        return seesObject(
                json(OBJECT),
                (type, object) -> type.members.forEach((name, field) -> {
                    if (fields.test(field) && !object.has(name) && object.has(spelling.apply(name))) {
                        object.set(name, object.remove(spelling.apply(name)));
                    }
                }));
    }

    static String snake(String name) {
        return Decoder.hyphenated(name).replace('-', '_');
    }

    static String camel(String name) {
        return Pattern.compile("[-_](.)").matcher(name).replaceAll(match -> match.group(1)
                .toUpperCase(Locale.ROOT));
    }
}
