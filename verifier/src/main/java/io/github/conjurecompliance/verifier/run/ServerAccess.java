package io.github.conjurecompliance.verifier.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.check.Exchange;
import io.github.conjurecompliance.verifier.check.Receiver;
import io.github.conjurecompliance.verifier.deployment.RateLimit;
import io.github.conjurecompliance.verifier.deployment.ServerSettings;
import io.github.conjurecompliance.verifier.deployment.Token;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.scenario.CaseCall;
import io.github.conjurecompliance.verifier.scenario.ServerStep;
import io.github.conjurecompliance.verifier.scenario.Step;
import io.github.conjurecompliance.verifier.secret.Secrets;
import io.github.conjurecompliance.verifier.transport.ClientCertificate;
import io.github.conjurecompliance.verifier.transport.Curl;
import io.github.conjurecompliance.verifier.transport.Trust;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Plain;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.RequestReader;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.secret.SecretValues;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a run needs to get into a real deployment, and what it may do there. The secrets go into a request only as it is
 * sent, so no recorded request contains them.
 *
 * @param otherToken that of a second user
 * @param headers go with every request
 * @param environment where the proxy settings are
 */
public record ServerAccess(
        boolean allowWrites,
        @Nullable Token token,
        @Nullable Token otherToken,
        Headers headers,
        Trust trust,
        Map<String, String> environment,
        RateLimit rate) {
    public static final ServerAccess DEFAULTS =
            new ServerAccess(false, null, null, Headers.NONE, Trust.JVM, Map.of(), RateLimit.NONE);

    /** It has the form of a JSON web token, and so of any bearer token. Its key id and its subject are "unknown". */
    static final String UNKNOWN_TOKEN =
            "eyJraWQiOiJ1bmtub3duIiwiYWxnIjoiSFMyNTYifQ.eyJzdWIiOiJ1bmtub3duIn0.bm90LXNpZ25lZC1ieS1hbnlvbmUtYXQtYWxsLWV2ZXI";

    private static final Pattern HEADER = Pattern.compile("(?s)([A-Za-z0-9!#$%&'*+.^_`|~-]+):(.*)");
    private static final Set<String> KITS_OWN =
            Set.of("accept", "accept-encoding", "content-type", "content-length", "transfer-encoding");
    private static final String MASK = SecretValues.MASK;
    // The bundled suite's other tokens are there for their spelling.
    private static final Pattern ANY_TOKEN = Pattern.compile("(?!Bearer)\\p{Alnum}{1,16}");

    /** Throws {@link InputException} at a mistake. No message shows a secret. */
    public static ServerAccess of(
            boolean allowWrites,
            @Nullable String tokenVariable,
            Map<String, String> environment,
            List<String> headers,
            Trust trust) {
        return new ServerAccess(
                allowWrites,
                tokenVariable == null ? null : Token.fromEnvironment(tokenVariable, environment),
                null,
                headers(headers),
                trust,
                environment,
                RateLimit.NONE);
    }

    /** Throws {@link InputException} if both users have the same token. */
    public ServerAccess {
        if (token != null && otherToken != null && token.current().equals(otherToken.current())) {
            throw new InputException(
                    "the second user's token is the same as the first user's", "Give the token of another user");
        }
    }

    /** A token that is null stays as it is. */
    public ServerAccess withTokens(@Nullable Token first, @Nullable Token other) {
        return new ServerAccess(
                allowWrites,
                first == null ? token : first,
                other == null ? otherToken : other,
                headers,
                trust,
                environment,
                rate);
    }

    public ServerAccess withRate(RateLimit limit) {
        return new ServerAccess(allowWrites, token, otherToken, headers, trust, environment, limit);
    }

    /** What a test has set in code takes the place of the same setting here. */
    ServerAccess withSettings(ServerSettings code) {
        Headers added = headers(code.headers);
        Headers all = new Headers(Stream.concat(
                        headers.lines().stream().filter(line -> added.get(line.name()) == null), added.lines().stream())
                .toList());
        Trust withCertificate = code.clientCertificate == null
                ? trust
                : new Trust(
                        trust.authorities(),
                        trust.insecure(),
                        new ClientCertificate(
                                Source.file(code.clientCertificate), Source.file(requireNonNull(code.clientKey))));
        String other = code.otherToken;
        return new ServerAccess(allowWrites, token, otherToken, all, withCertificate, environment, rate)
                .withTokens(
                        code.token == null
                                ? null
                                : Token.from("TOKEN", "what was given to RunningServer.token", code.token),
                        other == null
                                ? null
                                : Token.from("OTHER_TOKEN", "what was given to RunningServer.otherToken", () -> other));
    }

    private static Headers headers(List<String> headers) {
        Headers lines = Headers.NONE;
        for (String text : headers) {
            Matcher header = HEADER.matcher(text);
            String what = "header " + (lines.lines().size() + 1) + " of those given";
            if (!header.matches() || !new Headers.Header("", header.group(2).strip()).isPortable()) {
                throw new InputException(
                        what + " is not a header line", "Write it as 'NAME: VALUE', in printable ASCII");
            } else if (header.group(2).strip().equals(MASK)) {
                throw new InputException(
                        what + " has the mask " + MASK + " for its value", "Put the real value in its place");
            } else if (KITS_OWN.contains(header.group(1).toLowerCase(Locale.ROOT))) {
                throw new InputException(
                        what + " is " + header.group(1) + ", which each case sets for itself", "Leave it out");
            }
            lines = lines.plus(header.group(1), header.group(2).strip());
        }
        return lines;
    }

    /** A header line without its value, for a command that is shown. */
    public static String masked(String header) {
        return header.replaceFirst("(?s):.*", ": " + MASK);
    }

    /** Why the step is not sent, or null. */
    public @Nullable String skipReason(Step step) {
        boolean ownToken = token != null
                && step instanceof ServerStep request
                && step.context().isBundled()
                && step.isValid()
                && !request.isPreflight()
                && step.endpoint().auth() != null
                && placeholderToken(request) == null;
        return ownToken ? "This case tests a specific token, so it is skipped when you supply your own." : null;
    }

    Stream<String> tokens() {
        return Stream.of(token, otherToken).filter(Objects::nonNull).flatMap(each -> each.used().stream());
    }

    List<String> secrets() {
        return Stream.concat(
                        tokens(),
                        headers.lines().stream()
                                .flatMap(line -> line.name().equalsIgnoreCase("Cookie")
                                        ? Stream.of(line.value().split("; *", -1))
                                                .map(cookie -> cookie.substring(cookie.indexOf('=') + 1)
                                                        .replace("\"", ""))
                                        : Stream.of(
                                                line.value().replaceFirst("(?i)^(Bearer|Basic|Token|ApiKey) +", ""))))
                .toList();
    }

    /** Null for {@link Caller#UNKNOWN}, and for a user without a token, whose requests keep the one that they have. */
    @Nullable
    Token tokenOf(Caller caller) {
        return switch (caller) {
            case USER -> token;
            case OTHER_USER -> requireNonNull(otherToken, "the run has no second user");
            case UNKNOWN -> null;
        };
    }

    /** The token to send as this caller just now. */
    @Nullable
    String currentToken(Caller caller) {
        Token own = tokenOf(caller);
        return own != null ? own.current() : caller == Caller.UNKNOWN ? UNKNOWN_TOKEN : null;
    }

    Request toSend(ServerStep step, Request request, @Nullable String realToken) {
        return with(step, request, realToken, line -> line.value());
    }

    /** The same with the variable's name for the token, and a mask for each header's value. */
    String curl(String base, ServerStep step, Request sent, Caller caller) {
        // Masked before it is quoted for the shell, while each value can still be found by its type.
        Request request = Secrets.none()
                .mask(step, List.of(new Exchange(sent, null, null)))
                .exchanges()
                .get(0)
                .request();
        Token own = tokenOf(caller);
        if (own == null) {
            return Curl.command(base, trust, with(step, request, currentToken(caller), line -> MASK));
        }
        String tokenVariable = own.variable();
        String mark = "\0";
        return Curl.command(base, trust, with(step, request, mark, line -> MASK))
                .replace(mark, tokenVariable.matches("[A-Za-z_]\\w*") ? "'\"$" + tokenVariable + "\"'" : MASK);
    }

    /** An echo server returns the token that it got, and the case expects its own. */
    Response asExpected(ServerStep step, Response response, @Nullable String sentToken) {
        String own = sentToken == null || step.receiver() == Receiver.APPLICATION ? null : placeholderToken(step);
        return own != null
                        && new Value.Text(requireNonNull(sentToken))
                                .equals(Json.read(
                                                step.ir(),
                                                Type.Primitive.STRING,
                                                response.body().decode(UTF_8))
                                        .value())
                ? new Response(
                        response.status(), response.headers(), Bytes.utf8(JsonText.quote(own)), response.framing())
                : response;
    }

    private Request with(
            ServerStep step, Request request, @Nullable String realToken, Function<Headers.Header, String> value) {
        Endpoint endpoint = step.endpoint();
        Endpoint.Auth auth = endpoint.auth();
        String own = placeholderToken(step);
        Headers sent = request.headers();
        if (auth != null && own != null && realToken != null) {
            String name = auth.cookieName() == null ? "Authorization" : "Cookie";
            String before =
                    auth.cookieName() == null ? "^(Bearer |)" : "((?:^|; )" + Pattern.quote(auth.cookieName()) + "=)";
            sent = new Headers(sent.lines().stream()
                    .map(line -> !line.name().equalsIgnoreCase(name)
                            ? line
                            : new Headers.Header(
                                    line.name(),
                                    line.value()
                                            .replaceFirst(
                                                    before + Pattern.quote(own) + "(?=$|;)",
                                                    "$1" + Matcher.quoteReplacement(realToken))))
                    .toList());
        }
        for (Headers.Header line : headers.lines()) {
            String name = line.name();
            String there = sent.get(name);
            Endpoint.Argument declared = endpoint.arguments().stream()
                    .filter(argument -> argument.place() == Endpoint.Place.HEADER
                            && argument.wireName().equalsIgnoreCase(name))
                    .findFirst()
                    .orElse(null);
            // Where the endpoint declares the header, a case that leaves it out or gets it wrong has to stay so.
            if (declared != null) {
                sent = step.receiver() == Receiver.APPLICATION && isPlain(step, declared, there)
                        ? sent.with(name, value.apply(line))
                        : sent;
            } else if (name.equalsIgnoreCase("Authorization") && auth != null && auth.cookieName() == null) {
                sent = ("Bearer " + own).equals(there) ? sent.with(name, value.apply(line)) : sent;
            } else if (name.equalsIgnoreCase("Cookie")) {
                sent = withCookies(sent, auth == null ? null : auth.cookieName(), own, line, value);
            } else {
                sent = (request.headers().get(name) == null ? sent : sent.without(name)).plus(name, value.apply(line));
            }
        }
        return new Request(request.method(), request.target(), sent, request.body(), request.framing());
    }

    private static Headers withCookies(
            Headers sent,
            @Nullable String authCookie,
            @Nullable String own,
            Headers.Header line,
            Function<Headers.Header, String> value) {
        List<String> cookies = new ArrayList<>();
        sent.all("Cookie").forEach(text -> cookies.addAll(List.of(text.split("; ", -1))));
        for (String cookie : line.value().split("; *", -1)) {
            String shown = value.apply(new Headers.Header(line.name(), cookie));
            if (authCookie != null && cookie.startsWith(authCookie + "=")) {
                cookies.replaceAll(each -> each.equals(authCookie + "=" + own) ? shown : each);
            } else if (!cookie.isEmpty()) {
                cookies.add(shown);
            }
        }
        return cookies.isEmpty() ? sent : sent.with("Cookie", String.join("; ", cookies));
    }

    private static boolean isPlain(ServerStep step, Endpoint.Argument argument, @Nullable String text) {
        Value plain = step.context().plainValues().of(step.ir().present(argument.type()));
        return plain != null && Plain.write(plain).equals(text);
    }

    /** The token in the case that stands for any valid one. In a user's own suite, any other token is sent unchanged. */
    private static @Nullable String placeholderToken(ServerStep step) {
        if (!step.context().isBundled() || step.endpoint().auth() == null) {
            return CaseCall.TOKEN;
        }
        Request request = step.request();
        String read = RequestReader.read(step.ir(), step.endpoint(), request)
                .arguments()
                .auth();
        String own = read != null ? read : request.headers().get("Authorization");
        return own != null && ANY_TOKEN.matcher(own).matches() ? own : null;
    }

    @Override
    public String toString() {
        return "ServerAccess";
    }
}
