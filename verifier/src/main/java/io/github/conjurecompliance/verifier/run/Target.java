package io.github.conjurecompliance.verifier.run;

import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.result.UnreachableException;
import io.github.conjurecompliance.verifier.scenario.Step;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The connection to an implementation under test. It makes calls, and has the checks look at them. */
public interface Target extends AutoCloseable {
    /** Makes the step's own call. Throws {@link UnreachableException} where it is clear that no call can succeed. */
    Attempt call(Step step);

    /** Makes the step's own call and, for a client, the one that sends the value back. */
    default Attempt callAndConfirm(Step step) {
        return call(step);
    }

    /** Says that no call was ever answered, given a description of the first. */
    UnreachableException unreachable(String firstCall, @Nullable Throwable cause);

    /** What the user should check if calls are answered, but never rightly. */
    String advice();

    /** For one call. Zero means no limit. */
    Duration timeLimit();

    /** What the run adds to its requests, and no output may show. */
    default List<String> secrets() {
        return List.of();
    }

    /** Closes what the user's factory returned. */
    @Override
    void close() throws Exception;
}
