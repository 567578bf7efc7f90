package io.github.conjurecompliance.verifier.check;

import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.CaseCall;
import io.github.conjurecompliance.verifier.model.Exchange;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The secrets in a case's requests, which no report or message may show. The kit's own tokens are none. */
public final class Credentials {
    private static final String MASK = "***";
    private static final List<String> HEADERS = List.of("Authorization", "Proxy-Authorization", "Cookie");

    // A message may quote only the start of a secret. One that is very short would be found in any text.
    private static final int START = 8;
    private static final int SHORTEST = 5;

    /** {@code context} is what stands before it in its header: the scheme, or the cookie's name. */
    private record Secret(String context, String value) {}

    private final List<Secret> secrets = new ArrayList<>();

    public Credentials(Case testCase, List<Exchange> exchanges) {
        this(testCase, exchanges, List.of());
    }

    /** {@code ofTheRun} are the run's own secrets. They are in no recorded request, but a server may repeat them. */
    public Credentials(Case testCase, List<Exchange> exchanges, List<String> ofTheRun) {
        ofTheRun.stream()
                .filter(value -> value.length() >= SHORTEST)
                .forEach(value -> secrets.add(new Secret("", value)));
        if (testCase.isBuiltIn() && testCase.side() == Side.SERVER) {
            return;
        }
        // A message quotes the token that was to be sent, which may be in no request.
        String given = testCase.definition().call().auth();
        if (given != null && !given.isEmpty() && !isTheKits(testCase, given)) {
            secrets.add(new Secret("Bearer ", given));
        }
        for (Exchange exchange : exchanges) {
            for (String name : HEADERS) {
                for (String line : exchange.request().headers().all(name)) {
                    for (String part : name.equals("Cookie") ? line.split("; *", -1) : new String[] {line}) {
                        int end = part.indexOf(name.equals("Cookie") ? '=' : ' ') + 1;
                        String value = part.substring(end).strip();
                        if (!value.isEmpty() && !isTheKits(testCase, value)) {
                            secrets.add(new Secret(end == 0 ? name + ": " : part.substring(0, end), value));
                        }
                    }
                }
            }
        }
    }

    public String mask(String text) {
        String masked = text;
        for (Secret secret : secrets) {
            String value = secret.value();
            masked = value.length() < SHORTEST
                    ? masked.replace(secret.context() + value, secret.context() + MASK)
                            .replace('"' + value + '"', '"' + MASK + '"')
                    : mask(masked, value);
        }
        return masked;
    }

    private static String mask(String text, String secret) {
        String start = secret.substring(0, Math.min(START, secret.length()));
        StringBuilder out = new StringBuilder();
        int done = 0;
        for (int at = text.indexOf(start); at >= 0; at = text.indexOf(start, done)) {
            out.append(text, done, at).append(MASK);
            done = at;
            while (done < text.length()
                    && done - at < secret.length()
                    && text.charAt(done) == secret.charAt(done - at)) {
                done++;
            }
        }
        return out.append(text, done, text.length()).toString();
    }

    /** A token that the client has only garbled stays visible, or nobody could see the bug. */
    private static boolean isTheKits(Case testCase, String value) {
        CaseCall call = testCase.definition().call();
        Stream<String> given = testCase.isBuiltIn()
                ? Stream.concat(Stream.ofNullable(call.auth()), call.args().values().stream())
                : Stream.empty();
        return Stream.concat(Stream.of(CaseCall.TOKEN), given)
                .anyMatch(own -> letters(own).startsWith(letters(value)));
    }

    private static String letters(String text) {
        return text.toLowerCase(Locale.ROOT).replaceAll("^bearer|%\\p{XDigit}{2}|[^a-z0-9]", "");
    }
}
