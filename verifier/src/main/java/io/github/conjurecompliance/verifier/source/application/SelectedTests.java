package io.github.conjurecompliance.verifier.source.application;

import io.github.conjurecompliance.verifier.scenario.ControlSteps;
import io.github.conjurecompliance.verifier.scenario.ServerStep;
import io.github.conjurecompliance.verifier.scenario.Step;
import io.github.conjurecompliance.verifier.source.MessageTest;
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

/** The tests that the user has selected, by endpoint and with reads first. A run sends no other request but their controls and set-up calls. */
final class SelectedTests {
    private static final int TRIED_PER_ENDPOINT = 2;

    private final Map<String, List<MessageTest>> byEndpoint;
    private final WritePolicy policy;

    SelectedTests(List<MessageTest> tests, WritePolicy policy) {
        this.policy = policy;
        this.byEndpoint = tests.stream()
                .sorted(Comparator.comparing(test -> !test.endpoint().method().equals("GET")))
                .collect(Collectors.groupingBy(
                        test -> test.endpoint().qualifiedName(), LinkedHashMap::new, Collectors.toList()));
    }

    /** Those that may be sent. The stream is lazy. */
    Stream<ServerStep> validRequests(Endpoint endpoint) {
        return valid(byEndpoint.getOrDefault(endpoint.qualifiedName(), List.of()))
                .filter(policy::allows);
    }

    /** The first request of each endpoint, valid or not. */
    Stream<ServerStep> oneOfEachEndpoint() {
        return byEndpoint.values().stream().flatMap(tests -> requests(tests).limit(1));
    }

    /** Requests that could show that the server works: the given one's plainest, and then the first valid ones of each endpoint. */
    Stream<Step> forLiveness(ServerStep first) {
        Set<Request> sent = new HashSet<>(Set.of(first.request()));
        Stream<Step> others = byEndpoint.values().stream()
                .flatMap(tests -> Stream.concat(valid(tests).limit(TRIED_PER_ENDPOINT), plainest(requests(tests))));
        return Stream.concat(plainest(Stream.of(first)), others)
                .filter(step -> policy.allows((ServerStep) step) && sent.add(((ServerStep) step).request()));
    }

    private static Stream<Step> plainest(Stream<ServerStep> requests) {
        return requests.filter(step -> !step.isPreflight()).limit(1).flatMap(ControlSteps::nearest);
    }

    private static Stream<ServerStep> valid(List<MessageTest> tests) {
        return tests.stream().flatMap(test -> test.validStep().stream()).map(ServerStep.class::cast);
    }

    private static Stream<ServerStep> requests(List<MessageTest> tests) {
        return tests.stream().flatMap(test -> test.knownStep().stream()).map(ServerStep.class::cast);
    }

    int size() {
        return byEndpoint.values().stream().mapToInt(List::size).sum();
    }

    Stream<MessageTest> tests() {
        return byEndpoint.values().stream().flatMap(List::stream);
    }
}
