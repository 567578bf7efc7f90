package io.github.conjurecompliance.verifier.source.application;

import io.github.conjurecompliance.verifier.scenario.ControlSteps;
import io.github.conjurecompliance.verifier.scenario.ServerStep;
import io.github.conjurecompliance.verifier.scenario.Step;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.ir.Endpoint;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The cases that the user has selected, by endpoint and with reads first. A run sends no other request but their controls and set-up calls. */
final class SelectedCases {
    private static final int TRIED_PER_ENDPOINT = 2;

    private final Map<String, List<Case>> byEndpoint;
    private final WritePolicy policy;

    SelectedCases(List<Case> cases, WritePolicy policy) {
        this.policy = policy;
        this.byEndpoint = cases.stream()
                .sorted(Comparator.comparing(
                        testCase -> !testCase.endpoint().method().equals("GET")))
                .collect(Collectors.groupingBy(
                        testCase -> testCase.endpoint().qualifiedName(), LinkedHashMap::new, Collectors.toList()));
    }

    /** Those that may be sent. The stream is lazy. */
    Stream<ServerStep> validRequests(Endpoint endpoint) {
        return valid(byEndpoint.getOrDefault(endpoint.qualifiedName(), List.of()))
                .filter(policy::allows);
    }

    /** The first request of each endpoint, valid or not. */
    Stream<ServerStep> oneOfEachEndpoint() {
        return byEndpoint.values().stream().flatMap(cases -> requests(cases).limit(1));
    }

    /** Requests that could show that the server works: the given one's plainest, and then the first valid ones of each endpoint. */
    Stream<Step> forLiveness(ServerStep first) {
        Set<Request> sent = new HashSet<>(Set.of(first.request()));
        Stream<Step> others = byEndpoint.values().stream()
                .flatMap(cases -> Stream.concat(valid(cases).limit(TRIED_PER_ENDPOINT), plainest(requests(cases))));
        return Stream.concat(plainest(Stream.of(first)), others)
                .filter(step -> policy.allows((ServerStep) step) && sent.add(((ServerStep) step).request()));
    }

    private static Stream<Step> plainest(Stream<ServerStep> requests) {
        return requests.filter(step -> !step.isPreflight()).limit(1).flatMap(ControlSteps::nearest);
    }

    private static Stream<ServerStep> valid(List<Case> cases) {
        return cases.stream().flatMap(testCase -> testCase.validStep().stream()).map(ServerStep.class::cast);
    }

    private static Stream<ServerStep> requests(List<Case> cases) {
        return cases.stream()
                .flatMap(testCase -> testCase.runnableStep().stream())
                .map(ServerStep.class::cast);
    }

    int size() {
        return byEndpoint.values().stream().mapToInt(List::size).sum();
    }

    Stream<Case> cases() {
        return byEndpoint.values().stream().flatMap(List::stream);
    }
}
