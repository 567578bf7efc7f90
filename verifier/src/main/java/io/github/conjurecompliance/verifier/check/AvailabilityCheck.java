package io.github.conjurecompliance.verifier.check;

import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.symptom.SimpleSymptom;
import io.github.conjurecompliance.wire.http.ServerRules;
import org.jspecify.annotations.Nullable;

/** The server can take the request. If it cannot, no value of the request is to blame. */
final class AvailabilityCheck implements ResponseCheck {
    @Override
    public @Nullable Finding check(ServerExchange exchange) {
        int status = exchange.response.status();
        if (!ServerRules.isUnavailable(status)) {
            return null;
        }
        return exchange.withRedirectTarget(Finding.of(
                SimpleSymptom.SERVER_UNAVAILABLE.symptom(),
                ServerRules.isFromGateway(status)
                        ? "A proxy answered " + status + ", since the server behind it did not answer."
                        : "The server answered " + status + ", which says that it cannot take the request now.",
                null));
    }
}
