package io.github.conjurecompliance.acceptance.benchmark;

import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClasspathRoots;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectUniqueId;

import java.nio.file.Path;
import java.util.Set;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** The least that a build tool or an IDE does to run tests. */
public final class Launch {
    private Launch() {}

    /** {@code class NAME COUNT}, {@code id UNIQUE_ID COUNT}, or {@code discover FOLDER}, which prints its time. */
    public static void main(String[] args) {
        if (args[0].equals("discover")) {
            long start = System.nanoTime();
            TestPlan plan = LauncherFactory.create()
                    .discover(request(
                            selectClasspathRoots(Set.of(Path.of(args[1]))).get(0)));
            System.out.println((System.nanoTime() - start) / 1e6);
            System.exit(plan.containsTests() ? 0 : 1);
        }
        int[] ran = new int[2];
        LauncherFactory.create()
                .execute(
                        request(args[0].equals("id") ? selectUniqueId(args[1]) : selectClass(args[1])),
                        new TestExecutionListener() {
                            @Override
                            public void executionFinished(TestIdentifier test, TestExecutionResult result) {
                                ran[0] += test.isTest() ? 1 : 0;
                                ran[1] += test.isTest() && result.getStatus() == TestExecutionResult.Status.SUCCESSFUL
                                        ? 1
                                        : 0;
                            }
                        });
        // Real clients fail some cases, but a run in which most fail has measured something else.
        System.out.println(ran[0] + " tests ran and " + ran[1] + " passed");
        System.exit(ran[0] >= Integer.parseInt(args[2]) && ran[1] * 2 > ran[0] ? 0 : 1);
    }

    static String firstCase(String className) {
        TestPlan plan = LauncherFactory.create().discover(request(selectClass(className)));
        return plan.getRoots().stream()
                .flatMap(root -> plan.getDescendants(root).stream())
                .filter(test -> test.getUniqueId().contains("[case:"))
                .findFirst()
                .orElseThrow()
                .getUniqueId();
    }

    private static LauncherDiscoveryRequest request(DiscoverySelector selector) {
        return LauncherDiscoveryRequestBuilder.request().selectors(selector).build();
    }
}
