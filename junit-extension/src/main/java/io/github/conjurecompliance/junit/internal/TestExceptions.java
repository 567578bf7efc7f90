package io.github.conjurecompliance.junit.internal;

import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.UnreachableException;
import io.github.conjurecompliance.wire.input.InputException;
import org.jspecify.annotations.Nullable;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;

/**
 * Makes the exceptions by which JUnit learns a verdict. They have no stack, since the kit's frames would only bury the
 * message. A cause keeps its own.
 */
public final class TestExceptions {
    private TestExceptions() {}

    public static AssertionFailedError failure(String text, @Nullable Finding finding) {
        Throwable cause = finding == null ? null : finding.cause();
        Finding.Difference difference = finding == null ? null : finding.difference();
        return withoutStack(
                difference == null
                        ? new AssertionFailedError(text, cause)
                        : new AssertionFailedError(text, difference.expected(), difference.actual(), cause));
    }

    public static TestAbortedException abort(String text) {
        return withoutStack(new TestAbortedException(text));
    }

    /** A user's mistake is its message alone. Anything else stays as it is. */
    public static Throwable explain(Throwable thrown) {
        if (thrown instanceof InputException) {
            return failure(String.valueOf(thrown.getMessage()), null);
        } else if (thrown instanceof UnreachableException unreachable) {
            return withoutStack(new AssertionFailedError(
                    unreachable.getMessage() + "\n" + unreachable.detail(), unreachable.getCause()));
        }
        return thrown;
    }

    private static <T extends Throwable> T withoutStack(T thrown) {
        thrown.setStackTrace(new StackTraceElement[0]);
        return thrown;
    }
}
