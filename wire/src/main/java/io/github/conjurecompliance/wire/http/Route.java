package io.github.conjurecompliance.wire.http;

import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.PathSegment;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Matches request paths against one endpoint's template. */
public final class Route {
    /** The path parameters, still percent-encoded. */
    public record Match(Map<String, String> parameters, boolean trailingSlash) {}

    private final List<PathSegment> segments;

    public Route(Endpoint endpoint) {
        this.segments = PathSegment.parse(endpoint.path());
    }

    /** The segments of a path; the empty path has none. Split once, and match many routes. */
    public static List<String> split(String path) {
        List<String> parts = Arrays.asList(path.split("/", -1));
        return parts.get(0).isEmpty() ? parts.subList(1, parts.size()) : parts;
    }

    public @Nullable Match match(List<String> parts) {
        if (parts.size() < segments.size()) {
            return null;
        }
        // Most routes do not match, and this finds out without allocating.
        for (int i = 0; i < segments.size(); i++) {
            if (!segments.get(i).isParameter() && !segments.get(i).text().equals(parts.get(i))) {
                return null;
            }
        }
        Map<String, String> parameters = new LinkedHashMap<>();
        for (int i = 0; i < segments.size(); i++) {
            PathSegment segment = segments.get(i);
            if (segment.isGreedy() && i == segments.size() - 1) {
                parameters.put(segment.text(), String.join("/", parts.subList(i, parts.size())));
                return new Match(parameters, false);
            } else if (segment.isParameter()) {
                parameters.put(segment.text(), parts.get(i));
            }
        }
        boolean trailingSlash = parts.size() == segments.size() + 1
                && parts.get(segments.size()).isEmpty();
        return parts.size() == segments.size() || trailingSlash ? new Match(parameters, trailingSlash) : null;
    }
}
