package io.github.conjurecompliance.verifier.resource;

import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.PathSegment;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The paths of endpoints, with <code>{}</code> in place of each parameter so that they can be compared. */
public final class EndpointPaths {
    private EndpointPaths() {}

    public static String of(Endpoint endpoint) {
        return join(PathSegment.parse(endpoint.path()).stream());
    }

    /** The path of the collection in which a path parameter names something. */
    public static String before(Endpoint endpoint, String parameter) {
        return join(PathSegment.parse(endpoint.path()).stream()
                .takeWhile(segment -> !segment.isParameter() || !segment.text().equals(parameter)));
    }

    /** Empty if the path ends with a parameter. */
    static String lastSegment(String path) {
        return path.endsWith("}") ? "" : path.substring(path.lastIndexOf('/') + 1);
    }

    /** In the order of the path. */
    static List<Endpoint.Argument> parameters(Endpoint endpoint) {
        return PathSegment.parse(endpoint.path()).stream()
                .filter(PathSegment::isParameter)
                .flatMap(segment -> endpoint.argument(segment.text()).stream())
                .toList();
    }

    /** What an endpoint is about: the noun in its name, or else the last collection in its path, or else its service. */
    public static String noun(Endpoint endpoint) {
        String named = Words.afterVerb(endpoint.name());
        return !named.isEmpty()
                ? named
                : Stream.of(of(endpoint).split("/", -1))
                        .filter(Words::isPlural)
                        .reduce((earlier, later) -> later)
                        .map(Words::noun)
                        .orElse(Words.ofType(endpoint.service()));
    }

    private static String join(Stream<PathSegment> segments) {
        return segments.map(segment -> segment.isParameter() ? "/{}" : "/" + segment.text())
                .collect(Collectors.joining());
    }
}
