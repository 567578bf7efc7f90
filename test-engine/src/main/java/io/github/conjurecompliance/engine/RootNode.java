package io.github.conjurecompliance.engine;

import io.github.conjurecompliance.junit.internal.ComplianceClass;
import io.github.conjurecompliance.junit.internal.TestExceptions;
import io.github.conjurecompliance.junit.internal.Tool;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.EngineDescriptor;
import org.opentest4j.TestAbortedException;

/** The engine's own node, which decides on its children after the launcher has applied its filters. */
final class RootNode extends EngineDescriptor {
    private boolean settled;

    RootNode(UniqueId id) {
        super(id, "Conjure Compliance");
    }

    /** The launcher calls this before it prunes the children. */
    @Override
    public void prune() {
        for (TestDescriptor child : settled ? List.<TestDescriptor>of() : List.copyOf(getChildren())) {
            // Each is added again, so that a class's result for VS Code runs right after it.
            removeChild(child);
            Optional<ClassNode> kept =
                    child instanceof FactoryClassNode factory ? factory.replacement() : Optional.of((ClassNode) child);
            kept.ifPresent(this::addChild);
            kept.filter(node -> node.sources().tool() == Tool.VS_CODE && TestDescriptor.containsTests(node))
                    .map(this::resultForVsCode)
                    .ifPresent(this::addChild);
        }
        settled = true;
    }

    /**
     * VS Code drops all results of an engine that it does not know. It finds a test's class by a unique id that
     * contains an engine it knows. So this one test has such an id, and reports the result of the whole class.
     */
    private TestNode resultForVsCode(ClassNode node) {
        UniqueId id = Ids.ofClass(getUniqueId().append("engine", "junit5"), node.testClass());
        return new TestNode(id, node.getDisplayName(), node.sources(), "result", Set.of(), () -> {
            List<TestNode> tests = node.getDescendants().stream()
                    .filter(TestNode.class::isInstance)
                    .map(TestNode.class::cast)
                    .toList();
            List<Throwable> failures = tests.stream()
                    .map(TestNode::failure)
                    .filter(Objects::nonNull)
                    .toList();
            if (!failures.isEmpty()) {
                throw TestExceptions.failure(
                        Texts.count(failures.size(), "test")
                                + " failed, which VS Code cannot show. To see and debug each, "
                                + ComplianceClass.USE_FACTORY + ".\nThe output has every symptom. The first failure:\n"
                                + failures.get(0).getMessage(),
                        null);
            } else if (tests.stream().noneMatch(TestNode::passed)) {
                throw new TestAbortedException("No case of this class was run.");
            }
        });
    }
}
