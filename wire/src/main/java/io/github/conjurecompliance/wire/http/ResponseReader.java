package io.github.conjurecompliance.wire.http;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Smile;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.ErrorCode;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Remarks;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.tree.Node;
import io.github.conjurecompliance.wire.value.Paths;
import io.github.conjurecompliance.wire.value.Smallest;
import io.github.conjurecompliance.wire.value.Value;
import org.jspecify.annotations.Nullable;

/** Reads a response as the result or the error of one endpoint (wire spec 3). */
public final class ResponseReader {
    /** At most one of value and error is set. With neither, a remark says why. */
    public record Result(@Nullable Value value, @Nullable ConjureError error, Remarks remarks) {}

    private final Ir ir;
    private final Response response;
    private final Remarks remarks = new Remarks();

    private ResponseReader(Ir ir, Response response) {
        this.ir = ir;
        this.response = response;
    }

    /** {@code accept} is the request's Accept header, where the choice of format is to be judged. */
    public static Result read(Ir ir, Endpoint endpoint, Response response, @Nullable String accept) {
        ResponseReader reader = new ResponseReader(ir, response);
        if (response.framing().isCutShort()) {
            // Where nothing is returned, a client has no reason to read to the end.
            reader.remarks.add(
                    endpoint.returns() == null && response.isSuccess() ? Rule.UNPORTABLE : Rule.MALFORMED,
                    "the body",
                    "3.2",
                    "is cut short: the connection closes before its end");
            return new Result(null, null, reader.remarks);
        } else if (!response.isSuccess()) {
            return new Result(null, reader.error(), reader.remarks);
        }
        return new Result(reader.value(endpoint.returns(), accept), null, reader.remarks);
    }

    private @Nullable Value value(@Nullable Type type, @Nullable String accept) {
        if (response.status() == 204) {
            return noContent(type);
        } else if (response.status() != 200) {
            remarks.add(
                    Rule.UNPORTABLE, "the status", "3.1", "is " + response.status() + " where success is 200 or 204");
        }
        if (type == null) {
            boolean json = MediaTypes.JSON.equals(MediaTypes.of(response.headers()))
                    && Json.parse(response.body(), new Remarks()) != null;
            Rule rule = json ? Rule.VOID_WITH_JSON : response.body().isEmpty() ? Rule.NEEDLESS_200 : Rule.UNPORTABLE;
            remarks.add(
                    rule,
                    "the status",
                    "3.1",
                    "is " + response.status() + " where an endpoint that returns nothing sends 204");
            return Value.ABSENT;
        } else if (ir.isBinary(type)) {
            MediaTypes.expect(MediaTypes.BYTES, response.headers(), "3.3", remarks);
            return new Value.Binary(response.body());
        } else if (response.body().isEmpty() && Smallest.empty(ir.resolve(type)) != null) {
            remarks.add(
                    Rule.UNPORTABLE,
                    "the status",
                    "3.1",
                    "is " + response.status() + " where a response with no body is a 204");
            return Smallest.empty(ir.resolve(type));
        }
        Value value = body(type, accept);
        if (value instanceof Value.Absent) {
            remarks.add(
                    Rule.NEEDLESS_200,
                    "the status",
                    "3.1",
                    "is " + response.status() + " where an absent optional is sent as 204");
        }
        return value;
    }

    private @Nullable Value noContent(@Nullable Type type) {
        if (MediaTypes.of(response.headers()) != null) {
            remarks.add(Rule.MEDIA_TYPE_ON_204, "Content-Type", "3.3", "is set on a 204");
        }
        Value empty = type == null ? Value.ABSENT : Smallest.empty(ir.resolve(type));
        if (empty == null) {
            // No bytes is a fair reading of a binary 204, though no server may send one.
            remarks.add(
                    ir.isBinary(type) ? Rule.SLOPPY : Rule.MISSING,
                    "the status",
                    "3.1",
                    "is 204, which leaves the required " + requireNonNull(type).spelling() + " missing");
        }
        return empty;
    }

    private @Nullable Value body(Type type, @Nullable String accept) {
        if (!response.isSmile()) {
            MediaTypes.expect(MediaTypes.JSON, response.headers(), "3.3", remarks);
            return Json.read(ir, type, Json.parse(response.body(), remarks), remarks);
        }
        if (accept != null) {
            double smile = MediaTypes.quality(accept, MediaTypes.SMILE);
            if (smile <= 0) {
                remarks.add(
                        Rule.NOT_ACCEPTING,
                        "the body",
                        "3.2",
                        "is Smile, which Accept " + Paths.quote(accept) + " does not admit");
            } else if (smile < MediaTypes.quality(accept, MediaTypes.JSON)) {
                remarks.add(
                        Rule.NOT_PREFERRED,
                        "the body",
                        "3.2",
                        "is Smile, though Accept " + Paths.quote(accept) + " prefers JSON");
            }
        }
        return Smile.read(ir, type, response.body(), remarks);
    }

    private @Nullable ConjureError error() {
        Node body = Json.parse(response.body(), new Remarks());
        if (body == null || !body.is(Node.Kind.OBJECT)) {
            remarks.add(
                    Rule.NOT_AN_ERROR,
                    "the status",
                    "3.4",
                    "is " + response.status() + ", with a body that is not a Conjure error in JSON");
            return null;
        }
        ConjureError error = ConjureError.read(body, remarks);
        if (error != null) {
            MediaTypes.expect(MediaTypes.JSON, response.headers(), "3.3", remarks);
            ErrorCode.named(error.code())
                    .filter(code -> code.status() != response.status())
                    .ifPresent(code -> remarks.add(
                            Rule.UNPORTABLE,
                            "the status",
                            "3.4",
                            "is " + response.status() + " where " + code + " has " + code.status()));
            ErrorParameters.read(ir, error, remarks);
        }
        return error;
    }
}
