package io.github.conjurecompliance.verifier.source.suite;

import io.github.conjurecompliance.verifier.check.Receiver;
import io.github.conjurecompliance.verifier.run.TestSource;
import io.github.conjurecompliance.verifier.source.CaseTest;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One test for each case that a suite has for a client or an echo server. */
public final class SuiteSource implements TestSource {
    private final Suite suite;

    public SuiteSource(Suite suite) {
        this.suite = suite;
    }

    @Override
    public List<CaseTest> tests() {
        return (suite.testsApplication() ? suite.cases(Side.CLIENT) : suite.cases())
                .stream().map(CaseTest::new).toList();
    }

    @Override
    public @Nullable Driver driver(Side side) {
        Receiver receiver = suite.receiver(side);
        return receiver == Receiver.APPLICATION
                ? null
                : new Driver(
                        receiver,
                        (target, selected) ->
                                new StatelessImplementation(suite, side, target, CaseTest.casesOf(selected)));
    }
}
