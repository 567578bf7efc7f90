package io.github.conjurecompliance.verifier.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.conjurecompliance.verifier.input.Texts;
import io.github.conjurecompliance.verifier.judge.RequestJudge;
import io.github.conjurecompliance.verifier.judge.Step;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.http.ConjureError;
import io.github.conjurecompliance.wire.http.MediaTypes;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.RequestReader;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.ResponseWriter;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.ErrorCode;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Remarks;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.tree.Node;
import java.util.Arrays;
import java.util.UUID;

/** The errors with which the server answers a wrong request. Their names and parameters are the reference's. */
final class Refusals {
    static final Violation NOT_ACCEPTABLE =
            new Violation("Accept", "2.4.2", Level.MUST, "does not admit application/json");

    private static final String NAMESPACE = "ConjureVerification:";

    private Refusals() {}

    static Response of(Ir ir, Step step, Request request, Violation fault) {
        Endpoint endpoint = step.endpoint();
        String cause = fault.toString();
        if (endpoint.body().isEmpty() && !request.body().isEmpty()) {
            return error(
                    NAMESPACE + "UnexpectedBody", "bodySize", request.body().size(), "cause", cause);
        } else if (fault.path().equals("Content-Type") && !(step.isConfirm() && passesForJson(request))) {
            return error("Default:UnsupportedContentType", "cause", cause);
        } else if (fault.path().equals(NOT_ACCEPTABLE.path())) {
            // The reference's code and status, which Conjure does not have.
            return Response.json(
                    406,
                    conjureError("NOT_ACCEPTABLE", "Default:NotAcceptable", "cause", cause)
                            .tree());
        }
        RequestReader.Result read = RequestReader.read(ir, endpoint, request);
        boolean json = read.remarks().has(Rule.MALFORMED) || (endpoint.body().isPresent() && passesForJson(request));
        if (json && !request.body().isEmpty() && Json.parse(request.body(), new Remarks()) == null) {
            return error("Default:InvalidRequestBody", "cause", cause);
        }
        for (Endpoint.Argument argument : endpoint.arguments()) {
            if (argument.place() == Endpoint.Place.QUERY && isRepeated(argument, read.remarks())) {
                return error("Default:DuplicateQueryParameter", "parameter", argument.wireName(), "cause", cause);
            }
        }
        String expected = Texts.cut(RequestJudge.spell(endpoint, step.arguments()), 2000);
        String actual = Texts.cut(RequestJudge.spell(endpoint, read.arguments()), 2000);
        if (step.isConfirm()) {
            return error(
                    NAMESPACE + "ConfirmationFailure",
                    "expectedBodyRaw",
                    Texts.cut(step.testCase().text(), 2000),
                    "expectedBodyConjure",
                    expected,
                    "requestBodyRaw",
                    new String(request.body().head(2000).toArray(), UTF_8),
                    "requestBodyConjure",
                    actual,
                    "cause",
                    cause);
        }
        return error(
                NAMESPACE + "ParamValidationFailure",
                "expectedParamRaw",
                Texts.cut(step.testCase().text(), 2000),
                "expectedParamConjure",
                expected,
                "requestParamRaw",
                Texts.cut(request.target(), 2000),
                "requestParamConjure",
                actual,
                "cause",
                cause);
    }

    static Response indexOutOfBounds(String index, int count) {
        return error(NAMESPACE + "IndexOutOfBounds", "index", index, "maxIndex", count);
    }

    static Response noSuchEndpoint(String name) {
        return error(NAMESPACE + "InvalidEndpointParameter", "endpointName", name);
    }

    static Response badTestCase(Case testCase) {
        return error(
                ErrorCode.CUSTOM_SERVER,
                NAMESPACE + "BadTestCase",
                "endpoint",
                testCase.endpointKey(),
                "index",
                testCase.position(),
                "value",
                testCase.text());
    }

    static Response invalid(String cause) {
        return error("Default:InvalidArgument", "cause", cause);
    }

    static Response tooLarge(String cause) {
        return error(ErrorCode.REQUEST_ENTITY_TOO_LARGE, "Default:RequestEntityTooLarge", "cause", cause);
    }

    static Response notFound(String cause) {
        return error(ErrorCode.NOT_FOUND, "Default:NotFound", "cause", cause);
    }

    static Response internal(String cause) {
        return error(ErrorCode.INTERNAL, "Default:Internal", "cause", cause);
    }

    /** The reference reads such a body as JSON, even for a binary value, and then finds fault with the value. */
    private static boolean passesForJson(Request request) {
        String mediaType = MediaTypes.of(request.headers());
        return mediaType == null ? request.body().isEmpty() : mediaType.equals(MediaTypes.JSON);
    }

    private static boolean isRepeated(Endpoint.Argument argument, Remarks remarks) {
        return remarks.all().stream()
                .anyMatch(remark -> remark.rule() == Rule.UNPORTABLE
                        && remark.path().equals(RequestReader.place(argument))
                        && remark.clause().equals(RequestReader.clause(argument.place())));
    }

    private static Response error(String name, Object... parameters) {
        return error(ErrorCode.INVALID_ARGUMENT, name, parameters);
    }

    private static Response error(ErrorCode code, String name, Object... parameters) {
        return ResponseWriter.write(conjureError(code.name(), name, parameters));
    }

    // Parameters are all strings, which even a client with a faulty error decoder can show.
    private static ConjureError conjureError(String code, String name, Object... parameters) {
        Object[] texts = Arrays.stream(parameters).map(String::valueOf).toArray();
        String id = UUID.nameUUIDFromBytes((name + Arrays.toString(texts)).getBytes(UTF_8))
                .toString();
        return new ConjureError(code, name, id, Node.fields(texts));
    }
}
