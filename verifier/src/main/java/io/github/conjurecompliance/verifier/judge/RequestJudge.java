package io.github.conjurecompliance.verifier.judge;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.suite.Echo;
import io.github.conjurecompliance.wire.codec.Comparison;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.UnknownVariants;
import io.github.conjurecompliance.wire.http.Arguments;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.RequestReader;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.rule.Check;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.value.Paths;
import io.github.conjurecompliance.wire.value.Value;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Judges a client's request. */
public final class RequestJudge {
    private RequestJudge() {}

    /** The worst fault, or null if the request carries what the step asks for. */
    public static @Nullable Violation fault(Ir ir, Step step, Request request) {
        return faultUnder(step.testCase().checks(), ir, step, request);
    }

    /** Whether the request is to the step's endpoint and has its arguments, whatever its other traits. */
    public static boolean fits(Ir ir, Step step, Request request) {
        Violation fault = faultUnder(Set.of(), ir, step, request);
        return fault == null || fault.level() == Level.SHOULD;
    }

    private static @Nullable Violation faultUnder(Set<Check> checks, Ir ir, Step step, Request request) {
        RequestReader.Result read = RequestReader.read(ir, step.endpoint(), request);
        Arguments wanted = step.arguments();
        Violation worst = read.remarks()
                .writtenFault(
                        checks,
                        step.isConfirm() ? step.script().excused() : Set.of(),
                        found -> soften(found, step.endpoint(), wanted));
        for (Endpoint.Argument argument : step.endpoint().arguments()) {
            Value expected = wanted.values().get(argument.name());
            Value actual = read.arguments().values().get(argument.name());
            if (expected != null && actual != null) {
                worst = Violation.worse(
                        worst,
                        new Comparison(RequestReader.clause(argument.place()), checks)
                                .between(expected, actual, RequestReader.place(argument)));
            }
        }
        String token = read.arguments().auth();
        if (token != null && wanted.auth() != null && !token.equals(wanted.auth())) {
            String clause = requireNonNull(step.endpoint().auth()).cookieName() == null ? "2.4.4" : "2.4.5";
            worst = Violation.worse(
                    worst,
                    new Violation(
                            "the token",
                            clause,
                            Level.MUST,
                            "is " + Paths.quote(token) + " where it was to be " + Paths.quote(wanted.auth())));
        }
        return worst;
    }

    /** The arguments as JSON for a diff: the lone value where the index is all that there is besides. */
    public static String spell(Endpoint endpoint, Arguments arguments) {
        List<Endpoint.Argument> echoed = Echo.echoed(endpoint);
        if (echoed.size() == 1) {
            Value value = arguments.values().get(echoed.get(0).name());
            return value == null ? "(not readable)" : Json.write(value);
        }
        return Json.write(new Value.Fields(arguments.values()));
    }

    private static Violation soften(Violation fault, Endpoint endpoint, Arguments wanted) {
        for (Endpoint.Argument argument : endpoint.arguments()) {
            Violation softened = UnknownVariants.soften(
                    fault, wanted.values().getOrDefault(argument.name(), Value.ABSENT), RequestReader.place(argument));
            if (softened.level() != fault.level()) {
                return new Violation(fault.path(), "4.4", Level.SHOULD, fault.message());
            }
        }
        return fault;
    }
}
