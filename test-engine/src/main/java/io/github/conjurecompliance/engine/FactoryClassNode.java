package io.github.conjurecompliance.engine;

import io.github.conjurecompliance.junit.internal.ComplianceClass;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.MethodSource;

/**
 * A class whose cases Jupiter runs, through its factory method. IntelliJ and Gradle run the icon of an implementation's
 * method as the whole class with a filter on that name, which leaves Jupiter nothing. The engine then runs the cases.
 */
final class FactoryClassNode extends ClassNode {
    private final List<String> implementations;
    private final Function<Selection, Optional<ClassNode>> discover;

    FactoryClassNode(UniqueId id, Class<?> testClass, Function<Selection, Optional<ClassNode>> discover) {
        super(id, testClass);
        this.discover = discover;
        this.implementations = ComplianceClass.implementationMethods(testClass).stream()
                .map(Method::getName)
                .toList();
        // The last name survives a filter that excludes only the factory.
        Stream.of(implementations, ComplianceClass.factories(testClass), List.of("any other method"))
                .flatMap(List::stream)
                .distinct()
                .forEach(name -> addChild(new FilterProbe(
                        Ids.ofCheck(id, name), MethodSource.from(testClass.getName(), name), this::getTags)));
    }

    /** What is to take this node's place once the filters are applied. */
    Optional<ClassNode> replacement() {
        List<String> left =
                getChildren().stream().map(TestDescriptor::getDisplayName).toList();
        if (left.isEmpty() || !implementations.containsAll(left)) {
            return Optional.empty();
        }
        Selection selection = new Selection(testClass());
        left.forEach(selection::addMethod);
        return discover.apply(selection);
    }
}
