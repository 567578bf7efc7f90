package io.github.conjurecompliance.verifier.reflect;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reflection helpers. Each failure is a {@link GeneratedCodeException}. */
final class Reflection {
    private Reflection() {}

    static @Nullable Class<?> load(String name, @Nullable ClassLoader loader) {
        try {
            return Class.forName(name, false, loader);
        } catch (ClassNotFoundException e) {
            return null;
        } catch (LinkageError e) {
            throw new GeneratedCodeException(
                    "Cannot load " + name + ". Add the libraries that generated code needs.", e);
        }
    }

    /** The public instance method with this name and no parameters. */
    static Optional<Method> getter(Class<?> type, String name) {
        return Arrays.stream(type.getMethods())
                .filter(method -> method.getName().equals(name)
                        && method.getParameterCount() == 0
                        && !Modifier.isStatic(method.getModifiers()))
                .findFirst();
    }

    static @Nullable Object get(Object target, String name) {
        Method getter = getter(target.getClass(), name)
                .orElseThrow(() ->
                        new GeneratedCodeException(target.getClass().getName() + " has no method " + name + "()."));
        return invoke(getter, target);
    }

    /** The public static methods with this name and number of parameters. */
    static Stream<Method> staticMethods(Class<?> type, String name, int parameters) {
        return Arrays.stream(type.getMethods())
                .filter(method -> method.getName().equalsIgnoreCase(name)
                        && method.getParameterCount() == parameters
                        && Modifier.isStatic(method.getModifiers()));
    }

    /** The static method that parses this type from text. It tries the same names as JAX-RS and conjure-java. */
    static Optional<Method> parser(Class<?> type) {
        return Stream.of("valueOf", "of", "fromString")
                .flatMap(name -> staticMethods(type, name, 1))
                .filter(method -> method.getParameterTypes()[0] == String.class)
                .findFirst();
    }

    static @Nullable Object invoke(Method method, @Nullable Object target, @Nullable Object... arguments) {
        try {
            // A public method may be declared by a class that is not public.
            method.trySetAccessible();
            return method.invoke(target, arguments);
        } catch (ReflectiveOperationException | RuntimeException e) {
            throw new GeneratedCodeException(
                    "Cannot call " + method + ".", Objects.requireNonNullElse(e.getCause(), e));
        }
    }

    /** Implements an interface. {@code description} is what the instance's {@code toString} returns. */
    static Object proxy(Class<?> type, String description, InvocationHandler handler) {
        return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
            if (method.getDeclaringClass() != Object.class) {
                return handler.invoke(proxy, method, arguments);
            }
            return switch (method.getName()) {
                case "equals" -> proxy == arguments[0];
                case "hashCode" -> System.identityHashCode(proxy);
                default -> description;
            };
        });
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
