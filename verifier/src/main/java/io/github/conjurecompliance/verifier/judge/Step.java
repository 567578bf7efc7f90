package io.github.conjurecompliance.verifier.judge;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Expectation;
import io.github.conjurecompliance.verifier.suite.Script;
import io.github.conjurecompliance.wire.http.Arguments;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.MediaTypes;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.ResponseWriter;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.tree.Bytes;
import io.github.conjurecompliance.wire.value.Value;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One call of a client's case: the case's own, or the one that sends the value back. */
public record Step(Case testCase, Script.ForClient script, boolean isConfirm) {
    /** Null if the case has no script, or no such step. */
    public static @Nullable Step of(Case testCase, boolean confirm) {
        boolean exists =
                testCase.plan().script() instanceof Script.ForClient script && (!confirm || script.confirm() != null);
        return exists
                ? new Step(
                        testCase,
                        (Script.ForClient) requireNonNull(testCase.plan().script()),
                        confirm)
                : null;
    }

    public Endpoint endpoint() {
        return isConfirm ? requireNonNull(script.confirm()).endpoint() : testCase.endpoint();
    }

    /** What the request has to carry. */
    public Arguments arguments() {
        if (!isConfirm) {
            return script.arguments();
        }
        Map<String, Value> values = new LinkedHashMap<>(script.arguments().values());
        values.keySet().removeIf(name -> endpoint().argument(name).isEmpty());
        values.put(endpoint().body().orElseThrow().name(), ((Expectation.Returns) script.expectation()).value());
        return new Arguments(values, script.arguments().auth());
    }

    /** The answer to a right request. A client that does not offer Smile is not sent it. */
    public Response response(Request request) {
        if (isConfirm) {
            return Response.NO_CONTENT;
        } else if (!isWithheld(request)) {
            return script.response();
        }
        return script.expectation() instanceof Expectation.Returns returns
                ? ResponseWriter.write(returns.value())
                : new Response(406, Headers.NONE, Bytes.EMPTY, Framing.WHOLE);
    }

    /** Whether the case's own response was the answer, and no error or stand-in. */
    public boolean wasServedIn(Exchange exchange) {
        return script.response().equals(exchange.response());
    }

    public boolean isWithheld(Request request) {
        return !isConfirm && script.response().isSmile() && !MediaTypes.offersSmile(request.headers());
    }

    /** Whether the client has to hold an unknown variant in order to make this call. */
    public boolean sendsUnknownVariant() {
        return arguments().values().values().stream().anyMatch(Value::hasUnknownVariant);
    }
}
