package io.github.conjurecompliance.verifier.check;

import io.github.conjurecompliance.wire.ir.ErrorCode;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Tells the user what to supply if an application rejects valid requests. Each text names the flag, and then the
 * setting.
 */
public final class Advice {
    public static final String TOKEN =
            "Give a token that may make this call with --token-env (tokenEnv), and any other header that the server wants with --header (headers).";
    private static final String SAMPLES = " with --samples (samples)";

    private Advice() {}

    /** {@code keys} name the fields and parameters that had only a made-up value, and {@code lacksId} says that one needs a resource that the run could not get. */
    public static String on(int status, List<String> keys, boolean lacksId, boolean mayWrite) {
        String entries = keys.isEmpty()
                ? ""
                : keys.stream()
                        .map(key -> key + ": [VALUE]")
                        .collect(Collectors.joining(" and ", ", a YAML file with entries such as ", ""));
        if (status == 401 || status == 403) {
            // Some servers answer 403 to an id that they do not know.
            return TOKEN
                    + (status == 403 && !keys.isEmpty()
                            ? " Or give the id of a resource that exists" + SAMPLES + entries + "."
                            : "");
        } else if (status / 100 == 2) {
            return "Correct the result, or test with the IR that the server was built from.";
        } else if (status / 100 != 4) {
            return "Look in the server's log for the cause.";
        } else if (status == ErrorCode.CONFLICT.status()) {
            return "The server reports a conflict: a value must be unique, or the resource is in the wrong state. Allow this on the test server, or put the test on the ignore list.";
        } else if (lacksId) {
            return "No set-up call gave an id to use here. "
                    + (mayWrite ? "Include an endpoint that creates one" : "Give --allow-writes (allowWrites)")
                    + ", or give one" + SAMPLES + entries + ".";
        }
        return (status == 404 ? "Give the id of a resource that exists" : "Give values that the server accepts")
                + SAMPLES + entries + "."
                + (status == 400 ? " Give any header that it wants with --header (headers)." : "");
    }
}
