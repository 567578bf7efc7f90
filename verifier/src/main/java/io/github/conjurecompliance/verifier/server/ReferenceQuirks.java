package io.github.conjurecompliance.verifier.server;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.check.ClientCall;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.http.MediaTypes;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.RequestReader;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.value.Value;

/**
 * Behavior that harnesses written for conjure-verification (the reference) rely on. They do not announce their cases.
 */
final class ReferenceQuirks {
    private ReferenceQuirks() {}

    /**
     * The reference rejects a lost unknown variant. A harness written for it looks only at the status, and would miss a
     * warning.
     */
    static boolean losesUnknownVariant(Case testCase, ClientCall call, Request request) {
        return testCase.definition().text() != null
                && call.sendsUnknownVariant()
                && !RequestReader.read(call.expected().ir(), call.endpoint(), request)
                        .arguments()
                        .values()
                        .equals(call.arguments().values());
    }

    /** The reference sends no JSON to a client that rules it out, and its harnesses have no case for Accept. */
    static boolean admitsResponse(Case testCase, ClientCall call, Request request) {
        String accept = request.headers().get("Accept");
        return accept == null
                || testCase.definition().group().confirm() == null
                || !MediaTypes.JSON.equals(MediaTypes.of(call.response(request).headers()))
                || MediaTypes.quality(accept, MediaTypes.JSON) > 0;
    }

    /** Harnesses written for the reference confirm a binary value as Base64 JSON, the only form that it accepts. */
    static Request asRawBinary(ClientCall call, Request request) {
        Ir ir = call.expected().ir();
        Type type = call.expected().endpoint().returns();
        if (call.isConfirm() && ir.isBinary(type) && MediaTypes.JSON.equals(MediaTypes.of(request.headers()))) {
            Violations violations = new Violations();
            if (Json.read(ir, requireNonNull(type), Json.parse(request.body(), violations), violations)
                    instanceof Value.Binary binary) {
                return new Request(
                        request.method(),
                        request.target(),
                        request.headers().with("Content-Type", MediaTypes.BYTES),
                        binary.bytes(),
                        request.framing());
            }
        }
        return request;
    }
}
