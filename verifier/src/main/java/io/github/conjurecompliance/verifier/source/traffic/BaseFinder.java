package io.github.conjurecompliance.verifier.source.traffic;

import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.PathSegment;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the base URL in a recording, by trying each prefix of each request's path. */
final class BaseFinder {
    private static final int MAX_PREFIX_SEGMENTS = 8;
    private static final int MAX_CANDIDATES = 10_000;

    private static final class Candidate {
        final Set<Endpoint> endpoints = Collections.newSetFromMap(new IdentityHashMap<>());
        long calls;
        long fixedSegments;
    }

    private final Router router;
    private final Map<BaseUrl, Candidate> candidates = new LinkedHashMap<>();
    private final IdentityHashMap<Endpoint, Long> fixedSegments = new IdentityHashMap<>();

    BaseFinder(Router router) {
        this.router = router;
    }

    void add(ObservedExchange exchange) {
        Request request = exchange.request();
        Response response = exchange.response();
        // A 404 without JSON is what a wrong base URL gets.
        boolean mayBeCall = Router.hasApiMediaType(response)
                || (!Router.isFromPage(request) && (response == null || response.status() != 404));
        if (exchange.origin().isEmpty() || !mayBeCall) {
            return;
        }
        String path = request.path();
        // A path such as /parcels/parcels fits at two places. The first explains more of it.
        boolean found = false;
        for (int end = 0, segments = 0; !found && end >= 0 && segments <= MAX_PREFIX_SEGMENTS; segments++) {
            Endpoint endpoint = router.reachedBy(request.withTarget(path.substring(end)));
            if (endpoint != null) {
                long fixed = fixedSegments.computeIfAbsent(endpoint, any -> PathSegment.parse(endpoint.path()).stream()
                        .filter(segment -> !segment.isParameter())
                        .count());
                vote(new BaseUrl(exchange.origin(), path.substring(0, end)), endpoint, fixed);
                found = fixed > 0;
            }
            int slash = path.indexOf('/', end + 1);
            end = slash >= 0 ? slash : end < path.length() ? path.length() : -1;
        }
    }

    Optional<BaseUrl> best() {
        return ranked().map(Map.Entry::getKey).findFirst();
    }

    /** The other base URLs that have calls, with their numbers. A path with no fixed segment fits anywhere, so it does not count. */
    List<String> others(@Nullable BaseUrl chosen) {
        return ranked().filter(each -> !each.getKey().equals(chosen) && each.getValue().fixedSegments > 0)
                .map(each -> each.getKey() + " (" + TrafficNotices.count(each.getValue().calls, "request") + ")")
                .toList();
    }

    private void vote(BaseUrl base, Endpoint endpoint, long fixed) {
        if (candidates.size() >= MAX_CANDIDATES && fixed > 0) {
            candidates.values().removeIf(candidate -> candidate.fixedSegments == 0);
        }
        if (candidates.size() < MAX_CANDIDATES || candidates.containsKey(base)) {
            Candidate candidate = candidates.computeIfAbsent(base, any -> new Candidate());
            candidate.endpoints.add(endpoint);
            candidate.calls++;
            candidate.fixedSegments += fixed;
        }
    }

    /** Several endpoints at one base URL are better evidence than many requests for one path. */
    private Stream<Map.Entry<BaseUrl, Candidate>> ranked() {
        return candidates.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.comparing((Candidate each) -> each.fixedSegments > 0)
                        .thenComparingInt(each -> each.endpoints.size())
                        .thenComparingLong(each -> each.fixedSegments)
                        .thenComparingLong(each -> each.calls)
                        .reversed()));
    }
}
