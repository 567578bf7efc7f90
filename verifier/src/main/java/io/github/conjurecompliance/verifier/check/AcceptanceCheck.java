package io.github.conjurecompliance.verifier.check;

import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.symptom.SimpleSymptom;
import io.github.conjurecompliance.wire.http.ApplicationRules;
import io.github.conjurecompliance.wire.http.ServerRules;
import io.github.conjurecompliance.wire.rule.Violation;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The server accepts a valid request. An application may answer with a Conjure error of its own instead. */
final class AcceptanceCheck implements ResponseCheck {
    @Override
    public @Nullable Finding check(ServerExchange exchange) {
        if (exchange.response.isSuccess()) {
            return null;
        } else if (exchange.outcome() instanceof Expectation.Answers) {
            return ofApplication(exchange);
        }
        return exchange.outcome() instanceof Expectation.Returns ? ofEchoServer(exchange) : null;
    }

    private static Finding ofEchoServer(ServerExchange exchange) {
        Expected expected = exchange.expected;
        Symptom symptom = SimpleSymptom.REJECTS_VALID_MESSAGE.symptom();
        Violation neither = ServerRules.answer(exchange.response.status(), null);
        return neither != null
                ? exchange.neitherAcceptedNorRejected(symptom, neither)
                : Finding.of(
                                symptom,
                                "The server rejected a request that it "
                                        + expected.level().label() + " accept.",
                                ServerRules.validRejected(expected.clause()))
                        .atMost(expected.level());
    }

    private static @Nullable Finding ofApplication(ServerExchange exchange) {
        Violation internal = ApplicationRules.internalError(
                exchange.response.status(), exchange.read().error());
        if (internal != null) {
            return Finding.of(
                    SimpleSymptom.INTERNAL_ERROR.symptom(), "The server failed on a valid request.", internal);
        } else if (exchange.isOwnError() || exchange.isRefusedUnread()) {
            return null;
        }
        Violation found = Objects.requireNonNullElse(
                exchange.read().violations().worstWritten(Set.of(), Set.of()),
                ServerRules.validRejected(exchange.expected.clause()));
        return exchange.withRedirectTarget(Finding.of(
                        SimpleSymptom.REJECTS_VALID_MESSAGE.symptom(),
                        "The server answered a valid request with neither a result nor a well-formed Conjure error.",
                        found)
                .atMost(exchange.expected.level()));
    }
}
