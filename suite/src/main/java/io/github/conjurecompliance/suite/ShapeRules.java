package io.github.conjurecompliance.suite;

import static io.github.conjurecompliance.suite.ShapesApi.capital;

import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.json.Node;
import java.util.List;
import java.util.Map;

/** Puts each shape of type in each place where the Conjure compiler allows it, one to a type or an endpoint. */
final class ShapeRules {
    private static final List<String> CONTAINERS = List.of("optional", "list", "set", "map");
    private static final List<String> ALIASES = List.of("", "Alias", "AliasAlias");

    private final ShapesApi api;

    private ShapeRules(ShapesApi api) {
        this.api = api;
    }

    static void addTo(ShapesApi api) {
        ShapeRules rules = new ShapeRules(api);
        rules.containers();
        rules.scalars();
        rules.externals();
        rules.empties();
        rules.recursion();
    }

    private void containers() {
        for (String outer : CONTAINERS) {
            everywhere("One" + capital(outer), inner(outer), outer);
        }
        for (String outer : CONTAINERS) {
            for (String inner : CONTAINERS) {
                if (!outer.equals("optional") || !inner.equals("optional")) {
                    String name = capital(outer) + "Of" + capital(inner);
                    everywhere(name, around(outer, inner(inner)), "");
                    api.service("InnerAliasService", "aliases");
                    for (String aliases : ALIASES.subList(1, ALIASES.size())) {
                        String type = around(outer, "One" + capital(inner) + aliases);
                        api.echo("body" + name + "Inner" + aliases, type);
                        field(name + "Inner" + aliases, type);
                    }
                }
            }
        }
    }

    /** Each container has its own element type, so that a test fails if a generator mixes them up. */
    private static String inner(String container) {
        return container.equals("map")
                ? "map<integer, boolean>"
                : container + (container.equals("set") ? "<uuid>" : "<integer>");
    }

    private static String around(String container, String item) {
        return container + (container.equals("map") ? "<string, " : "<") + item + ">";
    }

    /**
     * {@code single} is the container's name if it contains scalars and so can be a parameter. Otherwise it is empty.
     */
    private void everywhere(String shape, String spelled, String single) {
        String type = spelled;
        for (String aliases : ALIASES) {
            String name = shape + aliases;
            type = aliases.isEmpty() ? type : api.alias(name, type);
            api.service(
                    aliases.isEmpty() ? "ContainerService" : "ContainerAliasService",
                    aliases.isEmpty() ? "containers" : "aliases");
            api.echo("body" + name, type);
            api.error(name + "Error", Map.of("value", type), field(name, type));
            variant(name, type);
            if (!single.isEmpty() && !single.equals("map")) {
                api.parameter("query" + name, Endpoint.Place.QUERY, "given", type);
            }
            if (single.equals("optional")) {
                api.parameter("header" + name, Endpoint.Place.HEADER, "given", type);
            }
        }
    }

    private void scalars() {
        api.service("ScalarAliasService", "aliases");
        String colour = api.define("Colour", Node.of("values", List.of("RED", "GREEN")));
        for (String scalar : List.of("string", "double", "uuid", colour, "binary")) {
            String type = scalar;
            for (String aliases : ALIASES.subList(1, ALIASES.size())) {
                type = api.alias(capital(scalar) + aliases, type);
                if (scalar.equals("binary")) {
                    api.echo("body" + type, type);
                    api.echo("optional" + type, "optional<" + type + ">");
                    field(type, type);
                } else {
                    plainPlaces(type, type);
                }
            }
        }
    }

    private void externals() {
        api.service("ExternalService", "external-types");
        for (String type : List.of(
                api.external("ExternalString", "string", "java.lang.String"),
                api.external("ExternalInteger", "integer", "java.lang.Integer"),
                api.external("ExternalSafelong", "safelong", "java.lang.Long"),
                api.external("ExternalUuid", "uuid", "java.util.UUID"),
                api.external("ExternalRid", "rid", "com.palantir.ri.ResourceIdentifier"))) {
            plainPlaces(type, type);
            api.error(type + "Error", Map.of("value", type), field(type, type));
            variant(type, type);
            api.echo("body" + type + "Alias", api.alias(type + "Alias", type));
        }
    }

    /** Uses the type as a body, and in each place that has PLAIN text. */
    private void plainPlaces(String name, String type) {
        api.echo("body" + name, type);
        api.echo("key" + name, "map<" + type + ", boolean>");
        api.parameter("path" + name, Endpoint.Place.PATH, "given", type);
        api.parameter("query" + name, Endpoint.Place.QUERY, "given", type);
        api.parameter("optionalQuery" + name, Endpoint.Place.QUERY, "given", "optional<" + type + ">");
        api.parameter("listQuery" + name, Endpoint.Place.QUERY, "given", "list<" + type + ">");
        api.parameter("header" + name, Endpoint.Place.HEADER, "given", type);
        api.parameter("optionalHeader" + name, Endpoint.Place.HEADER, "given", "optional<" + type + ">");
    }

    private void empties() {
        api.service("EmptyService", "empty-types");
        for (String type : List.of(
                api.object("EmptyObject", Map.of()),
                api.define("EmptyEnum", Node.of("values", List.of())),
                api.union("EmptyUnion", Map.of()))) {
            api.echo("body" + type, type);
            api.echo("list" + type, "list<" + type + ">");
            api.endpoint("result" + type, "GET /result" + type, Node.EMPTY, type);
            field("Optional" + type, "optional<" + type + ">");
            variant(type, type);
        }
    }

    private void recursion() {
        api.service("RecursionService", "recursion");
        for (String container : CONTAINERS) {
            String name = capital(container);
            api.object("Back" + name, Node.of("count", "integer").with("back", around(container, "Forth" + name)));
            api.echo(
                    "mutual" + name,
                    api.object("Forth" + name, Node.of("label", "string").with("forth", "Back" + name)));
        }
        api.object("Branch", Node.of("left", "Tree").with("right", "Tree"));
        api.echo("mutualUnion", api.union("Tree", Node.of("branch", "Branch").with("leaf", "integer")));
        api.alias("Children", "list<Parent>");
        api.echo("mutualAlias", api.object("Parent", Node.of("label", "string").with("children", "Children")));
        api.echo("selfUnion", api.union("Nest", Node.of("inner", "Nest").with("core", "string")));
    }

    private String field(String name, String type) {
        String object = api.object(name + "Field", Map.of("value", type));
        api.echo("field" + name, object);
        return object;
    }

    private void variant(String name, String type) {
        api.echo(
                "variant" + name,
                api.union(name + "Variant", Node.of("first", type).with("second", "string")));
    }
}
