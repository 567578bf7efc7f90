package io.github.conjurecompliance.verifier.source;

import io.github.conjurecompliance.verifier.check.Expectation;
import io.github.conjurecompliance.verifier.check.Receiver;
import io.github.conjurecompliance.verifier.result.Kind;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.result.TestTrait;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.verifier.run.ComplianceTest;
import io.github.conjurecompliance.verifier.run.Executor;
import io.github.conjurecompliance.verifier.scenario.Step;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.verifier.symptom.MessageSymptoms;
import io.github.conjurecompliance.verifier.symptom.Symptoms;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The test that runs one case. */
public class CaseTest implements MessageTest {
    private final Case testCase;

    public CaseTest(Case testCase) {
        this.testCase = testCase;
    }

    /** The cases of those tests that have one. */
    public static List<Case> casesOf(List<ComplianceTest> tests) {
        return tests.stream()
                .filter(CaseTest.class::isInstance)
                .map(test -> ((CaseTest) test).testCase)
                .toList();
    }

    public Case testCase() {
        return testCase;
    }

    @Override
    public Optional<Step> knownStep() {
        return testCase.runnableStep();
    }

    @Override
    public Optional<Step> validStep() {
        return testCase.validStep();
    }

    @Override
    public @Nullable String skipReason() {
        return testCase.skipReason();
    }

    @Override
    public List<Verdict> run(Executor executor, Step step) {
        return List.of(executor.run(this, step));
    }

    @Override
    public Set<TestTrait> traits() {
        Set<TestTrait> traits = EnumSet.noneOf(TestTrait.class);
        if (testCase.suite().receiver(side()) == Receiver.APPLICATION) {
            traits.add(TestTrait.APPLICATION);
        }
        if (testCase.suite().origin() == Suite.Origin.DERIVED) {
            traits.add(TestTrait.DERIVED);
        }
        return traits;
    }

    @Override
    public boolean mayHide(Verdict skipped, String symptomId) {
        Step step = testCase.step();
        Symptom symptom = Symptoms.byId().get(symptomId);
        if (step == null || symptom == null) {
            return !contradictsTheSpec();
        }
        // A case that was sent and skipped for want of Smile shows that the implementation has no bug there.
        boolean mayShow = !step.expected().needsSmile() || skipped.exchange().isEmpty();
        if (step.expected().outcome() instanceof Expectation.Rejects rejects) {
            MessageSymptoms sent = MessageSymptoms.in(step.ir(), step.endpoint(), step.message());
            return Symptoms.canShowOnInvalid(symptom, sent, rejects.reason(), skipped.isUnproven())
                    && (mayShow || Symptoms.needsInvalidMessage(symptom));
        }
        return mayShow && !Symptoms.needsInvalidMessage(symptom);
    }

    @Override
    public String id() {
        return testCase.id();
    }

    @Override
    public Side side() {
        return testCase.side();
    }

    @Override
    public String section() {
        return testCase.section().key();
    }

    @Override
    public String endpointKey() {
        return testCase.endpointKey();
    }

    @Override
    public Endpoint endpoint() {
        return testCase.endpoint();
    }

    @Override
    public String title() {
        return testCase.title();
    }

    @Override
    public Kind kind() {
        return testCase.kind();
    }

    @Override
    public Level level() {
        return testCase.level();
    }

    @Override
    public String topic() {
        return testCase.topic();
    }

    @Override
    public String clause() {
        return testCase.clause();
    }

    @Override
    public String location() {
        return testCase.location();
    }

    @Override
    public @Nullable String hint() {
        return testCase.hint();
    }

    @Override
    public String listedText() {
        return testCase.text();
    }

    @Override
    public boolean contradictsTheSpec() {
        return testCase.contradictsTheSpec();
    }

    @Override
    public String toString() {
        return testCase.id();
    }
}
