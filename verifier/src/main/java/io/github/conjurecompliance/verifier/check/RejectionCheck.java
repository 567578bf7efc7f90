package io.github.conjurecompliance.verifier.check;

import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.wire.http.ServerRules;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Violation;
import org.jspecify.annotations.Nullable;

/** The server rejects an invalid request, with a status that says so. */
final class RejectionCheck implements ResponseCheck {
    @Override
    public @Nullable Finding check(ServerExchange exchange) {
        if (!(exchange.outcome() instanceof Expectation.Rejects rejects)) {
            return null;
        }
        int status = exchange.response.status();
        Violation reason = rejects.reason();
        Violation neither = ServerRules.answer(status, reason);
        if (neither != null) {
            return exchange.neitherAcceptedNorRejected(exchange.inRequest().serverError(reason, status), neither);
        } else if (!exchange.response.isSuccess()) {
            return exchange.wrongResponse(
                    "The server rejected the request with an unusual status.", ServerRules.rejection(status, reason));
        } else if (rejects.deduplicated() != null) {
            return null;
        }
        Level level = exchange.expected.level();
        return Finding.of(
                exchange.inRequest().accepted(reason),
                "The server accepted a request that it " + level.label() + " reject.",
                reason.withLevel(level));
    }
}
