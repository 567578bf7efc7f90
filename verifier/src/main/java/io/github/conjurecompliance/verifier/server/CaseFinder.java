package io.github.conjurecompliance.verifier.server;

import io.github.conjurecompliance.verifier.check.Echo;
import io.github.conjurecompliance.verifier.result.Kind;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.Route;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds the case that a request asks for by the index in its path, for harnesses that do not announce cases. */
final class CaseFinder {
    /** Either the call, or the error for a request that names no case. */
    record Lookup(@Nullable ServedCall call, @Nullable Response error) {}

    private record Served(Endpoint endpoint, Route route, String literalStart, Indexed cases) {
        Served(Endpoint endpoint) {
            this(endpoint, new Route(endpoint), literalStart(endpoint.path()), new Indexed());
        }

        /** What each path of the endpoint starts with. Ruling a route out by it is much quicker than matching. */
        private static String literalStart(String template) {
            int parameter = template.indexOf('{');
            return template.substring(0, Math.max(0, (parameter < 0 ? template.length() : parameter) - 1));
        }
    }

    /** The cases of one endpoint. In a team's own API, an argument named index may be the same in many of them. */
    private record Indexed(List<Case> all, Map<Long, List<Case>> byIndex) {
        Indexed() {
            this(new ArrayList<>(), new HashMap<>());
        }

        void add(Case testCase) {
            all.add(testCase);
            testCase.index().ifPresent(index -> byIndex.computeIfAbsent((long) index, unused -> new ArrayList<>(1))
                    .add(testCase));
        }

        List<Case> with(String index) {
            return index.matches("\\d{1,18}") ? byIndex.getOrDefault(Long.parseLong(index), List.of()) : List.of();
        }
    }

    private final Map<String, Served> endpoints = new LinkedHashMap<>();
    private final Map<String, Indexed> confirmable = new HashMap<>();

    CaseFinder(Suite suite) {
        for (Case testCase : suite.cases(Side.CLIENT)) {
            Endpoint endpoint = testCase.endpoint();
            endpoints
                    .computeIfAbsent(endpoint.qualifiedName(), unused -> new Served(endpoint))
                    .cases()
                    .add(testCase);
            if (testCase.definition().group().confirm() != null) {
                Indexed positives = confirmable.computeIfAbsent(endpoint.name(), unused -> new Indexed());
                if (testCase.kind() == Kind.POSITIVE) {
                    positives.add(testCase);
                }
            }
        }
    }

    Lookup find(Request request) {
        String path = request.path();
        List<String> parts = Route.split(path);
        Set<String> allowed = new TreeSet<>();
        Served best = null;
        Route.Match bestMatch = null;
        for (Served served : endpoints.values()) {
            Route.Match match =
                    path.startsWith(served.literalStart()) ? served.route().match(parts) : null;
            if (match != null && !served.endpoint().method().equals(request.method())) {
                allowed.add(served.endpoint().method());
            } else if (match != null && (bestMatch == null || rank(match) < rank(bestMatch))) {
                best = served;
                bestMatch = match;
            }
        }
        if (best != null && bestMatch != null) {
            return byIndex(best.cases(), bestMatch.parameters().get(Echo.INDEX), false);
        } else if ((parts.size() == 3 || (parts.size() == 4 && parts.get(3).isEmpty()))
                && parts.get(0).equals("confirm")) {
            if (request.method().equals("POST")) {
                Indexed cases = confirmable.get(parts.get(1));
                return cases == null
                        ? new Lookup(null, ErrorResponses.noSuchEndpoint(parts.get(1)))
                        : byIndex(cases, parts.get(2), true);
            }
            allowed.add("POST");
        }
        if (allowed.isEmpty()) {
            return new Lookup(
                    null,
                    ErrorResponses.notFound("no endpoint with cases has the path " + Texts.quote(request.path())));
        }
        allowed.add("OPTIONS");
        return new Lookup(
                null,
                new Response(
                        request.method().equals("OPTIONS") ? 200 : 405,
                        Headers.NONE.plus("Allow", String.join(", ", allowed)),
                        Bytes.EMPTY,
                        Framing.WHOLE));
    }

    /** Accepts any name that a suite may use for the endpoint. */
    Optional<Case> find(String name, String index) {
        return endpoints.values().stream()
                .flatMap(served -> served.cases().with(index).stream())
                .filter(testCase -> testCase.endpointKey().equals(name)
                        || testCase.endpoint().qualifiedName().equals(name))
                .findFirst();
    }

    /** An exact match comes before one with a slash too many, and a literal segment before a parameter. */
    private static int rank(Route.Match match) {
        return (match.trailingSlash() ? 1000 : 0) + match.parameters().size();
    }

    private static Lookup byIndex(Indexed cases, @Nullable String index, boolean confirm) {
        List<Case> found = index == null ? cases.all() : cases.with(index);
        if (found.size() == 1) {
            return lookup(found.get(0), confirm);
        } else if (index == null || !found.isEmpty()) {
            return new Lookup(
                    null,
                    ErrorResponses.invalid(
                            "the endpoint has " + found.size()
                                    + " cases and no index that tells them apart: announce the case with POST /conjure-compliance/begin"));
        }
        return new Lookup(
                null,
                index.matches("\\d{1,18}")
                        ? ErrorResponses.indexOutOfBounds(index, cases.all().size())
                        : ErrorResponses.invalid(
                                "the index is " + Texts.quote(index) + ", which is not a number from 0 up"));
    }

    private static Lookup lookup(Case testCase, boolean confirm) {
        ServedCall call = ServedCall.of(testCase.step(), confirm);
        return call == null ? new Lookup(null, ErrorResponses.badTestCase(testCase)) : new Lookup(call, null);
    }
}
