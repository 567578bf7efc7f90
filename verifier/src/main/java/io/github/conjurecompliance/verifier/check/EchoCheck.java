package io.github.conjurecompliance.verifier.check;

import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.symptom.ValueChanges;
import io.github.conjurecompliance.wire.codec.Comparison;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.rule.Check;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.value.Value;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An echo server returns the value that it was given, and writes it as the spec says. */
final class EchoCheck implements ResponseCheck {
    @Override
    public @Nullable Finding check(ServerExchange exchange) {
        Expectation outcome = exchange.outcome();
        Value expected = outcome instanceof Expectation.Returns returns
                ? returns.value()
                : outcome instanceof Expectation.Rejects rejects ? rejects.deduplicated() : null;
        return expected == null || !exchange.response.isSuccess()
                ? null
                : exchange.atExpectedLevel(compare(exchange, expected));
    }

    private static @Nullable Finding compare(ServerExchange exchange, Value expected) {
        Set<Check> checks = exchange.expected.checks();
        Finding written = exchange.wrongResponse(
                "The server wrote its response wrongly.",
                exchange.read().violations().worstWritten(checks, Set.of()));
        Value actual = exchange.read().value();
        Violation difference = actual == null
                ? null
                : new Comparison(exchange.expected.clause(), checks).between(expected, actual, Location.VALUE);
        if (actual == null || difference == null) {
            return written;
        }
        Symptom symptom = exchange.inResponse()
                .locate(
                        ValueChanges.of(difference, Location.VALUE, expected, actual),
                        difference,
                        exchange.inRequest());
        String wanted = Json.write(expected);
        return Finding.worse(
                written,
                Finding.of(symptom, "The server returned a different value than it was given.", difference)
                        .with("expected", wanted)
                        .with("returned", Json.write(actual))
                        .differing(wanted, Json.write(actual)));
    }
}
