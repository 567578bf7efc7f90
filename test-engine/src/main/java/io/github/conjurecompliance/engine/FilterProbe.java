package io.github.conjurecompliance.engine;

import io.github.conjurecompliance.wire.ir.Type;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.TestTag;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.AbstractTestDescriptor;

/**
 * A temporary test. An engine cannot see the launcher's filters, so it learns what they select by whether this test
 * survives them.
 */
final class FilterProbe extends AbstractTestDescriptor {
    private final Supplier<Set<TestTag>> tags;

    FilterProbe(UniqueId id, @Nullable TestSource source, Supplier<Set<TestTag>> tags) {
        super(id, id.getLastSegment().getValue(), source);
        this.tags = tags;
    }

    @Override
    public Type getType() {
        return Type.TEST;
    }

    @Override
    public Set<TestTag> getTags() {
        return tags.get();
    }
}
