package io.github.conjurecompliance.engine;

import io.github.conjurecompliance.junit.internal.TestExceptions;
import io.github.conjurecompliance.wire.ir.Type;
import java.util.Set;
import org.junit.platform.engine.TestTag;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.AbstractTestDescriptor;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.engine.support.hierarchical.EngineExecutionContext;
import org.junit.platform.engine.support.hierarchical.Node;
import org.junit.platform.engine.support.hierarchical.ThrowableCollector;

/**
 * A case or a check. Its source is a made-up method with a name of its own: with any other source Surefire ignores
 * {@code -Dtest=Class#pattern}, and with equal names it takes a failure for a flake.
 */
final class TestNode extends AbstractTestDescriptor implements Node<EngineExecutionContext> {
    private final String method;
    private final Set<TestTag> tags;
    private final ThrowableCollector.Executable body;

    TestNode(
            UniqueId id,
            String title,
            Class<?> testClass,
            String method,
            Set<TestTag> tags,
            ThrowableCollector.Executable body) {
        super(id, title, MethodSource.from(testClass.getName(), method));
        this.method = method;
        this.tags = tags;
        this.body = body;
    }

    @Override
    public EngineExecutionContext execute(EngineExecutionContext context, DynamicTestExecutor executor)
            throws Exception {
        try {
            body.execute();
            return context;
        } catch (Throwable thrown) {
            Throwable shown = TestExceptions.explain(thrown);
            if (shown instanceof Error error) {
                throw error;
            }
            throw shown instanceof Exception exception ? exception : new IllegalStateException(shown);
        }
    }

    @Override
    public Type getType() {
        return Type.TEST;
    }

    @Override
    public Set<TestTag> getTags() {
        return tags;
    }

    @Override
    public String getLegacyReportingName() {
        return method;
    }
}
