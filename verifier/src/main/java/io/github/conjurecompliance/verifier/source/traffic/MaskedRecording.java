package io.github.conjurecompliance.verifier.source.traffic;

import io.github.conjurecompliance.verifier.check.Exchange;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.secret.SecretValues;
import io.github.conjurecompliance.wire.text.Bytes;
import java.util.Map;
import java.util.regex.Pattern;

/** Turns an exchange whose secrets are masked into one that can be checked again, by saying which parts the masks cover. */
final class MaskedRecording {
    // A string, or a mask in place of a number or a boolean.
    private static final Pattern BARE_MASK =
            Pattern.compile("(?s)\"(?:[^\"\\\\]++|\\\\.)*+\"|(?<=[:,\\[\\s])([-+.\\w]*+\\*\\*\\*[-+.\\w*]*+)");
    private static final Bytes MASK = Bytes.utf8(SecretValues.MASK);

    private MaskedRecording() {}

    /** {@code request} is the original without the base path, and {@code masked} is its masked form. */
    static ObservedExchange of(
            ObservedExchange exchange, Endpoint endpoint, Request request, Exchange masked, BaseUrl base) {
        Request sent = masked.request();
        Response before = exchange.response();
        Response received = masked.response();
        boolean requestBodyMasked = !sent.body().equals(request.body());
        boolean responseBodyMasked =
                received != null && before != null && !received.body().equals(before.body());
        ObservedExchange recorded = exchange.with(
                sent.withTarget(base.path() + sent.target())
                        .with(sent.headers(), requestBodyMasked ? asJson(sent.body()) : sent.body()),
                received != null && responseBodyMasked
                        ? new Response(
                                received.status(), received.headers(), asJson(received.body()), received.framing())
                        : received);
        Map<Gap, Boolean> gaps = Map.of(
                Gap.AUTHORIZATION,
                request.headers().get("Authorization") != null,
                Gap.COOKIES,
                request.headers().get("Cookie") != null,
                Gap.REQUEST_BODY,
                requestBodyMasked && sent.body().equals(MASK),
                Gap.RESPONSE_BODY,
                received != null && responseBodyMasked && received.body().equals(MASK),
                Gap.SECRETS,
                requestBodyMasked
                        || responseBodyMasked
                        || !sent.target().equals(request.target())
                        || endpoint.arguments().stream().anyMatch(argument -> !sent.headers()
                                .all(argument.wireName())
                                .equals(request.headers().all(argument.wireName()))));
        for (Map.Entry<Gap, Boolean> gap : gaps.entrySet()) {
            recorded = gap.getValue() ? recorded.with(gap.getKey()) : recorded;
        }
        return recorded;
    }

    /** Puts bare masks in quotes, so that the rest of the body can still be parsed. */
    private static Bytes asJson(Bytes body) {
        String text = body.text();
        return text == null
                ? body
                : Bytes.utf8(BARE_MASK
                        .matcher(text)
                        .replaceAll(match -> match.group(1) == null ? "$0" : "\"" + SecretValues.MASK + "\""));
    }
}
