package io.github.conjurecompliance.junit.internal;

import io.github.conjurecompliance.junit.ComplianceCases;
import io.github.conjurecompliance.verifier.run.ComplianceTest;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The cases as the dynamic tests of one {@code @TestFactory} method. */
public final class DynamicCases implements ComplianceCases {
    private final JupiterRun run;
    private final RunPlan plan;
    private final ExtensionContext factory;
    private final Set<EndCheck> checked = ConcurrentHashMap.newKeySet();
    private final Tool tool = Tool.current();
    private volatile @Nullable CaseTests begun;

    DynamicCases(JupiterRun run, RunPlan plan, ExtensionContext factory) {
        this.run = run;
        this.plan = plan;
        this.factory = factory;
    }

    @Override
    public Stream<DynamicNode> dynamicTests() {
        CaseTests tests = run.begin(factory);
        begun = tests;
        return Stream.concat(
                // VS Code can rerun a dynamic test only if its parent is the method.
                tool == Tool.VS_CODE
                        ? plan.cases().stream().map(test -> test(tests, test))
                        : RunPlan.tree(plan.cases()).stream().map(section -> section(tests, section)),
                plan.checks().stream().map(check -> check(tests, check)));
    }

    /** Ends the run before the user's {@code @AfterEach} and {@code @AfterAll} methods close what it uses. */
    public void end() {
        CaseTests tests = begun;
        try {
            if (factory.getExecutionException().isPresent()) {
                return;
            } else if (tests == null || tests.ranNothing()) {
                throw plan.owner()
                        .mistake(
                                factory.getRequiredTestMethod().getName() + " ran none of the cases",
                                "Have it return cases.dynamicTests()");
            }
            run.runAlone(() -> {
                for (EndCheck check : EndCheck.values()) {
                    if (!checked.contains(check)) {
                        tests.check(check, false);
                    }
                }
            });
            tests.showHiddenFailures();
        } finally {
            if (tests != null) {
                run.finish();
            }
        }
    }

    private DynamicNode section(CaseTests tests, List<List<ComplianceTest>> endpoints) {
        return DynamicContainer.dynamicContainer(
                Names.sectionTitle(endpoints.get(0).get(0)),
                endpoints.stream()
                        .map(cases -> DynamicContainer.dynamicContainer(
                                cases.get(0).endpointKey(), cases.stream().map(test -> test(tests, test)))));
    }

    private DynamicNode test(CaseTests tests, ComplianceTest test) {
        // Jupiter does not say which dynamic tests are selected, so no check is sure to follow.
        return DynamicTest.dynamicTest(Names.title(test, tool), run.alone(() -> tests.run(test, false)));
    }

    private DynamicNode check(CaseTests tests, EndCheck check) {
        return DynamicTest.dynamicTest(check.title(), run.alone(() -> {
            checked.add(check);
            tests.check(check, true);
            // In parallel mode, a check can run before some of the cases.
            if (check == EndCheck.NO_CASE_MISSED && factory.getExecutionMode() == ExecutionMode.SAME_THREAD) {
                tests.showHiddenFailures();
            }
        }));
    }
}
