package io.github.conjurecompliance.wire.http;

import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.PathSegment;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Looks up an IR's endpoints by method and path, ignoring the names of the endpoints and their parameters. */
public final class Routes {
    private final Map<String, List<Endpoint>> byShape = new LinkedHashMap<>();
    private final Map<String, List<Map.Entry<Route, Endpoint>>> byMethod = new HashMap<>();

    public Routes(Ir ir) {
        for (Endpoint endpoint : ir.endpoints()) {
            byShape.computeIfAbsent(shape(endpoint), unused -> new ArrayList<>(1))
                    .add(endpoint);
            byMethod.computeIfAbsent(endpoint.method(), unused -> new ArrayList<>())
                    .add(Map.entry(new Route(endpoint), endpoint));
        }
    }

    /** The endpoints with the same method and path. Services under different base URLs can share a route. */
    public List<Endpoint> like(Endpoint endpoint) {
        return byShape.getOrDefault(shape(endpoint), List.of());
    }

    /** The endpoint that a request reaches. A fixed segment wins over a parameter, as in Conjure's servers. */
    public @Nullable Endpoint reachedBy(Request request) {
        List<String> parts = Route.split(request.path());
        return byMethod.getOrDefault(request.method(), List.of()).stream()
                .filter(route -> route.getKey().match(parts) != null)
                .map(Map.Entry::getValue)
                .min(Comparator.comparing(Routes::shape))
                .orElse(null);
    }

    /** The method and the path, with {} for each parameter. A brace sorts after any letter or digit. */
    private static String shape(Endpoint endpoint) {
        return PathSegment.parse(endpoint.path()).stream()
                .map(segment -> segment.isParameter() ? "{}" : segment.text())
                .collect(Collectors.joining("/", endpoint.method() + " /", ""));
    }
}
