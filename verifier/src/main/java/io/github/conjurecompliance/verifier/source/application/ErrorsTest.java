package io.github.conjurecompliance.verifier.source.application;

import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.verifier.run.Executor;
import io.github.conjurecompliance.verifier.scenario.CaseCall;
import io.github.conjurecompliance.verifier.scenario.ServerStep;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.symptom.SimpleSymptom;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Tests that no error of an endpoint shows a token or a stack trace. Every error of the run is looked at, and this test reports them. */
final class ErrorsTest extends StepsTest {
    static final String NAME = "shows-no-secret-in-an-error";

    private static final int MOST_REQUESTS = 12;

    ErrorsTest(Case first, CaseCall plainRequest) {
        super(first, plainRequest, "scenarios", NAME, "shows no token and no stack trace in an error");
    }

    @Override
    public boolean runsLast() {
        return true;
    }

    @Override
    public boolean mayHide(Verdict skipped, String symptomId) {
        return Stream.of(SimpleSymptom.ERROR_SHOWS_TOKEN, SimpleSymptom.ERROR_SHOWS_STACK_TRACE)
                .anyMatch(symptom -> symptom.symptom().id().equals(symptomId));
    }

    @Override
    List<Executor.Result> steps(ApplicationUnderTest application, ServerStep plainRequest) {
        ApplicationRun run = application.run;
        EndpointLog.Entry entry = run.log.of(endpoint());
        if (!entry.hasAnsweredWithError()) {
            // Where the test runs alone, it has to provoke errors itself: one request for each topic of the suite.
            Set<String> topics = new HashSet<>();
            run.api
                    .suite
                    .casesOf(Side.SERVER, endpoint())
                    .filter(testCase -> testCase.runnableStep()
                                    .filter(step -> run.policy.allows((ServerStep) step))
                                    .isPresent()
                            && topics.add(testCase.kind() + testCase.topic()))
                    .limit(MOST_REQUESTS)
                    .forEach(testCase -> application.requireWorkingServer(
                            plainRequest,
                            application.call(
                                            (ServerStep) testCase.runnableStep().orElseThrow())
                                    .attempt,
                            true));
        }
        application.confirm();
        return List.of(new Executor.Result(
                plainRequest,
                entry.hasAnsweredWithError()
                        ? new Attempt(Attempt.Reaction.ACCEPTED, null, List.of())
                        : Attempt.notSent(Objects.requireNonNullElse(
                                run.policy.reasonNotToSend(plainRequest),
                                "The endpoint answered no request with an error."))));
    }
}
