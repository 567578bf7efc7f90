package io.github.conjurecompliance.verifier.report;

import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.result.TestInfo;
import io.github.conjurecompliance.verifier.result.TestTrait;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What report.html shows of an application's endpoints. */
final class PageEndpoints {
    /** Past this many passed and skipped cases, the page only counts them. Each would take about 500 bytes. */
    static final int MOST_LISTED = 2000;

    private final List<EndpointResult.Service> services;
    private final Set<String> counted = new HashSet<>();
    private final Map<Label, Integer> labels = new LinkedHashMap<>();

    /** What the page's filters and bars need of a case that is only counted. Many endpoints share each one. */
    private record Label(Status status, String topic, String clause, Level level) {}

    PageEndpoints(List<EndpointResult.Service> services) {
        this.services = services;
        services.stream()
                .flatMap(service -> service.endpoints().stream())
                .flatMap(endpoint -> endpoint.verdicts().stream())
                .filter(verdict -> verdict.status() == Status.PASSED || verdict.status() == Status.SKIPPED)
                .forEach(verdict -> counted.add(verdict.test().id()));
        if (counted.size() <= MOST_LISTED) {
            counted.clear();
        }
    }

    boolean listsAll() {
        return counted.isEmpty();
    }

    boolean lists(Verdict verdict) {
        return !counted.contains(verdict.test().id());
    }

    /** Null unless an application was tested. */
    @Nullable
    Node tree() {
        List<Node> shown = services.stream()
                .map(service -> Node.of("name", service.name())
                        .with("reach", service.sentence())
                        .with(
                                "endpoints",
                                service.endpoints().stream().map(this::tree).toList()))
                .toList();
        return shown.isEmpty()
                ? null
                : Node.of("services", shown)
                        .with(
                                "labels",
                                labels.keySet().stream()
                                        .map(label -> Node.of(
                                                        "status", label.status().label())
                                                .with("topic", label.topic())
                                                .with("clause", Texts.oneLine(label.clause()))
                                                .with("level", label.level().label()))
                                        .toList());
    }

    private Node tree(EndpointResult result) {
        Map<Integer, Integer> counts = new TreeMap<>();
        for (Verdict verdict : result.verdicts()) {
            TestInfo test = verdict.test();
            if (!lists(verdict)) {
                Label label = new Label(verdict.status(), test.topic(), test.clause(), test.level());
                counts.merge(labels.computeIfAbsent(label, unused -> labels.size()), 1, Integer::sum);
            }
        }
        return Node.of("name", result.name())
                .with("route", result.route())
                .with("state", result.state().words())
                .with("tone", result.state().tone().label())
                .with("gap", result.gap())
                .with(
                        "keys",
                        result.verdicts().stream()
                                .map(verdict -> verdict.test().id().split("/", -1)[2])
                                .distinct()
                                .toList())
                .with(
                        "symptoms",
                        result.groups().stream()
                                .map(group -> Node.of("status", group.statusOnPage())
                                        .with(
                                                "id",
                                                group.symptom() == null
                                                        ? "stale"
                                                        : group.symptom().id())
                                        .with(
                                                "sentence",
                                                result.verdicts().get(0).test().has(TestTrait.TRAFFIC)
                                                        ? group.sentence()
                                                        : null)
                                        .with("count", group.verdicts().size()))
                                .toList())
                .with(
                        "counted",
                        counts.entrySet().stream()
                                .map(count -> List.of(count.getKey(), count.getValue()))
                                .toList());
    }
}
