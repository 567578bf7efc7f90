package io.github.conjurecompliance.verifier.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.CaseCall;
import io.github.conjurecompliance.verifier.model.Kind;
import io.github.conjurecompliance.verifier.model.Suite;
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
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a run needs to get into a real deployment, and what it may do there. The secrets go into a request only as it is
 * sent, so no recorded request holds them.
 *
 * @param tokenVariable the environment variable that gave the token
 * @param headers go with every request
 */
public record ServerAccess(
        boolean allowWrites,
        @Nullable String tokenVariable,
        @Nullable String token,
        Headers headers,
        Trust trust) {
    public static final ServerAccess DEFAULTS = new ServerAccess(false, null, null, Headers.NONE, Trust.JVM);

    private static final Pattern HEADER = Pattern.compile("(?s)([A-Za-z0-9!#$%&'*+.^_`|~-]+):(.*)");
    private static final Set<String> KITS_OWN =
            Set.of("accept", "accept-encoding", "content-type", "content-length", "transfer-encoding");
    private static final String MASK = "***";
    // The bundled suite's other tokens are there for their spelling.
    private static final Pattern ANY_TOKEN = Pattern.compile("(?!Bearer)\\p{Alnum}{1,16}");

    /** Throws {@link InputException} at a mistake. No message shows a secret. */
    public static ServerAccess of(
            boolean allowWrites,
            @Nullable String tokenVariable,
            Map<String, String> environment,
            List<String> headers,
            Trust trust) {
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
        return new ServerAccess(
                allowWrites,
                tokenVariable,
                tokenVariable == null ? null : token(tokenVariable, environment),
                lines,
                trust);
    }

    private static String token(String variable, Map<String, String> environment) {
        String token = environment.getOrDefault(variable, "").strip().replaceFirst("^Bearer +", "");
        // What was given may be the token itself.
        String named = variable.matches("[A-Z_][A-Z0-9_]{0,40}") ? "the variable " + variable : "the token's variable";
        if (token.isEmpty()) {
            throw new InputException(
                    named + " is not set in the environment, or is empty",
                    "Export the token, and give the variable's name with no $");
        } else if (!token.matches("[!-~&&[^;]]+")) {
            throw new InputException(
                    named + " does not hold a token",
                    "Set it to the token alone, in printable ASCII with no space or semicolon");
        }
        return token;
    }

    /** A header line without its value, for a command that is shown. */
    public static String masked(String header) {
        return header.replaceFirst("(?s):.*", ": " + MASK);
    }

    /** Whether the case is left out because it might change something. An echo server has nothing to change. */
    boolean forbids(Case testCase) {
        return !allowWrites && testCase.isForApplication() && testCase.request().isWrite();
    }

    /** Why the case is not sent, or null. */
    Case.@Nullable Skip skip(Case testCase) {
        if (forbids(testCase)) {
            return new Case.Skip(
                    "Not sent, since it may change something. Give --allow-writes (allowWrites) to send it.", false);
        }
        boolean ownToken = token != null
                && testCase.suite().origin() == Suite.Origin.BUNDLED
                && testCase.kind() == Kind.POSITIVE
                && !testCase.request().method().equals("OPTIONS")
                && testCase.endpoint().auth() != null
                && standIn(testCase) == null;
        return ownToken
                ? new Case.Skip("The case is about a token of its own, and the run was given another.", false)
                : null;
    }

    List<String> secrets() {
        return Stream.concat(
                        Stream.ofNullable(token),
                        headers.lines().stream()
                                .flatMap(line -> line.name().equalsIgnoreCase("Cookie")
                                        ? Stream.of(line.value().split("; *", -1))
                                                .map(cookie -> cookie.substring(cookie.indexOf('=') + 1))
                                        : Stream.of(line.value().replaceFirst("^(Bearer|Basic) ", ""))))
                .toList();
    }

    Request toSend(Case testCase, Request request) {
        return with(testCase, request, token, line -> line.value());
    }

    /** The same with the variable's name for the token, and a mask for each header's value. */
    String curl(String base, Case testCase, Request request) {
        if (tokenVariable == null) {
            return Curl.command(base, trust, with(testCase, request, null, line -> MASK));
        }
        String mark = "\0";
        return Curl.command(base, trust, with(testCase, request, mark, line -> MASK))
                .replace(mark, tokenVariable.matches("[A-Za-z_]\\w*") ? "'\"$" + tokenVariable + "\"'" : MASK);
    }

    /** An echo server returns the token that it got, and the case expects its own. */
    Response asExpected(Case testCase, Response response) {
        String own = token == null || testCase.isForApplication() ? null : standIn(testCase);
        return own != null
                        && new Value.Text(requireNonNull(token))
                                .equals(Json.read(
                                                testCase.suite().ir(),
                                                Type.Primitive.STRING,
                                                response.body().decode(UTF_8))
                                        .value())
                ? new Response(
                        response.status(), response.headers(), Bytes.utf8(JsonText.quote(own)), response.framing())
                : response;
    }

    private Request with(
            Case testCase, Request request, @Nullable String realToken, Function<Headers.Header, String> value) {
        Endpoint endpoint = testCase.endpoint();
        Endpoint.Auth auth = endpoint.auth();
        String own = standIn(testCase);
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
                sent = testCase.isForApplication() && isPlain(testCase, declared, there)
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

    private static boolean isPlain(Case testCase, Endpoint.Argument argument, @Nullable String text) {
        Suite suite = testCase.suite();
        Value plain = suite.madeUp().smallest().of(suite.ir().present(argument.type()));
        return plain != null && Plain.write(plain).equals(text);
    }

    /** The token in the case that stands for any valid one. A user's own suite means its other tokens as they are. */
    private static @Nullable String standIn(Case testCase) {
        if (testCase.suite().origin() != Suite.Origin.BUNDLED
                || testCase.endpoint().auth() == null) {
            return CaseCall.TOKEN;
        }
        Request request = testCase.request();
        String read = RequestReader.read(testCase.suite().ir(), testCase.endpoint(), request)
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
