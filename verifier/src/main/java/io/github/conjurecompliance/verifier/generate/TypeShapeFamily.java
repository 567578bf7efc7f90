package io.github.conjurecompliance.verifier.generate;

import static io.github.conjurecompliance.verifier.generate.ApiBuilder.NONE;
import static io.github.conjurecompliance.verifier.generate.ApiBuilder.name;
import static io.github.conjurecompliance.wire.text.Texts.capitalize;
import static io.github.conjurecompliance.wire.text.Texts.decapitalize;
import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.json.Node;
import java.util.List;
import java.util.Map;

/**
 * Puts each kind of value in each container, behind aliases and external types, in each position. An alias or a second
 * container can hide a bug of the plain shape, so the plain shapes are a family of their own.
 */
record TypeShapeFamily(String topic, List<Factor> factors, List<List<Factor>> largerGroups) implements Family {
    static final Factor VALUE = Factor.of("value", """
        string integer safelong double boolean uuid rid datetime bearertoken binary any
        enum object union emptyEnum emptyObject emptyUnion recursiveObject""");
    static final Factor BEHIND = Factor.of("behind", "nothing alias aliasOfAlias external aliasOfExternal");
    static final Factor CONTAINER = Factor.of("container", "none optional list set map mapKey");
    static final Factor CONTAINER_BEHIND = Factor.of("container behind", "nothing alias aliasOfAlias");
    static final Factor OUTER = Factor.of("outer container", "none optional list set map");
    static final Factor POSITION = Factor.of("position", "body field variant error path query header");
    static final Factor AUTH = Factor.of("auth", "none header cookie");

    /** Each class has the wire form of its primitive. Conjure's compiler takes no other primitive as a fallback. */
    private static final Map<String, String> JAVA_CLASSES = Map.ofEntries(
            Map.entry("string", "java.lang.String"),
            Map.entry("integer", "java.lang.Integer"),
            Map.entry("safelong", "java.lang.Long"),
            Map.entry("double", "java.lang.Double"),
            Map.entry("boolean", "java.lang.Boolean"),
            Map.entry("uuid", "java.util.UUID"),
            Map.entry("rid", "com.palantir.ri.ResourceIdentifier"),
            Map.entry("bearertoken", "com.palantir.tokens.auth.BearerToken"),
            Map.entry("any", "java.lang.Object"));

    private static final Factor INDIRECTION = BEHIND.notPlain();
    private static final Factor INNER = CONTAINER.notPlain();

    static final Family PLAIN = new TypeShapeFamily(
            "containers",
            List.of(POSITION, VALUE, CONTAINER, OUTER.only("none"), AUTH),
            List.of(List.of(VALUE, CONTAINER, POSITION)));
    static final Family INDIRECT = new TypeShapeFamily(
            "aliases",
            List.of(POSITION, VALUE, CONTAINER, INDIRECTION, OUTER.only("none"), AUTH),
            List.of(
                    List.of(VALUE, INDIRECTION, POSITION),
                    List.of(INDIRECTION, CONTAINER, POSITION),
                    List.of(VALUE, INDIRECTION, CONTAINER)));
    static final Family ALIASED_CONTAINERS = new TypeShapeFamily(
            "container-aliases",
            List.of(POSITION, VALUE, INNER, CONTAINER_BEHIND.only("alias"), OUTER.only("none"), AUTH),
            List.of());
    static final Family NESTED = new TypeShapeFamily(
            "nesting",
            List.of(POSITION, VALUE, INNER, BEHIND, CONTAINER_BEHIND, OUTER, AUTH),
            List.of(
                    List.of(INNER, OUTER, POSITION),
                    List.of(INNER, CONTAINER_BEHIND, POSITION),
                    List.of(INNER, CONTAINER_BEHIND, OUTER)));

    @Override
    public boolean forbids(Combination row) {
        return isInvalid(row);
    }

    static boolean isInvalid(Combination row) {
        return isInvalidType(row) || isInvalidParameter(row) || isOptionalBinaryBody(row) || isLoggedToken(row);
    }

    @Override
    public void add(Combination row, ApiBuilder api) {
        TypeRef type = typeOf(row, api);
        String position = row.get(POSITION);
        TypeName own = name(api.unique(capitalize(position) + type.label()));
        String name = decapitalize(own.name());
        List<Node> members = List.of(type.member("given"));
        Node endpoint =
                switch (position) {
                    case "field" -> EndpointNodes.echo(name, api.object(own, members));
                    case "variant" -> EndpointNodes.echo(name, api.union(own, members));
                    case "error" -> api.thrownError(own, ApiBuilder.errorBody(members, NONE));
                    default -> EndpointNodes.of(name, List.of(type.argument("given", position)), type);
                };
        api.add(name(capitalize(position) + "ShapeService"), EndpointNodes.withAuth(endpoint, row.get(AUTH)));
    }

    static TypeRef typeOf(Combination row, ApiBuilder api) {
        TypeRef value = valueOf(row.get(VALUE), api);
        if (row.is(BEHIND, "external", "aliasOfExternal")) {
            value = value.external(requireNonNull(JAVA_CLASSES.get(row.get(VALUE))));
        }
        TypeRef inner = aliased(value, row.get(BEHIND), api).in(row.get(CONTAINER));
        return aliased(inner, row.get(CONTAINER_BEHIND), api).in(row.get(OUTER));
    }

    private static TypeRef aliased(TypeRef type, String behind, ApiBuilder api) {
        return switch (behind) {
            case "alias", "aliasOfExternal" -> api.alias(type);
            case "aliasOfAlias" -> api.alias(api.alias(type));
            default -> type;
        };
    }

    private static TypeRef valueOf(String value, ApiBuilder api) {
        TypeName own = name(capitalize(value));
        return switch (value) {
            case "enum" -> api.colour();
            case "object" -> api.item();
            case "union" -> api.plain("union", name("Choice"));
            case "emptyEnum" -> api.define("enum", own, Node.of("values", NONE));
            case "emptyObject" -> api.object(own, NONE);
            case "emptyUnion" -> api.union(own, NONE);
            case "recursiveObject" ->
                api.object(
                        own,
                        List.of(
                                TypeRef.STRING.member("label"),
                                TypeRef.named(own).in("optional").member("next")));
            default -> TypeRef.primitive(value);
        };
    }

    private static boolean isInvalidType(Combination row) {
        return (row.is(BEHIND, "external", "aliasOfExternal") && !JAVA_CLASSES.containsKey(row.get(VALUE)))
                || (row.is(CONTAINER, "mapKey") && hasNoPlainText(row))
                || (row.is(CONTAINER, "optional") && row.is(OUTER, "optional"));
    }

    private static boolean isInvalidParameter(Combination row) {
        return (row.is(POSITION, "path", "query", "header")
                        && (hasNoPlainText(row) || row.is(VALUE, "binary") || row.isNot(OUTER, "none")))
                || (row.is(POSITION, "path", "query") && row.is(VALUE, "bearertoken"))
                // conjure-java reads an external parameter with its class's valueOf, which UUID lacks.
                || (row.is(POSITION, "path", "query", "header")
                        && row.is(VALUE, "uuid")
                        && row.is(BEHIND, "external", "aliasOfExternal"))
                || (row.is(POSITION, "path") && row.isNot(CONTAINER, "none"))
                || (row.is(POSITION, "header") && row.isNot(CONTAINER, "none", "optional"))
                || (row.is(POSITION, "query") && row.is(CONTAINER, "map", "mapKey"));
    }

    private static boolean isOptionalBinaryBody(Combination row) {
        return row.is(POSITION, "body")
                && row.is(VALUE, "binary")
                && row.is(CONTAINER, "optional")
                && row.is(OUTER, "none");
    }

    /** An error's parameters are logged, so a generator may refuse a token there. */
    private static boolean isLoggedToken(Combination row) {
        return row.is(POSITION, "error") && row.is(VALUE, "bearertoken");
    }

    private static boolean hasNoPlainText(Combination row) {
        return row.is(VALUE, "any", "object", "union", "emptyObject", "emptyUnion", "recursiveObject");
    }
}
