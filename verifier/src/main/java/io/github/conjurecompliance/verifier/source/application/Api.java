package io.github.conjurecompliance.verifier.source.application;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.resource.GivenValues;
import io.github.conjurecompliance.verifier.resource.Links;
import io.github.conjurecompliance.verifier.resource.Operations;
import io.github.conjurecompliance.verifier.resource.Resource;
import io.github.conjurecompliance.verifier.resource.Slot;
import io.github.conjurecompliance.verifier.scenario.ServerStep;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What is known of an application before anything is sent: its suite, and what the IR says about its resources. */
final class Api {
    final Suite suite;
    final Ir ir;
    final Links links;
    final Operations operations;
    final RequestValues values;
    final PlainRequests requests;

    /** Those that the suite has cases for, in its order. No other is ever called. */
    final Map<String, Endpoint> endpoints = new LinkedHashMap<>();

    private final Map<List<Object>, Integer> parameterUses = new HashMap<>();

    /** {@code inCode} are the values that a JUnit test has set. */
    Api(Suite suite, GivenValues inCode) {
        Suite.Application application = suite.header().application();
        this.suite = suite;
        this.ir = suite.ir();
        this.links = new Links(
                ir,
                application.realValues(),
                application.sampledTypes(),
                application.given().plus(inCode));
        suite.cases(Side.SERVER)
                .forEach(testCase -> endpoints.computeIfAbsent(testCase.endpointKey(), unused -> testCase.endpoint()));
        List<Endpoint> tested = List.copyOf(endpoints.values());
        endpoints.clear();
        tested.forEach(endpoint -> endpoints.put(endpoint.qualifiedName(), endpoint));
        tested.forEach(endpoint -> endpoint.arguments()
                .forEach(argument ->
                        parameterUses.merge(List.of(argument.place(), argument.wireName()), 1, Integer::sum)));
        this.operations = new Operations(ir, links, endpoints.values());
        this.values = new RequestValues(suite, links);
        this.requests = new PlainRequests(suite, values);
    }

    boolean has(Endpoint endpoint) {
        return endpoints.containsKey(endpoint.qualifiedName());
    }

    List<Slot> slots(Endpoint endpoint) {
        return links.slots().of(endpoint);
    }

    /** A parameter that several endpoints have may name a tenant, say, and so has to be the same in all the calls about a resource. */
    boolean isShared(Endpoint.Argument argument) {
        return argument.place() != Endpoint.Place.BODY
                && parameterUses.getOrDefault(List.of(argument.place(), argument.wireName()), 0) > 1;
    }

    /** The fullest request, less the optional parameters that are {@link #isShared}. */
    ServerStep fullestWrite(Endpoint endpoint, int variant) {
        return requests.without(
                requireNonNull(requests.fullest(endpoint, variant)),
                requests.optionalMembers(endpoint).stream()
                        .filter(member -> isShared(member.argument()))
                        .toList());
    }

    /** The first endpoint of the suite that creates such a resource. */
    @Nullable
    Endpoint creator(Resource resource) {
        return resource.creators().stream()
                .map(Resource.Producer::endpoint)
                .filter(this::has)
                .findFirst()
                .orElse(null);
    }
}
