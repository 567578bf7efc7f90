package io.github.conjurecompliance.engine;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.junit.internal.EndCheck;
import io.github.conjurecompliance.junit.internal.Names;
import io.github.conjurecompliance.junit.internal.RunPlan;
import io.github.conjurecompliance.verifier.result.TestInfo;
import io.github.conjurecompliance.verifier.run.ComplianceTest;
import java.lang.reflect.Method;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.hierarchical.EngineExecutionContext;
import org.junit.platform.engine.support.hierarchical.ThrowableCollector;
import org.opentest4j.TestAbortedException;

/** A class with its selected cases, under section and endpoint, and then its checks. */
final class CasesClassNode extends ClassNode {
    private final ClassExecution execution;
    private final Tags caseTags = new Tags(getTags());
    private final Map<UniqueId, GroupNode> groups = new HashMap<>();

    private final Map<EndCheck, TestNode> checks = new EnumMap<>(EndCheck.class);
    private final Set<EndCheck> namedChecks = EnumSet.noneOf(EndCheck.class);
    private final Map<TestDescriptor, ComplianceTest> cases = new HashMap<>();
    private @Nullable DynamicTestExecutor executor;

    CasesClassNode(UniqueId id, RunPlan plan) {
        super(id, plan.owner().type());
        this.execution = new ClassExecution(plan);
    }

    void addCase(UniqueId id, ComplianceTest test, @Nullable Method implementation) {
        Sources sources = sources().withReal(implementation);
        UniqueId endpointId = id.removeLastSegment();
        GroupNode section = group(this, endpointId.removeLastSegment(), Names.sectionTitle(test), sources);
        TestNode node = new TestNode(
                id,
                Names.title(test, sources.tool()),
                sources,
                Names.method(test),
                caseTags.ofCase(test),
                () -> execution.runCase(test));
        group(section, endpointId, test.endpointKey(), sources).addChild(node);
        cases.put(node, test);
    }

    /** A check that was asked for by name stays, whatever else is selected. */
    void addCheck(EndCheck check, boolean named) {
        TestNode test = check(check.methodName(), check.title(), () -> execution.check(check, true));
        checks.put(check, test);
        addChild(test);
        if (named) {
            namedChecks.add(check);
        }
    }

    /** The launcher calls this once its filters are applied. If they dropped a case, the run is partial. */
    @Override
    public void prune() {
        if (tests().filter(test -> !checks.containsValue(test)).count() < cases.size()) {
            checks.forEach((check, test) -> {
                if (!namedChecks.contains(check) && getChildren().contains(test)) {
                    removeChild(test);
                }
            });
        }
        super.prune();
    }

    @Override
    public EngineExecutionContext execute(EngineExecutionContext context, DynamicTestExecutor dynamic) {
        executor = dynamic;
        Set<String> selected = tests().map(cases::get)
                .filter(Objects::nonNull)
                .map(TestInfo::id)
                .collect(Collectors.toSet());
        // A check that stays runs every case itself.
        boolean whole = tests().anyMatch(checks::containsValue);
        execution.setUp(tests().count() == 1, test -> whole || selected.contains(test.id()));
        return context;
    }

    /** On a partial run a check is a test only if it fails, and so is the end of any run. */
    @Override
    public void after(EngineExecutionContext context) {
        for (EndCheck check : EndCheck.values()) {
            if (!getChildren().contains(checks.get(check))) {
                addIfFails(check.methodName(), check.title(), () -> execution.check(check, false));
            }
        }
        addIfFails(ClassExecution.TEAR_DOWN, "the run ends cleanly", execution::tearDown);
    }

    private void addIfFails(String method, String title, ThrowableCollector.Executable body) {
        ClassExecution.attempt(body)
                .filter(thrown -> !(thrown instanceof TestAbortedException))
                .ifPresent(thrown -> {
                    TestNode test = check(method, title, () -> {
                        throw thrown;
                    });
                    addChild(test);
                    requireNonNull(executor).execute(test);
                });
    }

    private Stream<? extends TestDescriptor> tests() {
        return getDescendants().stream().filter(TestDescriptor::isTest);
    }

    private GroupNode group(TestDescriptor parent, UniqueId id, String title, Sources sources) {
        return groups.computeIfAbsent(id, any -> {
            GroupNode group = new GroupNode(id, title, sources);
            parent.addChild(group);
            return group;
        });
    }
}
