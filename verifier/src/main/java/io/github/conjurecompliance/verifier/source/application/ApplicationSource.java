package io.github.conjurecompliance.verifier.source.application;

import io.github.conjurecompliance.verifier.check.Receiver;
import io.github.conjurecompliance.verifier.resource.GivenValues;
import io.github.conjurecompliance.verifier.result.Kind;
import io.github.conjurecompliance.verifier.result.Notice;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.run.ServerTarget;
import io.github.conjurecompliance.verifier.run.TestSource;
import io.github.conjurecompliance.verifier.scenario.CaseCall;
import io.github.conjurecompliance.verifier.scenario.ControlSteps;
import io.github.conjurecompliance.verifier.scenario.Step;
import io.github.conjurecompliance.verifier.source.CaseTest;
import io.github.conjurecompliance.verifier.source.MessageTest;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** For each endpoint of an application: its cases, its scenarios, and the test that it succeeds. */
public final class ApplicationSource implements TestSource {
    /** One random sequence takes about as many requests as this many random cases. */
    private static final int CASES_PER_SEQUENCE = 10;

    private final Suite suite;
    private final int explore;
    private final long seed;

    /** {@code explore} is the number of random cases that the run has. */
    public ApplicationSource(Suite suite, int explore, long seed) {
        this.suite = suite;
        this.explore = explore;
        this.seed = seed;
    }

    @Override
    public List<MessageTest> tests() {
        List<MessageTest> tests = new ArrayList<>();
        Map<String, List<Case>> byEndpoint = suite.cases(Side.SERVER).stream()
                .collect(Collectors.groupingBy(Case::endpointKey, LinkedHashMap::new, Collectors.toList()));
        Plans plans = suite.header().application().hasScenarios() ? plans(new Api(suite, GivenValues.NONE)) : null;
        for (List<Case> cases : byEndpoint.values()) {
            cases.forEach(testCase -> tests.add(new CaseTest(testCase)));
            Case first = cases.get(0);
            CaseCall plain = cases.stream()
                    .flatMap(testCase -> testCase.runnableStep().stream())
                    .flatMap(step -> step.canBeControl() ? Stream.of(step) : ControlSteps.nearest(step))
                    .findFirst()
                    .map(Step::call)
                    .orElse(null);
            if (plain != null && plans != null) {
                Stream.of(Scenario.values())
                        .filter(scenario -> scenario.plan(plans, first.endpoint())
                                .iterator()
                                .hasNext())
                        .forEach(scenario -> tests.add(new ScenarioTest(first, plain, scenario, this::plans)));
                if (cases.stream().anyMatch(testCase -> testCase.kind() == Kind.NEGATIVE)) {
                    tests.add(new ErrorsTest(first, plain));
                }
            }
            if (plain != null) {
                tests.add(new EndpointTest(first, plain));
            }
        }
        return tests;
    }

    /** The workers of a run share one driver. */
    @Override
    public @Nullable Driver driver(Side side) {
        AtomicReference<ApplicationRun> run = new AtomicReference<>();
        return side == Side.CLIENT
                ? null
                : new Driver(Receiver.APPLICATION, (target, selected) -> {
                    ServerTarget server = (ServerTarget) target;
                    return new ApplicationUnderTest(
                            run.updateAndGet(
                                    known -> known != null ? known : new ApplicationRun(suite, server, selected)),
                            server);
                });
    }

    @Override
    public List<Notice> notices(RunResult result) {
        return CoverageNotices.of(result);
    }

    private Plans plans(Api api) {
        long creators = explore == 0
                ? 1
                : Math.max(
                        1,
                        api.endpoints.values().stream()
                                .filter(endpoint -> api.links.createdBy(endpoint) != null)
                                .count());
        return new Plans(
                api, (int) ((explore + CASES_PER_SEQUENCE * creators - 1) / (CASES_PER_SEQUENCE * creators)), seed);
    }
}
