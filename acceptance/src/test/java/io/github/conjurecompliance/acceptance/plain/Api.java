package io.github.conjurecompliance.acceptance.plain;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.conjurecompliance.acceptance.plain.Place.Role;
import io.github.conjurecompliance.acceptance.plain.Type.Kind;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** The endpoints and errors of a Conjure IR file, read at run time. */
final class Api {
    enum Auth {
        NONE,
        HEADER,
        COOKIE
    }

    /** The {@code id} is the name on the wire. */
    record Argument(String name, Type type, Role role, String id) {}

    /** A void endpoint's {@code returns} is null. */
    record Endpoint(
            String name, String method, String path, Auth auth, String cookie, List<Argument> arguments, Type returns) {

        List<Argument> arguments(Role role) {
            return arguments.stream()
                    .filter(argument -> argument.role() == role)
                    .toList();
        }

        boolean returnsBinary() {
            return returns != null && returns.isBinary();
        }
    }

    record ErrorType(String code, String wireName) {}

    private final Map<String, Type> types = new HashMap<>();
    private final Map<String, Endpoint> endpoints = new LinkedHashMap<>();
    private final Map<String, ErrorType> errors = new HashMap<>();

    private Api(JsonNode ir) {
        for (JsonNode definition : ir.path("types")) {
            types.put(name(content(definition).get("typeName")), new Type(constant(Kind.class, definition)));
        }
        for (JsonNode definition : ir.path("types")) {
            define(content(definition));
        }
        for (JsonNode service : ir.path("services")) {
            for (JsonNode definition : service.path("endpoints")) {
                Endpoint endpoint = readEndpoint(definition);
                endpoints.put(name(service.get("serviceName")) + "." + endpoint.name(), endpoint);
            }
        }
        for (JsonNode error : ir.path("errors")) {
            String name = error.at("/errorName/name").asText();
            errors.put(
                    name,
                    new ErrorType(
                            error.get("code").asText(), error.get("namespace").asText() + ":" + name));
        }
    }

    private Api(Api whole, Predicate<Endpoint> gone) {
        endpoints.putAll(whole.endpoints);
        endpoints.values().removeIf(gone);
        errors.putAll(whole.errors);
    }

    Api without(Predicate<Endpoint> gone) {
        return new Api(this, gone);
    }

    static Api read(Path ir) {
        try {
            return parse(Files.readString(ir));
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read the IR " + ir, e);
        }
    }

    static Api parse(String ir) {
        try {
            return new Api(new ObjectMapper().readTree(ir));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Endpoint endpoint(String packageName, String service, String endpoint) {
        String name = packageName + "." + service + "." + endpoint;
        return requireNonNull(endpoints.get(name), () -> "the IR has no endpoint " + name);
    }

    Collection<Endpoint> endpoints() {
        return endpoints.values();
    }

    Optional<ErrorType> error(String name) {
        return Optional.ofNullable(errors.get(name));
    }

    private void define(JsonNode definition) {
        Type type = types.get(name(definition.get("typeName")));
        type.name = name(definition.get("typeName"));
        type.docs = definition.path("docs").asText();
        switch (type.kind) {
            case ALIAS -> type.item = type(definition.get("alias"));
            case ENUM -> type.values = definition.path("values").findValuesAsText("value");
            default -> {
                for (JsonNode member : definition.path(type.kind == Kind.UNION ? "union" : "fields")) {
                    type.members.put(member.get("fieldName").asText(), type(member.get("type")));
                }
            }
        }
    }

    private Endpoint readEndpoint(JsonNode endpoint) {
        List<Argument> arguments = new ArrayList<>();
        for (JsonNode argument : endpoint.path("args")) {
            String name = argument.get("argName").asText();
            JsonNode place = argument.get("paramType");
            String id = content(place).path("paramId").asText(name);
            arguments.add(new Argument(name, type(argument.get("type")), constant(Role.class, place), id));
        }
        return new Endpoint(
                endpoint.get("endpointName").asText(),
                endpoint.get("httpMethod").asText(),
                // A template may qualify a parameter, as in {file:.+}.
                endpoint.get("httpPath").asText().replaceAll("[:*][^/]*}", "}"),
                endpoint.hasNonNull("auth") ? constant(Auth.class, endpoint.get("auth")) : Auth.NONE,
                endpoint.at("/auth/cookie/cookieName").asText(),
                arguments,
                endpoint.hasNonNull("returns") ? type(endpoint.get("returns")) : null);
    }

    private Type type(JsonNode reference) {
        JsonNode content = content(reference);
        return switch (reference.get("type").asText()) {
            case "primitive" -> new Type(Kind.valueOf(content.asText()));
            case "reference" -> types.get(name(content));
            case "external" -> {
                Type fallback = type(content.get("fallback"));
                fallback.external = true;
                yield fallback;
            }
            default -> {
                Type container = new Type(constant(Kind.class, reference));
                container.key = container.kind == Kind.MAP ? type(content.get("keyType")) : null;
                container.item = type(content.get(container.kind == Kind.MAP ? "valueType" : "itemType"));
                yield container;
            }
        };
    }

    /** The IR is itself made of Conjure unions. */
    private static JsonNode content(JsonNode union) {
        return union.path(union.get("type").asText());
    }

    private static <T extends Enum<T>> T constant(Class<T> constants, JsonNode union) {
        return Enum.valueOf(constants, union.get("type").asText().toUpperCase(Locale.ROOT));
    }

    private static String name(JsonNode typeName) {
        return typeName.get("package").asText() + "." + typeName.get("name").asText();
    }
}
