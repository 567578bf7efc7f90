package io.github.conjurecompliance.verifier.reflect;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Small steps of reflection, whose every failure is a {@link Mismatch}. */
final class Members {
    private Members() {}

    static @Nullable Class<?> load(String name, @Nullable ClassLoader loader) {
        try {
            return Class.forName(name, false, loader);
        } catch (ClassNotFoundException e) {
            return null;
        } catch (LinkageError e) {
            throw new Mismatch("Cannot load " + name + ". Add the libraries that generated code needs.", e);
        }
    }

    /** The public instance method of this name that takes nothing. */
    static Optional<Method> getter(Class<?> type, String name) {
        return Arrays.stream(type.getMethods())
                .filter(method -> method.getName().equals(name)
                        && method.getParameterCount() == 0
                        && !Modifier.isStatic(method.getModifiers()))
                .findFirst();
    }

    static @Nullable Object get(Object target, String name) {
        Method getter = getter(target.getClass(), name)
                .orElseThrow(() -> new Mismatch(target.getClass().getName() + " has no method " + name + "()."));
        return invoke(getter, target);
    }

    /** The public static methods of this name and length. */
    static Stream<Method> statics(Class<?> type, String name, int parameters) {
        return Arrays.stream(type.getMethods())
                .filter(method -> method.getName().equalsIgnoreCase(name)
                        && method.getParameterCount() == parameters
                        && Modifier.isStatic(method.getModifiers()));
    }

    /** The static method that makes a value of this type from text, by the names that JAX-RS and conjure-java try. */
    static Optional<Method> parser(Class<?> type) {
        return Stream.of("valueOf", "of", "fromString")
                .flatMap(name -> statics(type, name, 1))
                .filter(method -> method.getParameterTypes()[0] == String.class)
                .findFirst();
    }

    static @Nullable Object invoke(Method method, @Nullable Object target, @Nullable Object... arguments) {
        try {
            // A public method may be declared by a class that is not public.
            method.trySetAccessible();
            return method.invoke(target, arguments);
        } catch (ReflectiveOperationException | RuntimeException e) {
            throw new Mismatch("Cannot call " + method + ".", Objects.requireNonNullElse(e.getCause(), e));
        }
    }

    /** Answers {@code equals}, {@code hashCode} and {@code toString} for a proxy. */
    static Object asPlainObject(Object proxy, Method method, Object[] arguments, String description) {
        return switch (method.getName()) {
            case "equals" -> proxy == arguments[0];
            case "hashCode" -> System.identityHashCode(proxy);
            default -> description;
        };
    }

    static boolean isA(Class<?> type, String className) {
        for (Class<?> next = type; next != null; next = next.getSuperclass()) {
            if (next.getName().equals(className)) {
                return true;
            }
        }
        return false;
    }
}
