package io.github.conjurecompliance.verifier.setup;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Places;
import io.github.conjurecompliance.wire.codec.Plain;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.Percent;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Route;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.PathSegment;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.value.Smallest;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Swaps the plain value of some aliases for another, wherever it stands in a request. The rest stays, valid or not. */
final class Placeholders {
    private final Ir ir;
    private final Set<TypeName> aliases;
    private final Smallest smallest;
    private final @Nullable Value text;
    private final Function<TypeName, @Nullable Value> values;

    /**
     * {@code values} is asked only about the aliases that are met, and gives null to leave one as it is. {@code text}
     * takes the place of any other plain string in the body, if it is given.
     */
    Placeholders(
            Ir ir,
            Set<TypeName> aliases,
            Smallest smallest,
            Function<TypeName, @Nullable Value> values,
            @Nullable Value text) {
        this.text = text;
        this.ir = ir;
        this.aliases = aliases;
        this.smallest = smallest;
        this.values = values;
    }

    Request replace(Endpoint endpoint, Request request) {
        List<PathSegment> template = PathSegment.parse(endpoint.path());
        List<String> segments = new ArrayList<>(Route.split(request.path()));
        List<String> pairs = new ArrayList<>(List.of(request.query().split("&", -1)));
        List<Headers.Header> lines = new ArrayList<>(request.headers().lines());
        Bytes body = request.body();
        for (Endpoint.Argument argument : endpoint.arguments()) {
            Type type = ir.isCollection(argument.type())
                    ? ir.parts(ir.resolve(argument.type())).get(0)
                    : argument.type();
            String key = Percent.encode(argument.wireName()) + "=";
            switch (argument.place()) {
                case PATH -> {
                    for (int i = 0; i < Math.min(template.size(), segments.size()); i++) {
                        if (template.get(i).isParameter()
                                && template.get(i).text().equals(argument.name())) {
                            segments.set(i, text(type, segments.get(i), Percent::encode));
                        }
                    }
                }
                case QUERY -> pairs.replaceAll(pair -> text(type, pair, plain -> key + Percent.encode(plain)));
                case HEADER ->
                    lines.replaceAll(line -> {
                        Headers.Header real = line.name().equalsIgnoreCase(argument.wireName())
                                ? new Headers.Header(line.name(), text(type, line.value(), plain -> plain))
                                : line;
                        return real.isPortable() ? real : line;
                    });
                case BODY -> body = body(argument.type(), body);
            }
        }
        String path = segments.stream().map("/"::concat).collect(Collectors.joining());
        String query = request.target().contains("?") ? "?" + String.join("&", pairs) : "";
        return new Request(request.method(), path + query, new Headers(lines), body, request.framing());
    }

    private String text(Type type, String spelled, UnaryOperator<String> spelling) {
        Value real = real(type, plain -> spelling.apply(Plain.write(plain)).equals(spelled));
        return real == null ? spelled : spelling.apply(Plain.write(real));
    }

    private Bytes body(Type type, Bytes body) {
        Violations violations = new Violations();
        Node tree = ir.isBinary(type) ? null : Json.parse(body, violations);
        if (tree == null || !violations.all().isEmpty()) {
            return body;
        }
        String replaced = node(type, tree).toString();
        return replaced.equals(tree.toString()) ? body : Bytes.utf8(replaced);
    }

    private Node node(@Nullable Type type, Node node) {
        if (type == null) {
            return node;
        } else if (node.is(Node.Kind.ARRAY)) {
            Type item = Places.type(ir, type, Location.VALUE.element(0));
            return Node.array(
                    node.items().stream().map(each -> node(item, each)).toList());
        } else if (node.is(Node.Kind.OBJECT)) {
            return Node.object(node.members().stream()
                    .map(member -> new Node.Member(
                            ir.present(type) instanceof Type.MapOf map
                                    ? text(map.key(), member.key(), plain -> plain)
                                    : member.key(),
                            node(Places.type(ir, type, Location.VALUE.member(member.key())), member.value())))
                    .toList());
        }
        Value real = real(type, plain -> Json.write(plain).equals(node.toString()));
        boolean plainText = ValueSources.aliasIn(ir, type, aliases) == null
                && ir.present(type) == Type.Primitive.STRING
                && Json.write(requireNonNull(smallest.of(Type.Primitive.STRING)))
                        .equals(node.toString());
        real = plainText ? text : real;
        return real == null ? node : Json.tree(real);
    }

    private @Nullable Value real(Type type, Predicate<Value> isThere) {
        TypeName alias = ValueSources.aliasIn(ir, type, aliases);
        Value plain = alias == null ? null : smallest.of(new Type.Reference(alias));
        return alias != null && plain != null && isThere.test(plain) ? values.apply(alias) : null;
    }
}
