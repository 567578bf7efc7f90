package io.github.conjurecompliance.wire.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.ErrorType;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules for a server that has its own logic, and so may reject any request. */
public final class ApplicationRules {
    private static final String INTERNAL = "Default:Internal";
    private static final Pattern ERROR_NAME = Pattern.compile("[^:\\s]+:[^:\\s]+");

    private static final Pattern MARKUP =
            Pattern.compile("(?i)<(!doctype html|html|head|body|form|meta|script|h1|p)\\b");

    private ApplicationRules() {}

    /** Whether a server or its proxy rejected a request for its credentials or its size, which HTTP allows. */
    public static boolean isTurnedAway(int status, @Nullable ConjureError error) {
        return status == 401 || status == 414 || status == 431 || (error == null && (status == 403 || status == 413));
    }

    /** Whether a successful response is a web page, such as a login page in front of the API. */
    public static boolean isWebPage(Response response) {
        return hasNonConjureBody(response)
                && MARKUP.matcher(response.body().head(1000).decode(UTF_8)).find();
    }

    /** Whether a successful response seems not to come from the API: it is a web page, or text instead of a result. */
    public static boolean isNotFromApi(Ir ir, Endpoint endpoint, Response response) {
        return isWebPage(response)
                || (endpoint.returns() != null && !ir.isBinary(endpoint.returns()) && hasNonConjureBody(response));
    }

    private static boolean hasNonConjureBody(Response response) {
        String type = MediaTypes.of(response.headers());
        return response.isSuccess()
                && !response.body().isEmpty()
                && (type == null
                        || !Set.of(MediaTypes.JSON, MediaTypes.SMILE, MediaTypes.BYTES)
                                .contains(type))
                && Json.parse(response.body(), new Violations()) == null;
    }

    /** A violation if the response is a 5xx without a Conjure error, or is Default:Internal. Otherwise null. */
    public static @Nullable Violation internalError(int status, @Nullable ConjureError error) {
        if (error != null && error.name().equals(INTERNAL)) {
            return Rule.INTERNAL_ERROR.at(Location.RESPONSE, "is " + INTERNAL + ", though the request is valid");
        }
        return error != null || status < 500
                ? null
                : Rule.INTERNAL_ERROR.at(
                        Location.STATUS, "is " + status + " with no Conjure error, though the request is valid");
    }

    /**
     * Whether the error comes from the application, and not from a framework or a proxy. Those send no Conjure error,
     * or an undeclared error with a status that no error code has, such as the 422 of conjure-java's decoder.
     */
    public static boolean isOwnError(Ir ir, int status, @Nullable ConjureError error) {
        return error != null
                && (ir.error(error.name()).isPresent()
                        || !Set.of(401, 405, 406, 415, 422, 429, 503).contains(status));
    }

    /** The violations in the encoding of a result or an error. */
    public static List<Violation> written(Ir ir, ResponseReader.Result read) {
        List<Violation> found = new ArrayList<>();
        ConjureError error = read.error();
        if (error != null) {
            Stream.ofNullable(wrongNameOrCode(ir, error)).forEach(found::add);
        }
        read.violations().all().stream()
                .filter(each -> each.rule().isWrongToWrite())
                .forEach(found::add);

        return found;
    }

    private static @Nullable Violation wrongNameOrCode(Ir ir, ConjureError error) {
        for (ErrorType declared : ir.errors()) {
            if (declared.wireName().equals(error.name())) {
                return new ConjureError(declared.code().name(), error.name(), "", Node.EMPTY).identityDifference(error);
            }
        }
        // An error need not be declared, but a client recognises a declared error only by its exact name.
        String meant = ir.errors().stream()
                .map(ErrorType::wireName)
                .filter(error.name()::equalsIgnoreCase)
                .findFirst()
                .orElse(ERROR_NAME.matcher(error.name()).matches() ? null : "Namespace:Name");
        return meant == null
                ? null
                : Rule.ERROR_NAME.at(
                        Location.VALUE.member("errorName"),
                        "is " + Texts.quote(error.name()) + " where " + meant + " is expected");
    }

    /** The Accept header of a Dialogue client. */
    public static final String SMILE_FIRST = MediaTypes.SMILE + ", " + MediaTypes.JSON;

    /** Newer servers write the parameters of an error as JSON, and not as strings, only for a client that sends this header. */
    public static final String ERROR_PARAMETER_FORMAT = "Accept-Conjure-Error-Parameter-Format";

    public static Request preferringSmile(Request request) {
        return MediaTypes.JSON.equals(request.headers().get("Accept"))
                ? request.with(request.headers().with("Accept", SMILE_FIRST), request.body())
                : request;
    }

    public static Request askingForTypedErrors(Request request) {
        return request.method().equals("OPTIONS") || request.headers().get(ERROR_PARAMETER_FORMAT) != null
                ? request
                : request.with(request.headers().plus(ERROR_PARAMETER_FORMAT, "JSON"), request.body());
    }

    /** For a server that took one path parameter for another. */
    public static Violation pathDecodedWrongly() {
        return Rule.PATH_DECODED_WRONGLY.at(
                Location.PATH, "was read as another path, since a parameter was decoded twice or cut short");
    }
}
