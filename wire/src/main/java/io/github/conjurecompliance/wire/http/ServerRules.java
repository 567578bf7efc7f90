package io.github.conjurecompliance.wire.http;

import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Violation;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the spec asks of a server's choice of status. Each method gives null where the status is right. */
public final class ServerRules {
    private static final Set<Integer> REJECTIONS = Set.of(400, 413, 415, 422);

    private ServerRules() {}

    /** Any answer is a success or a 4xx. {@code reason} is why the request is invalid, if it is. */
    public static @Nullable Violation answer(int status, @Nullable Violation reason) {
        String wanted = reason == null ? "success" : "a 4xx, since " + reason.sentence();
        return status / 100 == 2 || status / 100 == 4
                ? null
                : Rule.SERVER_ERROR.at(Location.STATUS, "is " + status + " where the answer is " + wanted);
    }

    /** Which 4xx suits a request that is invalid for this reason. */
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

    /** HTTP lets a server ask for a chunked request to be sent again with its length. */
    public static boolean asksForLength(Request request, Response response) {
        return response.status() == 411 && request.framing().isChunked();
    }

    /** Whether the status is about the rate of requests, and so says nothing about this one. */
    public static boolean isThrottled(int status) {
        return status == 429;
    }

    /** To a request that is not sound HTTP, closing the connection is an answer. To one that is cut short, so is any failure. */
    public static boolean endsBrokenRequest(Framing framing, @Nullable Response response) {
        return response == null || (framing.isCutShort() && !response.isSuccess());
    }
}
