package io.github.conjurecompliance.wire.http;

import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Violation;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rules for a server's choice of status. Each method returns null if the status is right. */
public final class ServerRules {
    private static final Set<Integer> REJECTIONS = Set.of(400, 413, 415, 422);

    private ServerRules() {}

    /**
     * The status must be a 2xx or a 4xx. {@code reason} says why the request is invalid, or is null for a valid one.
     */
    public static @Nullable Violation answer(int status, @Nullable Violation reason) {
        String wanted = reason == null ? "success" : "a 4xx, since " + reason.sentence();
        return status / 100 == 2 || status / 100 == 4
                ? null
                : Rule.SERVER_ERROR.at(Location.STATUS, "is " + status + " where the answer is " + wanted);
    }

    /** Checks that the 4xx is a usual one for a request that is invalid for this reason. */
    public static @Nullable Violation rejection(int status, Violation reason) {
        boolean auth = reason.rule() == Rule.MISSING_TOKEN || reason.rule() == Rule.MALFORMED_TOKEN;
        boolean route = reason.rule() == Rule.WRONG_METHOD || reason.rule() == Rule.WRONG_PATH;
        boolean usual = REJECTIONS.contains(status)
                || (auth && (status == 401 || status == 403))
                || (route && (status == 404 || status == 405));
        return usual
                ? null
                : Rule.REJECTION_STATUS.at(
                        Location.STATUS,
                        "is " + status + " where " + (auth ? "401 or 403" : "400, 413, 415 or 422") + " is usual");
    }

    public static @Nullable Violation preflight(int status) {
        return status / 100 == 2
                ? null
                : Rule.PREFLIGHT_FAILED.at(
                        Location.STATUS, "is " + status + " where a preflight request needs success");
    }

    public static @Nullable Violation error(int status, ConjureError thrown) {
        return status / 100 != 2
                ? null
                : Rule.ERROR_LOST.at(Location.STATUS, "is " + status + " where the endpoint throws " + thrown.name());
    }

    public static Violation validRejected(String clause) {
        return Rule.VALID_REJECTED.at(Location.REQUEST, "is valid").citing(clause);
    }

    /** Whether the status asks for the request to be sent again later. */
    public static boolean isBusy(int status) {
        return isThrottled(status) || status == 503;
    }

    /**
     * Whether the response is about the state of the server, and so says nothing about the request: Conjure's 308 and
     * 503, or a proxy's 502 and 504. No error code has one of these statuses.
     */
    public static boolean isUnavailable(int status) {
        return status == 308 || status == 503 || isFromGateway(status);
    }

    public static boolean isRedirect(int status) {
        return status / 100 == 3;
    }

    /** Whether a proxy says that the server behind it did not answer. */
    public static boolean isFromGateway(int status) {
        return status == 502 || status == 504;
    }

    /** HTTP lets a server ask for a chunked request to be sent again with its length. */
    public static boolean asksForLength(Request request, Response response) {
        return response.status() == 411 && request.framing().isChunked();
    }

    /** Whether the status is about the rate of requests, and so says nothing about this one. */
    public static boolean isThrottled(int status) {
        return status == 429;
    }

    /**
     * Whether the server rejected a malformed request by closing the connection, or a truncated one with any failure.
     */
    public static boolean endsBrokenRequest(Framing framing, @Nullable Response response) {
        return response == null || (framing.isCutShort() && !response.isSuccess());
    }
}
