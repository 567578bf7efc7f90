package io.github.conjurecompliance.suite;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects the definitions of the shapes suite, as the Conjure compiler reads them. */
final class ShapesApi {
    static final String PACKAGE = "io.github.conjurecompliance.shapes";

    private final Map<String, Node> imports = new LinkedHashMap<>();
    private final Map<String, Node> objects = new LinkedHashMap<>();
    private final Map<String, Node> errors = new LinkedHashMap<>();
    private final Map<String, Map<String, Node>> endpoints = new LinkedHashMap<>();
    private final Map<String, Node> services = new LinkedHashMap<>();
    private final Map<String, String> topics = new HashMap<>();
    private final Map<String, Node> files = new LinkedHashMap<>();
    private String service = "";

    /** {@code two-words} as {@code TwoWords}. */
    static String capital(String words) {
        return Stream.of(words.split("-", -1)).map(Texts::capitalize).collect(Collectors.joining());
    }

    /** The endpoints that follow are this service's, and their cases have this topic. */
    void service(String name, String topic) {
        service(name, topic, PACKAGE);
    }

    void service(String name, String topic, String packageName) {
        service = name;
        topics.put(name, topic);
        services.putIfAbsent(
                name, Node.of("name", name).with("package", packageName).with("base-path", "/" + name));
        endpoints.putIfAbsent(name, new LinkedHashMap<>());
    }

    String topic(Endpoint endpoint) {
        return requireNonNull(topics.get(endpoint.service().name()));
    }

    String define(String name, Node definition) {
        if (objects.put(name, definition) != null) {
            throw new IllegalStateException(name + " is defined twice");
        }
        return name;
    }

    String alias(String name, String type) {
        return define(name, Node.of("alias", type));
    }

    String object(String name, Object fields) {
        return define(name, Node.of("fields", fields));
    }

    String union(String name, Object variants) {
        return define(name, Node.of("union", variants));
    }

    String external(String name, String baseType, String javaClass) {
        imports.put(name, Node.of("base-type", baseType).with("external", Node.of("java", javaClass)));
        return name;
    }

    /** Defines an object in its own file and package, so that it can share its simple name with another type. */
    String objectInOwnPackage(String packageName, String name, Object fields) {
        String file = packageName.replace('.', '_') + "_" + name;
        files.put(
                file,
                Node.of(
                        "types",
                        Node.of(
                                "definitions",
                                Node.of("default-package", PACKAGE + "." + packageName)
                                        .with("objects", Node.of(name, Node.of("fields", fields))))));
        return file + "." + name;
    }

    void endpoint(String name, String http, Node args, @Nullable String returns) {
        endpoint(
                name,
                Node.of("http", http)
                        .with("args", args.members().isEmpty() ? null : args)
                        .with("returns", returns));
    }

    void endpoint(String name, Node definition) {
        if (requireNonNull(endpoints.get(service)).put(name, definition) != null) {
            throw new IllegalStateException(service + "." + name + " is defined twice");
        }
    }

    void echo(String name, String type) {
        endpoint(name, "POST /" + name, Node.of("given", type), type);
    }

    /** An endpoint that returns its only argument, which is sent in the given place. */
    void parameter(String name, Endpoint.Place place, String argument, String type) {
        Node definition = Node.of("type", type)
                .with("param-type", place.name().toLowerCase(Locale.ROOT))
                .with("param-id", place == Endpoint.Place.HEADER ? "Given" : null);
        String http = (place == Endpoint.Place.BODY ? "POST /" : "GET /")
                + name
                + (place == Endpoint.Place.PATH ? "/{" + argument + "}" : "");
        // With auth, the generator adds its own parameter, whose name could clash with this one.
        endpoint(
                name,
                Node.of("http", http)
                        .with("auth", "header")
                        .with("args", Node.of(argument, definition))
                        .with("returns", type));
    }

    /** An error, and the endpoint that throws it with the fields of the object. */
    void error(String name, Object parameters, String object) {
        errors.put(name, Node.of("namespace", "Shapes").with("code", "CONFLICT").with("safe-args", parameters));
        endpoint("throw" + name, "POST /throw" + name, Node.of("given", object), null);
    }

    /** By file name. */
    Map<String, Node> files() {
        Map<String, Node> all = new LinkedHashMap<>();
        Map<String, String> imported = new LinkedHashMap<>();
        files.forEach((name, file) -> {
            all.put(name + ".yml", file);
            imported.put(name, name + ".yml");
        });
        Map<String, Node> whole = new LinkedHashMap<>();
        services.forEach((name, definition) -> whole.put(name, definition.with("endpoints", endpoints.get(name))));
        Node definitions =
                Node.of("default-package", PACKAGE).with("objects", objects).with("errors", errors);
        all.put(
                "shapes.yml",
                Node.of(
                                "types",
                                Node.of("conjure-imports", imported)
                                        .with("imports", imports)
                                        .with("definitions", definitions))
                        .with("services", whole));
        return all;
    }
}
