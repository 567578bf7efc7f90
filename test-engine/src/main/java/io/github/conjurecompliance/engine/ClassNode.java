package io.github.conjurecompliance.engine;

import io.github.conjurecompliance.junit.internal.ComplianceClass;
import io.github.conjurecompliance.junit.internal.Parameters;
import io.github.conjurecompliance.junit.internal.RunPlan;
import io.github.conjurecompliance.junit.internal.Tool;
import io.github.conjurecompliance.wire.ir.Type;
import java.util.Set;
import org.junit.platform.engine.TestTag;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.AbstractTestDescriptor;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.hierarchical.EngineExecutionContext;
import org.junit.platform.engine.support.hierarchical.Node;
import org.junit.platform.engine.support.hierarchical.ThrowableCollector;

/** A compliance class. Without a ClassSource above them, Surefire runs failing tests, counts none, and passes. */
abstract class ClassNode extends AbstractTestDescriptor implements Node<EngineExecutionContext> {
    record Context(Parameters parameters) implements EngineExecutionContext {}

    private final Class<?> testClass;
    private final Set<TestTag> tags;
    private final Sources sources;

    ClassNode(UniqueId id, Class<?> testClass) {
        super(id, ComplianceClass.displayName(testClass), ClassSource.from(testClass));
        this.testClass = testClass;
        this.tags = Tags.ofClass(testClass);
        this.sources = new Sources(
                Tool.current(),
                testClass,
                ComplianceClass.implementationMethods(testClass).stream()
                        .findFirst()
                        .orElse(null));
    }

    final Class<?> testClass() {
        return testClass;
    }

    final Sources sources() {
        return sources;
    }

    /** A test of this class that is not a case. */
    final TestNode check(String method, String title, ThrowableCollector.Executable body) {
        return new TestNode(Ids.ofCheck(getUniqueId(), method), title, sources, method, tags, body);
    }

    @Override
    public EngineExecutionContext prepare(EngineExecutionContext context) {
        RunPlan.removeOldReports(testClass, ((Context) context).parameters());
        return context;
    }

    @Override
    public final Type getType() {
        return Type.CONTAINER;
    }

    @Override
    public final Set<TestTag> getTags() {
        return tags;
    }

    @Override
    public final String getLegacyReportingName() {
        return testClass.getName();
    }
}
