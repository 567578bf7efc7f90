package io.github.conjurecompliance.verifier.server;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.adapter.Outcome;
import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.check.ClientCall;
import io.github.conjurecompliance.verifier.check.ClientCheck;
import io.github.conjurecompliance.verifier.check.Exchange;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.MediaTypes;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.text.Bytes;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a run keeps of one case: the latest exchange of each call, and what the harness's outcome showed. A server keeps
 * hundreds of runs, so each is cut down to what the verdict rests on.
 */
record RecordedCase(
        @Nullable Exchange call,
        @Nullable Exchange confirm,
        @Nullable Attempt reported) {
    static final RecordedCase NOTHING = new RecordedCase(null, null, null);

    private static final Request PLAIN = new Request("", "", Headers.NONE, Bytes.EMPTY, Framing.WHOLE);
    private static final Request OFFERS_SMILE =
            new Request("", "", Headers.NONE.plus("Accept", MediaTypes.SMILE), Bytes.EMPTY, Framing.WHOLE);

    private static final int BYTES = 200;
    private static final int BYTES_OF_A_VIOLATION = 300;

    RecordedCase with(ServedCall served, Exchange exchange) {
        // A violation stays on the record until a reset, so a right retry does not hide it.
        Exchange earlier = served.isConfirm() ? confirm : call;
        if (earlier != null && earlier.violation() != null && !isWorse(exchange, earlier)) {
            return this;
        }
        Exchange kept = new Exchange(
                MediaTypes.offersSmile(exchange.request().headers()) ? OFFERS_SMILE : PLAIN,
                new Response(requireNonNull(exchange.response()).status(), Headers.NONE, Bytes.EMPTY, Framing.WHOLE),
                exchange.violation() == null ? null : exchange.violation().flattened());
        return served.isConfirm() ? new RecordedCase(call, kept, reported) : new RecordedCase(kept, confirm, reported);
    }

    RecordedCase withOutcome(ClientCall wanted, Outcome outcome) {
        Attempt attempt = ClientCheck.judge(wanted, Stream.ofNullable(call).toList(), outcome);
        Finding finding = attempt.finding();
        Finding kept = finding == null
                ? null
                : Finding.of(
                        finding.symptom(),
                        finding.headline(),
                        finding.rule() == null ? null : finding.rule().flattened());
        return new RecordedCase(call, confirm, new Attempt(attempt.reaction(), kept, List.of()));
    }

    long bytes() {
        Finding finding = reported == null ? null : reported.finding();
        return BYTES
                + bytes(call == null ? null : call.violation())
                + bytes(confirm == null ? null : confirm.violation())
                + bytes(finding == null ? null : finding.rule());
    }

    static boolean isWorse(Exchange later, Exchange earlier) {
        return !Objects.equals(Violation.worse(earlier.violation(), later.violation()), earlier.violation());
    }

    private static long bytes(@Nullable Violation found) {
        return found == null ? 0 : BYTES_OF_A_VIOLATION + 2L * found.sentence().length();
    }
}
