package io.github.conjurecompliance.verifier.reflect;

import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Type;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Finds the method that conjure-java generates for an endpoint. Parameters are matched by position, because their names
 * are not in the class file.
 */
final class Signatures {
    private static final String REQUEST_CONTEXT = "com.palantir.conjure.java.undertow.lib.RequestContext";

    private Signatures() {}

    /**
     * The arguments after the auth parameter: headers, path, query and body, each with optionals and collections last.
     */
    static List<Endpoint.Argument> order(Endpoint endpoint) {
        return endpoint.arguments().stream()
                .sorted(Comparator.comparing(Endpoint.Argument::place).thenComparing(Signatures::mayBeLeftOut))
                .toList();
    }

    static int firstArgument(Endpoint endpoint) {
        return endpoint.auth() == null ? 0 : 1;
    }

    static Method find(Class<?> type, Endpoint endpoint) {
        // Jersey interfaces have shorter default overloads, and a keyword gets an underscore.
        Method found = Arrays.stream(type.getMethods())
                .filter(method -> method.getName().equals(endpoint.name())
                        || method.getName().equals(endpoint.name() + "_"))
                .filter(method -> !Modifier.isStatic(method.getModifiers()) && !method.isBridge())
                .filter(method -> parameterCount(method) == parameterCount(endpoint))
                .min(Comparator.comparing(Method::isDefault).thenComparing(Method::toString))
                .orElseThrow(() -> new GeneratedCodeException(type.getName() + " has no method " + endpoint.name()
                        + " with " + parameterCount(endpoint) + " parameters. Generate it again from the suite's IR."));
        found.trySetAccessible();
        return found;
    }

    private static int parameterCount(Endpoint endpoint) {
        return firstArgument(endpoint) + endpoint.arguments().size();
    }

    private static long parameterCount(Method method) {
        return Arrays.stream(method.getParameterTypes())
                .filter(parameter -> !parameter.getName().equals(REQUEST_CONTEXT))
                .count();
    }

    // conjure-java does not resolve aliases here.
    private static boolean mayBeLeftOut(Endpoint.Argument argument) {
        Type type = argument.type();
        return type instanceof Type.OptionalOf
                || type instanceof Type.ListOf
                || type instanceof Type.SetOf
                || type instanceof Type.MapOf;
    }
}
