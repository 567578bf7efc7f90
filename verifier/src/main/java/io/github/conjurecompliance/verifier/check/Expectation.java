package io.github.conjurecompliance.verifier.check;

import io.github.conjurecompliance.wire.http.ConjureError;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.rule.Check;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.value.Value;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the receiver of a case's message has to do with it. */
public sealed interface Expectation {
    /** A client returns this value; a server sends it. */
    record Returns(Value value) implements Expectation {}

    /** A client raises this error; a server sends it. With {@code identityOnly}, only its name and code count. */
    record Raises(ConjureError error, boolean identityOnly) implements Expectation {
        public @Nullable Violation difference(Ir ir, ConjureError actual, Set<Check> checks) {
            return identityOnly ? error.identityDifference(actual) : error.difference(ir, actual, checks);
        }
    }

    /** The message is rejected, for this reason. Where {@code deduplicated} is set, that result is as good. */
    record Rejects(Violation reason, @Nullable Value deduplicated) implements Expectation {}

    /** An application answers with any valid result, or with any Conjure error. */
    record Answers() implements Expectation {}

    /** A server answers a preflight request with success. */
    record AnswersOptions() implements Expectation {}
}
