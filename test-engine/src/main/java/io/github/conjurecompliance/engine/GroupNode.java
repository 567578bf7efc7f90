package io.github.conjurecompliance.engine;

import io.github.conjurecompliance.wire.ir.Type;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.AbstractTestDescriptor;

/** A section or an endpoint. */
final class GroupNode extends AbstractTestDescriptor {
    GroupNode(UniqueId id, String title, Sources sources) {
        super(id, title, sources.ofGroup());
    }

    @Override
    public Type getType() {
        return Type.CONTAINER;
    }
}
