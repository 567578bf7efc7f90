package io.github.conjurecompliance.engine;

import io.github.conjurecompliance.wire.ir.Type;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.AbstractTestDescriptor;

/** A section or an endpoint. It has no source, so that Surefire takes its cases for the class's methods. */
final class GroupNode extends AbstractTestDescriptor {
    GroupNode(UniqueId id, String title) {
        super(id, title);
    }

    @Override
    public Type getType() {
        return Type.CONTAINER;
    }
}
