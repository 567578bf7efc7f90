package io.github.conjurecompliance.verifier.check;

import static java.util.Objects.requireNonNull;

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

/** One call that a client has to make: the one in the script, or the one that sends the value back. */
public record ClientCall(Expected expected, ClientScript script, boolean isConfirm) {
    public Endpoint endpoint() {
        return isConfirm ? requireNonNull(script.confirm()).endpoint() : expected.endpoint();
    }

    /** What the request has to carry. */
    public Arguments arguments() {
        if (!isConfirm) {
            return script.arguments();
        }
        Map<String, Value> values = new LinkedHashMap<>(script.arguments().values());
        values.keySet().removeIf(name -> endpoint().argument(name).isEmpty());
        values.put(endpoint().body().orElseThrow().name(), ((Expectation.Returns) expected.outcome()).value());
        return new Arguments(values, script.arguments().auth());
    }

    /** The worst violation in a request for this call, or null. */
    public @Nullable Violation violation(Request request) {
        return violation(request, expected.checks());
    }

    /**
     * Whether the request is for the call's endpoint and has its arguments. Optional checks and shoulds are ignored.
     */
    public boolean fits(Request request) {
        Violation found = violation(request, Set.of());
        return found == null || found.level() == Level.SHOULD;
    }

    /**
     * The arguments as JSON, for comparison with the {@code others}. If there is only one besides an equal index, it is
     * shown alone.
     */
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
        return expected.outcome() instanceof Expectation.Returns returns
                ? ResponseWriter.write(returns.value())
                : new Response(406, Headers.NONE, Bytes.EMPTY, Framing.WHOLE);
    }

    /**
     * Whether a request with this violation still gets the case's response. Otherwise a bug in one argument would leave
     * every response of its endpoint untested.
     */
    public boolean isServedDespite(@Nullable Violation found) {
        return found != null
                && !isConfirm
                && !script.isAboutRequest()
                && endpoint().arguments().stream()
                        .anyMatch(argument -> found.location().stepsFrom(Location.of(argument)) != null);
    }

    /** Whether the server answered with the case's own response, and not with an error or a substitute. */
    public boolean wasServedIn(Exchange exchange) {
        return !isConfirm
                && !isWithheld(exchange.request())
                && exchange.response() != null
                && exchange.response().status() == script.response().status();
    }

    public boolean isWithheld(Request request) {
        return !isConfirm && script.response().isSmile() && !MediaTypes.offersSmile(request.headers());
    }

    /** Whether the client has to keep an unknown variant in order to make this call. */
    public boolean sendsUnknownVariant() {
        return arguments().values().values().stream().anyMatch(Value::hasUnknownVariant);
    }

    private @Nullable Violation violation(Request request, Set<Check> checks) {
        return ClientRules.request(
                expected.ir(), endpoint(), arguments(), request, checks, isConfirm ? script.excused() : Set.of());
    }
}
