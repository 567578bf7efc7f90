package io.github.conjurecompliance.wire.http;

import io.github.conjurecompliance.wire.ir.ErrorType;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the spec and the IR ask of a server that has logic of its own, and so may turn any request down. */
public final class ApplicationRules {
    private static final String INTERNAL = "Default:Internal";
    private static final Pattern ERROR_NAME = Pattern.compile("[^:\\s]+:[^:\\s]+");

    private ApplicationRules() {}

    /** Whether HTTP lets a server or its proxy turn a valid request away like this, for its credentials or its size. */
    public static boolean isTurnedAway(int status, @Nullable ConjureError error) {
        return status == 401 || status == 414 || status == 431 || (error == null && (status == 403 || status == 413));
    }

    /** Null unless the answer to a valid request is the server's own failure: a bare 5xx, or the default error. */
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
     * Whether the failure is the application's. Otherwise it is a framework's or a proxy's: it has no Conjure error, or
     * an undeclared one under a status that no error code has, such as the 422 of conjure-java's decoder.
     */
    public static boolean isOwnError(Ir ir, int status, @Nullable ConjureError error) {
        return error != null
                && (ir.error(error.name()).isPresent()
                        || !Set.of(401, 405, 406, 415, 422, 429, 503).contains(status));
    }

    /** All that is wrong with how a result or an error is written. */
    public static List<Violation> written(Ir ir, ResponseReader.Result read) {
        List<Violation> found = new ArrayList<>();
        ConjureError error = read.error();
        if (error != null) {
            Stream.ofNullable(identity(ir, error)).forEach(found::add);
        }
        read.violations().all().stream()
                .filter(each -> each.rule().isWrongToWrite())
                .forEach(found::add);

        return found;
    }

    private static @Nullable Violation identity(Ir ir, ConjureError error) {
        for (ErrorType declared : ir.errors()) {
            if (declared.wireName().equals(error.name())) {
                return new ConjureError(declared.code().name(), error.name(), "", Node.EMPTY).identityDifference(error);
            }
        }
        // An error need not be declared, but a client knows a declared one only by its exact name.
        String meant = ir.errors().stream()
                .map(ErrorType::wireName)
                .filter(error.name()::equalsIgnoreCase)
                .findFirst()
                .orElse(ERROR_NAME.matcher(error.name()).matches() ? null : "Namespace:Name");
        return meant == null
                ? null
                : Rule.ERROR_NAME.at(
                        Location.VALUE.member("errorName"),
                        "is " + Texts.quote(error.name()) + " where " + meant + " is meant");
    }
}
