package io.github.conjurecompliance.verifier.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.conjurecompliance.adapter.Call;
import io.github.conjurecompliance.adapter.Outcome;
import io.github.conjurecompliance.verifier.check.OutcomeJson;
import io.github.conjurecompliance.verifier.format.SignatureJson;
import io.github.conjurecompliance.verifier.model.EndpointCall;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.json.SyntaxException;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lines of the adapter protocol. */
final class Protocol {
    private static final int QUOTED = 160;

    private Protocol() {}

    /** All in ASCII, since some languages' line readers also break at U+2028, or decode by the locale. */
    static byte[] request(long id, Call call) {
        Node keys = Node.of("id", id)
                .with("baseUrl", call.baseUri())
                .with("package", call.packageName())
                .with("service", call.service())
                .with("endpoint", call.endpoint())
                .with("args", call.args())
                .with("auth", call.auth().orElse(null));
        String json = (call instanceof EndpointCall known ? withSignature(keys, known) : keys).toString();
        StringBuilder line = new StringBuilder(json.length() + 1);
        for (int i = 0; i < json.length(); i++) {
            char c = json.charAt(i);
            if (c < 0x7f) {
                line.append(c);
            } else {
                line.append("\\u").append(HexFormat.of().toHexDigits(c));
            }
        }
        return line.append('\n').toString().getBytes(UTF_8);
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
            // A result is sent back as the adapter wrote it.
            return null;
        }
        return (value.is(Node.Kind.ARRAY) ? value.items() : List.of(value))
                .stream()
                        .filter(scalar -> !scalar.is(Node.Kind.NULL))
                        .map(scalar -> scalar.is(Node.Kind.STRING) ? scalar.text() : scalar.toString())
                        .toList();
    }

    static Outcome outcome(byte[] line, long id) throws Breakdown {
        String text = Bytes.of(line).text();
        if (text == null) {
            throw printed(new String(line, UTF_8), "is not UTF-8.");
        }
        Node answer;
        try {
            // .NET starts a stream with a byte-order mark.
            answer = JsonText.parse(text.startsWith("\uFEFF") ? text.substring(1) : text);
        } catch (SyntaxException e) {
            throw printed(text, "is not one JSON object. Only answers go on stdout, each on one line; log to stderr.");
        }
        Node given = answer.get("id");
        if (given == null || !given.text().equals(Long.toString(id))) {
            throw printed(text, "does not have the id " + id + " of the call under way. Answer each call once.");
        }
        try {
            return OutcomeJson.read(answer);
        } catch (InputException e) {
            throw printed(text, "is no answer: " + e.getMessage());
        }
    }

    private static Breakdown printed(String line, String problem) {
        return new Breakdown(
                "printed a line that " + problem + "\nThe line: " + Texts.oneLine(Texts.cut(line.strip(), QUOTED)));
    }
}
