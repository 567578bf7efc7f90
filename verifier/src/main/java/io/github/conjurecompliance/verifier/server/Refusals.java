package io.github.conjurecompliance.verifier.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.conjurecompliance.verifier.input.Texts;
import io.github.conjurecompliance.verifier.judge.RequestJudge;
import io.github.conjurecompliance.verifier.judge.Step;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.wire.http.ConjureError;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.RequestReader;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.ResponseWriter;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.ErrorCode;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.tree.Node;
import java.util.Arrays;
import java.util.UUID;

/** The errors with which the server answers a wrong request. Their names and parameters are the reference's. */
final class Refusals {
    private static final String NAMESPACE = "ConjureVerification:";

    private Refusals() {}

    static Response of(Ir ir, Step step, Request request, Violation fault) {
        Endpoint endpoint = step.endpoint();
        String cause = fault.toString();
        if (endpoint.body().isEmpty() && !request.body().isEmpty()) {
            return error(
                    NAMESPACE + "UnexpectedBody", "bodySize", request.body().size(), "cause", cause);
        } else if (fault.path().equals("Content-Type")) {
            return error(NAMESPACE + "UnsupportedContentType", "cause", cause);
        }
        String expected = Texts.cut(RequestJudge.spell(endpoint, step.arguments()), 2000);
        String actual = Texts.cut(
                RequestJudge.spell(
                        endpoint, RequestReader.read(ir, endpoint, request).arguments()),
                2000);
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

    private static Response error(String name, Object... parameters) {
        return error(ErrorCode.INVALID_ARGUMENT, name, parameters);
    }

    // Parameters are all strings, which even a client with a faulty error decoder can show.
    private static Response error(ErrorCode code, String name, Object... parameters) {
        Object[] texts = Arrays.stream(parameters).map(String::valueOf).toArray();
        String id = UUID.nameUUIDFromBytes((name + Arrays.toString(texts)).getBytes(UTF_8))
                .toString();
        return ResponseWriter.write(new ConjureError(code.name(), name, id, Node.fields(texts)));
    }
}
