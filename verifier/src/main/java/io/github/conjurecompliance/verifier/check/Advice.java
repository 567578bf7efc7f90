package io.github.conjurecompliance.verifier.check;

import io.github.conjurecompliance.wire.ir.ErrorCode;
import io.github.conjurecompliance.wire.ir.TypeName;
import java.util.Set;
import java.util.stream.Collectors;

/** What a user can supply where an application turns valid requests down. Each names the flag, and then the setting. */
public final class Advice {
    public static final String TOKEN =
            "Give a token that may make this call with --token-env (tokenEnv), and any other header that the server wants with --header (headers).";
    private static final String SAMPLES = " with --samples (samples).";

    private Advice() {}

    /** {@code missing} are the types for which no real value could be had. */
    public static String on(int status, Set<TypeName> missing, boolean mayWrite) {
        if (status == 401 || status == 403) {
            return TOKEN;
        } else if (status == ErrorCode.CONFLICT.status()) {
            return "The server wants a value to be new, and the kit can make up only plain text. Have the test's server take that value twice.";
        } else if (!missing.isEmpty()) {
            return "No set-up call gave a "
                    + missing.stream().map(TypeName::name).collect(Collectors.joining(" or a ")) + " to use here. "
                    + (mayWrite ? "Include an endpoint that makes one" : "Give --allow-writes (allowWrites)")
                    + ", or give one" + SAMPLES;
        }
        return (status == 404 ? "Give the name of a thing that exists" : "Give values that the server accepts")
                + SAMPLES;
    }
}
