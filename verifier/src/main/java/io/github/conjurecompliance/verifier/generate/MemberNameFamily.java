package io.github.conjurecompliance.verifier.generate;

import static io.github.conjurecompliance.verifier.generate.ApiBuilder.NONE;
import static io.github.conjurecompliance.verifier.generate.ApiBuilder.name;
import static io.github.conjurecompliance.wire.text.Texts.capitalize;
import static io.github.conjurecompliance.wire.text.Texts.decapitalize;

import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.json.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/**
 * Gives a member a name that generated code may use for something else. Two more members always follow it, since a name
 * often does harm only by hiding something from later code.
 */
final class MemberNameFamily implements Family {
    private static final String ENCLOSING = "enclosing";
    private static final String BUILT_INS = """
        any append bool builtins bytes clone constructor context dict equals error errors finalize fmt getClass
        getattr hashCode id into isinstance json len length list make nil notify object property prototype
        set staticmethod str string then time toString type undefined uuid valueOf wait
        """;
    private static final String ADDED_BY_GENERATORS = """
        accept args authHeader body bridge build builder cause channel client cls code ctx delegate endpoint err
        errorInstanceId errorName exchange fields from headers kwargs memoizedHashCode message missingFields name
        obj of options other parameters params path query request response result runtime self serialize stack
        token unknown value values visit visitor
        """;
    /** The shapes suite has all the keywords. These stand for Java, Python, Go, TypeScript and Rust. */
    private static final String KEYWORDS = "final lambda func function match ";
    /** A type that a later member uses, and parts of packages. */
    private static final String SURROUNDINGS = "colour generated io java com ";
    /** What a generator may derive from the later member {@code zone}. */
    private static final String DERIVED = "getZone setZone isZone addZone addAllZone visitZone zoneAsync ";

    private static final Factor NAME =
            Factor.of("name", BUILT_INS + ADDED_BY_GENERATORS + KEYWORDS + SURROUNDINGS + DERIVED + ENCLOSING);
    private static final Factor MEMBER = Factor.of("member", "field variant parameter argument endpoint");
    private static final Factor TYPE = Factor.of("type", "string optional list map object");
    private static final Factor ORDER = Factor.of("order", "first second");
    private static final Map<String, String> PLACES = Map.of("string", "path", "optional", "header", "list", "query");

    @Override
    public String topic() {
        return "member-names";
    }

    @Override
    public List<Factor> factors() {
        return List.of(NAME, MEMBER, TYPE, ORDER);
    }

    @Override
    public boolean forbids(Combination row) {
        return row.is(NAME, "type") && row.is(MEMBER, "variant");
    }

    @Override
    public void add(Combination row, ApiBuilder api) {
        String kind = row.get(MEMBER);
        TypeName owner = name(api.unique(capitalize(kind) + "Named" + capitalize(row.get(NAME))));
        String endpoint = decapitalize(owner.name());
        String name = row.is(NAME, ENCLOSING) ? endpoint : row.get(NAME);
        TypeRef type =
                switch (row.get(TYPE)) {
                    case "string" -> TypeRef.STRING;
                    case "object" -> api.item();
                    default -> TypeRef.STRING.in(row.get(TYPE));
                };
        List<Node> members = withNeighbours(row, api, type.member(name), TypeRef::member);
        TypeName service = name(capitalize(kind) + "NameService");
        switch (kind) {
            case "field" -> api.add(service, EndpointNodes.echo(endpoint, api.object(owner, members)));
            case "variant" -> api.add(service, EndpointNodes.echo(endpoint, api.union(owner, members)));
            case "parameter" -> api.add(service, api.thrownError(owner, ApiBuilder.errorBody(members, NONE)));
            case "argument" -> {
                Node named = type.argument(name, PLACES.getOrDefault(row.get(TYPE), "body"));
                List<Node> arguments = withNeighbours(row, api, named, (each, id) -> each.argument(id, "query"));
                TypeRef result = api.object(name("ResultOf" + owner.name()), members);
                // The result has a field of the same name. If that cannot be generated, the second endpoint is left.
                for (Node each : List.of(
                        EndpointNodes.of(endpoint, arguments, result),
                        EndpointNodes.of(endpoint + "WithoutResult", arguments, null))) {
                    // With auth, a generator adds a parameter of its own.
                    api.add(service, EndpointNodes.withAuth(each, "header"));
                }
            }
            default ->
                withNeighbours(row, api, EndpointNodes.echo(name, type), (each, id) -> EndpointNodes.echo(id, each))
                        .forEach(each -> api.add(owner, each));
        }
    }

    private static List<Node> withNeighbours(
            Combination row, ApiBuilder api, Node named, BiFunction<TypeRef, String, Node> member) {
        List<Node> members = new ArrayList<>(
                List.of(named, member.apply(TypeRef.STRING.in("list"), "zone"), member.apply(api.colour(), "shade")));
        if (row.is(ORDER, "second")) {
            members.add(0, member.apply(TypeRef.INTEGER, "amount"));
        }
        return members;
    }
}
