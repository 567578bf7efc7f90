package io.github.conjurecompliance.engine;

import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.hierarchical.EngineExecutionContext;

/** A {@code @Disabled} class. Its suite is not read, so one skipped test stands for its cases. */
final class DisabledClassNode extends ClassNode {
    static final String METHOD = "allCases";

    private final String reason;

    DisabledClassNode(UniqueId id, Class<?> testClass, String reason) {
        super(id, testClass);
        this.reason = reason;
        addChild(check(METHOD, "all cases", () -> {}));
    }

    @Override
    public SkipResult shouldBeSkipped(EngineExecutionContext context) {
        return SkipResult.skip(reason);
    }
}
