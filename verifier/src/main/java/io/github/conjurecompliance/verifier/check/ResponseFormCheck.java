package io.github.conjurecompliance.verifier.check;

import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.symptom.MessageSymptoms;
import io.github.conjurecompliance.verifier.symptom.SimpleSymptom;
import io.github.conjurecompliance.verifier.symptom.Symptoms;
import io.github.conjurecompliance.wire.http.ApplicationRules;
import io.github.conjurecompliance.wire.http.ConjureError;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An application may return any result or error, but has to write it as the spec says. */
final class ResponseFormCheck implements ResponseCheck {
    @Override
    public @Nullable Finding check(ServerExchange exchange) {
        // Stock runtimes turn an error's parameters into strings, which must not hide what else is wrong with it.
        return checkAll(exchange).stream()
                .min(Comparator.comparing(Finding::level).thenComparing(finding -> finding.symptom()
                        .equals(SimpleSymptom.ERROR_PARAMETER_AS_STRING.symptom())))
                .orElse(null);
    }

    @Override
    public List<Finding> checkAll(ServerExchange exchange) {
        if (!applies(exchange)) {
            return List.of();
        }
        ConjureError error = exchange.read().error();
        MessageSymptoms symptoms = exchange.inResponse();
        String headline =
                error == null ? "The server wrote its response wrongly." : "The server wrote the error wrongly.";
        return ApplicationRules.written(exchange.expected.ir(), exchange.read()).stream()
                .map(found -> Finding.of(
                        error == null ? symptoms.written(found) : Symptoms.ofOwnError(found, error, symptoms),
                        headline,
                        found))
                .toList();
    }

    private static boolean applies(ServerExchange exchange) {
        if (exchange.outcome() instanceof Expectation.Answers) {
            return exchange.response.isSuccess() || exchange.isOwnError();
        }
        return exchange.isFromApplication()
                && exchange.outcome() instanceof Expectation.Rejects
                && exchange.response.status() / 100 == 4
                && exchange.isOwnError();
    }
}
