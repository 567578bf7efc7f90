package io.github.conjurecompliance.verifier.report;

import io.github.conjurecompliance.verifier.files.KitVersion;
import io.github.conjurecompliance.verifier.result.Coverage;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.IgnoreEntry;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.result.TestInfo;
import io.github.conjurecompliance.verifier.result.TestList;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.text.Texts;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The content of report.json, which docs/reports.md describes. Users keep these files, so keys are only ever added. */
final class ReportJson {
    static final int FORMAT_VERSION = 1;

    private ReportJson() {}

    /** Each case has a line of its own, so that line-based tools can compare reports. */
    static void print(Overview overview, List<Verdict> verdicts, Consumer<String> out) {
        RunResult result = overview.result();
        TestList.Origin suite = result.tests().origin();

        Node changes = ChangeReports.json(result);
        Node cases = Node.array(verdicts, verdict -> tree(verdict, result));
        Node report = Node.of("formatVersion", FORMAT_VERSION)
                .with("name", overview.name())
                .with("kitVersion", KitVersion.get())
                .with("finishedAt", Instant.ofEpochSecond(Instant.now().getEpochSecond()))
                .with(
                        "suite",
                        Node.of("file", safe(suite.name()))
                                .with("version", safe(suite.version()))
                                .with("digest", suite.digest().get())
                                .with("notes", suite.notes()))
                .with("sides", result.sides().stream().sorted().map(Side::label).toList())
                .with("strict", result.strict())
                .with("total", result.total())
                .with("partial", result.hasGaps())
                .with("outage", !result.untested().isEmpty())
                .with("interrupted", result.interrupted() ? true : null)
                .with("endpoints", endpoints(result.coverage()))
                .with("counts", overview.tally().tree())
                .with("warnings", overview.warnings())
                .with(
                        "symptoms",
                        Verdict.bySymptom(result.verdicts()).keySet().stream()
                                .map(ReportJson::tree)
                                .toList())
                .with("changes", changes)
                .with("cases", cases);
        JsonText.print(report, (node, depth) -> depth == 0 || node == cases || node == changes, out);
        out.accept("\n");
    }

    static Node tree(Symptom symptom) {
        return Node.of("id", symptom.id()).with("harm", symptom.harm().label()).with("sentence", symptom.sentence());
    }

    private static Node tree(Verdict verdict, RunResult result) {
        TestInfo test = verdict.test();
        Symptom symptom = verdict.symptom();
        // An unreachable implementation gives every case the same finding, and none of it is about the case.
        Finding finding = verdict.untested() ? null : verdict.finding();
        return Node.of("id", test.id())
                .with("status", verdict.status().label())
                .with("title", test.title())
                .with("kind", test.kind().label())
                .with("topic", test.topic())
                .with("clause", safe(test.clause()))
                .with("level", test.level().label())
                .with("location", safe(test.location()))
                .with("outage", verdict.untested() ? true : null)
                .with("symptom", symptom == null ? null : symptom.id())
                .with("message", verdict.status() == Status.PASSED ? null : safe(verdict.headline()))
                .with("rule", finding == null ? null : rule(finding.rule()))
                .with("details", finding == null ? null : details(finding))
                .with("hint", finding == null ? null : safe(test.hint()))
                .with("exchange", verdict.exchange().isEmpty() ? null : verdict.exchange())
                .with("curl", verdict.curl() == null ? null : Overview.lines(verdict.curl()))
                .with(
                        "rerun",
                        finding == null && !verdict.isStaleEntry()
                                ? null
                                : safe(result.rerun().apply(test)))
                .with(
                        "ignore",
                        finding == null || verdict.ignoreEntry() != null
                                ? null
                                : VerdictText.ignoreRule(test, finding.symptom()))
                .with("listed", listed(verdict));
    }

    private static @Nullable Node endpoints(@Nullable Coverage coverage) {
        return coverage == null
                ? null
                : Node.of("succeeded", coverage.succeeded())
                        .with("neverSucceeded", coverage.neverSucceeded())
                        .with("notSent", coverage.notSent())
                        .with("notCalled", coverage.notCalled())
                        .with("partlySent", coverage.partlySent())
                        .with("decoded", coverage.decoded())
                        .with("resourcesCreated", coverage.created());
    }

    private static @Nullable Node rule(@Nullable Violation rule) {
        return rule == null
                ? null
                : Node.of("id", rule.rule().id())
                        .with("clause", safe(rule.clause()))
                        .with("level", rule.level().label())
                        .with("text", safe(rule.sentence()));
    }

    private static @Nullable Node details(Finding finding) {
        Map<String, String> details = new LinkedHashMap<>();
        finding.details().forEach((label, text) -> details.put(label, Overview.lines(text)));
        return details.isEmpty() ? null : Node.of(details);
    }

    private static @Nullable Node listed(Verdict verdict) {
        IgnoreEntry ignoreEntry = verdict.ignoreEntry();
        if (ignoreEntry == null) {
            return null;
        }
        return Node.of("location", safe(ignoreEntry.location()))
                .with("reason", ignoreEntry.reason() == null ? null : Group.prose(ignoreEntry.reason()))
                .with("link", safe(ignoreEntry.link()))
                .with("deliberate", ignoreEntry.deliberate() ? true : null)
                .with("stale", verdict.isStaleEntry() ? true : null);
    }

    private static @Nullable String safe(@Nullable String text) {
        return text == null ? null : Texts.oneLine(text);
    }
}
