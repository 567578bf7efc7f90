package io.github.conjurecompliance.engine;

import java.lang.reflect.Method;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.UniqueId;

/** What a request's selectors ask for in one class. */
final class Selection {
    /** Tests that exist only in some runs. To run one again is to run its class. */
    private static final Set<String> STAND_FOR_CLASS =
            Set.of(BrokenClassNode.METHOD, DisabledClassNode.METHOD, ClassExecution.TEAR_DOWN);

    private final Class<?> type;
    private final Set<String> methods = new LinkedHashSet<>();
    private final Set<UniqueId> ids = new LinkedHashSet<>();
    private boolean whole;
    private boolean namesTheClass;

    Selection(Class<?> type) {
        this.type = type;
    }

    Class<?> type() {
        return type;
    }

    void addWholeClass() {
        whole = true;
        namesTheClass = true;
    }

    /** Whether a selector is for the class itself, so that Jupiter discovers it too. */
    boolean namesTheClass() {
        return namesTheClass;
    }

    void addMethod(String name) {
        if (STAND_FOR_CLASS.contains(name)) {
            whole = true;
        } else {
            methods.add(name);
        }
    }

    void addId(UniqueId id) {
        UniqueId.Segment last = id.getLastSegment();
        if (last.getType().equals(Ids.CLASS)
                || (last.getType().equals(Ids.CHECK) && STAND_FOR_CLASS.contains(last.getValue()))) {
            whole = true;
        } else {
            ids.add(id);
        }
    }

    boolean isWhole() {
        return whole;
    }

    /** Whether a selector names exactly this test. */
    boolean names(UniqueId id, String method) {
        return methods.contains(method) || ids.contains(id);
    }

    /** The method that makes an implementation stands for all the cases of its side. */
    boolean hasSide(@Nullable Method implementation) {
        return whole || (implementation != null && methods.contains(implementation.getName()));
    }

    /** Whether the test is named by its method, or by its id or that of a node above it. */
    boolean has(UniqueId id, String method) {
        if (whole || methods.contains(method)) {
            return true;
        }
        for (UniqueId node = id; !ids.isEmpty() && node.getSegments().size() > 1; node = node.removeLastSegment()) {
            if (ids.contains(node)) {
                return true;
            }
        }
        return false;
    }

    /** The made-up method names and the ids that were asked for, each of which has to name something. */
    List<String> unmatched(Set<String> foundMethods, Set<UniqueId> foundIds) {
        return Stream.concat(
                        methods.stream().filter(name -> !foundMethods.contains(name)),
                        ids.stream().filter(id -> !foundIds.contains(id)).map(UniqueId::toString))
                .toList();
    }
}
