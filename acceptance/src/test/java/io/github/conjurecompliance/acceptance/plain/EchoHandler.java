package io.github.conjurecompliance.acceptance.plain;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.github.conjurecompliance.acceptance.plain.Api.Argument;
import io.github.conjurecompliance.acceptance.plain.Api.Endpoint;
import io.github.conjurecompliance.acceptance.plain.Api.ErrorType;
import io.github.conjurecompliance.acceptance.plain.Place.Role;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import okhttp3.Headers;
import okio.ByteString;

/**
 * Implements any {@link Api} by the kit's one rule: an endpoint returns what it was given, and {@code throwSomething}
 * throws the error {@code Something} with it.
 */
record EchoHandler(Api api, Router router, Decoder decoder, Encoder encoder) implements ExampleServer.Handler {
    private static final Pattern QUALITY = Pattern.compile("(?i);\\s*q=([01](?:\\.[0-9]*)?)");

    static EchoHandler create(Api api) {
        return new EchoHandler(api, new Router(api), new Decoder(Decoder.Option.REJECT_UNKNOWN_FIELDS), new Encoder());
    }

    @Override
    public ServerResponse handle(ServerRequest request) {
        Optional<Router.Match> match = router.find(request.method(), request.path());
        if (!(request.path() + request.query()).matches("[!-~]*+")) {
            return ServerResponse.empty(400);
        } else if (match.isEmpty()) {
            return unrouted(request);
        }
        Endpoint endpoint = match.get().endpoint();
        Optional<String> token = token(endpoint, request.headers());
        if (endpoint.auth() != Api.Auth.NONE && token.isEmpty()) {
            return ServerResponse.empty(401);
        } else if (!endpoint.arguments(Role.BODY).stream().allMatch(body -> hasMediaTypeOf(body.type(), request))) {
            return ServerResponse.empty(415);
        }
        Map<String, Object> given = new LinkedHashMap<>();
        try {
            for (Argument argument : endpoint.arguments()) {
                given.put(argument.name(), argument(argument, match.get(), request));
            }
        } catch (InvalidValueException e) {
            ObjectNode reason = Decoder.JSON.createObjectNode().put("reason", e.getMessage());
            return error(new ErrorType("INVALID_ARGUMENT", "Default:InvalidArgument"), reason);
        }
        return echo(endpoint, given, token, request);
    }

    private ServerResponse unrouted(ServerRequest request) {
        String methods = router.at(request.path()).stream()
                .map(match -> match.endpoint().method())
                .collect(Collectors.joining(", "));
        if (methods.isEmpty()) {
            return ServerResponse.empty(404);
        }
        int status = request.method().equals("OPTIONS") ? 204 : 405;
        return new ServerResponse(status, Headers.of("Allow", methods + ", OPTIONS"), ByteString.EMPTY);
    }

    private static Optional<String> token(Endpoint endpoint, Headers headers) {
        String prefix = endpoint.auth() == Api.Auth.COOKIE ? endpoint.cookie() + "=" : "Bearer ";
        Stream<String> offered =
                switch (endpoint.auth()) {
                    case NONE -> Stream.empty();
                    case HEADER -> headers.values("Authorization").stream();
                    case COOKIE -> headers.values("Cookie").stream().flatMap(line -> Stream.of(line.split("; *", -1)));
                };
        return offered.filter(text -> text.startsWith(prefix))
                .map(text -> text.substring(prefix.length()))
                .filter(Plain::isToken)
                .findFirst();
    }

    private static boolean hasMediaTypeOf(Type body, ServerRequest request) {
        String mediaType = Format.mediaType(request.headers().get("Content-Type"));
        return (body.isOptional() && request.body().size() == 0)
                || mediaType.equals(body.isBinary() ? Format.BINARY_TYPE : Format.JSON_TYPE);
    }

    private Object argument(Argument argument, Router.Match match, ServerRequest request) {
        Type type = argument.type();
        if (argument.role() == Role.BODY) {
            if (type.isOptional() && request.body().size() == 0) {
                return null;
            }
            return type.isBinary() ? request.body() : decoder.decode(type, request.body(), Format.JSON);
        }
        List<String> texts =
                switch (argument.role()) {
                    case PATH -> List.of(Plain.unescape(match.parameters().get(argument.name())));
                    case QUERY -> queryValues(request.query(), argument.id());
                    default -> request.headers().values(argument.id());
                };
        JsonNode node = texts.isEmpty() ? MissingNode.getInstance() : TextNode.valueOf(texts.get(0));
        if (type.isRepeated() || texts.size() > 1) {
            ArrayNode array = Decoder.JSON.createArrayNode();
            texts.forEach(array::add);
            node = array;
        }
        return decoder.read(type, node, Place.parameter(argument));
    }

    private static List<String> queryValues(String query, String key) {
        return Stream.of(query.replace("+", "%20").split("&", -1))
                .map(pair -> pair.split("=", 2))
                .filter(pair -> Plain.unescape(pair[0]).equals(key))
                .map(pair -> pair.length == 1 ? "" : Plain.unescape(pair[1]))
                .toList();
    }

    private ServerResponse echo(
            Endpoint endpoint, Map<String, Object> given, Optional<String> token, ServerRequest request) {
        Optional<ErrorType> thrown = endpoint.name().startsWith("throw")
                ? api.error(endpoint.name().substring("throw".length()))
                : Optional.empty();
        if (thrown.isPresent()) {
            JsonNode parameters = Decoder.JSON.createObjectNode();
            for (Argument body : endpoint.arguments(Role.BODY)) {
                parameters = encoder.write(body.type(), given.get(body.name()), Place.body(Format.JSON));
            }
            return error(thrown.get(), parameters);
        }
        if (endpoint.path().contains("{index}")) {
            given.remove("index");
        }
        Object value =
                switch (given.size()) {
                    case 0 -> token.orElse(null);
                    case 1 -> given.values().iterator().next();
                    default -> given;
                };
        return result(endpoint.returns(), value, request);
    }

    private ServerResponse result(Type type, Object value, ServerRequest request) {
        if (type == null || value == null || isEmptyCollection(type, value)) {
            return ServerResponse.empty(204);
        } else if (type.isBinary()) {
            return ServerResponse.of(200, Format.BINARY_TYPE, (ByteString) value);
        }
        List<String> accepted =
                List.of(String.join(",", request.headers().values("Accept")).split(",", -1));
        // Only a client that names Smile can read it; a wildcard means JSON.
        boolean smile =
                quality(accepted, Format.SMILE_TYPE) > quality(accepted, Format.JSON_TYPE, "application/*", "*/*");
        return smile
                ? ServerResponse.of(200, Format.SMILE_TYPE, encoder.encode(type, value, Format.SMILE))
                : ServerResponse.of(200, Format.JSON_TYPE, encoder.encode(type, value, Format.JSON));
    }

    private static boolean isEmptyCollection(Type type, Object value) {
        return type.isRepeated()
                ? ((Collection<?>) value).isEmpty()
                : type.dealiased().kind == Type.Kind.MAP && ((Map<?, ?>) value).isEmpty();
    }

    /** The weight of the first of these ranges that the client lists. */
    private static double quality(List<String> accepted, String... ranges) {
        for (String range : ranges) {
            for (String entry : accepted) {
                if (Format.mediaType(entry).equals(range)) {
                    Matcher weight = QUALITY.matcher(entry);
                    return weight.find() ? Double.parseDouble(weight.group(1)) : 1;
                }
            }
        }
        return 0;
    }

    private static ServerResponse error(ErrorType type, JsonNode parameters) {
        int status =
                switch (type.code()) {
                    case "INVALID_ARGUMENT", "CUSTOM_CLIENT" -> 400;
                    case "PERMISSION_DENIED" -> 403;
                    case "NOT_FOUND" -> 404;
                    case "CONFLICT" -> 409;
                    case "REQUEST_ENTITY_TOO_LARGE" -> 413;
                    default -> 500;
                };
        JsonNode error = Decoder.JSON
                .createObjectNode()
                .put("errorCode", type.code())
                .put("errorName", type.wireName())
                .put("errorInstanceId", UUID.randomUUID().toString())
                .set("parameters", parameters);
        return ServerResponse.of(status, Format.JSON_TYPE, Encoder.print(error, Format.JSON));
    }
}
