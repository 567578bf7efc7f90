package io.github.conjurecompliance.verifier.suite;

import io.github.conjurecompliance.wire.http.ConjureError;
import io.github.conjurecompliance.wire.rule.Remark;
import io.github.conjurecompliance.wire.value.Value;
import org.jspecify.annotations.Nullable;

/** What the receiver of a case's message has to make of it. */
public sealed interface Expectation {
    /** A client returns this value; a server sends it. */
    record Returns(Value value) implements Expectation {}

    /** A client raises this error; a server sends it. With {@code identityOnly}, only its name and code count. */
    record Raises(ConjureError error, boolean identityOnly) implements Expectation {}

    /** The message is refused, for this reason. Where {@code mended} is set, that result is as good as a refusal. */
    record Refuses(Remark reason, @Nullable Value mended) implements Expectation {}

    /** A server answers a preflight request with success. */
    record AnswersOptions() implements Expectation {}
}
