package io.github.conjurecompliance.wire.ir;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.json.Node;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads an IR document. Unknown keys are ignored, because newer compilers add keys. It uses loops, because every run reads
 * an IR first, and streams are slow in a JVM that has just started.
 */
final class IrReader {
    private static final String RECOMPILE = "Compile the IR again with `conjure compile`";

    private static final Set<String> TYPE_KINDS =
            Set.of("primitive", "optional", "list", "set", "map", "external", "reference");

    private final Map<TypeName, Type.Named> types = new LinkedHashMap<>();
    private final Map<TypeName, Node> definedAt = new HashMap<>();
    private final Set<TypeName> acyclic = new HashSet<>();
    private final Map<TypeName, Node> usedAt = new LinkedHashMap<>();
    private final Set<Map.Entry<TypeName, String>> deprecated = new HashSet<>();

    Ir read(Node document) {
        Node version = document.get("version");
        if (version == null || !(document.get("types") != null || document.get("services") != null)) {
            throw Shape.mistake(
                    document,
                    "this is not a Conjure IR: it needs \"version\" and \"types\" or \"services\"",
                    "Give the JSON file that `conjure compile` writes");
        }
        if (!version.text().equals("1")) {
            throw Shape.mistake(version, "the IR has version " + version, "Give an IR of version 1");
        }
        for (Node definition : Shape.items(document, "types")) {
            Type.Named type = definition(definition);
            if (types.put(type.name(), type) != null) {
                throw Shape.mistake(definition, "the type " + type.name() + " is defined twice", RECOMPILE);
            }
            definedAt.put(type.name(), definition);
        }
        List<ErrorType> errors = each(document, "errors", this::error);
        List<Endpoint> endpoints = endpoints(document);
        usedAt.forEach((name, at) -> {
            if (!types.containsKey(name)) {
                throw Shape.mistake(at, "the type " + name + " is used but not defined", RECOMPILE);
            }
        });
        Ir ir = new Ir(types, errors, endpoints, deprecated);
        types.values().forEach(type -> rejectCycle(ir, type));
        return ir;
    }

    /** Rejects an alias of itself or of an optional of itself, which has no JSON form and would never resolve. */
    private void rejectCycle(Ir ir, Type.Named start) {
        Set<TypeName> seen = new HashSet<>();
        for (Type type = start; type != null; type = ir.unwrapOptionalOrAlias(type)) {
            if (type instanceof Type.Alias alias && acyclic.contains(alias.name())) {
                break;
            } else if (type instanceof Type.Alias alias && !seen.add(alias.name())) {
                throw Shape.mistake(
                        requireNonNull(definedAt.get(alias.name())),
                        "the alias " + alias.name() + " refers to itself",
                        "Point it at another type");
            }
        }
        acyclic.addAll(seen);
    }

    private Type.Named definition(Node node) {
        String kind = Shape.text(node, "type");
        if (!Set.of("alias", "enum", "object", "union").contains(kind)) {
            throw unknown(node, "type definition", kind);
        }
        Node body = Shape.required(node, kind);
        TypeName name = name(Shape.required(body, "typeName"));
        noteDeprecated(name, body);
        return switch (kind) {
            case "alias" -> new Type.Alias(name, type(Shape.required(body, "alias")), isDoNotLog(body));
            case "enum" -> new Type.EnumType(name, each(body, "values", value -> Shape.text(value, "value")));
            case "object" -> new Type.ObjectType(name, fields(body, "fields"));
            default -> new Type.UnionType(name, fields(body, "union"));
        };
    }

    private Type type(Node node) {
        String kind = Shape.text(node, "type");
        Node body = TYPE_KINDS.contains(kind) ? Shape.required(node, kind) : node;
        return switch (kind) {
            case "primitive" -> Shape.constant(body, "the primitive", Type.Primitive.class);
            case "optional" -> new Type.OptionalOf(type(Shape.required(body, "itemType")));
            case "list" -> new Type.ListOf(type(Shape.required(body, "itemType")));
            case "set" -> new Type.SetOf(type(Shape.required(body, "itemType")));
            case "map" ->
                new Type.MapOf(type(Shape.required(body, "keyType")), type(Shape.required(body, "valueType")));
            case "external" ->
                new Type.External(
                        name(Shape.required(body, "externalReference")),
                        type(Shape.required(body, "fallback")),
                        isDoNotLog(body));
            case "reference" -> {
                TypeName name = name(body);
                usedAt.putIfAbsent(name, body);
                yield new Type.Reference(name);
            }
            default -> throw unknown(node, "type", kind);
        };
    }

    private List<Type.Field> fields(Node owner, String key) {
        return each(
                owner,
                key,
                field -> new Type.Field(
                        Shape.text(field, "fieldName"), type(Shape.required(field, "type")), isDoNotLog(field)));
    }

    private static <T> List<T> each(Node owner, String key, Function<Node, T> read) {
        List<T> items = new ArrayList<>();
        for (Node item : Shape.items(owner, key)) {
            items.add(read.apply(item));
        }
        return Collections.unmodifiableList(items);
    }

    private void noteDeprecated(TypeName owner, Node definition) {
        for (String key : List.of("fields", "union", "values", "safeArgs", "unsafeArgs")) {
            for (Node member : Shape.items(definition, key)) {
                if (Shape.optional(member, "deprecated") != null) {
                    deprecated.add(Map.entry(owner, Shape.text(member, key.equals("values") ? "value" : "fieldName")));
                }
            }
        }
    }

    private ErrorType error(Node node) {
        noteDeprecated(name(Shape.required(node, "errorName")), node);
        List<Type.Field> parameters = new ArrayList<>(fields(node, "safeArgs"));
        parameters.addAll(fields(node, "unsafeArgs"));
        return new ErrorType(
                name(Shape.required(node, "errorName")),
                Shape.text(node, "namespace"),
                Shape.constant(Shape.required(node, "code"), "the error code", ErrorCode.class),
                List.copyOf(parameters));
    }

    private List<Endpoint> endpoints(Node document) {
        Map<String, Endpoint> endpoints = new LinkedHashMap<>();
        for (Node service : Shape.items(document, "services")) {
            TypeName serviceName = name(Shape.required(service, "serviceName"));
            for (Node node : Shape.items(service, "endpoints")) {
                Endpoint endpoint = endpoint(serviceName, node);
                if (endpoints.put(endpoint.qualifiedName(), endpoint) != null) {
                    throw Shape.mistake(
                            node, "the endpoint " + endpoint.qualifiedName() + " is defined twice", RECOMPILE);
                }
            }
        }
        return new ArrayList<>(endpoints.values());
    }

    private Endpoint endpoint(TypeName service, Node node) {
        List<Endpoint.Argument> arguments = each(node, "args", this::argument);
        String path = Shape.text(node, "httpPath");
        checkPath(node, path, arguments);
        if (Shape.optional(node, "deprecated") != null) {
            deprecated.add(Map.entry(service, Shape.text(node, "endpointName")));
        }
        Node returns = Shape.optional(node, "returns");
        return new Endpoint(
                service,
                Shape.text(node, "endpointName"),
                Shape.text(node, "httpMethod"),
                path,
                auth(Shape.optional(node, "auth")),
                arguments,
                returns == null ? null : type(returns),
                each(node, "errors", error -> name(Shape.required(error, "error"))),
                Shape.required(node, "endpointName").line());
    }

    private static void checkPath(Node endpoint, String path, List<Endpoint.Argument> arguments) {
        List<String> inPath = new ArrayList<>();
        for (PathSegment segment : PathSegment.parse(path)) {
            if (segment.isParameter()) {
                inPath.add(segment.text());
            }
        }
        List<String> declared = new ArrayList<>();
        for (Endpoint.Argument argument : arguments) {
            if (argument.place() == Endpoint.Place.PATH) {
                declared.add(argument.name());
            }
        }
        if (!path.startsWith("/") || inPath.size() != declared.size() || !inPath.containsAll(declared)) {
            throw Shape.mistake(
                    endpoint,
                    "the path \"" + path + "\" must start with / and name the path arguments " + declared,
                    RECOMPILE);
        }
    }

    private Endpoint.Argument argument(Node node) {
        String name = Shape.text(node, "argName");
        Node paramType = Shape.required(node, "paramType");
        Endpoint.Place place =
                Shape.constant(Shape.required(paramType, "type"), "the parameter type", Endpoint.Place.class);
        String wireName =
                switch (place) {
                    case HEADER -> Shape.text(Shape.required(paramType, "header"), "paramId");
                    case QUERY -> Shape.text(Shape.required(paramType, "query"), "paramId");
                    case PATH, BODY -> name;
                };
        return new Endpoint.Argument(name, type(Shape.required(node, "type")), place, wireName, isDoNotLog(node));
    }

    /** An API that predates {@code safety} marks an argument with a tag or a marker instead. */
    private static boolean isDoNotLog(Node definition) {
        boolean marked = "DO_NOT_LOG".equalsIgnoreCase(Shape.optionalText(definition, "safety"));
        for (Node tag : Shape.items(definition, "tags")) {
            marked |= tag.text().equals("do-not-log");
        }
        for (Node marker : Shape.items(definition, "markers")) {
            Node external = marker.get("external");
            marked |= external != null
                    && name(Shape.required(external, "externalReference"))
                            .name()
                            .equals("DoNotLog");
        }
        return marked;
    }

    private static Endpoint.@Nullable Auth auth(@Nullable Node node) {
        if (node == null) {
            return null;
        }
        String kind = Shape.text(node, "type");
        return switch (kind) {
            case "header" -> new Endpoint.Auth(null);
            case "cookie" -> new Endpoint.Auth(Shape.text(Shape.required(node, "cookie"), "cookieName"));
            default -> throw unknown(node, "auth", kind);
        };
    }

    private static TypeName name(Node node) {
        return new TypeName(Shape.text(node, "package"), Shape.text(node, "name"));
    }

    private static InputException unknown(Node node, String what, String kind) {
        return Shape.mistake(node, "\"" + kind + "\" is not a kind of " + what + " in IR version 1", RECOMPILE);
    }
}
