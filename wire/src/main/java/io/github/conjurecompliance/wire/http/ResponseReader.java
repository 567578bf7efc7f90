package io.github.conjurecompliance.wire.http;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Smile;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.ErrorCode;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Clause;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.text.Texts;
import io.github.conjurecompliance.wire.value.Smallest;
import io.github.conjurecompliance.wire.value.Value;
import org.jspecify.annotations.Nullable;

/** Reads a response as the result or the error of one endpoint (wire spec 3). */
public final class ResponseReader {
    /** At most one of value and error is set. With neither, a violation says why. */
    public record Result(@Nullable Value value, @Nullable ConjureError error, Violations violations) {}

    private final Ir ir;
    private final Response response;
    private final Violations violations;

    private ResponseReader(Ir ir, Response response, Violations violations) {
        this.violations = violations;
        this.ir = ir;
        this.response = response;
    }

    /** {@code accept} is the request's Accept header, or null to skip the check of the response's format against it. */
    public static Result read(Ir ir, Endpoint endpoint, Response response, @Nullable String accept) {
        return read(ir, endpoint, response, accept, new Violations());
    }

    static Result read(Ir ir, Endpoint endpoint, Response response, @Nullable String accept, Violations violations) {
        ResponseReader reader = new ResponseReader(ir, response, violations);
        if (response.framing().isCutShort()) {
            // If the endpoint returns nothing, a client has no reason to read the whole body.
            violations.add(
                    endpoint.returns() == null && response.isSuccess() ? Rule.CUT_SHORT_VOID : Rule.CUT_SHORT,
                    Location.BODY,
                    "is cut short: the connection closes before its end");
            return new Result(null, null, violations);
        } else if (!response.isSuccess()) {
            return new Result(null, reader.error(), violations);
        }
        return new Result(reader.value(endpoint.returns(), accept), null, violations);
    }

    private @Nullable Value value(@Nullable Type type, @Nullable String accept) {
        if (response.status() == 204) {
            return noContent(type);
        } else if (response.status() != 200) {
            wrongStatus(Rule.OTHER_SUCCESS_STATUS, "success is 200 or 204");
        }
        if (type == null) {
            boolean json = MediaTypes.JSON.equals(MediaTypes.of(response.headers()))
                    && Json.parse(response.body(), new Violations()) != null;
            Rule rule = json
                    ? Rule.VOID_WITH_JSON
                    : response.body().isEmpty() ? Rule.NEEDLESS_200 : Rule.VOID_WITH_OTHER_BODY;
            wrongStatus(rule, "an endpoint that returns nothing sends 204");
            return Value.ABSENT;
        } else if (ir.isBinary(type)) {
            MediaTypes.expect(MediaTypes.BYTES, response.headers(), Clause.RESPONSE_MEDIA_TYPE, violations);
            return new Value.Binary(response.body());
        } else if (response.body().isEmpty() && Smallest.empty(ir.resolve(type)) != null) {
            wrongStatus(Rule.EMPTY_200, "a response with no body is a 204");
            return Smallest.empty(ir.resolve(type));
        }
        Value value = body(type, accept);
        if (value instanceof Value.Absent) {
            wrongStatus(Rule.NEEDLESS_200, "an absent optional is sent as 204");
        }
        return value;
    }

    private @Nullable Value noContent(@Nullable Type type) {
        if (MediaTypes.of(response.headers()) != null) {
            violations.add(Rule.MEDIA_TYPE_ON_204, Location.CONTENT_TYPE, "is set on a 204");
        }
        Value empty = type == null ? Value.ABSENT : Smallest.empty(ir.resolve(type));
        if (empty == null) {
            // A client may reasonably read a binary 204 as zero bytes, although a server must not send one.
            violations.add(
                    ir.isBinary(type) ? Rule.MISSING_BINARY_RESULT : Rule.MISSING_RESULT,
                    Location.STATUS,
                    "is 204, which leaves the required " + requireNonNull(type).spelling() + " missing");
        }
        return empty;
    }

    private @Nullable Value body(Type type, @Nullable String accept) {
        if (!response.isSmile()) {
            MediaTypes.expect(MediaTypes.JSON, response.headers(), Clause.RESPONSE_MEDIA_TYPE, violations);
            return Json.read(ir, type, Json.parse(response.body(), violations), violations);
        }
        if (accept != null) {
            double smile = MediaTypes.quality(accept, MediaTypes.SMILE);
            if (smile <= 0) {
                violations.add(
                        Rule.SMILE_NOT_ACCEPTED,
                        Location.BODY,
                        "is Smile, which Accept " + Texts.quote(accept) + " does not allow");
            } else if (smile < MediaTypes.quality(accept, MediaTypes.JSON)) {
                violations.add(
                        Rule.SMILE_NOT_PREFERRED,
                        Location.BODY,
                        "is Smile, though Accept " + Texts.quote(accept) + " prefers JSON");
            }
        }
        return Smile.read(ir, type, response.body(), violations);
    }

    private void wrongStatus(Rule rule, String right) {
        violations.add(rule, Location.STATUS, "is " + response.status() + " where " + right);
    }

    private @Nullable ConjureError error() {
        Node body = Json.parse(response.body(), new Violations());
        if (body == null || !body.is(Node.Kind.OBJECT)) {
            violations.add(
                    Rule.NOT_AN_ERROR,
                    Location.STATUS,
                    Clause.ERROR_RESPONSES.number(),
                    "is " + response.status() + ", with a body that is not a Conjure error in JSON");
            return null;
        }
        ConjureError error = ConjureError.read(body, violations);
        if (error != null) {
            MediaTypes.expect(MediaTypes.JSON, response.headers(), Clause.RESPONSE_MEDIA_TYPE, violations);
            ErrorCode.named(error.code())
                    .filter(code -> code.status() != response.status())
                    .ifPresent(code -> wrongStatus(Rule.ERROR_STATUS, "" + code + " has " + code.status()));
            ErrorParameters.read(ir, error, violations);
        }
        return error;
    }
}
