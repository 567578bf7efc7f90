package io.github.conjurecompliance.verifier.source.application;

import io.github.conjurecompliance.verifier.result.TestInfo;
import io.github.conjurecompliance.verifier.result.TestTrait;
import io.github.conjurecompliance.verifier.source.CaseTest;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Section;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.rule.Clause;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.Set;

/** What reports know of a {@link StepsTest}. It is listed with the first case of its endpoint. */
class StepsTestInfo implements TestInfo {
    final Case firstCase;
    private final String id;
    private final String topic;
    private final String title;

    StepsTestInfo(Case firstCase, String id, String topic, String title) {
        this.firstCase = firstCase;
        this.id = id;
        this.topic = topic;
        this.title = title;
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public Side side() {
        return Side.SERVER;
    }

    @Override
    public String section() {
        return Section.APPLICATION.key();
    }

    @Override
    public String endpointKey() {
        return firstCase.endpointKey();
    }

    @Override
    public Endpoint endpoint() {
        return firstCase.endpoint();
    }

    @Override
    public String title() {
        return title;
    }

    @Override
    public String topic() {
        return topic;
    }

    @Override
    public String clause() {
        return Clause.RESPONSES.number();
    }

    @Override
    public String location() {
        return firstCase.location();
    }

    @Override
    public Set<TestTrait> traits() {
        return new CaseTest(firstCase).traits();
    }

    @Override
    public String toString() {
        return id;
    }
}
