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

/** An IR's endpoints as the wire knows them: by method and path, whatever they and their parameters are called. */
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

    /** Those with the method and the path of this one. Services under different base URLs can share a route. */
    public List<Endpoint> like(Endpoint endpoint) {
        return byShape.getOrDefault(shape(endpoint), List.of());
    }

    /** Where several fit, a fixed segment wins over a parameter, as it does in Conjure's servers. */
    @Nullable
    Endpoint reachedBy(Request request) {
        List<String> parts = Route.split(request.path());
        return byMethod.getOrDefault(request.method(), List.of()).stream()
                .filter(route -> route.getKey().match(parts) != null)
                .map(Map.Entry::getValue)
                .min(Comparator.comparing(Routes::shape))
                .orElse(null);
    }

    /** A parameter is a brace, which sorts after any letter or digit. */
    private static String shape(Endpoint endpoint) {
        return PathSegment.parse(endpoint.path()).stream()
                .map(segment -> segment.isParameter() ? "{}" : segment.text())
                .collect(Collectors.joining("/", endpoint.method() + " /", ""));
    }
}
