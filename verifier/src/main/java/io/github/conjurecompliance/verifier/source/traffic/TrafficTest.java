package io.github.conjurecompliance.verifier.source.traffic;

import io.github.conjurecompliance.verifier.result.CaseIds;
import io.github.conjurecompliance.verifier.result.TestInfo;
import io.github.conjurecompliance.verifier.result.TestTrait;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.verifier.result.Verdicts;
import io.github.conjurecompliance.verifier.run.ComplianceTest;
import io.github.conjurecompliance.verifier.run.RunContext;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.rule.Clause;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.List;
import java.util.Set;

/**
 * One side's part in the traffic of one endpoint. It gives a verdict for each symptom.
 *
 * @param subject the endpoint as people name it
 * @param number that of the verdict, counted from 1
 */
record TrafficTest(
        EndpointTraffic traffic,
        Side side,
        String endpointKey,
        Endpoint endpoint,
        String subject,
        String location,
        int number)
        implements ComplianceTest {
    private static final Set<TestTrait> TRAITS = Set.of(TestTrait.TRAFFIC, TestTrait.APPLICATION, TestTrait.DERIVED);

    @Override
    public List<Verdict> run(RunContext run) {
        return Verdicts.numbered(traffic.verdicts(this, run.verdicts()), (verdict, position) -> numbered(position));
    }

    @Override
    public String id() {
        return number == 1 ? listedId() : parent().idOfVerdict(number);
    }

    @Override
    public String listedId() {
        return side.label() + "/" + section() + "/" + CaseIds.part(endpointKey) + "/" + messages();
    }

    @Override
    public TestInfo parent() {
        return numbered(1);
    }

    @Override
    public String title() {
        return Texts.cut(Texts.oneLine("the " + messages() + " of " + subject), 120);
    }

    @Override
    public String section() {
        return CaseIds.TRAFFIC;
    }

    @Override
    public String topic() {
        return CaseIds.TRAFFIC;
    }

    @Override
    public String clause() {
        return (side == Side.CLIENT ? Clause.REQUESTS : Clause.RESPONSES).number();
    }

    @Override
    public Set<TestTrait> traits() {
        return TRAITS;
    }

    private String messages() {
        return side == Side.CLIENT ? "requests" : "responses";
    }

    private TrafficTest numbered(int other) {
        return new TrafficTest(traffic, side, endpointKey, endpoint, subject, location, other);
    }
}
