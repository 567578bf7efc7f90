package io.github.conjurecompliance.verifier.report;

import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.Coverage;
import io.github.conjurecompliance.verifier.model.RunResult;
import io.github.conjurecompliance.verifier.model.Verdict;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Says how far a run got into an application, and what would take it further. */
final class CoverageNotices {
    private static final int NAMED = 8;
    private static final int REASONS = 5;

    private CoverageNotices() {}

    static List<Overview.Notice> of(RunResult result) {
        Coverage coverage = result.coverage();
        if (coverage == null) {
            return List.of();
        }
        List<Overview.Notice> notices = new ArrayList<>();
        List<String> never = coverage.neverSucceeded();
        int succeeded = coverage.succeeded().size();
        if (succeeded + never.size() > 0) {
            notices.add(new Overview.Notice(
                    "Endpoints",
                    succeeded + " of " + Texts.count(succeeded + never.size(), "endpoint")
                            + " that were called answered with success."
                            + (never.isEmpty() ? "" : " These never did: " + names(never) + ".")));
        }
        if (!coverage.notSent().isEmpty()) {
            notices.add(new Overview.Notice(
                    "Left out",
                    "Only GET and OPTIONS were sent. Give --allow-writes (allowWrites) to test "
                            + Texts.count(coverage.notSent().size(), "more endpoint") + ": " + names(coverage.notSent())
                            + "."));
        }
        Map<String, List<Case>> unproven = new LinkedHashMap<>();
        result.verdicts().stream().filter(Verdict::isUnproven).forEach(verdict -> unproven.computeIfAbsent(
                        verdict.headline(), reason -> new ArrayList<>())
                .add(verdict.testCase()));
        unproven.entrySet().stream()
                .sorted(Comparator.comparingInt(group -> -group.getValue().size()))
                .limit(REASONS)
                .forEach(group -> notices.add(new Overview.Notice(
                        "Skipped",
                        Texts.count(group.getValue().size(), "case") + " of "
                                + names(group.getValue().stream()
                                        .map(testCase -> testCase.endpoint().qualifiedName())
                                        .distinct()
                                        .toList())
                                + ". " + Texts.oneLine(group.getKey()))));
        return notices;
    }

    static String names(List<String> endpoints) {
        return Texts.oneLine(endpoints.stream()
                        .limit(NAMED)
                        .map(name -> name.substring(name.lastIndexOf('.', name.lastIndexOf('.') - 1) + 1))
                        .collect(Collectors.joining(", ")))
                + (endpoints.size() > NAMED ? " and " + (endpoints.size() - NAMED) + " more" : "");
    }
}
