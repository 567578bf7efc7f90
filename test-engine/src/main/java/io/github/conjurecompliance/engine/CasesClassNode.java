package io.github.conjurecompliance.engine;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.junit.internal.EndCheck;
import io.github.conjurecompliance.junit.internal.Names;
import io.github.conjurecompliance.junit.internal.RunPlan;
import io.github.conjurecompliance.verifier.suite.Case;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.platform.engine.EngineExecutionListener;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.UniqueId;

/** A class with its selected cases, under section and endpoint, and then its checks. */
final class CasesClassNode extends ClassNode {
    private final RunPlan plan;
    private final Map<UniqueId, GroupNode> groups = new HashMap<>();
    private final Map<TestDescriptor, Case> cases = new HashMap<>();
    private final Map<EndCheck, TestNode> checks = new EnumMap<>(EndCheck.class);
    private final Set<EndCheck> namedChecks = EnumSet.noneOf(EndCheck.class);

    CasesClassNode(UniqueId id, RunPlan plan) {
        super(id, plan.owner().type());
        this.plan = plan;
    }

    void addCase(UniqueId id, Case testCase) {
        UniqueId endpointId = id.removeLastSegment();
        GroupNode section = group(this, endpointId.removeLastSegment(), Names.sectionTitle(testCase));
        TestNode test = new TestNode(
                id, Names.title(testCase), testClass(), Names.method(testCase), Tags.ofCase(getTags(), testCase));
        group(section, endpointId, testCase.endpointKey()).addChild(test);
        cases.put(test, testCase);
    }

    /** A check that was asked for by name stays, whatever else is selected. */
    void addCheck(EndCheck check, boolean named) {
        TestNode test = check(check.methodName(), check.title());
        checks.put(check, test);
        addChild(test);
        if (named) {
            namedChecks.add(check);
        }
    }

    /** The launcher calls this once its filters are applied. If they dropped a case, the run is partial. */
    @Override
    public void prune() {
        if (getDescendants().stream().filter(cases::containsKey).count() < cases.size()) {
            checks.forEach((check, test) -> {
                if (!namedChecks.contains(check) && getChildren().contains(test)) {
                    removeChild(test);
                }
            });
        }
        super.prune();
    }

    @Override
    void execute(EngineExecutionListener listener) {
        new ClassExecution(this, listener).execute();
    }

    RunPlan plan() {
        return plan;
    }

    Case caseOf(TestDescriptor test) {
        return requireNonNull(cases.get(test));
    }

    Optional<TestNode> selected(EndCheck check) {
        return Optional.ofNullable(checks.get(check)).filter(getChildren()::contains);
    }

    private GroupNode group(TestDescriptor parent, UniqueId id, String title) {
        return groups.computeIfAbsent(id, any -> {
            GroupNode group = new GroupNode(id, title);
            parent.addChild(group);
            return group;
        });
    }
}
