package io.github.conjurecompliance.engine;

import io.github.conjurecompliance.junit.internal.TestExceptions;
import io.github.conjurecompliance.wire.ir.Type;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestTag;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.AbstractTestDescriptor;
import org.junit.platform.engine.support.hierarchical.EngineExecutionContext;
import org.junit.platform.engine.support.hierarchical.Node;
import org.junit.platform.engine.support.hierarchical.ThrowableCollector;
import org.opentest4j.TestAbortedException;

/** A case or a check. */
final class TestNode extends AbstractTestDescriptor implements Node<EngineExecutionContext> {
    private final String method;
    private final Set<TestTag> tags;
    private final ThrowableCollector.Executable body;
    private @Nullable Throwable failure;
    private boolean passed;

    TestNode(
            UniqueId id,
            String title,
            Sources sources,
            String method,
            Set<TestTag> tags,
            ThrowableCollector.Executable body) {
        super(id, title, sources.ofTest(method));
        this.method = method;
        this.tags = tags;
        this.body = body;
    }

    @Override
    public EngineExecutionContext execute(EngineExecutionContext context, DynamicTestExecutor executor)
            throws Exception {
        try {
            body.execute();
            passed = true;
            return context;
        } catch (Throwable thrown) {
            Throwable shown = TestExceptions.explain(thrown);
            failure = shown instanceof TestAbortedException ? null : shown;
            if (shown instanceof Error error) {
                throw error;
            }
            throw shown instanceof Exception exception ? exception : new IllegalStateException(shown);
        }
    }

    boolean passed() {
        return passed;
    }

    /** Null unless it has run and failed. */
    @Nullable
    Throwable failure() {
        return failure;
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
