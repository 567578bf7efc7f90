package io.github.conjurecompliance.verifier.scenario;

import io.github.conjurecompliance.verifier.check.Expectation;
import io.github.conjurecompliance.verifier.check.Expected;
import io.github.conjurecompliance.wire.codec.Places;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.RequestReader;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.value.Value;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A request to a server. An application gets it with real ids in it. */
public record ServerStep(
        String id, Step.Purpose purpose, StepContext context, CaseCall call, Expected expected, Request request)
        implements Step {
    @Override
    public Request message() {
        return request;
    }

    public boolean isPreflight() {
        return expected.outcome() instanceof Expectation.AnswersOptions;
    }

    @Override
    public Map<Location, Value> values() {
        Map<Location, Value> values = new LinkedHashMap<>();
        RequestReader.read(ir(), endpoint(), request)
                .arguments()
                .values()
                .forEach((name, value) ->
                        values.put(Location.of(endpoint().argument(name).orElseThrow()), value));
        return values;
    }

    @Override
    public @Nullable Type typeAt(Location place) {
        return Places.typeInRequest(ir(), endpoint(), place);
    }

    /** The step with another request, of which the same is expected. */
    public ServerStep withRequest(Request other) {
        return other.equals(request) ? this : new ServerStep(id, purpose, context, call, expected, other);
    }
}
