package io.github.conjurecompliance.verifier.check;

import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.wire.http.ServerRules;
import org.jspecify.annotations.Nullable;

/** The server answers an OPTIONS request with success. */
final class PreflightCheck implements ResponseCheck {
    @Override
    public @Nullable Finding check(ServerExchange exchange) {
        return exchange.outcome() instanceof Expectation.AnswersOptions
                ? exchange.atExpectedLevel(exchange.wrongResponse(
                        "The server does not answer OPTIONS.", ServerRules.preflight(exchange.response.status())))
                : null;
    }
}
