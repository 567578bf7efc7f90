package io.github.conjurecompliance.verifier.check;

import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.symptom.SimpleSymptom;
import io.github.conjurecompliance.verifier.symptom.Symptoms;
import io.github.conjurecompliance.wire.http.ApplicationRules;
import io.github.conjurecompliance.wire.http.ConjureError;
import io.github.conjurecompliance.wire.http.ResponseWriter;
import io.github.conjurecompliance.wire.http.ServerRules;
import io.github.conjurecompliance.wire.rule.Violation;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An echo server sends the error that its endpoint has to throw. */
final class ExpectedErrorCheck implements ResponseCheck {
    @Override
    public @Nullable Finding check(ServerExchange exchange) {
        return exchange.outcome() instanceof Expectation.Raises raises
                ? exchange.atExpectedLevel(error(exchange, raises))
                : null;
    }

    private static @Nullable Finding error(ServerExchange exchange, Expectation.Raises raises) {
        int status = exchange.response.status();
        if (exchange.response.isSuccess()) {
            return Finding.of(
                    SimpleSymptom.ERROR_TAKEN_FOR_SUCCESS.symptom(),
                    "The server succeeded where it had to send an error.",
                    ServerRules.error(status, raises.error()));
        }
        Expected expected = exchange.expected;
        ConjureError actual = exchange.read().error();
        Violation found = Violation.worse(
                actual == null ? null : raises.difference(expected.ir(), actual, expected.checks()),
                exchange.read().violations().worstWritten(expected.checks(), Set.of()));
        if (found == null) {
            return null;
        }
        // An error of the code INTERNAL has the status of a crash, so only its body tells the two apart.
        boolean replaced = ApplicationRules.internalError(status, actual) != null
                && (actual == null
                        ? status != ResponseWriter.write(raises.error()).status()
                        : !actual.name().equals(raises.error().name()));
        if (replaced) {
            return Finding.of(
                    SimpleSymptom.ERROR_REPLACED.symptom(),
                    "The server failed where it had to send " + raises.error().name() + ".",
                    found);
        }
        // A server that rejects the request answers with an error too.
        boolean rejected = actual != null
                && (status == 400 ? actual.name().startsWith("Default:") : status / 100 == 4 && !exchange.isOwnError());
        Symptom symptom = rejected
                ? SimpleSymptom.REJECTS_VALID_MESSAGE.symptom()
                : Symptoms.ofWrongError(expected.ir(), found, raises.error(), actual, exchange.inResponse());
        Finding finding = Finding.of(symptom, "The server wrote the error wrongly.", found);
        String wanted = raises.error().parameters().toString();
        return actual == null || found.location().stepsFrom(ConjureError.PARAMETERS) == null
                ? finding
                : finding.with("expected", wanted)
                        .differing(wanted, actual.parameters().toString());
    }
}
