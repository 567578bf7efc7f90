package io.github.conjurecompliance.junit.internal;

import io.github.conjurecompliance.verifier.judge.Finding;
import io.github.conjurecompliance.verifier.run.OutageException;
import io.github.conjurecompliance.wire.tree.InputException;
import org.jspecify.annotations.Nullable;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;

/**
 * Makes the exceptions by which JUnit learns a verdict. The kit's own frames would only bury the message, so the one
 * frame of each names the test; a cause keeps its stack.
 */
public final class Signals {
    private Signals() {}

    static AssertionFailedError failure(Class<?> type, String method, String text, @Nullable Finding finding) {
        Throwable cause = finding == null ? null : finding.cause();
        Finding.Difference difference = finding == null ? null : finding.difference();
        return at(
                type,
                method,
                difference == null
                        ? new AssertionFailedError(text, cause)
                        : new AssertionFailedError(text, difference.expected(), difference.actual(), cause));
    }

    public static TestAbortedException abort(Class<?> type, String method, String text) {
        return at(type, method, new TestAbortedException(text));
    }

    /** A user's mistake is its message alone. Anything else stays as it is. */
    public static Throwable explain(Class<?> type, String method, Throwable thrown) {
        if (thrown instanceof InputException) {
            return failure(type, method, String.valueOf(thrown.getMessage()), null);
        } else if (thrown instanceof OutageException outage) {
            return at(
                    type,
                    method,
                    new AssertionFailedError(outage.getMessage() + "\n" + outage.detail(), outage.getCause()));
        }
        return thrown;
    }

    private static <T extends Throwable> T at(Class<?> type, String method, T thrown) {
        thrown.setStackTrace(new StackTraceElement[] {
            new StackTraceElement(type.getName(), method, type.getNestHost().getSimpleName() + ".java", -1)
        });
        return thrown;
    }
}
