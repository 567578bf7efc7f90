package io.github.conjurecompliance.verifier.generate;

import static io.github.conjurecompliance.verifier.generate.ApiBuilder.name;
import static io.github.conjurecompliance.wire.text.Texts.capitalize;

import io.github.conjurecompliance.wire.json.Node;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts each kind of parameter in one endpoint with each kind of auth, body, result and method. */
final class SignatureFamily implements Family {
    private static final Factor POSITION = Factor.of(TypeShapeFamily.POSITION.name(), "query path header");
    private static final Factor BODY = Factor.of("body", "none string object optional list binary aliasOfBinary");
    private static final Factor RESULT =
            Factor.of("result", "none arguments string object optional list binary aliasOfBinary optionalBinary");
    private static final Factor METHOD = Factor.of("method", "POST GET PUT DELETE");

    @Override
    public String topic() {
        return "signatures";
    }

    @Override
    public List<Factor> factors() {
        return List.of(
                POSITION,
                TypeShapeFamily.VALUE,
                TypeShapeFamily.CONTAINER,
                TypeShapeFamily.BEHIND,
                BODY,
                RESULT,
                METHOD,
                TypeShapeFamily.AUTH);
    }

    @Override
    public List<List<Factor>> largerGroups() {
        return List.of(List.of(BODY, RESULT, TypeShapeFamily.AUTH));
    }

    @Override
    public boolean forbids(Combination row) {
        return TypeShapeFamily.isInvalid(row)
                || (row.is(METHOD, "GET", "DELETE") && row.isNot(BODY, "none"))
                || (row.is(RESULT, "arguments") && row.is(BODY, "binary", "aliasOfBinary"));
    }

    @Override
    public void add(Combination row, ApiBuilder api) {
        TypeRef parameter = TypeShapeFamily.typeOf(row, api);
        TypeRef body = typeOf(row.get(BODY), api);
        String name = api.unique(row.get(POSITION) + parameter.label() + "With" + capitalize(row.get(BODY))
                + "Returning" + capitalize(row.get(RESULT)));
        List<Node> arguments = new ArrayList<>(List.of(parameter.argument("given", row.get(POSITION))));
        if (body != null) {
            arguments.add(body.argument("content", "body"));
        }
        TypeRef result = !row.is(RESULT, "arguments")
                ? typeOf(row.get(RESULT), api)
                : body == null
                        ? parameter
                        : api.object(
                                name(capitalize(name)), List.of(parameter.member("given"), body.member("content")));
        Node endpoint = EndpointNodes.of(name, arguments, result).with("httpMethod", row.get(METHOD));
        boolean echoes = row.is(RESULT, "none", "arguments");
        api.add(
                name(echoes ? "SignatureService" : "ClientOnlyService"),
                Node.EMPTY,
                echoes,
                EndpointNodes.withAuth(endpoint, row.get(TypeShapeFamily.AUTH)));
    }

    private static @Nullable TypeRef typeOf(String kind, ApiBuilder api) {
        return switch (kind) {
            case "none" -> null;
            case "object" -> api.item();
            case "optional", "list" -> api.item().in(kind);
            case "aliasOfBinary" -> api.alias(TypeRef.primitive("binary"));
            case "optionalBinary" -> TypeRef.primitive("binary").in("optional");
            default -> TypeRef.primitive(kind);
        };
    }
}
