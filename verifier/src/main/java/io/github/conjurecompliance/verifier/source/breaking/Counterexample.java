package io.github.conjurecompliance.verifier.source.breaking;

import io.github.conjurecompliance.verifier.check.Exchange;
import io.github.conjurecompliance.verifier.check.Transcript;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Duty;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A message or a stored value that is valid under the version that writes it, and breaks under the version that reads it.
 *
 * @param request null for a stored value
 * @param response set if the response breaks, and not the request
 */
record Counterexample(
        @Nullable Request request,
        @Nullable Response response,
        @Nullable Node stored,
        Violation violation) {
    /** Null unless one of the violations is at one of the places, or below. */
    static @Nullable Counterexample of(
            Request request, @Nullable Response response, List<Violation> found, List<Location> places) {
        Violation violation = MessageFlow.nearest(found, places);
        return violation == null ? null : new Counterexample(request, response, null, violation);
    }

    List<String> lines() {
        return request == null
                ? List.of(Texts.cut(Texts.oneLine(String.valueOf(stored)), 1000))
                : Transcript.ofExample(new Exchange(request, response, null), "the server " + outcome());
    }

    /** What the reader does with the message, such as {@code rejects it}. */
    String outcome() {
        Rule rule = violation.rule();
        if (request == null) {
            return "rejects it or loses part of it";
        }
        Duty duty = rule.duty(response == null ? Side.SERVER : Side.CLIENT);
        // Jackson reads Smile's binary as a Base64 string, though the spec allows no such cast.
        boolean smile = response != null && response.isSmile();
        return !smile && (duty == Duty.MUST_REJECT || duty == Duty.SHOULD_REJECT)
                ? "rejects it"
                : duty.accepts() || rule == Rule.VALUE_CHANGED || rule == Rule.ERROR_CHANGED
                        ? "silently misreads it"
                        : "may reject it or silently misread it";
    }
}
