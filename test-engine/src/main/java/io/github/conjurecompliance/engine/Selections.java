package io.github.conjurecompliance.engine;

import io.github.conjurecompliance.junit.internal.ComplianceClass;
import io.github.conjurecompliance.verifier.scenario.Resolution;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;
import org.junit.platform.engine.EngineDiscoveryRequest;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.discovery.ClassSelector;
import org.junit.platform.engine.discovery.MethodSelector;
import org.junit.platform.engine.discovery.NestedClassSelector;
import org.junit.platform.engine.discovery.UniqueIdSelector;
import org.junit.platform.engine.support.discovery.EngineDiscoveryRequestResolver;
import org.junit.platform.engine.support.discovery.SelectorResolver;

/**
 * Finds the compliance classes that a request selects. It runs in every project, so it reads no suite. A class's tree
 * is built later, when all selectors are known, so that its cases keep the order of the suite.
 */
final class Selections implements SelectorResolver {
    private final TestDescriptor engine;
    private final Map<Class<?>, Selection> found = new LinkedHashMap<>();
    private Predicate<String> nameFilter = name -> true;

    private Selections(TestDescriptor engine) {
        this.engine = engine;
    }

    static Collection<Selection> resolve(EngineDiscoveryRequest request, TestDescriptor engine) {
        Selections selections = new Selections(engine);
        EngineDiscoveryRequestResolver.builder()
                .addClassContainerSelectorResolver(type -> true)
                .addSelectorResolver(context -> {
                    selections.nameFilter = context.getClassNameFilter();
                    return selections;
                })
                .build()
                .resolve(request, engine);
        return selections.found.values();
    }

    @Override
    public Resolution resolve(ClassSelector selector, Context context) {
        return resolution(nameFilter.test(selector.getClassName()) && addClass(selector.getJavaClass()));
    }

    @Override
    public Resolution resolve(NestedClassSelector selector, Context context) {
        return resolution(addClass(selector.getNestedClass()));
    }

    @Override
    public Resolution resolve(MethodSelector selector, Context context) {
        Class<?> type = selector.getJavaClass();
        boolean ours = ComplianceClass.isCandidate(type) && !isOrdinaryMethod(type, selector.getMethodName());
        if (ours) {
            selection(type).addMethod(selector.getMethodName());
        }
        return resolution(ours);
    }

    @Override
    public Resolution resolve(UniqueIdSelector selector, Context context) {
        UniqueId id = selector.getUniqueId();
        UniqueId.Segment segment =
                id.getSegments().get(engine.getUniqueId().getSegments().size());
        Optional<Class<?>> type = ReflectionSupport.tryToLoadClass(segment.getValue())
                .toOptional()
                .filter(loaded -> segment.getType().equals(Ids.CLASS) && ComplianceClass.isCandidate(loaded));
        type.ifPresent(loaded -> selection(loaded).addId(id));
        return resolution(type.isPresent());
    }

    private boolean addClass(Class<?> type) {
        boolean any = ComplianceClass.isCandidate(type);
        if (any) {
            selection(type).addWholeClass();
        }
        // Build tools select only the outer class, and Jupiter ignores a nested class that has no test method.
        for (Class<?> inner : ComplianceClass.nested(type)) {
            any |= addClass(inner);
        }
        return any;
    }

    private Resolution resolution(boolean ours) {
        return ours ? Resolution.match(Match.partial(engine)) : Resolution.unresolved();
    }

    private Selection selection(Class<?> type) {
        return found.computeIfAbsent(type, Selection::new);
    }

    private static boolean isOrdinaryMethod(Class<?> type, String name) {
        List<Method> named = ReflectionSupport.findMethods(
                type, method -> method.getName().equals(name), HierarchyTraversalMode.BOTTOM_UP);
        return !named.isEmpty() && named.stream().noneMatch(ComplianceClass::isImplementation);
    }
}
