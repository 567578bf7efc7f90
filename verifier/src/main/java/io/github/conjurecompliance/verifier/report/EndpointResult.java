package io.github.conjurecompliance.verifier.report;

import io.github.conjurecompliance.verifier.result.Coverage;
import io.github.conjurecompliance.verifier.result.EndpointList;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.RunStatus;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.verifier.symptom.SimpleSymptom;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How one endpoint of an application fared.
 *
 * @param gap why it was not tested in full, or null if it was
 * @param groups its symptoms, the worst first. That it was not reached is its state, and not one of these
 */
record EndpointResult(
        Endpoint endpoint,
        State state,
        boolean reached,
        @Nullable String gap,
        List<Group> groups,
        List<Verdict> verdicts) {
    /** Worst first. An endpoint has the first that applies. */
    enum State {
        FAILED("failed", Status.FAILED),
        NOT_REACHED("not reached", Status.FAILED),
        WARNED("warned", Status.WARNED),
        NOT_SENT("not sent", Status.SKIPPED),
        NOT_CALLED("not called", Status.SKIPPED),
        PARTLY_TESTED("partly tested", Status.SKIPPED),
        IGNORED("ignored", Status.IGNORED),
        CLEAN("clean", Status.PASSED);

        private final String words;
        private final Status tone;

        State(String words, Status tone) {
            this.words = words;
            this.tone = tone;
        }

        String words() {
            return words;
        }

        Status tone() {
            return tone;
        }
    }

    /** A service's endpoints, the worst first. */
    record Service(String name, List<EndpointResult> endpoints) {
        /** {@code 5 of 9 endpoints reached}. */
        String sentence() {
            return endpoints.stream().filter(EndpointResult::reached).count() + " of "
                    + Texts.count(endpoints.size(), "endpoint") + " reached";
        }

        /** Those with a symptom that is not ignored. A summary gives each a line of its own. */
        List<EndpointResult> withNewBugs() {
            return endpoints.stream().filter(each -> !each.newBugs().isEmpty()).toList();
        }

        /** The names of the other endpoints, by state. */
        Map<State, String> others(int mostNames) {
            Map<State, List<String>> names = new EnumMap<>(State.class);
            endpoints.stream().filter(each -> each.newBugs().isEmpty()).forEach(each -> names.computeIfAbsent(
                            each.state(), state -> new ArrayList<>())
                    .add(each.name()));
            Map<State, String> lists = new EnumMap<>(State.class);
            names.forEach((state, some) -> lists.put(state, EndpointList.of(some, mostNames)));
            return lists;
        }
    }

    /** The service with the worst endpoint first. Empty unless an application was tested. */
    static List<Service> byService(RunResult result) {
        Coverage coverage = result.coverage();
        if (coverage == null || result.status() == RunStatus.NOT_TESTED) {
            return List.of();
        }
        Map<String, List<Verdict>> verdicts = result.verdicts().stream()
                .collect(Collectors.groupingBy(
                        verdict -> verdict.test().endpoint().qualifiedName()));
        Set<String> ran = result.verdicts().stream()
                .map(verdict -> verdict.test().parent().id())
                .collect(Collectors.toSet());
        Map<String, Gap> gaps = new HashMap<>();
        result.tests().tests().stream()
                .filter(test -> result.sides().contains(test.side()) && !ran.contains(test.id()))
                .forEach(test -> gaps.put(
                        test.endpoint().qualifiedName(),
                        new Gap(State.PARTLY_TESTED, "Not all of its cases were run.")));
        result.verdicts().stream()
                .filter(verdict -> verdict.untested() || verdict.isUnproven())
                .forEach(verdict -> gaps.put(
                        verdict.test().endpoint().qualifiedName(),
                        new Gap(
                                State.PARTLY_TESTED,
                                verdict.untested()
                                        ? "The run stopped before it was tested in full."
                                        : "Some answers prove nothing, so their cases were skipped.")));
        note(
                gaps,
                coverage.partlySent(),
                State.PARTLY_TESTED,
                "Some requests were held back, since they could change existing data.");
        note(gaps, coverage.onlyEmpty(), State.PARTLY_TESTED, "It returned no result with anything in it to check.");
        note(
                gaps,
                coverage.notCalled(),
                State.NOT_CALLED,
                result.checksTraffic() ? "The traffic has no call of it." : "None of its cases was run.");
        note(
                gaps,
                coverage.notSent(),
                State.NOT_SENT,
                "Its requests were held back, since they could change existing data.");
        note(
                gaps,
                coverage.neverSucceeded(),
                State.NOT_REACHED,
                "It never answered a valid request with a valid success.");

        Set<String> reached = Set.copyOf(coverage.succeeded());
        Map<String, List<EndpointResult>> services = new LinkedHashMap<>();
        result.tests().origin().ir().endpoints().stream()
                .map(endpoint -> of(
                        endpoint,
                        reached.contains(endpoint.qualifiedName()),
                        gaps.get(endpoint.qualifiedName()),
                        verdicts.getOrDefault(endpoint.qualifiedName(), List.of())))
                .sorted(Comparator.comparing(EndpointResult::state))
                .forEach(each -> services.computeIfAbsent(
                                each.endpoint().service().toString(), name -> new ArrayList<>())
                        .add(each));
        Map<String, Long> uses = services.keySet().stream()
                .collect(Collectors.groupingBy(EndpointResult::withoutPackage, Collectors.counting()));
        return services.entrySet().stream()
                .map(service -> new Service(
                        Texts.oneLine(
                                uses.getOrDefault(withoutPackage(service.getKey()), 1L) > 1
                                        ? service.getKey()
                                        : withoutPackage(service.getKey())),
                        service.getValue()))
                .toList();
    }

    String name() {
        return Texts.oneLine(endpoint.name());
    }

    String route() {
        return Texts.oneLine(endpoint.method() + " " + endpoint.path());
    }

    List<Group> newBugs() {
        return groups.stream().filter(group -> group.status() != Status.IGNORED).toList();
    }

    private record Gap(State state, String reason) {}

    private static void note(Map<String, Gap> gaps, List<String> endpoints, State state, String reason) {
        endpoints.forEach(name -> gaps.put(name, new Gap(state, reason)));
    }

    private static EndpointResult of(Endpoint endpoint, boolean reached, @Nullable Gap gap, List<Verdict> verdicts) {
        List<Group> groups = Group.of(verdicts).stream()
                .filter(group -> !SimpleSymptom.ENDPOINT_NOT_REACHED.symptom().equals(group.symptom()))
                .toList();
        State bySymptom = groups.isEmpty()
                ? State.CLEAN
                : switch (groups.get(0).status()) {
                    case FAILED -> State.FAILED;
                    case WARNED -> State.WARNED;
                    default -> State.IGNORED;
                };
        return new EndpointResult(
                endpoint,
                gap == null ? bySymptom : Collections.min(List.of(bySymptom, gap.state())),
                reached,
                gap == null ? null : gap.reason(),
                groups,
                verdicts);
    }

    private static String withoutPackage(String service) {
        return service.substring(service.lastIndexOf('.') + 1);
    }
}
