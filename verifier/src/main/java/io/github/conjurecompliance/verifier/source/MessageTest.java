package io.github.conjurecompliance.verifier.source;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.verifier.run.ComplianceTest;
import io.github.conjurecompliance.verifier.run.Executor;
import io.github.conjurecompliance.verifier.run.RunContext;
import io.github.conjurecompliance.verifier.scenario.Step;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A test that sends messages. One of its steps is known before it runs, so that a run can borrow it, as for a liveness check. */
public interface MessageTest extends ComplianceTest {
    static List<MessageTest> among(List<ComplianceTest> tests) {
        return tests.stream()
                .filter(MessageTest.class::isInstance)
                .map(MessageTest.class::cast)
                .toList();
    }

    /** Empty if the test is skipped. */
    Optional<Step> knownStep();

    /** Null unless the test is skipped. */
    @Nullable
    String skipReason();

    List<Verdict> run(Executor executor, Step knownStep);

    /** Empty unless the known step can serve as a control. */
    Optional<Step> validStep();

    @Override
    default List<Verdict> run(RunContext run) {
        Step step = knownStep().orElse(null);
        if (step != null && side() == Side.SERVER) {
            // A test may give its token only when it starts its server.
            run.executor(side());
        }
        String skipReason = step == null ? skipReason() : run.access().skipReason(step);
        return skipReason != null
                ? List.of(run.verdicts().skipped(this, skipReason))
                : run(run.executor(side()), requireNonNull(step));
    }
}
