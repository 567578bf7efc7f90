package io.github.conjurecompliance.acceptance.plain;

import static io.github.conjurecompliance.acceptance.plain.CodecChanges.display;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.raw;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.renamed;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.tree;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.writes;
import static io.github.conjurecompliance.acceptance.plain.Messages.ALL;
import static io.github.conjurecompliance.acceptance.plain.Messages.BINARY_RESULT;
import static io.github.conjurecompliance.acceptance.plain.Messages.JSON_RESULT;
import static io.github.conjurecompliance.acceptance.plain.Messages.OPTIONAL_BINARY_RESULT;
import static io.github.conjurecompliance.acceptance.plain.Messages.VOID;
import static io.github.conjurecompliance.acceptance.plain.Messages.aliasOf;
import static io.github.conjurecompliance.acceptance.plain.Messages.method;
import static io.github.conjurecompliance.acceptance.plain.Messages.returning;
import static io.github.conjurecompliance.acceptance.plain.Messages.utf8;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.BODY;
import static io.github.conjurecompliance.acceptance.plain.Place.Role.ELEMENT;
import static io.github.conjurecompliance.acceptance.plain.ServerChanges.answers;
import static io.github.conjurecompliance.acceptance.plain.ServerChanges.answersError;
import static io.github.conjurecompliance.acceptance.plain.ServerChanges.answersJson;
import static io.github.conjurecompliance.acceptance.plain.ServerChanges.answersParameters;
import static io.github.conjurecompliance.acceptance.plain.ServerChanges.answersStatus;
import static io.github.conjurecompliance.acceptance.plain.ServerChanges.endpoint;
import static io.github.conjurecompliance.acceptance.plain.ServerChanges.getsHeader;
import static io.github.conjurecompliance.acceptance.plain.ServerChanges.handles;
import static io.github.conjurecompliance.acceptance.plain.ServerChanges.header;
import static io.github.conjurecompliance.acceptance.plain.ServerChanges.rejects;
import static io.github.conjurecompliance.acceptance.plain.ServerChanges.status;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.BINARY;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.DOUBLE;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.LIST;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.MAP;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.OBJECT;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.OPTIONAL;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.STRING;
import static io.github.conjurecompliance.acceptance.plain.ValueMatcher.smile;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BinaryNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import okhttp3.Headers;
import okio.ByteString;

/** Faults in what a server answers. */
final class ServerResponseFaults {
    private static final Predicate<ServerResponse> OK = status(200);
    private static final Predicate<ServerResponse> NO_CONTENT = status(204);

    private ServerResponseFaults() {}

    static void addTo(Fault.Catalogue faults) {
        statuses(faults);
        negotiation(faults);
        errors(faults);
        errorParameters(faults);
    }

    private static void statuses(Fault.Catalogue faults) {
        faults.topic("status-codes");
        faults.add(
                "answers 200 with null for an absent optional", answersJson(returning(OPTIONAL), NO_CONTENT, "null"));
        faults.add(
                "answers 200 with null for an absent alias of an optional",
                answersJson(returning(aliasOf(OPTIONAL)), NO_CONTENT, "null"));
        faults.add("answers 404 for an absent optional", answersStatus(returning(Type::isOptional), NO_CONTENT, 404));
        faults.add("answers 200 with null for an empty list", answersJson(returning(LIST), NO_CONTENT, "null"));
        faults.add("answers 200 with [] for an empty map", answersJson(returning(MAP), NO_CONTENT, "[]"));
        faults.add(
                "answers 204 for an empty string",
                answers(
                        JSON_RESULT,
                        response -> response.body().utf8().equals("\"\""),
                        right -> ServerResponse.empty(204)));
        faults.add(
                "answers 204 for an empty object",
                answers(
                        returning(OBJECT),
                        response -> response.body().utf8().equals("{}"),
                        right -> ServerResponse.empty(204)));
        faults.add("answers 201 to a PUT", answersStatus(method("PUT"), OK, 201));

        faults.topic("void");
        faults.add("answers 200 from a void endpoint", answersStatus(VOID, NO_CONTENT, 200));

        faults.topic("binary");
        faults.add(
                "answers 204 for an empty optional binary",
                answers(
                        OPTIONAL_BINARY_RESULT,
                        OK.and(response -> response.body().size() == 0),
                        right -> ServerResponse.empty(204)));
        faults.add(
                "answers 200 for an absent optional binary",
                answers(
                        OPTIONAL_BINARY_RESULT,
                        NO_CONTENT,
                        right -> ServerResponse.of(200, Format.BINARY_TYPE, ByteString.EMPTY)));
        faults.add(
                "answers optional binary as Base64 JSON",
                answers(OPTIONAL_BINARY_RESULT, OK, ServerResponseFaults::asBase64));
        faults.add(
                "answers an alias of binary as Base64 JSON",
                answers(returning(aliasOf(BINARY)), OK, ServerResponseFaults::asBase64));
        faults.add(
                "rejects to answer binary to a client that accepts only that",
                rejects(
                        BINARY_RESULT,
                        request -> header(request.headers(), "Accept").equals(Format.BINARY_TYPE),
                        406));

        faults.topic("media-types");
        faults.add(
                "sends a Content-Type with 204",
                answers(ALL, NO_CONTENT, right -> ServerResponse.of(204, Format.JSON_TYPE, right.body())));
        faults.add(
                "sends JSON with no Content-Type",
                answers(JSON_RESULT, OK, right -> new ServerResponse(200, Headers.of(), right.body())));
        faults.add(
                "labels a string result as text",
                answers(
                        returning(type -> type.dealiased().kind == STRING),
                        OK,
                        right -> ServerResponse.of(200, "text/plain", right.body())));
        faults.add(
                "labels a binary result as JSON",
                answers(BINARY_RESULT, OK, right -> ServerResponse.of(200, Format.JSON_TYPE, right.body())));
    }

    private static void negotiation(Fault.Catalogue faults) {
        faults.topic("accept");
        faults.add(
                "answers Smile to a client that accepts only JSON",
                getsHeader(JSON_RESULT, "Accept", value -> Format.SMILE_TYPE));
        faults.add(
                "answers Smile to a client that gives it a weight of zero",
                getsHeader(
                        JSON_RESULT,
                        "Accept",
                        value -> value.matches(".*smile; ?q=0(\\.0*)?(,.*)?") ? Format.SMILE_TYPE : value));
        faults.add(
                "ignores the weights in Accept",
                getsHeader(
                        JSON_RESULT, "Accept", value -> value.contains(Format.SMILE_TYPE) ? Format.SMILE_TYPE : value));
        faults.add(
                "rejects a wildcard in Accept",
                rejects(ALL, request -> header(request.headers(), "Accept").equals("*/*"), 406));
        faults.add(
                "rejects a wildcard that has a weight",
                rejects(ALL, request -> header(request.headers(), "Accept").matches(".*\\*/\\* *;.*"), 406));
        faults.add(
                "reads only the first range in Accept",
                rejects(
                        JSON_RESULT,
                        request -> header(request.headers(), "Accept").matches("(?![^,]*(json|\\*)).*,.*"),
                        406));

        faults.topic("smile");
        faults.add("labels JSON as Smile", handles(JSON_RESULT, (request, next) -> {
            ServerResponse right = next.handle(request);
            Headers plain = request.headers().newBuilder().removeAll("Accept").build();
            ServerResponse json = next.handle(
                    new ServerRequest(request.method(), request.path(), request.query(), plain, request.body()));
            return new ServerResponse(right.status(), right.headers(), json.body());
        }));
        faults.add(
                "writes Smile with no header",
                answers(
                        ALL,
                        ServerResponseFaults::isSmile,
                        right -> ServerResponse.of(
                                200, Format.SMILE_TYPE, right.body().substring(4))));
        faults.add("writes a uuid in Smile as a string", writes(smile(Type.Kind.UUID), ServerResponseFaults::uuidText));
        faults.add(
                "writes a nested uuid in Smile as a string",
                writes(smile(Type.Kind.UUID).within(ELEMENT), ServerResponseFaults::uuidText));
        faults.add("writes binary in Smile as Base64", writes(smile(BINARY), n -> TextNode.valueOf(n.asText())));
        faults.add(
                "writes NaN in Smile as a string",
                writes(smile(DOUBLE).when(n -> !Double.isFinite(n.asDouble())), n -> TextNode.valueOf(n.asText())));
    }

    private static void errors(Fault.Catalogue faults) {
        faults.topic("errors");
        Map<String, Integer> wrong = new TreeMap<>(Map.of(
                "PERMISSION_DENIED",
                401,
                "INVALID_ARGUMENT",
                422,
                "NOT_FOUND",
                400,
                "CONFLICT",
                400,
                "REQUEST_ENTITY_TOO_LARGE",
                500,
                "FAILED_PRECONDITION",
                412,
                "INTERNAL",
                503,
                "TIMEOUT",
                504,
                "CUSTOM_CLIENT",
                500,
                "CUSTOM_SERVER",
                400));
        wrong.forEach((code, status) -> faults.add(
                "answers " + status + " for " + code,
                answersStatus(
                        ALL, response -> response.body().utf8().startsWith("{\"errorCode\":\"" + code + '"'), status)));
        faults.add(
                "leaves the namespace off an error's name",
                answersError(error ->
                        error.put("errorName", error.get("errorName").asText().replaceAll(".*:", ""))));
        faults.add("leaves out the errorInstanceId", answersError(error -> error.remove("errorInstanceId")));
        faults.add("writes an error as Smile to a client that offers it", handles(ALL, (request, next) -> {
            ServerResponse right = next.handle(request);
            return right.status() >= 400
                            && right.body().size() > 0
                            && header(request.headers(), "Accept").contains(Format.SMILE_TYPE)
                    ? ServerResponse.of(
                            right.status(),
                            Format.SMILE_TYPE,
                            Encoder.print(tree(right.body().utf8()), Format.SMILE))
                    : right;
        }));
        faults.add(
                "writes an errorInstanceId that is no uuid", answersError(error -> error.put("errorInstanceId", "")));
        faults.add(
                "writes an error's code in lower case",
                answersError(error ->
                        error.put("errorCode", error.get("errorCode").asText().toLowerCase(Locale.ROOT))));
        faults.add(
                "labels an error as text",
                answers(
                        ALL,
                        response -> response.status() >= 400,
                        right -> ServerResponse.of(right.status(), "text/plain", right.body())));
    }

    private static void errorParameters(Fault.Catalogue faults) {
        faults.topic("error-parameters");
        UnaryOperator<JsonNode> displayed = value -> TextNode.valueOf(display(value));
        faults.add("writes error parameters as display strings", answersParameters(value -> true, displayed));
        faults.add(
                "writes error parameters as display strings unless asked for JSON",
                handles(
                        ALL,
                        (request, next) -> request.headers().get("Accept-Conjure-Error-Parameter-Format") == null
                                ? answersParameters(value -> true, displayed)
                                        .around(next)
                                        .handle(request)
                                : next.handle(request)));
        faults.add(
                "writes an empty map in an error as a display string",
                answersParameters(value -> value.isObject() && value.isEmpty(), displayed));
        faults.add(
                "writes an absent optional in an error as Optional.empty",
                handles(endpoint -> endpoint.name().startsWith("throw"), (request, next) -> answersError(
                                error -> endpoint(request, next)
                                        .orElseThrow()
                                        .arguments(BODY)
                                        .forEach(body -> body.type()
                                                .members
                                                .keySet()
                                                .forEach(name -> error.withObjectProperty("parameters")
                                                        .putIfAbsent(name, TextNode.valueOf("Optional.empty")))))
                        .around(next)
                        .handle(request)));
        faults.add("writes numbers in an error as strings", answersParameters(JsonNode::isNumber, displayed));
        faults.add("writes booleans in an error as strings", answersParameters(JsonNode::isBoolean, displayed));
        faults.add(
                "writes objects in an error as JSON text",
                answersParameters(JsonNode::isObject, value -> TextNode.valueOf(value.toString())));
        faults.add(
                "leaves false and zero out of an error",
                answersParameters(value -> value.toString().matches("false|0"), value -> null));
        faults.add(
                "writes NaN in an error without quotes",
                answersParameters(value -> value.asText().equals("NaN"), value -> raw("NaN")));
        faults.add(
                "writes error parameters' names in snake case",
                answersError(
                        error -> error.set("parameters", renamed(error.get("parameters"), NamedTypeFaults::snake))));
    }

    private static boolean isSmile(ServerResponse response) {
        return Format.SMILE_TYPE.equals(response.headers().get("Content-Type"));
    }

    private static ServerResponse asBase64(ServerResponse right) {
        return ServerResponse.of(200, Format.JSON_TYPE, utf8('"' + right.body().base64() + '"'));
    }

    private static JsonNode uuidText(JsonNode binary) {
        ByteBuffer bytes = ByteBuffer.wrap(((BinaryNode) binary).binaryValue());
        return TextNode.valueOf(new UUID(bytes.getLong(), bytes.getLong()).toString());
    }
}
