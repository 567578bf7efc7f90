package io.github.conjurecompliance.verifier.run;

import io.github.conjurecompliance.verifier.suite.Case;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Notices an implementation that dies during a run. After a few cases in a row with no answer, a case that it answered
 * before is put to it again, which tells a run of hard cases from the end of all answers.
 */
final class Pulse {
    private static final int SILENCES_BEFORE_RETRIAL = 3;

    private final Predicate<Case> answers;
    private @Nullable Case lastAnswered;
    private int silences;

    Pulse(Predicate<Case> answers) {
        this.answers = answers;
    }

    /** Notes how a case went. True if the implementation has stopped answering altogether. */
    boolean stopped(Case testCase, boolean answered) {
        if (answered) {
            lastAnswered = testCase;
            silences = 0;
        } else if (lastAnswered != null && ++silences == SILENCES_BEFORE_RETRIAL) {
            silences = 0;
            return !answers.test(lastAnswered);
        }
        return false;
    }
}
