package io.github.conjurecompliance.verifier.breaking;

import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.PathSegment;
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
final class Direction {
    /** Among the endpoints at one route, names count first, and then their order. */
    private static final List<BiPredicate<Endpoint, Endpoint>> LIKENESS = List.of(
            (one, other) -> one.service().equals(other.service()),
            (one, other) -> one.service().name().equals(other.service().name()),
            (one, other) -> one.name().equals(other.name()),
            (one, other) -> true);

    private final Version client;
    private final Version server;
    private final Flow flow;
    private final Requests requests;
    private final Responses responses;

    private final IdentityHashMap<Endpoint, Endpoint> matches = new IdentityHashMap<>();

    /** The server's endpoints that the client does not know, by name. */
    private final Map<String, Map.Entry<Endpoint, List<PathSegment>>> unknown = new LinkedHashMap<>();

    Direction(Version client, Version server) {
        this.client = client;
        this.server = server;
        this.flow = new Flow(client, server, Side.SERVER);
        this.requests = new Requests(flow);
        this.responses = new Responses(new Flow(server, client, Side.CLIENT));
        Set<Endpoint> taken = Collections.newSetFromMap(new IdentityHashMap<>());
        for (BiPredicate<Endpoint, Endpoint> fits : LIKENESS) {
            for (Endpoint called : client.ir().endpoints()) {
                for (Endpoint served : server.routes().like(called)) {
                    if (!matches.containsKey(called) && fits.test(called, served) && taken.add(served)) {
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

    /** The server's endpoint at the same route. No two have the same. */
    @Nullable
    Endpoint match(Endpoint called) {
        return matches.get(called);
    }

    List<Found> of(Endpoint called) {
        if (!called.arguments().stream().allMatch(argument -> client.hasValue(argument.type()))) {
            return List.of();
        }
        Endpoint served = match(called);
        if (served == null) {
            Map.Entry<Endpoint, List<PathSegment>> moved = unknown.get(client.name(called));
            return misrouted(
                            moved == null
                                    ? Change.only(client, "endpoint", client.name(called))
                                    : flow.changed(
                                            "route of", client.name(called), route(called), route(moved.getKey())),
                            called,
                            () -> requests.request(called, Map.of()))
                    .toList();
        }
        String name = client.isOld() ? client.name(called) : server.name(served);
        List<Found> found = new ArrayList<>(requests.of(name, called, served));
        List<PathSegment> path = PathSegment.parse(called.path());
        if (takesTheRest(called) && !takesTheRest(served)) {
            misrouted(flow.changed("route of", name, route(called), route(served)), called, () -> {
                        Request plain = requests.request(called, Map.of());
                        return plain.withTarget(plain.path() + "/b"
                                + plain.target().substring(plain.path().length()));
                    })
                    .forEach(found::add);
        }
        unknown.forEach((otherName, other) -> {
            Map<String, Value> values = other.getKey().method().equals(called.method())
                    ? valuesThatSpell(path, other.getValue())
                    : Map.of();
            if (!values.isEmpty()) {
                misrouted(Change.only(server, "endpoint", otherName), called, () -> requests.request(called, values))
                        .forEach(found::add);
            }
        });
        found.addAll(responses.of(name, called, served, () -> requests.request(called, Map.of())));
        return found;
    }

    static String route(Endpoint endpoint) {
        return endpoint.method() + " " + endpoint.path();
    }

    private static boolean takesTheRest(Endpoint endpoint) {
        return PathSegment.parse(endpoint.path()).stream().anyMatch(PathSegment::isGreedy);
    }

    private Stream<Found> misrouted(Change change, Endpoint called, Supplier<Request> call) {
        return Found.ifAny(change, () -> {
            Request request = call.get();
            return Stream.of(Found.witness(
                    request,
                    null,
                    flow.rules().route(client.routes(), called, server.routes(), match(called), request),
                    List.of(Location.PATH)));
        });
    }

    /** The path parameters with which one path fits another, as {@code /recipes/{name}} can fit {@code /recipes/all}. */
    private static Map<String, Value> valuesThatSpell(List<PathSegment> path, List<PathSegment> other) {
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
