package io.github.conjurecompliance.acceptance.plain;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.conjurecompliance.acceptance.plain.Api.Endpoint;
import io.github.conjurecompliance.acceptance.plain.Type.Kind;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import okio.ByteString;

/** What the faults of both ends need in order to pick endpoints and to edit messages. */
final class Messages {
    static final Predicate<Endpoint> ALL = endpoint -> true;
    static final Predicate<Endpoint> VOID = endpoint -> endpoint.returns() == null;
    static final Predicate<Endpoint> BINARY_RESULT = Endpoint::returnsBinary;
    static final Predicate<Endpoint> JSON_RESULT = returning(type -> !type.isBinary());
    static final Predicate<Endpoint> OPTIONAL_BINARY_RESULT = returning(type -> type.isBinary() && type.isOptional());
    static final Predicate<Endpoint> BINARY_BODY = taking(Type::isBinary);
    static final Predicate<Endpoint> JSON_BODY = taking(type -> !type.isBinary());

    private Messages() {}

    static Predicate<Endpoint> returning(Predicate<Type> test) {
        return endpoint -> endpoint.returns() != null && test.test(endpoint.returns());
    }

    static Predicate<Endpoint> returning(Kind kind) {
        return returning(type -> type.kind == kind);
    }

    static Predicate<Endpoint> taking(Predicate<Type> test) {
        return endpoint -> endpoint.arguments(Place.Role.BODY).stream().anyMatch(body -> test.test(body.type()));
    }

    static Predicate<Endpoint> method(String method) {
        return endpoint -> endpoint.method().equals(method);
    }

    static Predicate<Type> aliasOf(Kind... kinds) {
        return type -> type.kind == Kind.ALIAS && List.of(kinds).contains(type.dealiased().kind);
    }

    static ByteString utf8(String text) {
        return ByteString.encodeUtf8(text);
    }

    static ByteString splitAtBuffer(ByteString text) {
        return text.size() <= 8192
                ? text
                : utf8(text.substring(0, 8192).utf8() + text.substring(8192).utf8());
    }

    static String pairs(String query, UnaryOperator<Stream<String>> edit) {
        return edit.apply(Stream.of(query.split("&", -1))).collect(Collectors.joining("&"));
    }

    /** Makes one pair of each run of pairs that share a key. */
    static String mergePairs(String query, BinaryOperator<String> merge) {
        Map<String, String> values = new LinkedHashMap<>();
        for (String pair : query.split("&", -1)) {
            String[] parts = pair.split("=", 2);
            values.merge(parts[0], parts.length == 1 ? "" : parts[1], merge);
        }
        return values.entrySet().stream().map(Object::toString).collect(Collectors.joining("&"));
    }

    /** Leaves a body that is no Conjure error as it is. */
    static ByteString editError(ByteString body, Consumer<ObjectNode> edit) {
        try {
            if (Decoder.JSON.readTree(body.utf8()) instanceof ObjectNode error && error.has("errorName")) {
                edit.accept(error);
                return Encoder.print(error, Format.JSON);
            }
            return body;
        } catch (JsonProcessingException e) {
            return body;
        }
    }

    /** Null drops a parameter. */
    static void editParameters(ObjectNode error, Predicate<JsonNode> which, UnaryOperator<JsonNode> instead) {
        if (error.get("parameters") instanceof ObjectNode parameters) {
            ObjectNode edited = error.putObject("parameters");
            parameters.properties().forEach(parameter -> {
                JsonNode value = parameter.getValue();
                Optional.ofNullable(which.test(value) ? instead.apply(value) : value)
                        .ifPresent(kept -> edited.set(parameter.getKey(), kept));
            });
        }
    }
}
