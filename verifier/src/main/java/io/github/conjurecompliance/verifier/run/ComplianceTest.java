package io.github.conjurecompliance.verifier.run;

import io.github.conjurecompliance.verifier.result.TestInfo;
import io.github.conjurecompliance.verifier.result.UnreachableException;
import io.github.conjurecompliance.verifier.result.Verdict;
import java.util.List;

/** A test that can be run. */
public interface ComplianceTest extends TestInfo {
    /** Gives one verdict, or one for each symptom with the worst first. Throws {@link UnreachableException} if the implementation does not work. */
    List<Verdict> run(RunContext run);

    /** Whether no other test may run at the same time. */
    default boolean runsAlone() {
        return runsLast();
    }

    /** Whether it reports what the other tests have seen, and so is best run after them. */
    default boolean runsLast() {
        return false;
    }
}
