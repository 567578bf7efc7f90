package io.github.conjurecompliance.suite;

import io.github.conjurecompliance.verifier.suite.Echo;
import io.github.conjurecompliance.verifier.suite.Lowering;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Smile;
import io.github.conjurecompliance.wire.http.Arguments;
import io.github.conjurecompliance.wire.http.ConjureError;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.MediaTypes;
import io.github.conjurecompliance.wire.http.RequestWriter;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.ErrorType;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.tree.Bytes;
import io.github.conjurecompliance.wire.tree.JsonText;
import io.github.conjurecompliance.wire.tree.Node;
import io.github.conjurecompliance.wire.tree.Shape;
import io.github.conjurecompliance.wire.tree.SyntaxException;
import io.github.conjurecompliance.wire.value.Value;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes the TestCase object for one end of a line. */
final class CallWriter {
    private static final String INSTANCE_ID = "5d0c7a1e-93b4-4f62-a8d7-1c2e3f405162";
    private static final String LITERAL = "literal";

    private final Ir ir;
    private final Line line;
    private final Side side;
    private final Endpoint endpoint;
    private final Map<String, String> args = new LinkedHashMap<>();
    private final Map<String, @Nullable Object> message = new LinkedHashMap<>();
    private final Map<String, List<String>> headers = new LinkedHashMap<>();
    private @Nullable String returns;

    CallWriter(Ir ir, Line line, Side side, Endpoint endpoint) {
        this.ir = ir;
        this.line = line;
        this.side = side;
        this.endpoint = endpoint;
        this.returns = text("returns");
    }

    Node write() {
        Shape.asMembers(line.get("args", side), "\"args\"")
                .forEach(arg -> args.put(arg.key(), Shape.scalar(arg.value(), "the argument " + arg.key())));
        if (side == Side.CLIENT) {
            forClient(text("json"));
        } else {
            forServer(text("json"));
        }
        changes();
        return Node.fields(
                "args",
                args,
                "auth",
                text("auth"),
                side == Side.CLIENT ? "response" : "request",
                message.isEmpty() ? null : message,
                "returns",
                returns);
    }

    private void forClient(@Nullable String json) {
        String error = text("error");
        if (error != null) {
            ErrorType type = ir.errors().stream()
                    .filter(declared -> declared.name().name().equals(error))
                    .findFirst()
                    .orElseThrow(() -> line.mistake("the API has no error " + error, "Add it to api/errors.yml"));
            message.put("status", type.code().status());
            message.put(
                    "body",
                    new ConjureError(
                                    type.code().name(), type.wireName(), INSTANCE_ID, parse(json == null ? "{}" : json))
                            .tree()
                            .toString());
        } else if (line.get("smile", side) != null) {
            headers.put("Content-Type", List.of(MediaTypes.SMILE));
            message.put("bodyBase64", json == null ? null : smile(json).base64());
        } else if (json != null && Echo.echoed(endpoint).isEmpty()) {
            returns = json;
        } else if (json != null) {
            args.put(argument().name(), json);
        }
    }

    private void forServer(@Nullable String json) {
        String plain = text("plain");
        if (plain != null && argument().place() == Endpoint.Place.HEADER) {
            headers.put(argument().wireName(), List.of(plain));
        } else if (plain != null) {
            Map<String, Value> values =
                    Map.of(Lowering.INDEX, new Value.Whole(0), argument().name(), new Value.Text(plain));
            message.put(
                    "target",
                    RequestWriter.write(ir, endpoint, new Arguments(values, null))
                            .target());
        } else if (json != null) {
            args.put(argument().name(), json);
        }
        if (line.get("smile", side) != null) {
            headers.put("Accept", List.of(MediaTypes.SMILE + ", " + MediaTypes.JSON + ";q=0.8"));
        }
    }

    private void changes() {
        for (String key : List.of("method", "target", "status", "body")) {
            Node value = line.get(key, side);
            if (value != null) {
                message.put(key, key.equals("status") ? value : Shape.scalar(value, "\"" + key + "\""));
            }
        }
        String hex = text("hex");
        if (hex != null && !hex.matches("( *\\p{XDigit}{2})*")) {
            throw line.mistake("\"hex\" is not bytes", "Write two hexadecimal digits for each");
        } else if (hex != null) {
            message.put(
                    "bodyBase64",
                    Bytes.of(HexFormat.of().parseHex(hex.replace(" ", ""))).base64());
        }
        for (Node.Member header : Shape.asMembers(line.get("headers", side), "\"headers\"")) {
            List<Node> values =
                    header.value().is(Node.Kind.ARRAY) ? header.value().items() : List.of(header.value());
            headers.put(
                    header.key(),
                    values.stream()
                            .map(value -> Shape.scalar(value, header.key()))
                            .toList());
        }
        message.put("headers", headers.isEmpty() ? null : headers);
        Node framing = line.get("framing", side);
        message.put(
                "framing",
                framing == null
                        ? null
                        : Shape.constant(framing, "\"framing\"", Framing.class).name());
        message.values().removeIf(Objects::isNull);
    }

    /** As a server would write the value; or, if it is to be literal, token for token as the JSON has it. */
    private Bytes smile(String json) {
        Set<Smile.Option> options = EnumSet.noneOf(Smile.Option.class);
        boolean literal = line.verb() != Line.Verb.ACCEPT;
        for (Node option : Shape.asItems(line.get("smile", side), "\"smile\"")) {
            if (option.text().equals(LITERAL)) {
                literal = true;
            } else {
                options.add(Shape.constant(option, "a Smile option", Smile.Option.class));
            }
        }
        Type type = endpoint.returns();
        Value value = literal || type == null
                ? new Value.Any(parse(json))
                : Json.read(ir, type, json).value();
        if (value == null) {
            throw line.mistake("the value is not valid", "Mend it, or move the case to \"refuse\"");
        }
        return Smile.write(value, options);
    }

    /** The argument that {@code json} and {@code plain} are for: the one that {@code arg} names, or the only one. */
    private Endpoint.Argument argument() {
        String name = text("arg");
        List<Endpoint.Argument> fitting = Echo.echoed(endpoint).stream()
                .filter(argument -> name == null || argument.name().equals(name))
                .toList();
        if (fitting.size() != 1) {
            throw line.mistake(
                    fitting.size() + " arguments of " + endpoint.name() + " fit the value", "Name one under \"arg\"");
        }
        return fitting.get(0);
    }

    private Node parse(String json) {
        try {
            return JsonText.parse(json);
        } catch (SyntaxException e) {
            throw line.mistake("\"json\" is not JSON: " + e.getMessage(), "Give the message under \"body\" or \"hex\"");
        }
    }

    private @Nullable String text(String key) {
        return line.text(key, side);
    }
}
