package io.github.conjurecompliance.verifier.source.breaking;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.files.DeclarationKeys;
import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.result.SourceLine;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.json.Node;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What an API's files say about each declaration beyond its form on the wire: its line, deprecation, tags and log safety. */
final class Declarations {
    /** How freely a value may be logged, the freest first. Logging libraries treat an unmarked value as unsafe. */
    enum Safety {
        SAFE,
        UNMARKED,
        UNSAFE,
        DO_NOT_LOG;

        String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        /** Reads a safety, a tag or the name of a marker class. */
        static Safety named(String name) {
            return switch (name) {
                case "SAFE", "safe", "Safe" -> SAFE;
                case "UNSAFE", "unsafe", "Unsafe" -> UNSAFE;
                case "DO_NOT_LOG", "do-not-log", "DoNotLog" -> DO_NOT_LOG;
                default -> UNMARKED;
            };
        }

        Safety or(Safety other) {
            return this == UNMARKED || (other != UNMARKED && other.compareTo(this) > 0) ? other : this;
        }
    }

    /** {@code safety} leaves out what the declaration inherits from an alias. */
    record Declaration(SourceLine location, boolean deprecated, boolean incubating, Safety safety) {}

    private final Map<String, Declaration> byKey = new HashMap<>();
    private final Map<String, Object> definitions = new HashMap<>();

    static String key(Endpoint endpoint) {
        return DeclarationKeys.key(endpoint.service().toString(), endpoint.name());
    }

    Declaration of(String key) {
        return requireNonNull(byKey.get(key), key);
    }

    /** The line of a declaration, or null if this version lacks it. */
    @Nullable
    SourceLine find(String key) {
        Declaration declaration = byKey.get(key);
        return declaration == null ? null : declaration.location();
    }

    /** Adds a module's declarations and returns its IR. */
    Ir read(Source file) {
        return Documents.read(file, document -> {
            Ir ir = Ir.read(document);
            for (Node type : Shape.items(document, "types")) {
                addType(file, Shape.required(type, Shape.text(type, "type")), "typeName");
            }
            Shape.items(document, "errors").forEach(error -> addType(file, error, "errorName"));
            Shape.items(document, "services").forEach(service -> addService(file, service));
            ir.types().forEach(type -> define(file, type.name().toString(), type));
            ir.errors().forEach(error -> define(file, error.name().toString(), error));
            ir.endpoints()
                    .forEach(endpoint -> define(
                            file,
                            key(endpoint),
                            Arrays.asList(
                                    endpoint.method(),
                                    endpoint.path(),
                                    endpoint.auth(),
                                    endpoint.arguments(),
                                    endpoint.returns())));
            return ir;
        });
    }

    /** Modules that import the same file each have a copy of its definitions. */
    private void define(Source file, String key, Object definition) {
        Object earlier = definitions.putIfAbsent(key, definition);
        if (earlier != null && !earlier.equals(definition)) {
            SourceLine here = file.declarations().getOrDefault(key, new SourceLine(file.name(), 0));
            throw new InputException(
                    here.file(),
                    here.line(),
                    key.replace('#', '.') + " differs from its definition at " + of(key).location(),
                    "Make the two agree, or compare these modules in separate runs");
        }
    }

    private void addType(Source file, Node definition, String nameKey) {
        String key = addNamed(file, definition, nameKey);
        for (String members : List.of("fields", "union", "values", "safeArgs", "unsafeArgs")) {
            // An error's parameter has its safety from the list that it is in.
            Safety implied = Safety.named(members.replace("Args", ""));
            for (Node member : Shape.items(definition, members)) {
                Node name = Shape.required(member, members.equals("values") ? "value" : "fieldName");
                add(file, DeclarationKeys.key(key, name.text()), member, name, implied);
            }
        }
    }

    private void addService(Source file, Node service) {
        String serviceKey = addNamed(file, service, "serviceName");
        for (Node endpoint : Shape.items(service, "endpoints")) {
            Node name = Shape.required(endpoint, "endpointName");
            String key = DeclarationKeys.key(serviceKey, name.text());
            add(file, key, endpoint, name, Safety.UNMARKED);
            addPart(file, key, DeclarationKeys.ROUTE, endpoint.get("httpPath"));
            addPart(file, key, DeclarationKeys.AUTH, endpoint.get("auth"));
            addPart(file, key, DeclarationKeys.RESULT, endpoint.get("returns"));
            for (Node argument : Shape.items(endpoint, "args")) {
                Node argumentName = Shape.required(argument, "argName");
                add(file, DeclarationKeys.key(key, argumentName.text()), argument, argumentName, Safety.UNMARKED);
            }
        }
    }

    private String addNamed(Source file, Node definition, String nameKey) {
        Node name = Shape.required(definition, nameKey);
        String key = new TypeName(Shape.text(name, "package"), Shape.text(name, "name")).toString();
        add(file, key, definition, Shape.required(name, "name"), Safety.UNMARKED);
        return key;
    }

    /** A part that the endpoint leaves out has the endpoint's line. */
    private void addPart(Source file, String endpointKey, String part, @Nullable Node node) {
        String key = DeclarationKeys.key(endpointKey, part);
        SourceLine location = file.declarations().isEmpty() && node != null
                ? new SourceLine(file.name(), node.line())
                : file.declarations().getOrDefault(key, of(endpointKey).location());
        byKey.putIfAbsent(key, new Declaration(location, false, false, safetyOfType(node)));
    }

    private void add(Source file, String key, Node definition, Node name, Safety implied) {
        Safety safety = implied.or(declaredSafety(definition))
                .or(safetyOfType(definition.get("type")))
                .or(safetyOfType(definition.get("alias")));
        boolean incubating = false;
        for (Node tag : Shape.items(definition, "tags")) {
            incubating |= tag.text().equals("incubating");
            safety = safety.or(Safety.named(tag.text()));
        }
        for (Node marker : Shape.items(definition, "markers")) {
            Node external = marker.get("external");
            if (external != null) {
                String markerClass = Shape.text(Shape.required(external, "externalReference"), "name");
                incubating |= markerClass.equals("Incubating");
                safety = safety.or(Safety.named(markerClass));
            }
        }
        SourceLine location = file.declarations().get(key);
        byKey.putIfAbsent(
                key,
                new Declaration(
                        location == null ? new SourceLine(file.name(), name.line()) : location,
                        Shape.optional(definition, "deprecated") != null,
                        incubating,
                        safety));
    }

    private static Safety declaredSafety(Node node) {
        Node safety = Shape.optional(node, "safety");
        return safety == null ? Safety.UNMARKED : Safety.named(safety.text());
    }

    /** The strictest safety of the bearer tokens and the external types that a type names. */
    private static Safety safetyOfType(@Nullable Node node) {
        if (node == null || !node.is(Node.Kind.OBJECT) || node.get("reference") != null) {
            return Safety.UNMARKED;
        }
        Node primitive = node.get("primitive");
        if (primitive != null) {
            return primitive.text().equals("BEARERTOKEN") ? Safety.DO_NOT_LOG : Safety.UNMARKED;
        }
        Safety safety = declaredSafety(node);
        for (Node.Member member : node.members()) {
            safety = safety.or(safetyOfType(member.value()));
        }
        return safety;
    }

    /** The safety of a declaration, including what it inherits from the aliases in its type. */
    Safety effectiveSafety(Ir ir, String key, Type type) {
        Safety safety = of(key).safety();
        Set<TypeName> seen = new HashSet<>();
        Deque<Type> pending = new ArrayDeque<>(List.of(type));
        while (!pending.isEmpty()) {
            Type next = pending.remove();
            if (next instanceof Type.Alias alias && seen.add(alias.name())) {
                safety = safety.or(of(alias.name().toString()).safety());
                pending.add(alias.target());
            } else if (next instanceof Type.Reference || !(next instanceof Type.Named)) {
                pending.addAll(ir.parts(next));
            }
        }
        return safety;
    }
}
