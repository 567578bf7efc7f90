package io.github.conjurecompliance.verifier.check;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.Echo;
import io.github.conjurecompliance.verifier.model.Exchange;
import io.github.conjurecompliance.verifier.model.Expectation;
import io.github.conjurecompliance.verifier.model.Script;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.http.Arguments;
import io.github.conjurecompliance.wire.http.ClientRules;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.MediaTypes;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.ResponseWriter;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.rule.Check;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.value.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One call of a client's case: the case's own, or the one that sends the value back. */
public record Step(Case testCase, Script.ForClient script, boolean isConfirm) {
    /** Null if the case has no script, or no such step. */
    public static @Nullable Step of(Case testCase, boolean confirm) {
        return testCase.script() instanceof Script.ForClient script && (!confirm || script.confirm() != null)
                ? new Step(testCase, script, confirm)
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

    /** The worst that is wrong with a request for this step, or null. */
    public @Nullable Violation violation(Ir ir, Request request) {
        return violation(ir, request, testCase.checks());
    }

    /** Whether the request is to the step's endpoint and has its arguments, whatever its other traits. */
    public boolean fits(Ir ir, Request request) {
        Violation found = violation(ir, request, Set.of());
        return found == null || found.level() == Level.SHOULD;
    }

    /** Arguments as JSON, to set beside the others: the lone value, where the index is all the rest and is the same. */
    public String spell(Arguments arguments, Arguments others) {
        List<Endpoint.Argument> echoed = Echo.echoed(endpoint());
        Value value = echoed.size() == 1
                        && Objects.equals(
                                arguments.values().get(Echo.INDEX),
                                others.values().get(Echo.INDEX))
                ? arguments.values().get(echoed.get(0).name())
                : new Value.Fields(arguments.values());
        return value == null ? "(not readable)" : Json.write(value);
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

    /**
     * Whether a request with this flaw gets the case's response all the same. A bug in one argument would otherwise
     * keep every response of its endpoint from being tested.
     */
    public boolean isServedDespite(@Nullable Violation found) {
        return found != null
                && !isConfirm
                && !testCase.section().isAboutRequests()
                && endpoint().arguments().stream()
                        .anyMatch(argument -> found.location().stepsFrom(Location.of(argument)) != null);
    }

    /** Whether the case's own response was the answer, and no error or stand-in. */
    public boolean wasServedIn(Exchange exchange) {
        return !isConfirm
                && !isWithheld(exchange.request())
                && exchange.response() != null
                && exchange.response().status() == script.response().status();
    }

    public boolean isWithheld(Request request) {
        return !isConfirm && script.response().isSmile() && !MediaTypes.offersSmile(request.headers());
    }

    /** Whether the client has to hold an unknown variant in order to make this call. */
    public boolean sendsUnknownVariant() {
        return arguments().values().values().stream().anyMatch(Value::hasUnknownVariant);
    }

    private @Nullable Violation violation(Ir ir, Request request, Set<Check> checks) {
        return ClientRules.request(
                ir, endpoint(), arguments(), request, checks, isConfirm ? script.excused() : Set.of());
    }
}
