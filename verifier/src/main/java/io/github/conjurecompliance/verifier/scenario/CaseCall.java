package io.github.conjurecompliance.verifier.scenario;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The call that a case makes. Values are Conjure JSON text, since a client is handed them as they are spelled.
 *
 * @param auth the token; by default a client gets one and a server's request has none
 * @param returns by default the smallest value for a client, and the echo for a server
 * @param changes to the message that the kit sends: a client's response, or a server's request
 */
public record CaseCall(
        Map<String, String> args,
        @Nullable String auth,
        @Nullable String returns,
        @Nullable MessageChanges changes) {
    public static final String TOKEN = "token";

    /** What a case about text after the body adds to a valid body. */
    public static final String TEXT_AFTER_BODY = " }";
}
