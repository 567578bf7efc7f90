package io.github.conjurecompliance.verifier.run;

import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.UnreachableException;

/** An implementation under test, as the driver sees either side. */
interface Target extends AutoCloseable {
    /** Makes the case's own call. Throws {@link UnreachableException} where it is plain that none can succeed. */
    Attempt call(Case testCase);

    /** Makes the case's own call and any that follow from it. */
    default Attempt play(Case testCase) {
        return call(testCase);
    }

    /** Says why nothing can be tested, given a call that got no answer. */
    UnreachableException unreachable(Attempt silent, boolean answeredBefore);

    /** Closes what the user's factory returned. */
    @Override
    void close() throws Exception;
}
