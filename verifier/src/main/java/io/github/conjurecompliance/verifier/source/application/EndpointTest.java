package io.github.conjurecompliance.verifier.source.application;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.check.Answer;
import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.run.Executor;
import io.github.conjurecompliance.verifier.scenario.CaseCall;
import io.github.conjurecompliance.verifier.scenario.ServerStep;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.symptom.SimpleSymptom;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Violation;
import java.util.List;
import java.util.stream.Stream;

/** Tests that an endpoint answers with a valid success. It sends the valid cases that have not been sent yet, until one gets a result. */
final class EndpointTest extends StepsTest {
    static final String NAME = "succeeds";

    EndpointTest(Case first, CaseCall plainRequest) {
        super(first, plainRequest, "endpoints", NAME, "answers with a valid success");
    }

    @Override
    public boolean runsLast() {
        return true;
    }

    @Override
    List<Executor.Result> steps(ApplicationUnderTest application, ServerStep first) {
        WritePolicy policy = application.run.policy;
        if (!policy.allows(first) && policy.validRequests(endpoint()).findAny().isEmpty()) {
            application.heldBack(first);
            return List.of(new Executor.Result(first, Attempt.notSent(requireNonNull(policy.reasonNotToSend(first)))));
        }
        EndpointLog.Entry entry = application.run.log.of(endpoint());
        Call notSent = application.sendUntil(
                Stream.concat(Stream.of(first).filter(policy::allows), policy.validRequests(endpoint())),
                entry,
                entry::hasShownResult);
        if (entry.hasSucceeded() && !entry.hasShownResult()) {
            application.readAfterWrites(endpoint(), entry::hasShownResult);
        }
        if (!entry.hasSucceeded()
                && notSent == null
                && !application.run.api.operations.resourcesOf(endpoint()).isEmpty()) {
            // Only requests with made-up ids may have been sent so far.
            Call plain = application.call(first);
            notSent = plain.wasSent() ? null : plain;
        }
        Call failure = notSent != null && notSent.failedSetUp != null ? null : entry.failure();
        if (entry.hasSucceeded()) {
            application.confirm();
            return List.of(new Executor.Result(
                    first,
                    entry.hasShownResult()
                            ? new Attempt(Attempt.Reaction.ACCEPTED, null, List.of())
                            : Attempt.notSent("The endpoint returned no result that could be checked against "
                                    + requireNonNull(endpoint().returns()).spelling()
                                    + ". Test a server that has such data.")));
        } else if (failure == null) {
            return List.of(new Executor.Result(
                    first,
                    notSent != null
                            ? notSent.attempt
                            : Attempt.notSent("Not sent, since no set-up call created the resource that it needs.")));
        }
        Attempt shown = failure.attempt;
        application.requireWorkingServer(first, shown, true);
        Violation wrongResult = shown.finding() == null || shown.status() / 100 != 2
                ? null
                : shown.finding().rule();
        Finding finding = Finding.of(
                        SimpleSymptom.ENDPOINT_NOT_REACHED.symptom(),
                        "The endpoint never answered a valid request with a valid success, so it was not tested.",
                        wrongResult == null ? null : wrongResult.withLevel(Level.MUST))
                .with(
                        "answer",
                        Answer.of(shown) + (shown.isAnswered() || shown.status() == 0 ? "" : ", which broke off"))
                .with("fix", application.run.advice(failure));
        return List.of(new Executor.Result(
                failure.step,
                application.calls.shown(failure, shown.with(finding).unproven(null), failure.earlier())));
    }
}
