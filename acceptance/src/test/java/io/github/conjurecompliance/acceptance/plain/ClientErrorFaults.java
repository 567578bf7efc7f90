package io.github.conjurecompliance.acceptance.plain;

import static io.github.conjurecompliance.acceptance.plain.ClientChanges.receives;
import static io.github.conjurecompliance.acceptance.plain.ClientChanges.receivesBody;
import static io.github.conjurecompliance.acceptance.plain.ClientChanges.receivesError;
import static io.github.conjurecompliance.acceptance.plain.ClientChanges.receivesParameters;
import static io.github.conjurecompliance.acceptance.plain.ClientChanges.throwsOn;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.display;
import static io.github.conjurecompliance.acceptance.plain.CodecChanges.tree;
import static io.github.conjurecompliance.acceptance.plain.Messages.ALL;
import static io.github.conjurecompliance.acceptance.plain.Messages.BINARY_RESULT;
import static io.github.conjurecompliance.acceptance.plain.Messages.VOID;
import static io.github.conjurecompliance.acceptance.plain.Messages.returning;
import static io.github.conjurecompliance.acceptance.plain.Type.Kind.ANY;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.UUID;
import java.util.function.UnaryOperator;
import okio.ByteString;

/** Faults in how a client takes an error. */
final class ClientErrorFaults {
    private ClientErrorFaults() {}

    static void addTo(Fault.Catalogue faults) {
        errors(faults);
        errorParameters(faults);
    }

    private static void errors(Fault.Catalogue faults) {
        faults.topic("errors");
        for (int status : List.of(400, 403, 404, 409, 413, 500)) {
            faults.add(
                    "loses the Conjure error of a " + status,
                    receivesBody(ALL, response -> response.code() == status, body -> ByteString.EMPTY));
        }
        faults.add(
                "loses the Conjure error of a binary endpoint",
                receivesBody(BINARY_RESULT, response -> !response.isSuccessful(), body -> ByteString.EMPTY));
        faults.add(
                "ignores the status of a void endpoint",
                receives(VOID, response -> response.newBuilder().code(204).build()));
        faults.add(
                "takes an error's body for the result of an endpoint that returns any",
                receives(
                        returning(ANY),
                        response -> response.code() >= 400
                                ? response.newBuilder().code(200).build()
                                : response));
        faults.add(
                "takes an error's code from its status",
                receivesError(error -> error.put(
                        "errorCode",
                        error.path("errorCode")
                                .asText()
                                .replaceAll("TIMEOUT|FAILED_PRECONDITION|CUSTOM_SERVER", "INTERNAL"))));
        faults.add(
                "does not know the code CUSTOM_CLIENT",
                receivesError(error -> error.put(
                        "errorCode", error.path("errorCode").asText().replace("CUSTOM_CLIENT", "INVALID_ARGUMENT"))));
        faults.add(
                "drops the namespace from an error's name",
                receivesError(error ->
                        error.put("errorName", error.path("errorName").asText().replaceAll(".*:", ""))));
        faults.add(
                "makes up a new errorInstanceId",
                receivesError(error -> error.put("errorInstanceId", new UUID(1, 2).toString())));
        faults.add(
                "loses an error that has an unknown field", receivesError(error -> discardIf(error.size() > 4, error)));
        faults.add(
                "loses an error that has no parameters",
                receivesError(error -> discardIf(error.path("parameters").isEmpty(), error)));
        faults.add(
                "loses the status of an error that is not JSON",
                throwsOn(ALL, response -> !response.isSuccessful() && !ClientResponseFaults.isJson(response)));
    }

    private static void errorParameters(Fault.Catalogue faults) {
        faults.topic("error-parameters");
        UnaryOperator<JsonNode> displayed = value -> TextNode.valueOf(display(value));
        faults.add("turns error parameters into display strings", receivesParameters(value -> true, displayed));
        faults.add("turns number error parameters into strings", receivesParameters(JsonNode::isNumber, displayed));
        faults.add("turns boolean error parameters into strings", receivesParameters(JsonNode::isBoolean, displayed));
        faults.add(
                "turns object error parameters into JSON text",
                receivesParameters(JsonNode::isObject, value -> TextNode.valueOf(value.toString())));
        faults.add("drops list error parameters", receivesParameters(JsonNode::isArray, value -> null));
        faults.add(
                "drops error parameters that are false or zero",
                receivesParameters(value -> value.toString().matches("false|0"), value -> null));
        faults.add(
                "turns an empty list in an error into an empty string",
                receivesParameters(value -> value.isArray() && value.isEmpty(), value -> TextNode.valueOf("")));
        faults.add(
                "holds a safelong in an error in 32 bits",
                receivesParameters(JsonNode::isLong, value -> tree(Integer.toString(value.intValue()))));
        faults.add(
                "loses an error whose list parameter came as a display string",
                receivesError(error -> discardIf(
                        error.path("errorName").asText().endsWith("List")
                                && error.path("parameters").properties().stream()
                                        .anyMatch(parameter ->
                                                parameter.getValue().isTextual()),
                        error)));
        faults.add(
                "parses a string in an error that looks like JSON",
                receivesParameters(
                        value -> value.isTextual() && value.asText().matches("\\[]|\\{}|true|false|[1-9]\\d*"),
                        value -> tree(value.asText())));
        faults.add(
                "loses an error whose parameters are not all strings",
                receivesError(error -> discardIf(
                        error.path("parameters").properties().stream()
                                .anyMatch(parameter -> parameter.getValue().isContainerNode()),
                        error)));
    }

    private static void discardIf(boolean lost, ObjectNode error) {
        if (lost) {
            error.removeAll();
        }
    }
}
