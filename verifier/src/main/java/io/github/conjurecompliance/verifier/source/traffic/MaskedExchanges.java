package io.github.conjurecompliance.verifier.source.traffic;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.check.Expectation;
import io.github.conjurecompliance.verifier.check.Expected;
import io.github.conjurecompliance.verifier.check.Receiver;
import io.github.conjurecompliance.verifier.check.Transcript;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.verifier.result.Verdicts;
import io.github.conjurecompliance.verifier.secret.TrafficSecrets;
import io.github.conjurecompliance.verifier.symptom.Baseline;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.rule.Check;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Rule;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Masks a checked exchange for the two places where it is kept: as an example in a report, and in a recording. */
final class MaskedExchanges {
    private final Ir ir;
    private final TrafficSecrets secrets;

    MaskedExchanges(Ir ir, TrafficSecrets secrets) {
        this.ir = ir;
        this.secrets = secrets;
    }

    /** The verdict that shows a finding with its exchange. */
    Verdict example(
            Verdicts verdicts,
            TrafficTest test,
            Blame blame,
            String place,
            Request request,
            @Nullable Response response) {
        Finding finding = maskedFinding(test.endpoint(), blame, request, response)
                .with("blame", "the " + blame.side().label() + ", on " + test.subject())
                .with("where", place);
        Rule rule = finding.rule() == null ? null : finding.rule().rule();
        Set<Check> shown = rule == Rule.USER_AGENT
                ? Set.of(Check.USER_AGENT)
                : rule == Rule.NOT_ACCEPTING || rule == Rule.SMILE_NOT_ACCEPTED || rule == Rule.SMILE_NOT_PREFERRED
                        ? Set.of(Check.ACCEPT)
                        : Set.of();
        // A client's transcript shows only the headers that the endpoint declares.
        Expected expected = new Expected(
                ir,
                test.endpoint(),
                Receiver.CLIENT,
                new Expectation.Answers(),
                Level.MUST,
                test.clause(),
                shown,
                false);
        return verdicts.of(
                test,
                finding,
                Transcript.lines(expected, List.of(secrets.mask(test.endpoint(), request, response))),
                null,
                Duration.ZERO,
                Baseline.namedBy(request, response));
    }

    private Finding maskedFinding(Endpoint endpoint, Blame blame, Request request, @Nullable Response response) {
        return secrets.mask(endpoint, request, blame.isAboutRequest() ? null : response, blame.finding());
    }

    /** Masking can hide a bug in a secret value, so the recording gets the findings that the masked exchange no longer shows. */
    ObservedExchange recordedCall(ObservedExchange exchange, Request request, ExchangeCheck check, BaseUrl base) {
        ObservedExchange masked = recorded(exchange, check.endpoint, request, base);
        List<Blame> shown = check.blames.isEmpty()
                ? List.of()
                : ExchangeCheck.of(ir, check.endpoint, requireNonNull(base.relative(masked.request())), masked).blames;
        return masked.with(check.blames.stream()
                .filter(blame -> shown.stream().noneMatch(blame::hasSymptomOf))
                .map(blame -> new Blame(
                        blame.side(),
                        maskedFinding(check.endpoint, blame, check.request, check.response),
                        blame.isAboutRequest()))
                .toList());
    }

    ObservedExchange recorded(ObservedExchange exchange, Endpoint endpoint, Request request, BaseUrl base) {
        return MaskedRecording.of(
                exchange, endpoint, request, secrets.mask(endpoint, request, exchange.response()), base);
    }
}
