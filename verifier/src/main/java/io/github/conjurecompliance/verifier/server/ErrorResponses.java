package io.github.conjurecompliance.verifier.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.conjurecompliance.verifier.check.ClientCall;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.http.ClientRules;
import io.github.conjurecompliance.wire.http.ConjureError;
import io.github.conjurecompliance.wire.http.MediaTypes;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.RequestReader;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.ResponseWriter;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.ErrorCode;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.UUID;

/** The errors with which the server answers a wrong request. Their names and parameters are the reference's. */
final class ErrorResponses {

    private static final String NAMESPACE = "ConjureVerification:";

    private ErrorResponses() {}

    /** {@code caseText} is the case as the suite spells it. */
    static Response of(ClientCall call, String caseText, Request request, Violation found) {
        Endpoint endpoint = call.endpoint();
        Node cause = cause(found.toString());
        if (endpoint.body().isEmpty() && !request.body().isEmpty()) {
            return error(
                    NAMESPACE + "UnexpectedBody",
                    cause.with("bodySize", Integer.toString(request.body().size())));
        } else if (found.location().equals(Location.CONTENT_TYPE) && !(call.isConfirm() && passesForJson(request))) {
            return error("Default:UnsupportedContentType", cause);
        } else if (found.equals(ClientRules.JSON_NOT_ACCEPTED)) {
            // The reference's code and status, which Conjure does not have.
            return Response.json(
                    406,
                    conjureError("NOT_ACCEPTABLE", "Default:NotAcceptable", cause)
                            .tree());
        }
        RequestReader.Result read = RequestReader.read(call.expected().ir(), endpoint, request);
        boolean json =
                read.violations().has(Rule.MALFORMED_JSON) || (endpoint.body().isPresent() && passesForJson(request));
        if (json && !request.body().isEmpty() && Json.parse(request.body(), new Violations()) == null) {
            return error("Default:InvalidRequestBody", cause);
        }
        for (Endpoint.Argument argument : endpoint.arguments()) {
            if (argument.place() == Endpoint.Place.QUERY && isRepeated(argument, read.violations())) {
                return error("Default:DuplicateQueryParameter", cause.with("parameter", argument.wireName()));
            }
        }
        String part = call.isConfirm() ? "Body" : "Param";
        String raw = call.isConfirm() ? request.body().head(2000).decode(UTF_8) : Texts.cut(request.target(), 2000);
        return error(
                NAMESPACE + (call.isConfirm() ? "ConfirmationFailure" : "ParamValidationFailure"),
                cause.with("expected" + part + "Raw", Texts.cut(caseText, 2000))
                        .with(
                                "expected" + part + "Conjure",
                                Texts.cut(call.spell(call.arguments(), read.arguments()), 2000))
                        .with("request" + part + "Raw", raw)
                        .with(
                                "request" + part + "Conjure",
                                Texts.cut(call.spell(read.arguments(), call.arguments()), 2000)));
    }

    static Response indexOutOfBounds(String index, int count) {
        return error(NAMESPACE + "IndexOutOfBounds", Node.of("index", index).with("maxIndex", Integer.toString(count)));
    }

    static Response forbidden(String why) {
        return error(ErrorCode.PERMISSION_DENIED, "Default:PermissionDenied", cause(why));
    }

    static Response noSuchEndpoint(String name) {
        return error(NAMESPACE + "InvalidEndpointParameter", Node.of("endpointName", name));
    }

    static Response badTestCase(Case testCase) {
        return error(
                ErrorCode.CUSTOM_SERVER,
                NAMESPACE + "BadTestCase",
                Node.of("endpoint", testCase.endpointKey())
                        .with("index", Integer.toString(testCase.position()))
                        .with("value", testCase.text()));
    }

    static Response invalid(String cause) {
        return error("Default:InvalidArgument", cause(cause));
    }

    static Response tooLarge(String cause) {
        return error(ErrorCode.REQUEST_ENTITY_TOO_LARGE, "Default:RequestEntityTooLarge", cause(cause));
    }

    static Response notFound(String cause) {
        return error(ErrorCode.NOT_FOUND, "Default:NotFound", cause(cause));
    }

    static Response internal(String cause) {
        return error(ErrorCode.INTERNAL, "Default:Internal", cause(cause));
    }

    /** The reference reads such a body as JSON, even for a binary value, and then rejects the value. */
    private static boolean passesForJson(Request request) {
        String mediaType = MediaTypes.of(request.headers());
        return mediaType == null ? request.body().isEmpty() : mediaType.equals(MediaTypes.JSON);
    }

    private static boolean isRepeated(Endpoint.Argument argument, Violations violations) {
        return violations.all().stream()
                .anyMatch(each -> each.rule() == Rule.REPEATED_PARAMETER
                        && each.location().equals(Location.of(argument)));
    }

    private static Response error(String name, Node parameters) {
        return error(ErrorCode.INVALID_ARGUMENT, name, parameters);
    }

    private static Response error(ErrorCode code, String name, Node parameters) {
        return ResponseWriter.write(conjureError(code.name(), name, parameters));
    }

    // Parameters are all strings, which even a client with a faulty error decoder can show.
    private static ConjureError conjureError(String code, String name, Node parameters) {
        String id = UUID.nameUUIDFromBytes((name + parameters).getBytes(UTF_8)).toString();
        return new ConjureError(code, name, id, parameters);
    }

    private static Node cause(String text) {
        return Node.of("cause", text);
    }
}
