package io.github.conjurecompliance.verifier.run;

import io.github.conjurecompliance.verifier.suite.Case;

/** Puts the cases of one side to one implementation. */
interface Trials {
    /** Throws {@link OutageException} if the implementation cannot be tested. */
    Observation run(Case testCase);

    /** Whether any valid call gets through. If none has so far, one on each endpoint is tried, once in a run. */
    boolean worksAtAll();

    /** Closes what the user's factory returned. */
    void close() throws Exception;
}
