package io.github.conjurecompliance.verifier.judge;

import io.github.conjurecompliance.verifier.suite.Expectation;
import io.github.conjurecompliance.wire.http.ConjureError;
import io.github.conjurecompliance.wire.http.ErrorParameters;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.rule.Check;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.value.Paths;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Compares the error that came with the one that had to. */
final class Errors {
    private Errors() {}

    /** An expected error with no instance id leaves the id to its sender. */
    static @Nullable Violation difference(Ir ir, Expectation.Raises raises, ConjureError actual, Set<Check> checks) {
        ConjureError expected = raises.error();
        if (!expected.name().equals(actual.name())) {
            return differs("$.errorName", expected.name(), actual.name());
        } else if (!expected.code().equals(actual.code())) {
            return differs("$.errorCode", expected.code(), actual.code());
        } else if (raises.identityOnly()) {
            return null;
        } else if (!expected.instanceId().isEmpty() && !expected.instanceId().equalsIgnoreCase(actual.instanceId())) {
            return differs("$.errorInstanceId", expected.instanceId(), actual.instanceId());
        }
        return ErrorParameters.compare(ir, expected, actual, checks);
    }

    private static Violation differs(String path, String expected, String actual) {
        return new Violation(
                path, "5.5", Level.MUST, "is " + Paths.quote(actual) + " where it was to be " + Paths.quote(expected));
    }
}
