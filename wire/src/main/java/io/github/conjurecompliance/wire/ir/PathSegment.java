package io.github.conjurecompliance.wire.ir;

import java.util.ArrayList;
import java.util.List;

/** One segment of an endpoint's path. A greedy parameter, {@code {name:.+}}, takes the rest of the path. */
public record PathSegment(String text, boolean isParameter, boolean isGreedy) {
    /** The path {@code /} has no segments. */
    public static List<PathSegment> parse(String path) {
        List<PathSegment> segments = new ArrayList<>();
        for (String part : path.split("/", -1)) {
            if (part.startsWith("{") && part.endsWith("}")) {
                int colon = part.indexOf(':');
                segments.add(
                        new PathSegment(part.substring(1, colon < 0 ? part.length() - 1 : colon), true, colon >= 0));
            } else if (!part.isEmpty()) {
                segments.add(new PathSegment(part, false, false));
            }
        }
        return segments;
    }
}
