package io.github.conjurecompliance.verifier.run;

import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.check.Expectation;
import io.github.conjurecompliance.verifier.check.Receiver;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.scenario.ClientStep;
import io.github.conjurecompliance.verifier.scenario.ControlPolicy;
import io.github.conjurecompliance.verifier.scenario.ControlSteps;
import io.github.conjurecompliance.verifier.scenario.ServerStep;
import io.github.conjurecompliance.verifier.scenario.Step;
import io.github.conjurecompliance.verifier.scenario.StepContext;
import io.github.conjurecompliance.verifier.symptom.Diagnosis;
import io.github.conjurecompliance.verifier.symptom.Features;
import io.github.conjurecompliance.verifier.symptom.MisreadResponse;
import io.github.conjurecompliance.verifier.symptom.Peers;
import io.github.conjurecompliance.verifier.symptom.RejectionSearch;
import io.github.conjurecompliance.verifier.symptom.SimpleSymptom;
import io.github.conjurecompliance.verifier.symptom.Symptoms;
import io.github.conjurecompliance.wire.http.Message;
import io.github.conjurecompliance.wire.http.RequestReader;
import io.github.conjurecompliance.wire.http.RequestWriter;
import io.github.conjurecompliance.wire.http.ResponseWriter;
import io.github.conjurecompliance.wire.http.ServerRules;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.value.Value;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sends plainer and similar messages after a failure, to find a more precise symptom. */
final class CauseFinder {
    private static final Symptom REJECTS = SimpleSymptom.REJECTS_VALID_MESSAGE.symptom();
    private static final Symptom INTERNAL_ERROR = SimpleSymptom.INTERNAL_ERROR.symptom();

    private final Implementation implementation;
    private final ControlPolicy controls;
    private @Nullable Peers messages;
    private @Nullable Peers errors;

    CauseFinder(Implementation implementation, ControlPolicy controls) {
        this.implementation = implementation;
        this.controls = controls;
    }

    Diagnosis find(Step step, Attempt answer, Finding finding) {
        Symptom seen = finding.symptom();
        if (seen.equals(SimpleSymptom.ERROR_REPLACED.symptom())
                && step.expected().outcome() instanceof Expectation.Raises raises) {
            return Diagnosis.ofReplacedError(Features.of(step.ir(), raises.error()), errors());
        } else if (step instanceof ClientStep client && misreads(client, answer, finding)) {
            return new Diagnosis(
                    MisreadResponse.symptom(step.ir(), step.endpoint(), client.message(), seen, response -> {
                        Step probe = ControlSteps.probe(step, response);
                        return probe != null
                                && implementation.sendControl(probe).finding() == null;
                    }));
        }
        return ofRejection(step, answer.status(), seen);
    }

    /** Whether a client sent the right request, and then returned a wrong result or lost an error. */
    private static boolean misreads(ClientStep step, Attempt answer, Finding finding) {
        boolean wrong = step.expected().outcome() instanceof Expectation.Returns
                ? finding.difference() != null
                : finding.symptom().equals(SimpleSymptom.ERROR_LOST.symptom());
        return wrong && answer.exchanges().stream().allMatch(exchange -> exchange.violation() == null);
    }

    private Diagnosis ofRejection(Step step, int status, Symptom seen) {
        Symptom searched = seen;
        if (!step.isValid() && step instanceof ServerStep && status >= 500 && !ServerRules.isUnavailable(status)) {
            // A server that fails on the nearest valid request too has that bug, whatever else it is sent.
            Symptom ofControl = step.receiver() == Receiver.APPLICATION ? INTERNAL_ERROR : REJECTS;
            boolean controlFails = controls.controlsOf(step)
                    .noneMatch(control -> implementation.reasonNotToSend(control) != null
                            || implementation.handles(control, ofControl));
            searched = controlFails ? ofControl : seen;
        }
        Step valid = !searched.equals(REJECTS) && !searched.equals(INTERNAL_ERROR)
                ? null
                : step.isValid() ? step : ControlSteps.nearest(step).findFirst().orElse(null);
        if (valid == null) {
            return new Diagnosis(seen);
        }
        Diagnosis found = search(valid, status, searched);
        return searched.equals(INTERNAL_ERROR) ? new Diagnosis(Symptoms.asInternalError(found.symptom())) : found;
    }

    private Diagnosis search(Step valid, int status, Symptom searched) {
        StepContext context = valid.context();
        boolean application = valid.receiver() == Receiver.APPLICATION;
        RejectionSearch.Replacements replacements = new RejectionSearch.Replacements(
                context.plainValues(),
                context.isBundled() ? null : () -> context.sampledValues(valid.receiver()),
                application);
        // A request to another endpoint could change an application.
        return new RejectionSearch(
                        valid.ir(), valid.endpoint(), replacements, message -> handles(valid, message, searched))
                .diagnose(valid.message(), valid.values(), status, application ? null : this::messages);
    }

    private boolean handles(Step like, Message message, Symptom searched) {
        Step probe = ControlSteps.probe(like, message);
        return probe != null && implementation.handles(probe, searched);
    }

    private Peers messages() {
        if (messages == null) {
            messages = new Peers(implementation
                    .peers()
                    .map(step -> peer(step, Features.of(step.ir(), step.endpoint(), step.message()))));
        }
        return messages;
    }

    private Peers errors() {
        if (errors == null) {
            errors = new Peers(implementation
                    .peers()
                    .flatMap(step -> step.expected().outcome() instanceof Expectation.Raises raises
                            ? Stream.of(peer(step, Features.of(step.ir(), raises.error())))
                            : Stream.empty()));
        }
        return errors;
    }

    /** It is sent as a probe, so that its own case keeps its result. */
    private Peers.Peer peer(Step step, Features features) {
        return new Peers.Peer(step.endpoint().name(), features, () -> handles(step, plainForm(step), REJECTS));
    }

    /** The failing message is in the plain form, so a peer has to be in it too. */
    private static Message plainForm(Step step) {
        return step instanceof ServerStep server
                ? RequestWriter.write(
                        step.ir(),
                        step.endpoint(),
                        RequestReader.read(step.ir(), step.endpoint(), server.request())
                                .arguments())
                : ResponseWriter.write(step.values().getOrDefault(Location.VALUE, Value.ABSENT));
    }
}
