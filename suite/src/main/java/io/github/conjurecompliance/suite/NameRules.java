package io.github.conjurecompliance.suite;

import static io.github.conjurecompliance.suite.ShapesApi.capital;

import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.PathSegment;
import io.github.conjurecompliance.wire.json.Node;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Puts each name and each path of suite/shapes.yml in a type or an endpoint of its own. */
final class NameRules {
    private static final Node ONE_FIELD = Node.of("size", "integer");

    private final ShapesApi api;

    private NameRules(ShapesApi api) {
        this.api = api;
    }

    static ShapesApi addTo(ShapesApi api, Node table) {
        Shape.onlyKeys(
                table,
                "the table",
                List.of("keywords", "own-names", "forms", "types", "enum-values", "packages", "paths"));
        NameRules rules = new NameRules(api);
        for (String topic : List.of("keywords", "own-names")) {
            for (Node.Member group : Shape.members(table, topic)) {
                texts(group.value())
                        .forEach(word -> rules.name(
                                topic, word, List.of(word), group.key().equals("everywhere")));
            }
        }
        for (Node.Member form : Shape.members(table, "forms")) {
            if (form.value().is(Node.Kind.ARRAY)) {
                rules.name("name-forms", form.key(), texts(form.value()), true);
            } else {
                rules.members("name-forms", form.key(), texts(Shape.required(form.value(), "members")));
            }
        }
        rules.definitions(table);
        Shape.members(table, "paths")
                .forEach(path -> rules.path(path.key(), path.value().text()));
        return api;
    }

    private String members(String topic, String label, List<String> names) {
        api.service(capital(topic) + "MemberService", topic);
        String object = api.object("Field" + capital(label), strings(names));
        api.echo("field" + capital(label), object);
        // A union uses the key "type" itself, and the compiler rejects a hyphen in a variant's name.
        if (names.stream().noneMatch(name -> name.equals("type") || name.contains("-"))) {
            api.echo("variant" + capital(label), api.union("Variant" + capital(label), strings(names)));
        }
        return object;
    }

    private void name(String topic, String label, List<String> names, boolean everywhere) {
        String object = members(topic, label, names);
        if (everywhere) {
            api.error("Parameter" + capital(label), strings(names), object);
        }
        api.service(capital(topic) + "ArgumentService", topic);
        if (names.size() > 1) {
            Map<String, Node> args = new LinkedHashMap<>();
            names.forEach(name -> args.put(name, Node.of("type", "string").with("param-type", "query")));
            api.endpoint("query" + capital(label), "GET /query" + capital(label), Node.of(args), object);
        } else {
            for (Endpoint.Place place : everywhere ? List.of(Endpoint.Place.values()) : List.of(Endpoint.Place.QUERY)) {
                api.parameter(place.name().toLowerCase(Locale.ROOT) + capital(label), place, names.get(0), "string");
            }
        }
        api.service(capital(topic) + "EndpointService", topic);
        names.forEach(name -> api.echo(name, "string"));
    }

    private void definitions(Node table) {
        api.service("TypeNameService", "type-names");
        for (String name : texts(Shape.required(table, "types"))) {
            // The fields use types whose names the generated file must also refer to.
            api.echo(
                    "type" + name,
                    api.objectInOwnPackage(
                            "named" + name.toLowerCase(Locale.ROOT),
                            name,
                            Node.of("text", "optional<string>")
                                    .with("items", "list<integer>")
                                    .with("entries", "map<string, any>")));
        }
        for (String value : texts(Shape.required(table, "enum-values"))) {
            String label = "Value" + value.toLowerCase(Locale.ROOT).replace("_", "");
            api.echo("enum" + label, api.define("Enum" + label, Node.of("values", List.of(value, "OTHER_ONE"))));
        }
        for (String name : texts(Shape.required(table, "packages"))) {
            api.echo("package" + capital(name), api.objectInOwnPackage(name, "In" + capital(name), ONE_FIELD));
        }
        String left = api.objectInOwnPackage("left", "Twin", ONE_FIELD);
        String right = api.objectInOwnPackage("right", "Twin", Node.of("label", "string"));
        api.echo("twinFields", api.object("TwinFields", Node.of("left", left).with("right", right)));
        api.echo("twinVariants", api.union("TwinVariants", Node.of("left", left).with("right", right)));
        api.service("TwinService", "type-names");
        api.echo("twinLeft", left);
        api.echo("twinRight", right);
        String sized = api.object("Sized", ONE_FIELD);
        for (String name : List.of("Class", "Exception", "Self")) {
            api.service("ErrorNameService", "type-names");
            api.error(name, ONE_FIELD, sized);
        }
        for (String name : List.of("Client", "Endpoint", "Service")) {
            api.service(name, "type-names", ShapesApi.PACKAGE + ".named" + name.toLowerCase(Locale.ROOT));
            api.echo("service" + name, "string");
        }
    }

    private void path(String label, String path) {
        api.service("PathService", "paths");
        List<String> names = PathSegment.parse(path).stream()
                .filter(PathSegment::isParameter)
                .map(PathSegment::text)
                .sorted()
                .toList();
        Node args = names.isEmpty()
                ? Node.of("given", Node.of("type", "string").with("param-type", "query"))
                : strings(names);
        api.endpoint(
                "pathWith" + capital(label),
                "GET " + path,
                args,
                names.size() < 2 ? "string" : api.object("PathWith" + capital(label), args));
    }

    private static Node strings(List<String> names) {
        return Node.object(names.stream()
                .map(name -> new Node.Member(name, Node.string("string")))
                .toList());
    }

    private static List<String> texts(Node list) {
        return Shape.asItems(list, "a list of names").stream().map(Node::text).toList();
    }
}
