package io.github.conjurecompliance.wire.http;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.codec.Comparison;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.UnknownVariants;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Check;
import io.github.conjurecompliance.wire.rule.Clause;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.text.Texts;
import io.github.conjurecompliance.wire.value.Value;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rules for a client's behaviour, beyond the format of its messages. */
public final class ClientRules {
    public static final Violation UNKNOWN_VARIANT_LOST = Rule.UNKNOWN_VARIANT_LOST.at(
            Location.of("the value"), "contains an unknown variant, which was lost in a round trip");
    public static final Violation BASE_PATH_LOST =
            Rule.BASE_PATH_LOST.at(Location.PATH, "does not start with the path of the base URL");
    public static final Violation JSON_NOT_ACCEPTED =
            Rule.NOT_ACCEPTING.at(Location.of("Accept"), "does not accept " + MediaTypes.JSON);

    private ClientRules() {}

    /** The most serious difference between the request and a correct one for these arguments, or null. */
    public static @Nullable Violation request(
            Ir ir, Endpoint endpoint, Arguments wanted, Request request, Set<Check> checks, Set<Rule> excused) {
        RequestReader.Result read =
                RequestReader.read(ir, endpoint, request, new Violations(found -> soften(found, endpoint, wanted)));
        Violation worst = read.violations().worstWritten(checks, excused);
        for (Endpoint.Argument argument : endpoint.arguments()) {
            Value expected = wanted.values().get(argument.name());
            Value actual = read.arguments().values().get(argument.name());
            if (actual == null && argument.place() == Endpoint.Place.BODY) {
                actual = Json.readableParts(ir, argument.type(), Json.parse(request.body(), new Violations()));
            }
            // The Content-Type is sent even without a body, so an absent binary may look like zero bytes.
            boolean noBytes = argument.place() == Endpoint.Place.BODY
                    && Value.ABSENT.equals(expected)
                    && ir.isBinary(argument.type())
                    && request.body().isEmpty();
            if (expected != null && actual != null && !noBytes) {
                Comparison comparison =
                        new Comparison(Clause.of(argument.place()).number(), checks);
                worst = Violation.worse(worst, comparison.between(expected, actual, Location.of(argument)));
            }
        }
        String token = read.arguments().auth();
        if (token != null && wanted.auth() != null && !token.equals(wanted.auth())) {
            Violation changed = Rule.TOKEN_CHANGED.at(
                    Location.of("the token"), "is " + Texts.quote(token) + " instead of " + Texts.quote(wanted.auth()));
            worst = Violation.worse(
                    worst,
                    changed.citing(Clause.of(requireNonNull(endpoint.auth())).number()));
        }
        return worst;
    }

    /** The most serious difference between the JSON that a client returned and the expected value, or null. */
    public static @Nullable Violation result(
            Ir ir,
            Type type,
            Value expected,
            String json,
            Comparison comparison,
            Set<Check> checks,
            Set<Rule> excused) {
        Violations violations = new Violations(found -> UnknownVariants.soften(found, expected, Location.VALUE));
        Node tree = Json.parse(json, violations);
        Value actual = Json.read(ir, type, tree, violations);
        actual = actual != null ? actual : Json.readableParts(ir, type, tree);
        return Violation.worse(
                violations.worstWritten(checks, excused),
                actual == null ? null : comparison.between(expected, actual, Location.VALUE));
    }

    public static Violation malformedRequest(String problem) {
        return Rule.MALFORMED_HTTP.at(Location.REQUEST, problem);
    }

    /** For a request that reaches no endpoint. {@code methods} are those of the endpoints that have its path. */
    public static Violation noEndpoint(List<String> methods) {
        return methods.isEmpty()
                ? Rule.WRONG_PATH.at(Location.PATH, "fits no endpoint of the IR")
                : Rule.WRONG_METHOD.at(
                        Location.of("the method"),
                        "is not one that the IR has for this path: " + String.join(", ", methods));
    }

    public static Violation requestNotSent(String clause) {
        return Rule.REQUEST_NOT_SENT.at(Location.REQUEST, "was not sent").citing(clause);
    }

    public static Violation validRejected(String clause) {
        return Rule.VALID_REJECTED.at(Location.RESPONSE, "is valid").citing(clause);
    }

    public static Violation errorLost(ConjureError error, String clause) {
        return Rule.ERROR_LOST
                .at(Location.RESPONSE, "is the error " + error.name())
                .citing(clause);
    }

    /** A client need not report an error's status, but one that it reports has to be right. */
    public static @Nullable Violation errorStatus(int sent, OptionalInt reported) {
        return reported.orElse(sent) == sent
                ? null
                : Rule.STATUS_CHANGED.at(
                        Location.STATUS, "is reported as " + reported.getAsInt() + " where it was " + sent);
    }

    public static @Nullable Violation failureStatus(int sent, OptionalInt reported) {
        return reported.orElse(0) == sent
                ? null
                : Rule.STATUS_LOST.at(
                        Location.STATUS, "was " + sent + ", and the client's exception does not include it");
    }

    private static Violation soften(Violation found, Endpoint endpoint, Arguments wanted) {
        for (Endpoint.Argument argument : endpoint.arguments()) {
            Value expected = wanted.values().getOrDefault(argument.name(), Value.ABSENT);
            Violation softened = UnknownVariants.soften(found, expected, Location.of(argument));
            if (softened.level() != found.level()) {
                return softened;
            }
        }
        return found;
    }
}
