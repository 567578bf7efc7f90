package io.github.conjurecompliance.verifier.source.application;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.result.Coverage;
import io.github.conjurecompliance.verifier.result.EndpointList;
import io.github.conjurecompliance.verifier.result.Notice;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.result.TestInfo;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.verifier.symptom.SimpleSymptom;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Says how far a run got into an application, and what would take it further. */
final class CoverageNotices {

    /** A user has to be able to see each write that was held back, but for a very large API. */
    private static final int WRITES_NAMED = 100;

    private static final int REASONS = 5;

    private CoverageNotices() {}

    static List<Notice> of(RunResult result) {
        Coverage coverage = result.coverage();
        if (coverage == null) {
            return List.of();
        }
        List<Notice> notices = new ArrayList<>();
        if (coverage.created() > 0) {
            notices.add(new Notice(
                    "Created",
                    "The run created " + Texts.count(coverage.created(), "resource")
                            + (coverage.leftBehind().isEmpty()
                                    ? ", and left none behind."
                                    : ", and could not delete these:\n" + String.join("\n", coverage.leftBehind()))));
        }
        if (!result.status().isTested()) {
            return notices;
        }
        add(
                notices,
                "Not reached",
                coverage.neverSucceeded(),
                names -> "No valid success came from " + names + "." + fixes(result));
        add(
                notices,
                "No result",
                coverage.onlyEmpty(),
                names -> "No result with anything in it was checked for " + names
                        + ". Test a server that has such data.");
        if (!result.isPartial()) {
            Set<String> tested = result.verdicts().stream()
                    .map(verdict -> verdict.test().endpoint().qualifiedName())
                    .collect(Collectors.toSet());
            add(
                    notices,
                    "Not called",
                    coverage.notCalled().stream()
                            .filter(name -> !tested.contains(name))
                            .toList(),
                    names -> (result.tests().origin().excludes() ? "After your exclusions, the" : "The")
                            + " suite has no cases for " + names + ".");
        }
        notices.addAll(heldBack(coverage));
        notices.addAll(unproven(result));
        return notices;
    }

    private static void add(List<Notice> notices, String label, List<String> endpoints, UnaryOperator<String> text) {
        if (!endpoints.isEmpty()) {
            notices.add(new Notice(label, text.apply(EndpointList.of(endpoints))));
        }
    }

    /** What each endpoint answered, and what to supply. */
    private static String fixes(RunResult result) {
        return result.verdicts().stream()
                .filter(verdict -> verdict.test() instanceof EndpointTest
                        && verdict.status() == Status.FAILED
                        && SimpleSymptom.ENDPOINT_NOT_REACHED.symptom().equals(verdict.symptom()))
                .limit(WRITES_NAMED)
                .map(verdict -> {
                    Map<String, String> details =
                            requireNonNull(verdict.finding()).details();
                    return "\n"
                            + EndpointList.of(List.of(verdict.test().endpoint().qualifiedName())) + ": "
                            + Texts.oneLine(details.get("answer") + ". " + details.get("fix"));
                })
                .collect(Collectors.joining());
    }

    private static List<Notice> heldBack(Coverage coverage) {
        List<String> lines = new ArrayList<>();
        String notSent = EndpointList.of(coverage.notSent(), WRITES_NAMED);
        if (!coverage.notSent().isEmpty()) {
            lines.add(
                    coverage.writesAllowed()
                            ? "No request went to "
                                    + Texts.count(coverage.notSent().size(), "endpoint")
                                    + " that could change data that the run did not create: " + notSent + "."
                            : "Only GET and OPTIONS were sent. Give --allow-writes (allowWrites) to test "
                                    + Texts.count(coverage.notSent().size(), "more endpoint") + ": " + notSent + ".");
        }
        if (!coverage.partlySent().isEmpty()) {
            lines.add("Some requests that could touch data that the run did not create were not sent to "
                    + EndpointList.of(coverage.partlySent(), WRITES_NAMED) + ".");
        }
        if (coverage.writesAllowed() && !lines.isEmpty()) {
            lines.add("A new resource may refer to one that a sample names, but that one is never changed or deleted. "
                    + WritePolicy.DISPOSABLE_ADVICE);
        }
        return lines.isEmpty() ? List.of() : List.of(new Notice("Left out", String.join("\n", lines)));
    }

    private static List<Notice> unproven(RunResult result) {
        List<Notice> notices = new ArrayList<>();
        Set<String> neverSucceeded =
                Set.copyOf(requireNonNull(result.coverage()).neverSucceeded());
        Map<String, List<TestInfo>> unproven = new LinkedHashMap<>();
        result.verdicts().stream()
                .filter(Verdict::isUnproven)
                // An endpoint that was not reached has a notice of its own.
                .filter(verdict ->
                        !neverSucceeded.contains(verdict.test().endpoint().qualifiedName()))
                .forEach(verdict -> unproven.computeIfAbsent(verdict.headline(), reason -> new ArrayList<>())
                        .add(verdict.test()));
        unproven.entrySet().stream()
                .sorted(Comparator.comparingInt(group -> -group.getValue().size()))
                .limit(REASONS)
                .forEach(group -> notices.add(new Notice(
                        "Skipped",
                        Texts.count(group.getValue().size(), "case") + " of "
                                + EndpointList.of(group.getValue().stream()
                                        .map(test -> test.endpoint().qualifiedName())
                                        .distinct()
                                        .toList())
                                + ". " + Texts.oneLine(group.getKey()))));
        return notices;
    }
}
