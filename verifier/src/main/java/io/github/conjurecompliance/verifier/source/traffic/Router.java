package io.github.conjurecompliance.verifier.source.traffic;

import io.github.conjurecompliance.wire.http.ClientRules;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.MediaTypes;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.Route;
import io.github.conjurecompliance.wire.http.Routes;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.PathSegment;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.secret.SecretValues;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells the calls of an API from the requests that miss it, and from those that are not meant for it, such as pages and images. */
final class Router {
    private static final Pattern PAGE_OR_ASSET =
            Pattern.compile("(?i)\\s*(text/(html|css|event-stream)|image/|video/|audio/|font/).*");
    private static final Pattern FILE_NAME = Pattern.compile(".*\\.[A-Za-z]\\w{0,11}");
    private static final Pattern WORD = Pattern.compile("[A-Za-z][A-Za-z_-]{0,29}\\d{0,2}");
    private static final Set<String> API_MEDIA_TYPES = Set.of(MediaTypes.JSON, MediaTypes.SMILE, MediaTypes.BYTES);
    private static final int SEGMENTS_SHOWN = 12;

    sealed interface Destination {}

    /** Several endpoints can have one route, if their services are meant for different base URLs. */
    record Call(List<Endpoint> endpoints, Request request) implements Destination {}

    record Preflight(Endpoint endpoint, Request request) implements Destination {}

    /** A request that is meant for the API and reaches no endpoint. Its {@code path} has a mask for each value. */
    record Miss(String method, String path, Violation reason) implements Destination {}

    record Other() implements Destination {}

    private final Ir ir;
    private final Routes routes;
    private final List<String> methods;
    private final List<List<PathSegment>> templates;
    private final IdentityHashMap<Endpoint, List<Endpoint>> alike = new IdentityHashMap<>();

    Router(Ir ir) {
        this.ir = ir;
        this.routes = new Routes(ir);
        this.methods = ir.endpoints().stream()
                .map(Endpoint::method)
                .distinct()
                .sorted()
                .toList();
        this.templates = ir.endpoints().stream()
                .map(endpoint -> PathSegment.parse(endpoint.path()))
                .toList();
    }

    Destination route(ObservedExchange exchange, BaseUrl base) {
        Request whole = exchange.request();
        Response response = exchange.response();
        // Conjure has no HEAD, which browsers and health checks send.
        if (!exchange.origin().equals(base.origin()) || whole.method().equals("HEAD")) {
            return new Other();
        }
        Request request = base.relative(whole);
        if (request == null) {
            boolean lostBasePath = response != null
                    && response.status() == 404
                    && !isFromPage(whole)
                    && routes.reachedBy(whole) != null
                    && !whole.path().equals("/");
            return lostBasePath
                    ? new Miss(whole.method(), withoutValues(whole.path()), ClientRules.BASE_PATH_LOST)
                    : new Other();
        } else if (request.method().equals("OPTIONS")) {
            return Stream.concat(
                            Stream.ofNullable(request.headers().get("Access-Control-Request-Method")), methods.stream())
                    .flatMap(method -> Stream.ofNullable(reachedBy(method, request)))
                    .<Destination>map(endpoint -> new Preflight(endpoint, request))
                    .findFirst()
                    .orElseGet(Other::new);
        }
        Endpoint endpoint = routes.reachedBy(request);
        if (endpoint != null) {
            // A web app may have a page at the same path as an endpoint.
            return isFromPage(request) && !hasApiMediaType(response)
                    ? new Other()
                    : new Call(alike.computeIfAbsent(endpoint, routes::like), request);
        } else if (isFromPage(request)
                || "websocket".equalsIgnoreCase(request.headers().get("Upgrade"))
                || isForFile(request, response)
                || (response != null
                        && response.isSuccess()
                        && MediaTypes.of(response.headers()) != null
                        && !hasApiMediaType(response))) {
            return new Other();
        }
        List<String> allowed = methods.stream()
                .filter(method -> reachedBy(method, request) != null)
                .toList();
        return new Miss(Texts.brief(request.method()), withoutValues(request.path()), ClientRules.noEndpoint(allowed));
    }

    @Nullable
    Endpoint reachedBy(Request request) {
        return routes.reachedBy(request);
    }

    /** Whether a browser asked for it as a page or a part of one, and no script did. */
    static boolean isFromPage(Request request) {
        String destination = request.headers().get("Sec-Fetch-Dest");
        String accept = request.headers().get("Accept");
        if (destination != null) {
            return !destination.equals("empty");
        }
        // The JDK's HttpURLConnection asks for text/html by default, so Accept counts only from a browser.
        return accept != null
                && isFromBrowser(request)
                && PAGE_OR_ASSET.matcher(accept).matches();
    }

    /** A failed request that asks for JSON is a call all the same, such as one with an unescaped file name in a parameter. */
    private static boolean isForFile(Request request, @Nullable Response response) {
        boolean failedCall = response != null
                && !response.isSuccess()
                && String.valueOf(request.headers().get("Accept")).contains(MediaTypes.JSON);
        return !failedCall && FILE_NAME.matcher(request.path()).matches();
    }

    static boolean isFromBrowser(Request request) {
        String agent = request.headers().get("User-Agent");
        return agent != null && agent.startsWith("Mozilla/");
    }

    static boolean hasApiMediaType(@Nullable Response response) {
        String type = response == null ? null : MediaTypes.of(response.headers());
        return type != null && API_MEDIA_TYPES.contains(type);
    }

    private @Nullable Endpoint reachedBy(String method, Request request) {
        return routes.reachedBy(new Request(method, request.target(), Headers.NONE, Bytes.EMPTY, Framing.WHOLE));
    }

    /** Keeps the IR's fixed segments, and the word at which the path leaves the IR's routes. No type says whether the rest is secret. */
    private String withoutValues(String path) {
        List<String> parts = Route.split(path);
        List<List<PathSegment>> fitting = templates;
        StringBuilder kept = new StringBuilder();
        for (int i = 0; i < Math.min(parts.size(), SEGMENTS_SHOWN); i++) {
            int at = i;
            String part = parts.get(i);
            List<List<PathSegment>> still = fitting.stream()
                    .filter(template -> at < template.size()
                            && (template.get(at).isParameter()
                                    || template.get(at).text().equals(part)))
                    .toList();
            boolean leavesRoutes =
                    still.isEmpty() && !fitting.isEmpty() && WORD.matcher(part).matches();
            kept.append('/')
                    .append(
                            part.isEmpty() || leavesRoutes || ir.fixedSegments().contains(part)
                                    ? part
                                    : SecretValues.MASK);
            fitting = still;
        }
        return kept.toString();
    }
}
