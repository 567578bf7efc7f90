package io.github.conjurecompliance.verifier.reflect;

import io.github.conjurecompliance.wire.ir.TypeName;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the client interface of a service. */
final class InterfaceNames {
    private static final String PACKAGE = "{package}";
    private static final String SERVICE = "{service}";
    private static final List<String> USUAL =
            List.of("{package}.{service}Blocking", "{package}.{service}", "{package}.{service}Async");

    private final List<String> patterns;
    private final List<ClassLoader> loaders = new ArrayList<>();

    InterfaceNames(@Nullable String pattern, @Nullable ClassLoader usersLoader) {
        if (pattern != null
                && (!pattern.contains(SERVICE)
                        || !pattern.replace(PACKAGE, "p").replace(SERVICE, "S").matches("[\\p{L}\\p{N}_$.]+"))) {
            throw new IllegalArgumentException("\"" + pattern + "\" is not a pattern for interface names. Write a class"
                    + " name with {service} in it, and {package} if need be, such as \"{package}.{service}Async\".");
        }
        this.patterns = pattern == null ? USUAL : List.of(pattern);
        Stream.of(
                        usersLoader,
                        Thread.currentThread().getContextClassLoader(),
                        getClass().getClassLoader())
                .filter(Objects::nonNull)
                .distinct()
                .forEach(loaders::add);
    }

    Class<?> load(TypeName service) {
        List<String> names = patterns.stream()
                .map(pattern -> pattern.replace(PACKAGE, service.packageName()).replace(SERVICE, service.name()))
                .toList();
        for (String name : names) {
            for (ClassLoader loader : loaders) {
                Class<?> type = Reflection.load(name, loader);
                if (type != null) {
                    return type;
                }
            }
        }
        throw new GeneratedCodeException("The class path has no " + String.join(" or ", names)
                + ". Generate the client from the suite's IR." + advice());
    }

    String advice() {
        return " To choose the interfaces, give ofInterfaces a pattern, such as \"my.prefix.{package}.{service}Async\".";
    }
}
