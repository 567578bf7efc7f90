package io.github.conjurecompliance.verifier.server;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.check.Step;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.http.MediaTypes;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.RequestReader;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.value.Value;

/** What harnesses written for conjure-verification, the reference, count on. They announce no case. */
final class ReferenceQuirks {
    private ReferenceQuirks() {}

    /** The reference rejects that, and a harness written for it goes by the status alone and would see no warning. */
    static boolean losesUnknownVariant(Ir ir, Step step, Request request) {
        return step.testCase().definition().text() != null
                && step.sendsUnknownVariant()
                && !RequestReader.read(ir, step.endpoint(), request)
                        .arguments()
                        .values()
                        .equals(step.arguments().values());
    }

    /** The reference sends no JSON to a client that rules it out, and its harnesses have no case for Accept. */
    static boolean admitsResponse(Step step, Request request) {
        String accept = request.headers().get("Accept");
        return accept == null
                || step.testCase().definition().group().confirm() == null
                || !MediaTypes.JSON.equals(MediaTypes.of(step.response(request).headers()))
                || MediaTypes.quality(accept, MediaTypes.JSON) > 0;
    }

    /** Harnesses written for the reference confirm a binary value as Base64 JSON, which is all that it takes. */
    static Request asRawBinary(Ir ir, Step step, Request request) {
        Type type = step.testCase().endpoint().returns();
        if (step.isConfirm() && ir.isBinary(type) && MediaTypes.JSON.equals(MediaTypes.of(request.headers()))) {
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
