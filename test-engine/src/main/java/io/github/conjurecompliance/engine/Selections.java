package io.github.conjurecompliance.engine;

import io.github.conjurecompliance.junit.internal.ComplianceClass;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;
import org.junit.platform.engine.DiscoveryFilter;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.EngineDiscoveryRequest;
import org.junit.platform.engine.SelectorResolutionResult;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.discovery.ClassNameFilter;
import org.junit.platform.engine.discovery.ClassSelector;
import org.junit.platform.engine.discovery.ClasspathRootSelector;
import org.junit.platform.engine.discovery.MethodSelector;
import org.junit.platform.engine.discovery.ModuleSelector;
import org.junit.platform.engine.discovery.NestedClassSelector;
import org.junit.platform.engine.discovery.PackageNameFilter;
import org.junit.platform.engine.discovery.PackageSelector;
import org.junit.platform.engine.discovery.UniqueIdSelector;

/** Finds the compliance classes that a request selects. It reads no suite, and is all that other projects pay for. */
final class Selections {
    private final EngineDiscoveryRequest request;
    private final UniqueId engineId;
    private final List<DiscoveryFilter<String>> nameFilters = new ArrayList<>();
    private final Map<Class<?>, Selection> found = new LinkedHashMap<>();

    private Selections(EngineDiscoveryRequest request, UniqueId engineId) {
        this.request = request;
        this.engineId = engineId;
        nameFilters.addAll(request.getFiltersByType(ClassNameFilter.class));
        nameFilters.addAll(request.getFiltersByType(PackageNameFilter.class));
    }

    static Collection<Selection> resolve(EngineDiscoveryRequest request, UniqueId engineId) {
        Selections selections = new Selections(request, engineId);
        for (DiscoverySelector selector : request.getSelectorsByType(DiscoverySelector.class)) {
            selections.add(selector);
        }
        return selections.found.values();
    }

    private void add(DiscoverySelector selector) {
        if (selector instanceof ClassSelector one) {
            if (passesFilters(one.getClassName())) {
                addClass(one.getJavaClass());
            }
        } else if (selector instanceof NestedClassSelector nested) {
            addClass(nested.getNestedClass());
        } else if (selector instanceof MethodSelector method) {
            addMethod(method.getJavaClass(), method.getMethodName());
        } else if (selector instanceof UniqueIdSelector id) {
            addId(id);
        } else if (selector instanceof PackageSelector scope) {
            addAll(ReflectionSupport.findAllClassesInPackage(scope.getPackageName(), any -> true, this::passesFilters));
        } else if (selector instanceof ClasspathRootSelector scope) {
            addAll(ReflectionSupport.findAllClassesInClasspathRoot(
                    scope.getClasspathRoot(), any -> true, this::passesFilters));
        } else if (selector instanceof ModuleSelector scope) {
            addAll(ReflectionSupport.findAllClassesInModule(scope.getModuleName(), any -> true, this::passesFilters));
        }
    }

    /** A scan's order is the file system's. */
    private void addAll(List<Class<?>> types) {
        types.stream().sorted(Comparator.comparing(Class::getName)).forEach(this::addClass);
    }

    private void addClass(Class<?> type) {
        if (ComplianceClass.isCandidate(type)) {
            selection(type).addWholeClass();
        }
        // Build tools select only the outer class, and Jupiter passes over a nested one that has no test method.
        for (Class<?> inner : ComplianceClass.nested(type)) {
            addClass(inner);
        }
    }

    private void addMethod(Class<?> type, String name) {
        if (ComplianceClass.isCandidate(type) && !isOrdinaryMethod(type, name)) {
            selection(type).addMethod(name);
        }
    }

    private void addId(UniqueIdSelector selector) {
        UniqueId id = selector.getUniqueId();
        int depth = engineId.getSegments().size();
        if (!id.hasPrefix(engineId) || id.getSegments().size() == depth) {
            return;
        }
        UniqueId.Segment segment = id.getSegments().get(depth);
        Optional<Class<?>> type = segment.getType().equals(Ids.CLASS)
                ? ReflectionSupport.tryToLoadClass(segment.getValue()).toOptional()
                : Optional.empty();
        if (type.isEmpty() || !ComplianceClass.isCandidate(type.get())) {
            // The launcher turns this into an error, as it does for Jupiter.
            request.getDiscoveryListener().selectorProcessed(engineId, selector, SelectorResolutionResult.unresolved());
        } else {
            selection(type.get()).addId(id);
        }
    }

    private Selection selection(Class<?> type) {
        return found.computeIfAbsent(type, Selection::new);
    }

    private boolean passesFilters(String className) {
        for (DiscoveryFilter<String> filter : nameFilters) {
            if (filter.apply(className).excluded()) {
                return false;
            }
        }
        return true;
    }

    private static boolean isOrdinaryMethod(Class<?> type, String name) {
        List<Method> named = ReflectionSupport.findMethods(
                type, method -> method.getName().equals(name), HierarchyTraversalMode.BOTTOM_UP);
        return !named.isEmpty() && named.stream().noneMatch(ComplianceClass::isImplementation);
    }
}
