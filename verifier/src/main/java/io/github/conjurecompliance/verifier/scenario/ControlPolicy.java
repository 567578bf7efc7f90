package io.github.conjurecompliance.verifier.scenario;

import io.github.conjurecompliance.verifier.check.Answer;
import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.check.Expectation;
import io.github.conjurecompliance.verifier.check.Receiver;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.symptom.SimpleSymptom;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The one rule about controls. A refusal shows something only if the implementation accepts a valid message that is otherwise
 * the same, since a broken one refuses everything.
 */
public final class ControlPolicy {
    /** Sends the controls. */
    public interface Sender {
        /** Gives {@link Attempt#notSent} for a control that may not be sent, or that a harness has not run yet. */
        Attempt sendControl(Step control);

        /** Whether an application accepts any valid request on the step's endpoint now. */
        default boolean acceptsAnyRequest(Step step) {
            return true;
        }

        /** What the user can supply so that an application accepts the control. */
        default String advice(Step control, Attempt answer) {
            return "";
        }
    }

    private final Sender sender;
    private final SuiteControls suiteControls;

    public ControlPolicy(Sender sender, SuiteControls suiteControls) {
        this.sender = sender;
        this.suiteControls = suiteControls;
    }

    /** The steps of which one has to be accepted for a rejection to count. The stream is lazy. */
    public Stream<Step> controlsOf(Step invalid) {
        Step nearest = ControlSteps.nearest(invalid).findFirst().orElse(null);
        if (invalid.receiver() == Receiver.APPLICATION) {
            // Each request may change an application, so only one is tried.
            return Stream.ofNullable(nearest);
        } else if (nearest == null) {
            return suiteControls.inPlaceOf(invalid, null);
        }
        return Stream.<Supplier<Stream<Step>>>of(
                        () -> Stream.of(nearest),
                        () -> ControlSteps.nearest(invalid).skip(1),
                        () -> suiteControls.inPlaceOf(invalid, nearest))
                .flatMap(Supplier::get);
    }

    /** The step's attempt, after its controls have shown what it proves. {@code own} is the step's attempt by itself. */
    public Attempt apply(Step step, Attempt own) {
        if (own.reaction() == Attempt.Reaction.REJECTED) {
            return ofRejection(step, own);
        } else if (own.reaction() == Attempt.Reaction.NO_SMILE) {
            return withoutSmile(step, own);
        }
        // An application that can only fail writes well-formed errors too.
        boolean unproven = step.expected().outcome() instanceof Expectation.Answers
                && own.reaction() == Attempt.Reaction.OTHER
                && own.finding() == null
                && own.unproven() == null
                && !sender.acceptsAnyRequest(step);
        return unproven
                ? own.unproven("The endpoint answered " + Answer.of(own)
                        + ", and accepted no other request either, so the answer proves nothing.")
                : own;
    }

    private Attempt ofRejection(Step step, Attempt own) {
        IdentityHashMap<Step, Attempt> sent = new IdentityHashMap<>();
        // The stream is lazy, so this stops at the first control that is accepted.
        boolean accepted = controlsOf(step)
                .anyMatch(control ->
                        sent.computeIfAbsent(control, sender::sendControl).reaction() == Attempt.Reaction.ACCEPTED);
        boolean application = step.receiver() == Receiver.APPLICATION;
        if (!accepted
                && ((application && sent.isEmpty()) || !sent.values().stream().allMatch(Attempt::wasSent))) {
            return unproven(own).unproven("The nearest valid request cannot be sent, so the rejection proves nothing.");
        } else if (application) {
            Map.Entry<Step, Attempt> control = sent.entrySet().iterator().next();
            return ofApplication(own, control.getKey(), control.getValue());
        } else if (accepted) {
            // If a client or an echo server gets the control wrong in another way, the suite's valid cases show that.
            return own;
        }
        String headline = "The " + step.receiver().side().label()
                + " rejected this message, but it rejects the nearest valid one too, so that proves nothing.";
        return own.with(Finding.of(SimpleSymptom.REJECTS_VALID_MESSAGE.symptom(), headline, null));
    }

    /**
     * An application may refuse a valid request with an error of its own. That is no bug, but it proves nothing. A bug in the
     * control's answer is left out here, because a test of the endpoint reports it once.
     */
    private Attempt ofApplication(Attempt own, Step control, Attempt answer) {
        boolean same = Answer.of(own).equals(Answer.of(answer));
        boolean accepted = answer.reaction() == Attempt.Reaction.ACCEPTED;
        String why = "The nearest valid request gets " + Answer.of(answer) + (same ? " too" : "")
                + ", so the rejection proves nothing.";
        if (same || (!accepted && answer.finding() == null)) {
            return unproven(own).then(answer.with(null)).unproven(why + " " + sender.advice(control, answer));
        }
        Finding worse = Finding.worse(own.finding(), answer.finding());
        if (worse == null) {
            return own.then(answer);
        }
        return accepted || worse.equals(own.finding())
                ? own
                : own.with(null).then(answer.with(null)).unproven(why);
    }

    /** The status of a rejection matters only once it is known to be one. */
    private static Attempt unproven(Attempt rejection) {
        Finding finding = rejection.finding();
        return finding != null && finding.symptom().equals(SimpleSymptom.UNUSUAL_REJECTION_STATUS.symptom())
                ? rejection.with(null)
                : rejection;
    }

    /** Smile is optional. A server without it fails only if the offer of Smile makes it fail. */
    private Attempt withoutSmile(Step step, Attempt own) {
        if (own.finding() != null
                && !(step instanceof ServerStep server
                        && sender.sendControl(ControlSteps.withoutSmile(server)).finding() != null)) {
            return own;
        }
        return own.with(null)
                .unproven(
                        step instanceof ClientStep
                                ? "The client does not offer Smile in its Accept header."
                                : "The server did not answer in Smile.");
    }
}
