package io.github.conjurecompliance.verifier.secret;

import io.github.conjurecompliance.verifier.scenario.CaseCall;
import io.github.conjurecompliance.verifier.scenario.ServerStep;
import io.github.conjurecompliance.verifier.scenario.Step;
import io.github.conjurecompliance.verifier.scenario.StepContext;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.secret.SecretValues;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Masks the credentials in the auth headers and cookies of a case's requests. The kit's own tokens are not secret. */
final class AuthHeaders {
    private static final Pattern SCHEME = Pattern.compile("(?s)^((?:[^ ]*+ )?+)(.*+)");
    private static final Pattern DECORATION = Pattern.compile("^bearer|%\\p{XDigit}{2}|[^a-z0-9]");
    static final Pattern COOKIE = Pattern.compile("((?:[^=;]*+=)?+)([^;]*+)");

    private AuthHeaders() {}

    /** {@code found} gets each credential. */
    static Headers mask(Step step, Headers headers, Consumer<String> found) {
        if (!step.context().isFromFile() && step instanceof ServerStep) {
            return headers;
        }
        return new Headers(headers.lines().stream()
                .map(line -> new Headers.Header(line.name(), mask(step, line, found)))
                .toList());
    }

    private static String mask(Step step, Headers.Header line, Consumer<String> found) {
        Pattern credential =
                switch (line.name().toLowerCase(Locale.ROOT)) {
                    case "authorization", "proxy-authorization" -> SCHEME;
                    case "cookie" -> COOKIE;
                    default -> null;
                };
        return credential == null
                ? line.value()
                : credential.matcher(line.value()).replaceAll(match -> {
                    String value = match.group(2).strip();
                    if (value.isEmpty() || isGeneratedByKit(step.context(), step.call(), value)) {
                        return "$0";
                    }
                    found.accept(value);
                    return "$1" + SecretValues.MASK;
                });
    }

    /** A token that the client has only garbled stays visible, or nobody could see the bug. */
    static boolean isGeneratedByKit(StepContext context, CaseCall call, String value) {
        Stream<String> given = !context.isFromFile()
                ? Stream.concat(Stream.ofNullable(call.auth()), call.args().values().stream())
                : Stream.empty();
        return Stream.concat(Stream.of(CaseCall.TOKEN), given)
                .anyMatch(own -> letters(own).startsWith(letters(value)));
    }

    private static String letters(String text) {
        return DECORATION.matcher(text.toLowerCase(Locale.ROOT)).replaceAll("");
    }
}
