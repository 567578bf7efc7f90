package io.github.conjurecompliance.verifier.run;

import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.UnreachableException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An implementation under test, as the driver sees either side. */
interface Target extends AutoCloseable {
    /** Makes the case's own call. Throws {@link UnreachableException} where it is plain that none can succeed. */
    Attempt call(Case testCase);

    /** Makes the case's own call and any that follow from it. */
    default Attempt play(Case testCase) {
        return call(testCase);
    }

    /** Says that no call was ever answered, given an account of the first. */
    UnreachableException unreachable(String account, @Nullable Throwable cause);

    /** What to check where calls are answered, and none rightly. */
    String advice();

    /** What the run adds to its requests, and no message may show. */
    default List<String> secrets() {
        return List.of();
    }

    /** Closes what the user's factory returned. */
    @Override
    void close() throws Exception;
}
