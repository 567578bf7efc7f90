package io.github.conjurecompliance.verifier.report;

import io.github.conjurecompliance.verifier.input.KitVersion;
import io.github.conjurecompliance.verifier.input.Texts;
import io.github.conjurecompliance.verifier.judge.Finding;
import io.github.conjurecompliance.verifier.run.Exemption;
import io.github.conjurecompliance.verifier.run.RunResult;
import io.github.conjurecompliance.verifier.run.Status;
import io.github.conjurecompliance.verifier.run.Verdict;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.tree.JsonText;
import io.github.conjurecompliance.wire.tree.Node;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The content of report.json, which docs/reports.md describes. Users keep these files, so keys are only ever added. */
final class ReportJson {
    static final int FORMAT_VERSION = 1;

    private ReportJson() {}

    /** All up to the first case. Each case then has a line of its own, so that line-based tools can compare reports. */
    static String head(Overview overview) {
        RunResult result = overview.result();
        Suite suite = result.suite();
        List<String> sides = new ArrayList<>();
        for (Side side : Side.values()) {
            if (result.sides().contains(side)) {
                sides.add(side.label());
            }
        }
        Node head = Node.fields(
                "formatVersion", FORMAT_VERSION,
                "name", overview.name(),
                "kitVersion", KitVersion.get(),
                "finishedAt", Instant.ofEpochSecond(Instant.now().getEpochSecond()),
                "suite",
                        Node.fields(
                                "file", safe(suite.casesSource().name()),
                                "version", safe(suite.version()),
                                "digest", suite.digest(),
                                "notes", suite.notes()),
                "sides", sides,
                "strict", result.strict(),
                "total", result.total(),
                "partial", result.isPartial(),
                "outage", result.hadOutage(),
                "counts", overview.tally().tree(),
                "warnings", overview.warnings());
        String text = JsonText.print(head, 1);
        return text.substring(0, text.lastIndexOf("\n}")) + ",\n  \"cases\": [";
    }

    static String line(Verdict verdict, boolean first) {
        return (first ? "\n    " : ",\n    ") + tree(verdict);
    }

    static String tail() {
        return "\n  ]\n}\n";
    }

    private static Node tree(Verdict verdict) {
        Case testCase = verdict.testCase();
        // An outage says the same for every case, and none of it is about the case.
        Finding finding = verdict.outage() ? null : verdict.finding();
        return Node.fields(
                "id", testCase.id(),
                "status", verdict.status().label(),
                "title", testCase.title(),
                "kind", testCase.kind().label(),
                "topic", testCase.topic(),
                "clause", safe(testCase.clause()),
                "level", testCase.level().label(),
                "location", safe(testCase.location()),
                "outage", verdict.outage() ? true : null,
                "message", verdict.status() == Status.PASSED ? null : safe(verdict.headline()),
                "rule", finding == null ? null : rule(finding.rule()),
                "details", finding == null ? null : details(finding),
                "hint", finding == null ? null : safe(testCase.hint()),
                "exchange", verdict.exchange().isEmpty() ? null : verdict.exchange(),
                "curl", safe(verdict.curl()),
                "listed", listed(verdict));
    }

    private static @Nullable Node rule(@Nullable Violation rule) {
        return rule == null
                ? null
                : Node.fields(
                        "clause", safe(rule.clause()), "level", rule.level().label(), "text", safe(rule.sentence()));
    }

    private static @Nullable Node details(Finding finding) {
        Map<String, String> details = new LinkedHashMap<>();
        for (Map.Entry<String, String> detail : finding.details().entrySet()) {
            details.put(detail.getKey(), Overview.lines(detail.getValue()));
        }
        return details.isEmpty() ? null : Node.of(details);
    }

    private static @Nullable Node listed(Verdict verdict) {
        Exemption exemption = verdict.exemption();
        if (exemption == null) {
            return null;
        }
        return Node.fields(
                "location", safe(exemption.location()),
                "reason", exemption.reason() == null ? null : Cause.prose(exemption.reason()),
                "link", safe(exemption.link()),
                "deliberate", exemption.deliberate() ? true : null,
                "stale", verdict.isStaleEntry() ? true : null);
    }

    private static @Nullable String safe(@Nullable String text) {
        return text == null ? null : Texts.oneLine(text);
    }
}
