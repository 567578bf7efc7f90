package io.github.conjurecompliance.engine;

import io.github.conjurecompliance.junit.internal.ComplianceClass;
import io.github.conjurecompliance.junit.internal.Session;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;
import org.junit.platform.engine.support.hierarchical.ThrowableCollector;

/** Calls a class's constructor, {@code @BeforeAll} and {@code @AfterAll} as Jupiter would. There is one instance. */
final class UserCode {
    private final ComplianceClass owner;
    private final List<Method> before;
    private final List<Method> after;
    private @Nullable Object instance;

    UserCode(ComplianceClass owner) {
        this.owner = owner;
        this.before =
                AnnotationSupport.findAnnotatedMethods(owner.type(), BeforeAll.class, HierarchyTraversalMode.TOP_DOWN);
        this.after =
                AnnotationSupport.findAnnotatedMethods(owner.type(), AfterAll.class, HierarchyTraversalMode.BOTTOM_UP);
    }

    boolean needsInstance() {
        return Stream.of(before, after, owner.implementations().values())
                .flatMap(Collection::stream)
                .anyMatch(method -> !isStatic(method));
    }

    List<Executable> callbacks() {
        List<Executable> callbacks = new ArrayList<>(before);
        callbacks.addAll(after);
        if (needsInstance()) {
            callbacks.add(constructor());
        }
        return callbacks;
    }

    /** Returns the instance, if one is needed. It is made late, since its fields may use what static methods set up. */
    @Nullable
    Object beforeAll(Session session) throws Throwable {
        for (Method method : before) {
            call(method, isStatic(method) ? null : instance(session), session);
        }
        return needsInstance() ? instance(session) : null;
    }

    void afterAll(Session session, ThrowableCollector collector) {
        for (Method method : after) {
            if (isStatic(method) || instance != null) {
                collector.execute(() -> call(method, isStatic(method) ? null : instance, session));
            }
        }
    }

    private Object instance(Session session) throws Throwable {
        if (instance == null) {
            Constructor<?> constructor = constructor();
            constructor.setAccessible(true);
            try {
                instance = constructor.newInstance(arguments(constructor, session));
            } catch (InvocationTargetException e) {
                throw e.getTargetException();
            }
        }
        return instance;
    }

    private Constructor<?> constructor() {
        List<Constructor<?>> constructors = Arrays.stream(owner.type().getDeclaredConstructors())
                .filter(constructor -> !constructor.isSynthetic())
                .toList();
        if (constructors.size() != 1) {
            throw owner.mistake("the class has " + constructors.size() + " constructors", "Keep one");
        }
        return constructors.get(0);
    }

    private static void call(Method method, @Nullable Object target, Session session) {
        ReflectionSupport.invokeMethod(method, target, arguments(method, session));
    }

    private static Object[] arguments(Executable callback, Session session) {
        Object[] arguments = new Object[callback.getParameterCount()];
        Arrays.setAll(arguments, any -> session.server());
        return arguments;
    }

    private static boolean isStatic(Method method) {
        return Modifier.isStatic(method.getModifiers());
    }
}
