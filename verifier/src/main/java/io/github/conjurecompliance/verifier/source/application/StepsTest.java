package io.github.conjurecompliance.verifier.source.application;

import io.github.conjurecompliance.verifier.check.Receiver;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.result.TestInfo;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.verifier.result.Verdicts;
import io.github.conjurecompliance.verifier.run.Executor;
import io.github.conjurecompliance.verifier.scenario.CaseCall;
import io.github.conjurecompliance.verifier.scenario.Resolution;
import io.github.conjurecompliance.verifier.scenario.ServerStep;
import io.github.conjurecompliance.verifier.scenario.Step;
import io.github.conjurecompliance.verifier.scenario.StepDefinition;
import io.github.conjurecompliance.verifier.scenario.StepResolver;
import io.github.conjurecompliance.verifier.secret.Secrets;
import io.github.conjurecompliance.verifier.source.MessageTest;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.symptom.Symptoms;
import io.github.conjurecompliance.wire.rule.Clause;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A test of an endpoint that sends requests of its own choice, and gives a verdict for each bug that it finds. */
abstract class StepsTest extends StepsTestInfo implements MessageTest {
    private final CaseCall plainRequest;
    private @Nullable Resolution resolved;

    /** {@code plainRequest} stands for the test where a run needs one request of it. */
    StepsTest(Case firstCase, CaseCall plainRequest, String topic, String name, String title) {
        super(firstCase, freeId(firstCase, name), topic, title);
        this.plainRequest = plainRequest;
    }

    /** A user's own case may have the same name. */
    private static String freeId(Case firstCase, String name) {
        String wanted = firstCase.definition().group().idPrefix() + name;
        return firstCase.suite().find(wanted).isPresent() ? wanted + "-endpoint" : wanted;
    }

    @Override
    public Optional<Step> knownStep() {
        return Optional.ofNullable(resolve().runnableStep());
    }

    @Override
    public Optional<Step> validStep() {
        return knownStep().filter(Step::canBeControl);
    }

    @Override
    public @Nullable String skipReason() {
        Resolution.Skip skip = resolve().skip();
        return skip == null ? null : Secrets.mask(firstCase.suite(), plainRequest, skip.reason());
    }

    private synchronized Resolution resolve() {
        if (resolved == null) {
            resolved = StepResolver.resolve(
                    firstCase.suite(),
                    new StepDefinition(
                            id(),
                            Step.Purpose.CASE,
                            Receiver.APPLICATION,
                            endpoint(),
                            endpointKey(),
                            plainRequest,
                            null,
                            new StepDefinition.Claims(kind(), Clause.RESPONSES, null, null, Set.of(), true, false)));
        }
        return resolved;
    }

    /** Each result has a finding of its own, or else there is one result that passes or says why nothing was shown. */
    abstract List<Executor.Result> steps(ApplicationUnderTest application, ServerStep plainRequest);

    @Override
    public final List<Verdict> run(Executor executor, Step plainRequest) {
        ApplicationUnderTest application = (ApplicationUnderTest) executor.implementation();
        List<Verdict> verdicts = executor.runSteps(this, () -> {
            List<Executor.Result> own = steps(application, (ServerStep) plainRequest);
            List<Executor.Result> others = application.otherFindings(this, executor);
            return Stream.concat(
                            own.stream()
                                    .filter(result ->
                                            others.isEmpty() || result.attempt().finding() != null),
                            others.stream())
                    .toList();
        });
        return Verdicts.numbered(
                verdicts,
                (verdict, number) -> number == 1
                        ? this
                        : new StepsTestInfo(firstCase, idOfVerdict(number), topic(), title()) {
                            @Override
                            public TestInfo parent() {
                                return StepsTest.this;
                            }
                        });
    }

    @Override
    public boolean mayHide(Verdict skipped, String symptomId) {
        Symptom symptom = Symptoms.byId().get(symptomId);
        return symptom == null || !Symptoms.needsInvalidMessage(symptom);
    }
}
