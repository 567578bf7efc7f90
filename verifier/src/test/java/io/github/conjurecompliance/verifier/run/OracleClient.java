package io.github.conjurecompliance.verifier.run;

import io.github.conjurecompliance.adapter.Call;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.Outcome;
import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.verifier.check.EndpointCall;
import io.github.conjurecompliance.verifier.transport.HttpSender;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.http.Arguments;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.MediaTypes;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.RequestWriter;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.ResponseReader;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.value.Value;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/** A correct client made of the oracle's own parts, for testing the runner. Real clients are in acceptance/. */
public final class OracleClient implements ClientAdapter {
    private final UnaryOperator<Request> tamper;
    private HttpSender sender;

    public OracleClient() {
        this(request -> request);
    }

    OracleClient(UnaryOperator<Request> tamper) {
        this.tamper = tamper;
    }

    public static Response send(URI base, String method, String target, String json) throws IOException {
        try (HttpSender sender = new HttpSender(base, false, Limits.CASE_TIME)) {
            return sender.send(
                    new Request(
                            method,
                            target,
                            Headers.NONE.plus("Content-Type", MediaTypes.JSON),
                            Bytes.utf8(json),
                            Framing.WHOLE),
                    Limits.BODY_BYTES);
        }
    }

    @Override
    public Outcome call(Call given) {
        EndpointCall call = (EndpointCall) given;
        Map<String, Value> values = new LinkedHashMap<>();
        call.args()
                .forEach((name, text) -> values.put(
                        name,
                        Json.read(
                                        call.ir(),
                                        call.definition()
                                                .argument(name)
                                                .orElseThrow()
                                                .type(),
                                        text)
                                .value()));
        Request request = tamper.apply(RequestWriter.write(
                call.ir(), call.definition(), new Arguments(values, call.auth().orElse(null))));
        if (sender == null) {
            sender = new HttpSender(call.baseUri(), true, Duration.ZERO);
        }
        try {
            Response response = sender.send(request, Limits.BODY_BYTES);
            ResponseReader.Result read = ResponseReader.read(call.ir(), call.definition(), response, null);
            if (read.error() != null) {
                return Outcome.error(read.error().tree().toString()).withStatus(response.status());
            }
            return read.violations().duty(Side.CLIENT).accepts()
                    ? Outcome.result(Json.write(read.value()))
                    : Outcome.failure("rejected").withStatus(response.status());
        } catch (IOException e) {
            return Outcome.failure(e);
        }
    }

    @Override
    public void close() {
        if (sender != null) {
            sender.close();
            sender = null;
        }
    }
}
