package io.github.conjurecompliance.engine.ide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectUniqueId;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Makes the requests that IntelliJ IDEA makes. The files that are named are in JetBrains/intellij-community. */
class IntellijTest {
    private static final String COMMAND = "sun.java.command";
    private final String command = System.getProperty(COMMAND);

    @BeforeEach
    void poseAsIntellij() {
        System.setProperty(COMMAND, "com.intellij.rt.junit.JUnitStarter -ideVersion5 -junit5");
    }

    @AfterEach
    void stopPosing() {
        System.setProperty(COMMAND, command);
    }

    /** junit5_rt's report/LocationInfo.java makes a node's location of its source. */
    @ParameterizedTest
    @ValueSource(classes = {Classes.Engine.class, Classes.Factory.class})
    void theClassGivesVerdictsAndEachNodeUnderItIsARealMethod(Class<?> type) {
        Results run = run(List.of(selectClass(type)));

        assertThat(run.tests).hasSize(7);
        assertThat(titles(run.failed)).containsExactlyInAnyOrderElementsOf(Classes.FAILING);
        assertThat(run.tests).allMatch(test -> method(test).isPresent());
        assertThat(run.failed).allMatch(test -> method(run.parent(test)).isPresent());
    }

    @ParameterizedTest
    @ValueSource(classes = {Classes.Engine.class, Classes.Factory.class, Classes.WithAnOrdinaryTest.class})
    void theMethodsIconRunsItsSide(Class<?> type) {
        Results run = icon(type, "client");

        assertThat(titles(run.tests))
                .contains("accepts true", "rejects 1.5")
                .doesNotHaveDuplicates()
                .doesNotContain("yes", "ordinary()");
        assertThat(titles(run.failed)).containsExactlyInAnyOrderElementsOf(Classes.FAILING);
    }

    @Test
    void theIconOfAnotherMethodRunsNoCaseTwiceOrUnasked() {
        assertThat(icon(Classes.Factory.class, "cases").tests).hasSize(7);
        assertThat(titles(icon(Classes.WithAnOrdinaryTest.class, "ordinary").tests))
                .containsExactly("ordinary()");
        assertThat(run(List.of(selectClass(Classes.Factory.class)), byMethod(name -> !name.equals("cases"))).tests)
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(classes = {Classes.NeedsJupiter.class, Classes.Broken.class})
    void anIconThatCannotRunSaysSoAndStaysFailed(Class<?> type) {
        Results run = icon(type, "client");

        assertThat(titles(run.failed)).containsExactly("the cases can be listed");
        assertThat(rerun(run, run.failed).failed).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(classes = {Classes.Engine.class, Classes.Factory.class, Classes.WithAnOrdinaryTest.class})
    void oneCaseOrAllThatFailedRunAgain(Class<?> type) {
        Results run = run(List.of(selectClass(type)));

        assertThat(titles(rerun(run, run.failed).tests)).containsExactlyInAnyOrderElementsOf(titles(run.failed));
        assertThat(titles(rerun(
                                run,
                                run.tests.stream()
                                        .filter(test -> test.getDisplayName().equals("accepts 7"))
                                        .toList())
                        .tests))
                .containsExactly("accepts 7");
    }

    /** {@code buildRequest} in JUnit5TestRunnerHelper.java selects the class, and filters on the name in each source. */
    private static Results icon(Class<?> type, String method) {
        return run(List.of(selectClass(type)), byMethod(method::equals));
    }

    /**
     * {@code getTestPresentation} in TestMethods.java drops a test that is no real method. It names the others by unique id
     * where {@code getEffectiveNodeId} in TestUniqueId.java finds the parent at the same place, and else by method.
     */
    private static Results rerun(Results run, List<TestIdentifier> tests) {
        List<DiscoverySelector> selectors = new ArrayList<>();
        for (TestIdentifier test : tests) {
            method(test)
                    .ifPresent(method -> selectors.add(
                            method(run.parent(test)).equals(method(test))
                                    ? selectUniqueId(test.getUniqueId())
                                    : selectMethod(
                                            ((MethodSource) test.getSource().orElseThrow()).getJavaClass(), method)));
        }
        assertThat(selectors)
                .as("With none left, IntelliJ runs the whole package")
                .hasSameSizeAs(tests);
        return run(selectors);
    }

    private static Optional<Method> method(TestIdentifier node) {
        return node.getSource()
                .filter(MethodSource.class::isInstance)
                .map(MethodSource.class::cast)
                .flatMap(source -> ReflectionSupport.findMethods(
                                source.getJavaClass(),
                                method -> method.getName().equals(source.getMethodName()),
                                HierarchyTraversalMode.BOTTOM_UP)
                        .stream()
                        .findFirst());
    }

    private static PostDiscoveryFilter byMethod(Predicate<String> wanted) {
        return node -> FilterResult.includedIf(
                !(node.getSource().orElse(null) instanceof MethodSource source) || wanted.test(source.getMethodName()));
    }

    private static List<String> titles(List<TestIdentifier> tests) {
        return tests.stream().map(TestIdentifier::getDisplayName).toList();
    }

    private static Results run(List<DiscoverySelector> selectors, PostDiscoveryFilter... filters) {
        Results results = new Results();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(selectors)
                                .filters(filters)
                                .configurationParameter("conjure.compliance.reportDir", "target/toy-reports")
                                .build(),
                        results);
        return results;
    }

    private static final class Results implements TestExecutionListener {
        final List<TestIdentifier> tests = new ArrayList<>();
        final List<TestIdentifier> failed = new ArrayList<>();
        private TestPlan plan;

        TestIdentifier parent(TestIdentifier test) {
            return plan.getParent(test).orElseThrow();
        }

        @Override
        public void testPlanExecutionStarted(TestPlan started) {
            plan = started;
        }

        @Override
        public void executionFinished(TestIdentifier node, TestExecutionResult result) {
            if (node.isTest()) {
                tests.add(node);
            }
            if (result.getStatus() == TestExecutionResult.Status.FAILED) {
                failed.add(node);
            }
        }
    }
}
