package io.github.conjurecompliance.verifier.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.conjurecompliance.adapter.Call;
import io.github.conjurecompliance.adapter.Outcome;
import io.github.conjurecompliance.verifier.check.EndpointCall;
import io.github.conjurecompliance.verifier.check.OutcomeJson;
import io.github.conjurecompliance.verifier.format.SignatureJson;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.json.SyntaxException;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the requests and reads the answers of the adapter protocol. */
final class Protocol {
    private static final int QUOTED = 160;

    private Protocol() {}

    /** The line is pure ASCII, because some languages also split lines at U+2028, or decode them by the locale. */
    static byte[] request(long id, Call call) {
        Node keys = Node.of("id", id)
                .with("baseUrl", call.baseUri())
                .with("package", call.packageName())
                .with("service", call.service())
                .with("endpoint", call.endpoint())
                .with("args", call.args())
                .with("auth", call.auth().orElse(null));
        String json = (call instanceof EndpointCall known ? withSignature(keys, known) : keys).toString();
        return (JsonText.escape(json, point -> point >= 0x7f) + "\n").getBytes(UTF_8);
    }

    private static Node withSignature(Node keys, EndpointCall call) {
        List<Node> arguments = call.definition().arguments().stream()
                .map(argument -> SignatureJson.argument(call.ir(), argument).with("plain", plain(call, argument)))
                .toList();
        return SignatureJson.withResultAndAuth(keys.with("arguments", arguments), call.ir(), call.definition());
    }

    /** The PLAIN text of each scalar in the argument. Null unless a query parameter could have its type. */
    private static @Nullable List<String> plain(EndpointCall call, Endpoint.Argument argument) {
        Type type = call.ir().resolve(argument.type());
        Type item = call.ir()
                .resolve(
                        type instanceof Type.OptionalOf optional
                                ? optional.item()
                                : type instanceof Type.ListOf list
                                        ? list.item()
                                        : type instanceof Type.SetOf set ? set.item() : type);
        if (item == Type.Primitive.ANY || !(item instanceof Type.Primitive || item instanceof Type.EnumType)) {
            return null;
        }
        Node value;
        try {
            value = JsonText.parse(call.args().getOrDefault(argument.name(), "null"));
        } catch (SyntaxException e) {
            // This argument is a result from the adapter, which is sent back unchanged even if it is not JSON.
            return null;
        }
        return (value.is(Node.Kind.ARRAY) ? value.items() : List.of(value))
                .stream()
                        .filter(scalar -> !scalar.is(Node.Kind.NULL))
                        .map(scalar -> scalar.is(Node.Kind.STRING) ? scalar.text() : scalar.toString())
                        .toList();
    }

    static Outcome outcome(byte[] line, long id) throws CommandFailedException {
        String text = Bytes.of(line).text();
        if (text == null) {
            throw badLine(new String(line, UTF_8), "is not UTF-8.");
        }
        Node answer;
        try {
            // .NET starts a stream with a byte-order mark.
            answer = JsonText.parse(text.startsWith("\uFEFF") ? text.substring(1) : text);
        } catch (SyntaxException e) {
            throw badLine(text, "is not one JSON object. Only answers go on stdout, each on one line; log to stderr.");
        }
        Node given = answer.get("id");
        if (given == null || !given.text().equals(Long.toString(id))) {
            throw badLine(text, "does not have the id " + id + " of the current call. Answer each call once.");
        }
        try {
            return OutcomeJson.read(answer);
        } catch (InputException e) {
            throw badLine(text, "is not a valid answer: " + e.getMessage());
        }
    }

    private static CommandFailedException badLine(String line, String problem) {
        return new CommandFailedException(
                "printed a line that " + problem + "\nThe line: " + Texts.oneLine(Texts.cut(line.strip(), QUOTED)));
    }
}
