package io.github.conjurecompliance.acceptance.plain;

import io.github.conjurecompliance.acceptance.plain.Api.Endpoint;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the endpoints at a path. */
final class Router {
    /** The values of the path parameters are still escaped. */
    record Match(Endpoint endpoint, Map<String, String> parameters) {}

    private record Route(Endpoint endpoint, List<String> segments) {}

    private final List<Route> routes;

    Router(Api api) {
        routes = api.endpoints().stream()
                .map(endpoint -> new Route(endpoint, List.of(endpoint.path().split("/", -1))))
                // A brace sorts after every letter and digit, so a literal segment wins over a parameter.
                .sorted(Comparator.comparing(route -> route.endpoint().path()))
                .toList();
    }

    Optional<Match> find(String method, String path) {
        return at(path).stream()
                .filter(match -> match.endpoint().method().equals(method))
                .findFirst();
    }

    List<Match> at(String path) {
        String[] segments = path.replaceFirst("^https?://[^/]*", "").split("/", -1);
        List<Match> matches = new ArrayList<>();
        for (Route route : routes) {
            Map<String, String> parameters = new HashMap<>();
            boolean fits = route.segments().size() == segments.length;
            for (int i = 0; fits && i < segments.length; i++) {
                String template = route.segments().get(i);
                if (template.startsWith("{")) {
                    parameters.put(template.substring(1, template.length() - 1), segments[i]);
                } else {
                    fits = template.equals(segments[i]);
                }
            }
            if (fits) {
                matches.add(new Match(route.endpoint(), parameters));
            }
        }
        return matches;
    }
}
