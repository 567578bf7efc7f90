package io.github.conjurecompliance.wire.http;

import io.github.conjurecompliance.wire.ir.ErrorCode;
import io.github.conjurecompliance.wire.value.Value;

/** Writes the response that a correct server sends. */
public final class ResponseWriter {
    private ResponseWriter() {}

    /** An empty collection is written out with a 200; the spec allows a 204 as well. */
    public static Response write(Value result) {
        if (result instanceof Value.Absent) {
            return Response.NO_CONTENT;
        }
        return Response.of(
                200, result instanceof Value.Binary ? MediaTypes.BYTES : MediaTypes.JSON, RequestWriter.body(result));
    }

    public static Response write(ConjureError error) {
        return Response.json(
                ErrorCode.named(error.code()).map(ErrorCode::status).orElse(500), error.tree());
    }
}
