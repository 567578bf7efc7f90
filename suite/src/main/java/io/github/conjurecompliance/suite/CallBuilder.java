package io.github.conjurecompliance.suite;

import io.github.conjurecompliance.verifier.check.Echo;
import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.verifier.scenario.CaseCall;
import io.github.conjurecompliance.verifier.scenario.MessageChanges;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Smile;
import io.github.conjurecompliance.wire.http.Arguments;
import io.github.conjurecompliance.wire.http.ConjureError;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.MediaTypes;
import io.github.conjurecompliance.wire.http.RequestWriter;
import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.ErrorType;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.json.SyntaxException;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.value.Value;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Builds the call for the client's or the server's side of a {@link CaseEntry}. */
final class CallBuilder {
    private static final String INSTANCE_ID = "5d0c7a1e-93b4-4f62-a8d7-1c2e3f405162";
    private static final String LITERAL = "literal";

    private final Ir ir;
    private final CaseEntry line;
    private final Side side;
    private final Endpoint endpoint;
    private final Map<String, String> args = new LinkedHashMap<>();

    private final Map<String, List<String>> headers = new LinkedHashMap<>();
    private @Nullable String returns;
    private @Nullable String target;
    private @Nullable Integer status;
    private @Nullable String body;
    private @Nullable Bytes bytes;

    CallBuilder(Ir ir, CaseEntry line, Side side, Endpoint endpoint) {
        this.ir = ir;
        this.line = line;
        this.side = side;
        this.endpoint = endpoint;
        this.returns = text("returns");
    }

    CaseCall build(int index) {
        endpoint.argument(Echo.INDEX).ifPresent(argument -> args.put(Echo.INDEX, Integer.toString(index)));
        Shape.asMembers(line.get("args", side), "\"args\"")
                .forEach(arg -> args.put(arg.key(), Shape.scalar(arg.value(), "the argument " + arg.key())));
        if (side == Side.CLIENT) {
            forClient(text("json"));
        } else {
            forServer(text("json"));
        }
        return new CaseCall(args, text("auth"), returns, changes());
    }

    private void forClient(@Nullable String json) {
        String error = text("error");
        if (error != null) {
            ErrorType type = ir.errors().stream()
                    .filter(declared -> declared.name().name().equals(error))
                    .findFirst()
                    .orElseThrow(() -> line.mistake("the API has no error " + error, "Add it to api/errors.yml"));
            status = type.code().status();
            body = new ConjureError(type.code().name(), type.wireName(), INSTANCE_ID, parse(json == null ? "{}" : json))
                    .tree()
                    .toString();
        } else if (line.get("smile", side) != null) {
            headers.put("Content-Type", List.of(MediaTypes.SMILE));
            bytes = json == null ? null : smile(json);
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
                    Map.of(Echo.INDEX, new Value.Whole(0), argument().name(), new Value.Text(plain));
            target = RequestWriter.write(ir, endpoint, new Arguments(values, null))
                    .target();
        } else if (json != null) {
            args.put(argument().name(), json);
        }
        if (line.get("smile", side) != null) {
            headers.put("Accept", List.of(MediaTypes.SMILE + ", " + MediaTypes.JSON + ";q=0.8"));
        }
    }

    private @Nullable MessageChanges changes() {
        String hex = text("hex");
        if (hex != null && !hex.matches("( *\\p{XDigit}{2})*")) {
            throw line.mistake("\"hex\" is not bytes", "Write two hexadecimal digits for each");
        } else if (hex != null) {
            bytes = Bytes.of(HexFormat.of().parseHex(hex.replace(" ", "")));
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
        Node framing = line.get("framing", side);
        MessageChanges changes = new MessageChanges(
                text("method"),
                text("target") == null ? target : text("target"),
                text("status") == null ? status : SuiteReader.status(text("status")),
                headers,
                text("body") == null ? body : text("body"),
                bytes,
                framing == null ? null : Shape.constant(framing, "\"framing\"", Framing.class));
        return changes.equals(new MessageChanges(null, null, null, Map.of(), null, null, null)) ? null : changes;
    }

    /** Encodes the value as a server would. With the option {@code literal}, encodes the JSON token for token. */
    private Bytes smile(String json) {
        Set<Smile.Option> options = EnumSet.noneOf(Smile.Option.class);
        boolean literal = line.verb() != CaseEntry.Verb.ACCEPT;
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
            throw line.mistake("the value is not valid", "Fix it, or move the case to \"reject\"");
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
