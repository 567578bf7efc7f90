package io.github.conjurecompliance.engine;

import io.github.conjurecompliance.junit.internal.Signals;
import io.github.conjurecompliance.wire.ir.Type;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.platform.engine.EngineExecutionListener;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.TestTag;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.AbstractTestDescriptor;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.opentest4j.TestAbortedException;

/**
 * A case or a check. Its source is a made-up method with a name of its own: with any other source Surefire ignores
 * {@code -Dtest=Class#pattern}, and with equal names it takes a failure for a flake.
 */
final class TestNode extends AbstractTestDescriptor {
    private final String method;
    private final Set<TestTag> tags;

    TestNode(UniqueId id, String title, Class<?> testClass, String method, Set<TestTag> tags) {
        super(id, title, MethodSource.from(testClass.getName(), method));
        this.method = method;
        this.tags = tags;
    }

    /** Runs the body on this thread. */
    void execute(EngineExecutionListener listener, Supplier<Optional<Throwable>> body) {
        listener.executionStarted(this);
        listener.executionFinished(this, body.get().map(TestNode::result).orElseGet(TestExecutionResult::successful));
    }

    private static TestExecutionResult result(Throwable thrown) {
        return thrown instanceof TestAbortedException
                ? TestExecutionResult.aborted(thrown)
                : TestExecutionResult.failed(Signals.explain(thrown));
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
