package io.github.conjurecompliance.verifier.scenario;

import io.github.conjurecompliance.verifier.check.ClientCall;
import io.github.conjurecompliance.verifier.check.ClientScript;
import io.github.conjurecompliance.verifier.check.Expectation;
import io.github.conjurecompliance.verifier.check.Expected;
import io.github.conjurecompliance.wire.codec.Places;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.value.Value;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A call that a client is told to make, and the response that it gets. */
public record ClientStep(
        String id, Step.Purpose purpose, StepContext context, CaseCall call, Expected expected, ClientScript script)
        implements Step {
    @Override
    public Response message() {
        return script.response();
    }

    /** With {@code confirm} it is the call that sends the value back, which the script must have. */
    public ClientCall clientCall(boolean confirm) {
        return new ClientCall(expected, script, confirm);
    }

    @Override
    public Map<Location, Value> values() {
        return expected.outcome() instanceof Expectation.Returns returns
                ? Map.of(Location.VALUE, returns.value())
                : Map.of();
    }

    @Override
    public @Nullable Type typeAt(Location place) {
        return Places.typeInResponse(ir(), endpoint(), place);
    }
}
