package io.github.conjurecompliance.verifier.generate;

import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.json.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes endpoints as an IR has them. */
final class EndpointNodes {
    private EndpointNodes() {}

    /** Takes the type as its body, and returns it. */
    static Node echo(String name, TypeRef type) {
        return of(name, List.of(type.argument("given", "body")), type);
    }

    /** Throws the error of this name. The body is an object with the error's parameters. */
    static Node throwing(String error, TypeRef body) {
        return of("throw" + error, List.of(body.argument("given", "body")), null);
    }

    /** A POST if it has a body, and otherwise a GET. The service's name is put before the path later. */
    static Node of(String name, List<Node> arguments, @Nullable TypeRef result) {
        StringBuilder path = new StringBuilder("/" + name);
        boolean hasBody = false;
        for (Node argument : arguments) {
            String place = Shape.text(Shape.required(argument, "paramType"), "type");
            hasBody |= place.equals("body");
            if (place.equals("path")) {
                path.append("/{").append(Shape.text(argument, "argName")).append('}');
            }
        }
        return Node.of("endpointName", name)
                .with("httpMethod", hasBody ? "POST" : "GET")
                .with("httpPath", path.toString())
                .with("args", arguments)
                .with("returns", result == null ? null : result.node())
                .with("errors", ApiBuilder.NONE)
                .with("markers", ApiBuilder.NONE)
                .with("tags", ApiBuilder.NONE);
    }

    /** The auth is {@code none}, {@code header} or {@code cookie}. */
    static Node withAuth(Node endpoint, String auth) {
        return auth.equals("none")
                ? endpoint
                : endpoint.with(
                        "auth",
                        ApiBuilder.variant(
                                auth, auth.equals("cookie") ? Node.of("cookieName", "SESSION") : Node.EMPTY));
    }
}
