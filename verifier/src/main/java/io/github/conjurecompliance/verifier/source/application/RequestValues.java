package io.github.conjurecompliance.verifier.source.application;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.conjurecompliance.verifier.resource.Links;
import io.github.conjurecompliance.verifier.resource.Slot;
import io.github.conjurecompliance.verifier.resource.Slots;
import io.github.conjurecompliance.verifier.scenario.CaseCall;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Plain;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.Percent;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Route;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.PathSegment;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the single values in a request, valid or not, and replaces those that its caller chooses. The rest stays. */
final class RequestValues {
    /**
     * One value in a request.
     *
     * @param isPlain whether it is the kit's plain value of its type, which stands for any value
     * @param isSample whether the user gave it, or gave a value that takes its place
     */
    record SlotValue(Slot slot, Node json, boolean isPlain, boolean isSample) {}

    private final Suite suite;
    private final Ir ir;
    private final Links links;

    RequestValues(Suite suite, Links links) {
        this.suite = suite;
        this.ir = suite.ir();
        this.links = links;
    }

    List<SlotValue> in(Endpoint endpoint, Request request) {
        List<SlotValue> found = new ArrayList<>();
        replace(endpoint, request, (slot, json) -> {
            boolean isPlain = Json.write(plain(slot)).equals(json.toString());
            found.add(new SlotValue(
                    slot,
                    json,
                    isPlain,
                    slot.hasSampledType() || (isPlain && sample(slot) != null && !links.namesNewResource(slot))));
            return null;
        });
        return found;
    }

    Value plain(Slot slot) {
        return Objects.requireNonNullElse(suite.plainValues().of(slot.valueType(ir)), Value.ABSENT);
    }

    /** The sample that the user gave for a parameter or a field, if any. */
    @Nullable
    Value sample(Slot slot) {
        String json = links.given().samples().get(slot.key());
        return json == null
                ? null
                : Json.read(ir, ir.present(slot.type()), json).value();
    }

    /** Whether the body is text in which no value can be found, though a lenient server may find some. */
    boolean hasUnreadableBody(Endpoint endpoint, Request request) {
        return !request.body().isEmpty()
                && endpoint.body().map(body -> !ir.isBinary(body.type())).orElse(true)
                && (endpoint.body().isEmpty() || tree(request.body()) == null);
    }

    /** The slots are visited in the same order each time, the path first. */
    Request replace(Endpoint endpoint, Request request, Slots.Visitor visitor) {
        List<PathSegment> template = PathSegment.parse(endpoint.path());
        List<String> segments = new ArrayList<>(Route.split(request.path()));
        for (int i = 0; i < Math.min(template.size(), segments.size()); i++) {
            Endpoint.Argument argument = template.get(i).isParameter()
                    ? endpoint.argument(template.get(i).text()).orElse(null)
                    : null;
            if (argument != null) {
                segments.set(
                        i,
                        Objects.requireNonNullElse(
                                parameter(endpoint, argument, segments.get(i), Percent::encode, visitor),
                                segments.get(i)));
            }
        }
        List<String> pairs = List.of(request.query().split("&", -1));
        List<Headers.Header> lines = request.headers().lines();
        Bytes body = request.body();
        for (Endpoint.Argument argument : endpoint.arguments()) {
            String key = Percent.encode(argument.wireName()) + "=";
            switch (argument.place()) {
                case PATH -> {}
                case QUERY ->
                    pairs = pairs.stream()
                            .flatMap(pair -> Stream.ofNullable(
                                    hasKey(pair, argument.wireName())
                                            ? parameter(
                                                    endpoint,
                                                    argument,
                                                    pair,
                                                    text -> key + Percent.encode(text),
                                                    visitor)
                                            : pair))
                            .toList();
                case HEADER ->
                    lines = lines.stream()
                            .flatMap(line -> Stream.ofNullable(header(endpoint, argument, line, visitor)))
                            .toList();
                case BODY -> body = body(endpoint, argument, body, visitor);
            }
        }
        String path = segments.stream().map("/"::concat).collect(Collectors.joining());
        String query = request.target().contains("?") && !pairs.isEmpty() ? "?" + String.join("&", pairs) : "";
        return new Request(request.method(), path + query, new Headers(lines), body, request.framing());
    }

    static boolean hasKey(String pair, String key) {
        return key.equals(Percent.decode(pair.split("=", -1)[0], true, Location.REQUEST, new Violations()));
    }

    /** Null unless the body is well-formed JSON. */
    static @Nullable Node tree(Bytes body) {
        Violations violations = new Violations();
        Node tree = Json.parse(body, violations);
        return violations.all().isEmpty() ? tree : null;
    }

    private Headers.@Nullable Header header(
            Endpoint endpoint, Endpoint.Argument argument, Headers.Header line, Slots.Visitor visitor) {
        String value = line.name().equalsIgnoreCase(argument.wireName())
                ? parameter(endpoint, argument, line.value(), text -> text, visitor)
                : line.value();
        return value == null
                ? null
                : new Headers.Header(line.name(), value).isPortable() ? new Headers.Header(line.name(), value) : line;
    }

    /** Null if the parameter is left out. */
    private @Nullable String parameter(
            Endpoint endpoint,
            Endpoint.Argument argument,
            String spelled,
            UnaryOperator<String> spelling,
            Slots.Visitor visitor) {
        Slot slot = links.slots().ofParameter(endpoint, argument);
        Value plain = plain(slot);
        // The spelling is compared, so that another one of the plain value, such as %61, stays as it is.
        Node replaced = visitor.visit(
                slot,
                spelling.apply(Plain.write(plain)).equals(spelled)
                        ? Json.tree(plain)
                        : Node.array(List.of(Node.string(spelled))));
        return replaced == null ? spelled : replaced.is(Node.Kind.NULL) ? null : spelling.apply(replaced.text());
    }

    private Bytes body(Endpoint endpoint, Endpoint.Argument argument, Bytes body, Slots.Visitor visitor) {
        if (ir.isBinary(argument.type())) {
            Node replaced = body.isEmpty()
                    ? null
                    : visitor.visit(links.slots().ofParameter(endpoint, argument), Json.tree(new Value.Binary(body)));
            return replaced == null || replaced.is(Node.Kind.NULL)
                    ? body
                    : Bytes.of(Base64.getDecoder().decode(replaced.text()));
        }
        Node tree = tree(body);
        String trailer =
                tree == null && body.decode(UTF_8).endsWith(CaseCall.TEXT_AFTER_BODY) ? CaseCall.TEXT_AFTER_BODY : "";
        tree = trailer.isEmpty() ? tree : tree(body.head(body.size() - trailer.length()));
        if (tree == null) {
            return body;
        }
        String replaced =
                links.slots().replace(endpoint, argument, tree, visitor).toString();
        return replaced.equals(tree.toString()) ? body : Bytes.utf8(replaced + trailer);
    }
}
