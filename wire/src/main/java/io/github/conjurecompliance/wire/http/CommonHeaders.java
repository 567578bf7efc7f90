package io.github.conjurecompliance.wire.http;

import io.github.conjurecompliance.wire.codec.Plain;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Remarks;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.value.Paths;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the request headers that belong to no argument: auth, Accept and User-Agent. */
final class CommonHeaders {
    private static final Pattern PRODUCT = Pattern.compile(
            "[a-zA-Z][a-zA-Z0-9-]*+/\\d++(?:\\.\\d++)*+(?:-rc\\d++)?(?:-\\d++-g[a-f0-9]++)?(?:[ \\t]++\\([^,;()]++(?:[,;][^,;()]++)*+\\))?(?:[ \\t]++|$)");

    private CommonHeaders() {}

    static @Nullable String auth(Endpoint endpoint, Headers headers, Remarks remarks) {
        Endpoint.Auth auth = endpoint.auth();
        if (auth == null) {
            return null;
        }
        return auth.cookieName() == null ? bearer(headers, remarks) : cookie(auth.cookieName(), headers, remarks);
    }

    private static @Nullable String bearer(Headers headers, Remarks remarks) {
        String path = "header Authorization";
        String value = headers.get("Authorization");
        if (value == null || !value.regionMatches(true, 0, "Bearer ", 0, 7)) {
            remarks.add(
                    Rule.BAD_AUTH,
                    path,
                    "2.4.4",
                    value == null
                            ? "is missing"
                            : "is " + Paths.quote(value) + ", which is not \"Bearer\", a space and a token");
            return null;
        } else if (!value.startsWith("Bearer ") || value.startsWith("Bearer  ")) {
            // HTTP lets a server read the scheme loosely; the spec has clients write it exactly.
            remarks.add(Rule.UNPORTABLE, path, "2.4.4", "does not start with exactly \"Bearer\" and one space");
        }
        return token(value.substring(7).strip(), path, "2.4.4", remarks);
    }

    private static @Nullable String cookie(String name, Headers headers, Remarks remarks) {
        for (String line : headers.all("Cookie")) {
            for (String pair : line.split(";", -1)) {
                if (pair.strip().startsWith(name + "=")) {
                    return token(pair.strip().substring(name.length() + 1), "cookie " + name, "2.4.5", remarks);
                }
            }
        }
        remarks.add(Rule.BAD_AUTH, "cookie " + name, "2.4.5", "is missing");
        return null;
    }

    private static @Nullable String token(String text, String path, String clause, Remarks remarks) {
        if (text.isEmpty()) {
            remarks.add(Rule.BAD_AUTH, path, clause, "has no token");
            return null;
        } else if (Plain.read(Type.Primitive.BEARERTOKEN, text, path, new Remarks()) == null) {
            // The spec says "a user-provided string", and only implies that it is a bearer token.
            remarks.add(Rule.SLOPPY, path, clause, "has " + Paths.quote(text) + ", which is not a bearer token");
        }
        return text;
    }

    static void accept(String wanted, Headers headers, Remarks remarks) {
        String accept = headers.get("Accept");
        if (accept == null || MediaTypes.quality(accept, wanted) <= 0) {
            remarks.add(
                    Rule.NOT_ACCEPTING,
                    "header Accept",
                    "2.4.2",
                    accept == null ? "is missing" : "is " + Paths.quote(accept) + ", which does not admit " + wanted);
        }
    }

    static void userAgent(Headers headers, Remarks remarks) {
        String agent = headers.get("User-Agent");
        if (agent == null || !isUserAgent(agent)) {
            remarks.add(
                    Rule.USER_AGENT,
                    "header User-Agent",
                    "2.4.3",
                    agent == null
                            ? "is missing"
                            : "is " + Paths.quote(agent) + ", which is not a list of name/version products");
        }
    }

    private static boolean isUserAgent(String agent) {
        Matcher product = PRODUCT.matcher(agent);
        int at = 0;
        while (at < agent.length() && product.region(at, agent.length()).lookingAt()) {
            at = product.end();
        }
        return at > 0 && at == agent.length();
    }
}
