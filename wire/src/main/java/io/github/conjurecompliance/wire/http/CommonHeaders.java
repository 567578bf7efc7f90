package io.github.conjurecompliance.wire.http;

import io.github.conjurecompliance.wire.codec.Plain;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Clause;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the request headers that belong to no argument: auth, Accept and User-Agent. */
final class CommonHeaders {
    private static final Pattern PRODUCT = Pattern.compile(
            "[a-zA-Z][a-zA-Z0-9-]*+/\\d++(?:\\.\\d++)*+(?:-rc\\d++)?(?:-\\d++-g[a-f0-9]++)?(?:[ \\t]++\\([^,;()]++(?:[,;][^,;()]++)*+\\))?(?:[ \\t]++|$)");

    private CommonHeaders() {}

    static @Nullable String auth(Endpoint endpoint, Headers headers, Violations violations) {
        Endpoint.Auth auth = endpoint.auth();
        if (auth == null) {
            return null;
        }
        return auth.cookieName() == null
                ? bearer(headers, Location.of(auth), violations)
                : cookie(auth.cookieName(), headers, Location.of(auth), violations);
    }

    private static @Nullable String bearer(Headers headers, Location path, Violations violations) {
        String value = headers.get("Authorization");
        if (value == null || !value.regionMatches(true, 0, "Bearer ", 0, 7)) {
            violations.add(
                    Rule.MISSING_TOKEN,
                    path,
                    value == null
                            ? "is missing"
                            : "is " + Texts.quote(value) + ", which is not \"Bearer\", a space and a token");
            return null;
        } else if (!value.startsWith("Bearer ") || value.startsWith("Bearer  ")) {
            // HTTP lets a server parse the scheme leniently, but the spec requires clients to write it exactly.
            violations.add(Rule.BEARER_SPELLING, path, "does not start with exactly \"Bearer\" and one space");
        }
        return token(value.substring(7).strip(), path, Clause.HEADER_AUTH, violations);
    }

    private static @Nullable String cookie(String name, Headers headers, Location path, Violations violations) {
        for (String line : headers.all("Cookie")) {
            for (String pair : line.split(";", -1)) {
                if (pair.strip().startsWith(name + "=")) {
                    return token(pair.strip().substring(name.length() + 1), path, Clause.COOKIE_AUTH, violations);
                }
            }
        }
        violations.add(Rule.MISSING_TOKEN, path, Clause.COOKIE_AUTH.number(), "is missing");
        return null;
    }

    private static @Nullable String token(String text, Location path, Clause clause, Violations violations) {
        if (text.isEmpty()) {
            violations.add(Rule.MISSING_TOKEN, path, clause.number(), "has no token");
            return null;
        } else if (Plain.read(Type.Primitive.BEARERTOKEN, text, path, new Violations()) == null) {
            // The spec says "a user-provided string", and only implies that it is a bearer token.
            violations.add(
                    Rule.MALFORMED_TOKEN,
                    path,
                    clause.number(),
                    "has " + Texts.quote(text) + ", which is not a bearer token");
        }
        return text;
    }

    static void accept(String wanted, Headers headers, Violations violations) {
        String accept = headers.get("Accept");
        if (accept == null || MediaTypes.quality(accept, wanted) <= 0) {
            violations.add(
                    Rule.NOT_ACCEPTING,
                    Location.of("header Accept"),
                    accept == null ? "is missing" : "is " + Texts.quote(accept) + ", which does not accept " + wanted);
        }
    }

    static void userAgent(Headers headers, Violations violations) {
        String agent = headers.get("User-Agent");
        if (agent == null || !isUserAgent(agent)) {
            violations.add(
                    Rule.USER_AGENT,
                    Location.of("header User-Agent"),
                    agent == null
                            ? "is missing"
                            : "is " + Texts.quote(agent) + ", which is not a list of name/version products");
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
