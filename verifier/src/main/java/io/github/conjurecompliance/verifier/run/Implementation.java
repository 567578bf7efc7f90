package io.github.conjurecompliance.verifier.run;

import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.result.Coverage;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.result.UnreachableException;
import io.github.conjurecompliance.verifier.scenario.ControlPolicy;
import io.github.conjurecompliance.verifier.scenario.Step;
import io.github.conjurecompliance.verifier.scenario.SuiteControls;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An implementation under test. Each call throws {@link UnreachableException} if it turns out not to work. */
public interface Implementation extends ControlPolicy.Sender {
    Liveness liveness();

    /** Sends a test's own step. */
    Attempt send(Step step);

    /** Whether a valid step gets through without the symptom. This is asked to find the cause of a failure. */
    boolean handles(Step valid, Symptom symptom);

    /** Shows that the implementation still works, unless its last call has shown that. */
    void confirm();

    default SuiteControls suiteControls() {
        return SuiteControls.NONE;
    }

    /** A few valid steps of each endpoint, with which a failure is compared. They must be safe to send at any time. */
    default Stream<Step> peers() {
        return Stream.empty();
    }

    /** Why the step must not be sent, or null. */
    default @Nullable String reasonNotToSend(Step step) {
        return null;
    }

    /** Notes that a test was skipped because of a {@link #reasonNotToSend}. */
    default void heldBack(Step step) {}

    /** Can override what the rule about controls has made of a step. {@code own} is what {@link #send} gave. */
    default Attempt afterControls(Step step, Attempt own, Attempt judged) {
        return judged;
    }

    /** Runs a test's step and its controls, with whatever has to come before and after them. */
    default Attempt runWithSetUp(Step step, Supplier<Attempt> withControls) {
        return withControls.get();
    }

    /** The finding of an answer with its cause, where the implementation knows that better than a search among the values does. */
    default @Nullable Finding explain(Attempt answer) {
        return null;
    }

    /** Deletes what the run has created. It does not throw, even if the implementation has stopped working. */
    default void cleanUp() {}

    default @Nullable Coverage coverage() {
        return null;
    }
}
