package io.github.conjurecompliance.verifier.format;

import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** An endpoint's signature as JSON, for a program that does not read the IR. docs/adapters.md has the form. */
public final class SignatureJson {
    private SignatureJson() {}

    /** Adds the keys for the result and the auth. */
    public static Node withResultAndAuth(Node json, Ir ir, Endpoint endpoint) {
        Type returns = endpoint.returns();
        Endpoint.Auth auth = endpoint.auth();
        return json.with("returns", returns == null ? null : type(ir, returns, new HashSet<>()))
                .with("authKind", auth == null ? null : auth.cookieName() == null ? "header" : "cookie")
                .with("cookieName", auth == null ? null : auth.cookieName());
    }

    public static Node argument(Ir ir, Endpoint.Argument argument) {
        return Node.of("name", argument.name())
                .with("kind", argument.place().name().toLowerCase(Locale.ROOT))
                .with("type", type(ir, argument.type(), new HashSet<>()));
    }

    /** {@code around} has the enclosing types, because an alias may refer to itself. */
    private static Node type(Ir ir, Type declared, Set<Type> around) {
        if (declared instanceof Type.Named name && !around.add(declared)) {
            return named("alias", name);
        }
        Type type = ir.resolve(declared);
        Node json = resolved(ir, type, around);
        if (!(declared instanceof Type.Named name)
                || (type instanceof Type.Named same && same.name().equals(name.name()))) {
            return json;
        }
        return json.with(declared instanceof Type.External ? "external" : "alias", name(name));
    }

    private static Node resolved(Ir ir, Type type, Set<Type> around) {
        if (type instanceof Type.OptionalOf optional) {
            return Node.of("kind", "optional").with("item", type(ir, optional.item(), around));
        } else if (type instanceof Type.ListOf list) {
            return Node.of("kind", "list").with("item", type(ir, list.item(), around));
        } else if (type instanceof Type.SetOf set) {
            return Node.of("kind", "set").with("item", type(ir, set.item(), around));
        } else if (type instanceof Type.MapOf map) {
            return Node.of("kind", "map")
                    .with("key", type(ir, map.key(), new HashSet<>(around)))
                    .with("value", type(ir, map.value(), around));
        } else if (type instanceof Type.Named name) {
            return named(
                    type instanceof Type.EnumType ? "enum" : type instanceof Type.UnionType ? "union" : "object", name);
        }
        return Node.of("kind", type.spelling());
    }

    private static Node named(String kind, Type.Named type) {
        return name(type).with("kind", kind);
    }

    private static Node name(Type.Named type) {
        return Node.of("package", type.name().packageName())
                .with("name", type.name().name());
    }
}
