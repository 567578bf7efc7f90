package io.github.conjurecompliance.verifier.secret;

import io.github.conjurecompliance.verifier.check.Exchange;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.RequestReader;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.SecretTypes;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.secret.MessageMask;
import io.github.conjurecompliance.wire.secret.SecretValues;
import io.github.conjurecompliance.wire.text.Bytes;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Masks the secrets in real traffic: credentials in headers and queries, the values that the IR's types declare secret,
 * and any of those where a later message repeats it.
 */
public final class TrafficSecrets {
    private static final Pattern CREDENTIAL_NAME = Pattern.compile(
            "(?i)(?!access-control|.*page).*(token|secret|passw|api.?key|auth(?!or\\b|ors|orId|ority|enticate)|session|signature|credential|csrf|xsrf|jwt|cookie).*");
    private static final Pattern WHOLE_VALUE = Pattern.compile("(?s)^()(.*+)");
    private static final Pattern AFTER_SCHEME = Pattern.compile("(?s)^(\\w++ *+)(.*+)");
    private static final Pattern QUOTED_CREDENTIAL = Pattern.compile("(?s)\".*(?=, which is not)");

    private static final Pattern FIRST_COOKIE = Pattern.compile("^((?:[^=;]*+=)?+)([^;]*+)");
    // The checks need these headers as they were.
    private static final Set<String> NEVER_SECRET =
            Set.of("accept", "content-type", "content-length", "transfer-encoding", "user-agent");
    // A cookie such as theme=dark is masked in its header, but the word is not looked for elsewhere.
    private static final int SHORTEST_OTHER_CREDENTIAL = 12;
    private static final int CACHED = 1000;

    private final Ir ir;
    private final String irText;
    private final Secrets seen = Secrets.none();
    private final Set<String> authCookies;
    private final Set<Headers.Header> rememberedHeaders = new HashSet<>();
    private final Map<String, Boolean> credentialNames = new HashMap<>();
    private final IdentityHashMap<Endpoint, Boolean> hasSecretTypes = new IdentityHashMap<>();

    public TrafficSecrets(Ir ir, String irText) {
        this.ir = ir;
        this.irText = irText.toLowerCase(Locale.ROOT);
        this.authCookies = ir.endpoints().stream()
                .flatMap(endpoint -> Stream.ofNullable(endpoint.auth()))
                .flatMap(auth -> Stream.ofNullable(auth.cookieName()))
                .collect(Collectors.toSet());
    }

    /** Notes the secrets of an exchange. The endpoint is null if it is not a call of the API. */
    public void remember(@Nullable Endpoint endpoint, Request request, @Nullable Response response) {
        if (rememberedHeaders.size() > CACHED) {
            rememberedHeaders.clear();
        }
        for (Headers headers : List.of(request.headers(), response == null ? Headers.NONE : response.headers())) {
            for (Headers.Header line : headers.lines()) {
                if (isCredentialName(line.name()) && rememberedHeaders.add(line)) {
                    maskCredential(line, this::remember);
                }
            }
        }
        for (String pair : request.query().split("&", -1)) {
            if (isCredential(pair) && pair.length() - pair.indexOf('=') > SHORTEST_OTHER_CREDENTIAL) {
                remember(pair.substring(pair.indexOf('=') + 1));
            }
        }
        if (endpoint != null
                && !ir.secretTypes().isEmpty()
                && (hasSecretTypes(endpoint) || (response != null && !response.isSuccess()))) {
            MessageMask finder = MessageMask.collecting(ir, this::remember);
            finder.request(endpoint, request);
            Stream.ofNullable(response).forEach(each -> finder.response(endpoint, each));
        }
    }

    public String mask(String text) {
        return seen.known(new SecretValues()).mask(text);
    }

    /** Masks the secrets that are known by now in a finding. */
    public Finding mask(Finding finding) {
        return seen.mask(new SecretValues(), finding);
    }

    /** Masks a finding in an exchange that has just been remembered. The response is null if the finding quotes the request. */
    public Finding mask(Endpoint endpoint, Request request, @Nullable Response response, Finding finding) {
        Violation rule = finding.rule();
        if (rule != null && rule.rule() == Rule.SERVER_ERROR) {
            // This message ends in a sentence about the request, whose place it does not keep.
            for (Violation reason :
                    RequestReader.read(ir, endpoint, request).violations().all()) {
                rule = rule.reworded(message -> message.replace(
                        reason.sentence(), maskInRequest(endpoint, reason).sentence()));
            }
        } else if (rule != null) {
            rule = response != null ? byType().violation(endpoint, response, rule) : maskInRequest(endpoint, rule);
        }
        return mask(finding.breaking(rule == null ? null : rule.flattened()));
    }

    /** Masks an exchange that has just been remembered. The fixed segments of the path and the keys of the query stay. */
    public Exchange mask(Endpoint endpoint, Request request, @Nullable Response response) {
        SecretValues values = seen.known(new SecretValues());
        Request typed = byType().request(endpoint, request);
        Bytes body = endpoint.body().isPresent() ? typed.body() : byType().json(typed.body(), null, false);
        Request masked = typed.withTarget(target(typed, values))
                .with(headers(typed.headers(), values), Mask.body(body, false, values));
        return new Exchange(
                masked,
                response == null
                        ? null
                        : new Response(
                                response.status(),
                                headers(response.headers(), values),
                                Mask.body(byType().response(endpoint, response).body(), false, values),
                                response.framing()),
                null);
    }

    private MessageMask byType() {
        return new MessageMask(ir, (value, certain) -> true);
    }

    private Violation maskInRequest(Endpoint endpoint, Violation rule) {
        Location place = rule.location();
        Endpoint.Auth auth = endpoint.auth();
        if (auth != null && place.equals(Location.of(auth))) {
            // Only the message about the scheme's spelling quotes nothing of the credential.
            return rule.rule() == Rule.BEARER_SPELLING
                    ? rule
                    : rule.reworded(message ->
                            QUOTED_CREDENTIAL.matcher(message).replaceFirst("\"" + SecretValues.MASK + "\""));
        }
        for (Endpoint.Argument argument : endpoint.arguments()) {
            if (argument.place() != Endpoint.Place.BODY && place.stepsFrom(Location.of(argument)) != null) {
                return withoutValue(
                        argument.type(), argument.doNotLog() || isCredentialName(argument.wireName()), rule);
            }
        }
        return endpoint.body()
                .map(body -> byType().violation(body.type(), body.doNotLog(), rule))
                .orElse(rule);
    }

    private Violation withoutValue(Type type, boolean doNotLog, Violation rule) {
        return byType().violation(type, doNotLog, rule.at(Location.VALUE)).at(rule.location());
    }

    private String target(Request request, SecretValues values) {
        String path = Stream.of(request.path().split("/", -1))
                .map(segment -> ir.fixedSegments().contains(segment) ? segment : values.mask(segment))
                .collect(Collectors.joining("/"));
        return !request.target().contains("?")
                ? path
                : Stream.of(request.query().split("&", -1))
                        .map(pair -> {
                            int start = pair.indexOf('=') + 1;
                            return pair.substring(0, start)
                                    + (isCredential(pair) ? SecretValues.MASK : values.mask(pair.substring(start)));
                        })
                        .collect(Collectors.joining("&", path + "?", ""));
    }

    private Headers headers(Headers headers, SecretValues values) {
        return new Headers(headers.lines().stream()
                .map(line -> NEVER_SECRET.contains(line.name().toLowerCase(Locale.ROOT))
                        ? line
                        : new Headers.Header(
                                line.name(),
                                isCredentialName(line.name())
                                        ? maskCredential(line, value -> {})
                                        : values.mask(line.value())))
                .toList());
    }

    /** Keeps a known scheme and the names of cookies. {@code found} gets each value that is to be masked elsewhere too. */
    private String maskCredential(Headers.Header line, Consumer<String> found) {
        String name = line.name().toLowerCase(Locale.ROOT);
        Pattern credential =
                switch (name) {
                    case "authorization", "proxy-authorization" ->
                        line.value().matches("(?is)(bearer|basic|digest|token)( .*)?") ? AFTER_SCHEME : WHOLE_VALUE;
                    case "cookie" -> AuthHeaders.COOKIE;
                    case "set-cookie" -> FIRST_COOKIE;
                    default -> WHOLE_VALUE;
                };
        return credential.matcher(line.value()).replaceAll(match -> {
            String value = match.group(2).strip();
            boolean isToken = name.endsWith("authorization")
                    || authCookies.contains(match.group(1).replace("=", "").strip());
            if (isToken || value.length() >= SHORTEST_OTHER_CREDENTIAL) {
                found.accept(value);
                found.accept(value.replace("\"", ""));
            }
            return value.isEmpty() ? "$0" : "$1" + SecretValues.MASK;
        });
    }

    private void remember(String value) {
        // A test's token is often a plain word such as "token". If the IR has that word, masking it would garble the
        // API's own names.
        boolean wordOfTheApi =
                value.chars().allMatch(Character::isLetter) && irText.contains(value.toLowerCase(Locale.ROOT));
        if (!wordOfTheApi && !value.contains(SecretValues.MASK)) {
            seen.remember(value);
        }
    }

    private boolean isCredential(String queryPair) {
        int equals = queryPair.indexOf('=');
        return equals > 0 && equals < queryPair.length() - 1 && isCredentialName(queryPair.substring(0, equals));
    }

    private boolean isCredentialName(String name) {
        if (credentialNames.size() > CACHED) {
            credentialNames.clear();
        }
        return credentialNames.computeIfAbsent(
                name, first -> CREDENTIAL_NAME.matcher(first).matches());
    }

    private boolean hasSecretTypes(Endpoint endpoint) {
        SecretTypes types = ir.secretTypes();
        return hasSecretTypes.computeIfAbsent(
                endpoint,
                any -> Stream.ofNullable(endpoint.returns()).anyMatch(types::canContainSecret)
                        || endpoint.arguments().stream()
                                .anyMatch(argument -> argument.doNotLog() || types.canContainSecret(argument.type())));
    }
}
