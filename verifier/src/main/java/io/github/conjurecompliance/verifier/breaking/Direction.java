package io.github.conjurecompliance.verifier.breaking;

import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.PathSegment;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A client of one version that calls a server of the other. */
final class Direction {
    private final Version client;
    private final Version server;
    private final Flow flow;
    private final Requests requests;
    private final Responses responses;

    /** The server's endpoints whose routes the client does not know, by name. */
    private final Map<String, Map.Entry<Endpoint, List<PathSegment>>> unknown = new LinkedHashMap<>();

    Direction(Version client, Version server) {
        this.client = client;
        this.server = server;
        this.flow = new Flow(client, server, Side.SERVER);
        this.requests = new Requests(flow);
        this.responses = new Responses(new Flow(server, client, Side.CLIENT));
        server.ir().endpoints().stream()
                .filter(served -> client.routes().like(served).isEmpty())
                .forEach(served ->
                        unknown.put(server.name(served), Map.entry(served, PathSegment.parse(served.path()))));
    }

    /** The server's endpoint at the same route. Only among several do names count, and then their order. */
    @Nullable
    Endpoint match(Endpoint called) {
        List<Endpoint> alike = server.routes().like(called);
        int position = client.routes().like(called).indexOf(called);
        return Stream.<Predicate<Endpoint>>of(
                        served -> served.qualifiedName().equals(called.qualifiedName()),
                        served ->
                                served.service().name().equals(called.service().name()),
                        served -> alike.indexOf(served) == position,
                        served -> true)
                .flatMap(fits -> alike.stream().filter(fits))
                .findFirst()
                .orElse(null);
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
                            Map.of())
                    .toList();
        }
        String name = client.isOld() ? client.name(called) : server.name(served);
        List<Found> found = new ArrayList<>(requests.of(name, called, served));
        List<PathSegment> path = PathSegment.parse(called.path());
        unknown.forEach((otherName, other) -> {
            Map<String, Value> values = other.getKey().method().equals(called.method())
                    ? valuesThatSpell(path, other.getValue())
                    : Map.of();
            if (!values.isEmpty()) {
                misrouted(Change.only(server, "endpoint", otherName), called, values)
                        .forEach(found::add);
            }
        });
        found.addAll(responses.of(name, called, served, () -> requests.request(called, Map.of())));
        return found;
    }

    static String route(Endpoint endpoint) {
        return endpoint.method() + " " + endpoint.path();
    }

    private Stream<Found> misrouted(Change change, Endpoint called, Map<String, Value> values) {
        return Found.ifAny(change, () -> {
            Request request = requests.request(called, values);
            return Stream.of(Found.witness(
                    request,
                    null,
                    flow.rules().route(client.routes(), called, server.routes(), request),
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
