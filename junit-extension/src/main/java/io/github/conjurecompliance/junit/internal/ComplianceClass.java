package io.github.conjurecompliance.junit.internal;

import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.EchoServices;
import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ComplianceCases;
import io.github.conjurecompliance.junit.ConjureComplianceExtension;
import io.github.conjurecompliance.junit.ServerUnderTest;
import io.github.conjurecompliance.junit.VerificationServer;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.rule.Side;
import java.lang.annotation.Annotation;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;

/** What a user's test class declares. */
public final class ComplianceClass {
    /** The advice for a class that needs a feature of Jupiter. */
    public static final String USE_FACTORY = "let Jupiter run the cases, by adding the method"
            + " `@TestFactory Stream<DynamicNode> cases(ComplianceCases cases) { return cases.dynamicTests(); }`";

    private final Class<?> type;
    private final Map<Side, Method> implementations = new EnumMap<>(Side.class);

    /** Throws {@link InputException} if the class cannot be run as it is written. */
    public ComplianceClass(Class<?> type) {
        this.type = type;
        if (!registersExtension(type)) {
            throw mistake(
                    "the class has an implementation under test, but does not register ConjureComplianceExtension",
                    "Put @ConjureCompliance on it, or make it abstract if it is a base class");
        }
        add(Side.CLIENT, ClientUnderTest.class, URI.class, List.of(ClientAdapter.class));
        add(Side.SERVER, ServerUnderTest.class, EchoServices.class, List.of(RunningServer.class, URI.class));
        for (Executable executable : executablesTaking(type, ComplianceCases.class)) {
            if (!isFactory(executable)) {
                throw mistake(
                        executable.getName() + " takes ComplianceCases, but Jupiter would not run it as a factory",
                        "Annotate it with @TestFactory, and make it neither static nor private");
            }
        }
        if (comparesVersions() && (!implementations.isEmpty() || takesServer())) {
            throw mistake(
                    "the class names a previousIr, and tests an implementation too",
                    "Give the comparison a class of its own");
        } else if (sides().isEmpty() && (hasFactory(type) || !takesServer())) {
            throw mistake(
                    "the class has no implementation under test",
                    "Add a method such as `@ClientUnderTest static ClientAdapter client(URI baseUri)` or"
                            + " `@ServerUnderTest static RunningServer server(EchoServices services)`, or set previousIr to compare two versions");
        }
    }

    /** Whether the class is meant for the kit. Every class of a project is asked, so this loads next to nothing. */
    public static boolean isCandidate(Class<?> type) {
        if (Modifier.isAbstract(type.getModifiers()) || type.isLocalClass() || type.isAnonymousClass()) {
            return false;
        }
        try {
            return registersExtension(type) || declaresImplementation(type);
        } catch (LinkageError e) {
            // An unrelated class whose signatures name something that is not on the class path.
            return false;
        }
    }

    /** Whether a {@code @TestFactory} method takes the cases, so that Jupiter runs them. */
    public static boolean hasFactory(Class<?> type) {
        return !factories(type).isEmpty();
    }

    public static List<String> factories(Class<?> type) {
        return executablesTaking(type, ComplianceCases.class).stream()
                .filter(ComplianceClass::isFactory)
                .map(Executable::getName)
                .toList();
    }

    /** The methods that are marked as making an implementation, even where the class has a mistake. */
    public static List<Method> implementationMethods(Class<?> type) {
        try {
            return ReflectionSupport.findMethods(
                    type, ComplianceClass::isImplementation, HierarchyTraversalMode.BOTTOM_UP);
        } catch (LinkageError e) {
            return List.of();
        }
    }

    /** The {@code @Nested} classes directly in this one or in a superclass. */
    public static List<Class<?>> nested(Class<?> type) {
        List<Class<?>> nested = new ArrayList<>();
        try {
            for (Class<?> owner = type; owner != null && owner != Object.class; owner = owner.getSuperclass()) {
                for (Class<?> inner : owner.getDeclaredClasses()) {
                    // A nested class that extends its enclosing class would contain itself.
                    if (!Modifier.isStatic(inner.getModifiers())
                            && !type.getName().startsWith(owner.getName() + "$")
                            && AnnotationSupport.isAnnotated(inner, Nested.class)) {
                        nested.add(inner);
                    }
                }
            }
        } catch (LinkageError e) {
            // A class that cannot be loaded, as in isCandidate. Jupiter ignores such a class too.
        }
        return nested;
    }

    public static boolean isImplementation(Method method) {
        return method.isAnnotationPresent(ClientUnderTest.class) || method.isAnnotationPresent(ServerUnderTest.class);
    }

    public static String displayName(Class<?> type) {
        return AnnotationSupport.findAnnotation(type, DisplayName.class)
                .map(name -> name.value().strip())
                .filter(name -> !name.isEmpty())
                .orElse(type.getSimpleName());
    }

    public Class<?> type() {
        return type;
    }

    /** The methods that make what is tested, the client's first. */
    public Map<Side, Method> implementations() {
        return Collections.unmodifiableMap(implementations);
    }

    boolean comparesVersions() {
        return !Settings.annotation(type).previousIr().isBlank();
    }

    /** The sides whose cases are the class's tests. A comparison of versions counts as a server. */
    public Set<Side> sides() {
        return comparesVersions() ? Set.of(Side.SERVER) : implementations().keySet();
    }

    public boolean takesServer() {
        return !executablesTaking(type, VerificationServer.class).isEmpty();
    }

    public InputException mistake(String problem, String fix) {
        return new InputException(type.getName(), 0, problem, fix);
    }

    private void add(Side side, Class<? extends Annotation> mark, Class<?> parameter, List<Class<?>> results) {
        List<Method> methods = AnnotationSupport.findAnnotatedMethods(type, mark, HierarchyTraversalMode.BOTTOM_UP);
        String marked = "@" + mark.getSimpleName();
        if (methods.size() > 1) {
            throw mistake(
                    "the class has " + methods.size() + " " + marked + " methods, "
                            + methods.stream().map(Method::getName).sorted().collect(Collectors.joining(" and ")),
                    "Give each implementation a class of its own");
        }
        for (Method method : methods) {
            Class<?>[] parameters = method.getParameterTypes();
            if (parameters.length > 1 || (parameters.length == 1 && parameters[0] != parameter)) {
                throw mistake(
                        "the kit cannot supply the parameters of the " + marked + " method " + method.getName(),
                        "Have it take one " + parameter.getName() + ", or nothing");
            } else if (results.stream().noneMatch(result -> result.isAssignableFrom(method.getReturnType()))) {
                throw mistake(
                        "the " + marked + " method " + method.getName() + " returns "
                                + method.getReturnType().getSimpleName(),
                        "Have it return " + results.stream().map(Class::getName).collect(Collectors.joining(" or ")));
            }
            implementations.put(side, method);
        }
    }

    public static boolean registersExtension(Class<?> type) {
        for (ExtendWith extensions : AnnotationSupport.findRepeatableAnnotations(type, ExtendWith.class)) {
            if (List.of(extensions.value()).contains(ConjureComplianceExtension.class)) {
                return true;
            }
        }
        for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
            for (Field field : owner.getDeclaredFields()) {
                if (field.getType() == ConjureComplianceExtension.class
                        && Modifier.isStatic(field.getModifiers())
                        && field.isAnnotationPresent(RegisterExtension.class)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean declaresImplementation(Class<?> type) {
        for (Class<?> owner = type; owner != null && owner != Object.class; owner = owner.getSuperclass()) {
            for (Method method : owner.getDeclaredMethods()) {
                if (isImplementation(method)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean isFactory(Executable method) {
        return AnnotationSupport.isAnnotated(method, TestFactory.class)
                && !Modifier.isStatic(method.getModifiers())
                && !Modifier.isPrivate(method.getModifiers());
    }

    /**
     * The methods and constructors that take a parameter of this type, in the class and in the nested classes that
     * share its run.
     */
    private static List<Executable> executablesTaking(Class<?> type, Class<?> parameter) {
        Predicate<Executable> takes = executable -> Arrays.stream(executable.getParameters())
                .map(Parameter::getType)
                .anyMatch(parameter::equals);
        List<Executable> executablesTaking =
                new ArrayList<>(ReflectionSupport.findMethods(type, takes::test, HierarchyTraversalMode.TOP_DOWN));
        Arrays.stream(type.getDeclaredConstructors()).filter(takes).forEach(executablesTaking::add);
        // A helper method may be handed the parameter by the test that took it.
        executablesTaking.removeIf(executable ->
                executable.isSynthetic() || (executable instanceof Method && executable.getAnnotations().length == 0));
        for (Class<?> inner : nested(type)) {
            if (!isCandidate(inner)) {
                executablesTaking.addAll(executablesTaking(inner, parameter));
            }
        }
        return executablesTaking;
    }
}
