package io.github.conjurecompliance.verifier.source.breaking;

import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.PathSegment;
import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A client of one version that calls a server of the other. */
final class ClientServerPair {
    /** Endpoints that share a route are matched by their names first, and then by their order. */
    private static final List<BiPredicate<Endpoint, Endpoint>> MATCH_RULES = List.of(
            (one, other) -> one.service().equals(other.service()),
            (one, other) -> one.service().name().equals(other.service().name()),
            (one, other) -> one.name().equals(other.name()),
            (one, other) -> true);

    private final ApiVersion client;
    private final ApiVersion server;
    private final MessageFlow flow;
    private final RequestComparison requests;
    private final ResponseComparison responses;

    private final IdentityHashMap<Endpoint, Endpoint> matches = new IdentityHashMap<>();

    /** The server's endpoints that the client does not know, by name. */
    private final Map<String, Map.Entry<Endpoint, List<PathSegment>>> unknown = new LinkedHashMap<>();

    ClientServerPair(ApiVersion client, ApiVersion server) {
        this.client = client;
        this.server = server;
        this.flow = new MessageFlow(client, server, Side.SERVER);
        this.requests = new RequestComparison(flow);
        this.responses = new ResponseComparison(new MessageFlow(server, client, Side.CLIENT));
        Set<Endpoint> taken = Collections.newSetFromMap(new IdentityHashMap<>());
        for (BiPredicate<Endpoint, Endpoint> rule : MATCH_RULES) {
            for (Endpoint called : client.ir().endpoints()) {
                for (Endpoint served : server.routes().like(called)) {
                    if (!matches.containsKey(called) && rule.test(called, served) && taken.add(served)) {
                        matches.put(called, served);
                    }
                }
            }
        }
        server.ir().endpoints().stream()
                .filter(served -> !taken.contains(served))
                .forEach(served ->
                        unknown.put(server.name(served), Map.entry(served, PathSegment.parse(served.path()))));
    }

    /** The server's endpoint at the same route. Each one is matched at most once. */
    @Nullable
    Endpoint match(Endpoint called) {
        return matches.get(called);
    }

    List<DetectedBreak> of(Endpoint called) {
        if (!called.arguments().stream().allMatch(argument -> client.hasValue(argument.type()))) {
            return List.of();
        }
        Endpoint served = match(called);
        if (served == null) {
            Map.Entry<Endpoint, List<PathSegment>> moved = unknown.get(client.name(called));
            Change change = moved == null
                    ? Change.only(client, "endpoint", client.name(called))
                    : flow.changed("route of", client.name(called), route(called), route(moved.getKey()));
            return misrouted(
                            client.isOld()
                                            && client.declarations()
                                                    .of(Declarations.key(called))
                                                    .deprecated()
                                    ? change.with(Change.Stability.DEPRECATED)
                                    : change,
                            called,
                            () -> requests.request(called, Map.of()))
                    .toList();
        }
        String name = client.isOld() ? client.name(called) : server.name(served);
        List<DetectedBreak> found = new ArrayList<>(requests.of(name, called, served));
        List<PathSegment> path = PathSegment.parse(called.path());
        if (hasGreedyParameter(called) && !hasGreedyParameter(served)) {
            misrouted(flow.changed("route of", name, route(called), route(served)), called, () -> {
                        Request plain = requests.request(called, Map.of());
                        return plain.withTarget(plain.path() + "/b"
                                + plain.target().substring(plain.path().length()));
                    })
                    .forEach(found::add);
        }
        unknown.forEach((otherName, other) -> {
            Map<String, Value> values = other.getKey().method().equals(called.method())
                    ? valuesThatMatch(path, other.getValue())
                    : Map.of();
            if (!values.isEmpty()) {
                misrouted(Change.only(server, "endpoint", otherName), called, () -> requests.request(called, values))
                        .forEach(found::add);
            }
        });
        found.addAll(responses.of(name, called, served, () -> requests.request(called, Map.of())));
        return found;
    }

    /** The breaks in the errors alone, for an API that has no endpoint. */
    List<DetectedBreak> ofErrors(Endpoint any) {
        return responses.of(any.name(), any, any, () -> requests.request(any, Map.of()));
    }

    /** The server's name for one of the client's errors. */
    @Nullable
    TypeName matchError(TypeName known) {
        return responses.thrownAs(known);
    }

    static String route(Endpoint endpoint) {
        return endpoint.method() + " " + endpoint.path();
    }

    static boolean hasGreedyParameter(Endpoint endpoint) {
        return PathSegment.parse(endpoint.path()).stream().anyMatch(PathSegment::isGreedy);
    }

    private Stream<DetectedBreak> misrouted(Change change, Endpoint called, Supplier<Request> call) {
        return DetectedBreak.ifAny(change, () -> {
            Request request = call.get();
            return Stream.of(Counterexample.of(
                    request,
                    null,
                    flow.rules().route(client.routes(), called, server.routes(), match(called), request),
                    List.of(Location.PATH)));
        });
    }

    /** The path parameters that make one path match another, as {@code /recipes/{name}} can match {@code /recipes/all}. */
    private static Map<String, Value> valuesThatMatch(List<PathSegment> path, List<PathSegment> other) {
        if (path.size() != other.size()) {
            return Map.of();
        }
        Map<String, Value> values = new HashMap<>();
        for (int i = 0; i < path.size(); i++) {
            if (path.get(i).isParameter() && !other.get(i).isParameter()) {
                values.put(path.get(i).text(), new Value.Text(other.get(i).text()));
            } else if (!other.get(i).isParameter() && !path.get(i).equals(other.get(i))) {
                return Map.of();
            }
        }
        return values;
    }
}
