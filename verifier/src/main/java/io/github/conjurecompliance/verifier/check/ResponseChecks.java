package io.github.conjurecompliance.verifier.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.wire.http.ConjureError;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.ResponseReader;
import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.rule.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Judges a server's response. */
public final class ResponseChecks {
    /** The finding with the strictest level is reported, or the first of several. */
    private static final List<ResponseCheck> ALL = List.of(
            new AvailabilityCheck(),
            new PreflightCheck(),
            new ExpectedErrorCheck(),
            new AcceptanceCheck(),
            new ResponseFormCheck(),
            new RejectionCheck(),
            new EchoCheck());

    /** All that the checks found, and the response as they read it. */
    public record Inspection(List<Finding> findings, Supplier<ResponseReader.Result> read) {}

    private ResponseChecks() {}

    /** For an exchange that cannot be repeated with one thing changed, so that one finding must not hide another. */
    public static Inspection inspect(Expected expected, Request request, Response response) {
        ServerExchange exchange = new ServerExchange(expected, request, response);
        List<Finding> findings = new ArrayList<>();
        for (ResponseCheck check : ALL) {
            findings.addAll(check.checkAll(exchange));
        }
        return new Inspection(findings, exchange::read);
    }

    public static Attempt judge(Expected expected, Request request, Response response) {
        ServerExchange exchange = new ServerExchange(expected, request, response);
        List<Exchange> exchanges = List.of(new Exchange(request, response, null));
        if (exchange.outcome() instanceof Expectation.Answers
                && response.isSuccess()
                && !expected.ir().isBinary(expected.endpoint().returns())
                && JsonText.isTooLarge(response.body().decode(UTF_8))) {
            return tooLarge(exchanges, "it has too many values");
        }
        Finding worst = null;
        for (ResponseCheck check : ALL) {
            if (worst == null || worst.level() != Level.MUST) {
                worst = Finding.worse(worst, check.check(exchange));
            }
        }
        Attempt attempt = new Attempt(reaction(exchange), worst, exchanges);
        int status = response.status();
        return worst == null && exchange.isRefusedUnread()
                ? attempt.unproven("The server refused the request with " + status + ". "
                        + (status == 401 || status == 403 ? Advice.TOKEN : "Raise its limit on a request's size."))
                : attempt;
    }

    /** A result past the kit's limits is not the server's fault, and shows nothing. */
    public static Attempt tooLarge(List<Exchange> exchanges, String why) {
        return new Attempt(Attempt.Reaction.ACCEPTED, null, exchanges)
                .unproven("The response is larger than the kit checks: " + why
                        + ". Test a server with less data, or exclude the endpoint.");
    }

    private static Attempt.Reaction reaction(ServerExchange exchange) {
        Response response = exchange.response;
        if (exchange.expected.needsSmile() && !response.isSmile()) {
            return Attempt.Reaction.NO_SMILE;
        } else if (exchange.outcome() instanceof Expectation.Raises raises) {
            ConjureError error = exchange.read().error();
            return error != null && error.name().equals(raises.error().name())
                    ? Attempt.Reaction.ACCEPTED
                    : Attempt.Reaction.OTHER;
        } else if (exchange.outcome() instanceof Expectation.Rejects && response.status() / 100 == 4) {
            return Attempt.Reaction.REJECTED;
        }
        return response.isSuccess() ? Attempt.Reaction.ACCEPTED : Attempt.Reaction.OTHER;
    }
}
