package io.github.conjurecompliance.verifier.suite;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Reading;
import io.github.conjurecompliance.wire.http.Arguments;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.MediaTypes;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.RequestReader;
import io.github.conjurecompliance.wire.http.RequestWriter;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.ErrorType;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Duty;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Remarks;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.tree.Bytes;
import io.github.conjurecompliance.wire.tree.Node;
import io.github.conjurecompliance.wire.tree.Shape;
import io.github.conjurecompliance.wire.value.Value;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Lowers one entry of the server side. */
final class ServerLowering {
    private final Lowering lowering;
    private final Ir ir;
    private final Entry entry;
    private final Endpoint endpoint;

    ServerLowering(Lowering lowering, Entry entry) {
        this.lowering = lowering;
        this.ir = lowering.ir();
        this.entry = entry;
        this.endpoint = entry.endpoint();
    }

    Plan plan() throws Lowering.Contradiction {
        Request request = entry.section().listsTexts() ? textRequest() : request();
        Overrides.requirePortable(request.headers());
        if (request.method().equals("OPTIONS")) {
            return Plans.of(
                    ir,
                    entry,
                    new Script.ForServer(request, new Expectation.AnswersOptions()),
                    new Remarks(),
                    Level.MUST);
        }
        RequestReader.Result read = RequestReader.read(ir, endpoint, request);
        return Plans.of(ir, entry, script(request, read), read.remarks(), Level.MUST);
    }

    private @Nullable Script script(Request request, RequestReader.Result read) throws Lowering.Contradiction {
        Duty duty = read.remarks().duty(Side.SERVER);
        if (duty.refuses()) {
            Value mended = duty == Duty.REFUSE_OR_MEND ? result(read.arguments()) : null;
            return new Script.ForServer(
                    request,
                    new Expectation.Refuses(requireNonNull(read.remarks().decisive(Side.SERVER)), mended));
        } else if (!duty.accepts()) {
            return null;
        }
        Optional<ErrorType> error = Echo.thrownBy(ir, endpoint);
        return new Script.ForServer(
                request,
                error.isPresent()
                        ? new Expectation.Raises(Echo.error(error.get(), endpoint, read.arguments()), false)
                        : new Expectation.Returns(result(read.arguments())));
    }

    private Value result(Arguments arguments) throws Lowering.Contradiction {
        Value given = lowering.returns(entry);
        Type type = endpoint.returns();
        if (given != null || type == null) {
            return Objects.requireNonNullElse(given, Value.ABSENT);
        }
        Reading echoed = Json.read(ir, type, Json.write(Echo.given(endpoint, arguments)));
        if (echoed.value() == null || echoed.remarks().has(Rule.UNKNOWN_FIELD)) {
            throw Shape.mistake(
                    entry.content(),
                    entry.endpointKey() + " cannot return what it is given",
                    "State its result under \"returns\" in a \"requests\" case");
        }
        return echoed.value();
    }

    private Request textRequest() {
        Endpoint.Argument body = endpoint.body()
                .orElseThrow(() -> Shape.mistake(
                        entry.content(),
                        entry.endpointKey() + " takes no body, so it does not fit a server's \"autoDeserialize\"",
                        "Move its cases to \"requests\", or give the IR that belongs to this suite"));
        Request request = RequestWriter.write(
                ir, endpoint, new Arguments(Map.of(Lowering.INDEX, new Value.Whole(entry.position())), "token"));
        String text = entry.content().text();
        Value binary =
                ir.isBinary(body.type()) ? Json.read(ir, body.type(), text).value() : null;
        Bytes bytes = binary instanceof Value.Binary raw ? raw.bytes() : Bytes.utf8(text);
        Headers headers = request.headers()
                .with("Content-Type", binary instanceof Value.Binary ? MediaTypes.BYTES : MediaTypes.JSON);
        return new Request(request.method(), request.target(), headers, bytes, Framing.WHOLE);
    }

    private Request request() throws Lowering.Contradiction {
        if (Shape.optional(entry.content(), "response") != null) {
            throw Shape.mistake(
                    entry.content(),
                    "a server's case has \"response\", and the server makes its own",
                    "Give \"returns\" instead");
        }
        Arguments arguments = new Arguments(
                lowering.values(endpoint, Lowering.args(entry)), Shape.optionalText(entry.content(), "auth"));
        Request request = RequestWriter.write(ir, endpoint, arguments);
        Node changes = Shape.optional(entry.content(), "request");
        return changes == null ? request : Overrides.apply(changes, request);
    }
}
