package io.github.conjurecompliance.engine;

import java.util.List;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.hierarchical.EngineExecutionContext;

/**
 * A class whose cases cannot be listed. It has one test, which fails with the reason.
 *
 * <p>A filter that was meant for the cases must not drop that test and leave a green run. So while filters are applied
 * it has two {@link FilterProbe}s without a name to match: one with the class's tags alone, which survives excluded tags, and one
 * with every tag of a case, which matches included ones.
 */
final class BrokenClassNode extends ClassNode {
    static final String METHOD = "casesCanBeListed";

    private final Throwable reason;

    BrokenClassNode(UniqueId id, Class<?> testClass, Throwable reason) {
        super(id, testClass);
        this.reason = reason;
        addChild(new FilterProbe(Ids.ofCheck(id, "untagged"), null, this::getTags));
        addChild(new FilterProbe(Ids.ofCheck(id, "tagged"), null, () -> new Tags(getTags()).ofAnyCase()));
    }

    /** The launcher calls this once its filters are applied. */
    @Override
    public void prune() {
        if (getChildren().stream().anyMatch(FilterProbe.class::isInstance)) {
            List.copyOf(getChildren()).forEach(this::removeChild);
            addChild(check(METHOD, "the cases can be listed", () -> {
                throw reason;
            }));
        }
        super.prune();
    }

    @Override
    public EngineExecutionContext prepare(EngineExecutionContext context) {
        prune();
        return super.prepare(context);
    }
}
