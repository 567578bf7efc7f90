package io.github.conjurecompliance.verifier.scenario;

import io.github.conjurecompliance.verifier.check.ClientScript;
import io.github.conjurecompliance.verifier.check.Receiver;
import io.github.conjurecompliance.verifier.result.Kind;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.rule.Check;
import io.github.conjurecompliance.wire.rule.Clause;
import io.github.conjurecompliance.wire.rule.Level;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A step as its author states it, before the oracle has read its message.
 *
 * @param endpointName what error messages call the endpoint
 * @param confirm where a client sends back the value that it receives, if it has to
 */
public record StepDefinition(
        String id,
        Step.Purpose purpose,
        Receiver receiver,
        Endpoint endpoint,
        String endpointName,
        CaseCall call,
        ClientScript.@Nullable Confirm confirm,
        Claims claims) {
    /**
     * What the author says about the step. The oracle supplies the clause and the level where they are null.
     *
     * @param usualClause applies if the message breaks no rule
     * @param isAboutRequest whether a client's step is about what it sends, and not about how it reads the response
     */
    public record Claims(
            Kind kind,
            Clause usualClause,
            @Nullable String clause,
            @Nullable Level level,
            Set<Check> checks,
            boolean isAboutRequest,
            boolean isAboutSmile) {}
}
