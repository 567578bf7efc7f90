package io.github.conjurecompliance.verifier.source.application;

import io.github.conjurecompliance.verifier.result.Kind;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.result.TestInfo;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.verifier.result.Verdicts;
import io.github.conjurecompliance.verifier.run.Executor;
import io.github.conjurecompliance.verifier.scenario.CaseCall;
import io.github.conjurecompliance.verifier.scenario.ServerStep;
import io.github.conjurecompliance.verifier.scenario.Step;
import io.github.conjurecompliance.verifier.source.CaseTest;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.CaseDefinition;
import io.github.conjurecompliance.verifier.suite.CaseGroup;
import io.github.conjurecompliance.verifier.suite.Label;
import io.github.conjurecompliance.verifier.suite.Section;
import io.github.conjurecompliance.verifier.symptom.Symptoms;
import io.github.conjurecompliance.wire.rule.Clause;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A test of an endpoint that sends requests of its own choice, and gives a verdict for each bug that it finds. */
abstract class StepsTest extends CaseTest {
    /** {@code plainRequest} stands for the test where a run needs one request of it. */
    StepsTest(Case plainRequest) {
        super(plainRequest);
    }

    /** The case with this name and title that sends the plain request. */
    static Case named(Case first, CaseCall plainRequest, String topic, String name, String title) {
        CaseGroup group = new CaseGroup(
                Side.SERVER,
                new Section(Section.APPLICATION.key(), true, Clause.RESPONSES, topic),
                first.endpointKey(),
                first.endpoint());
        String wanted = group.idPrefix() + name;
        // A user's own case may have the same name.
        String id = first.suite().find(wanted).isPresent() ? wanted + "-endpoint" : wanted;
        return new Case(
                id,
                Step.Purpose.CASE,
                new CaseDefinition(
                        group,
                        Kind.POSITIVE,
                        new Label(name, title, null, null, null, Set.of(), null),
                        plainRequest,
                        null,
                        first.definition().file(),
                        first.definition().line()),
                first.suite());
    }

    /** Each result has a finding of its own, or else there is one result that passes or says why nothing was shown. */
    abstract List<Executor.Result> steps(ApplicationUnderTest application, ServerStep plainRequest);

    @Override
    protected final List<Verdict> run(Executor executor, Step plainRequest) {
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
                        : new CaseTest(testCase()) {
                            @Override
                            public String id() {
                                return StepsTest.this.idOfVerdict(number);
                            }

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
