package io.github.conjurecompliance.verifier.report;

import io.github.conjurecompliance.verifier.files.KitVersion;
import io.github.conjurecompliance.verifier.files.OutputFile;
import io.github.conjurecompliance.verifier.result.ApiChange;
import io.github.conjurecompliance.verifier.result.ChangeSummary;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.IgnoreEntry;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.text.Texts;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The report files of a comparison of two versions. They list changes and have no score. */
final class ChangeReports {
    private static final int AFFECTED_ON_THE_PAGE = 50;

    private ChangeReports() {}

    /** Returns the path of the HTML page. */
    static Path write(ChangeOverview overview, Path dir) {
        Path html = dir.resolve("report.html");
        OutputFile.write(
                dir.resolve("report.json"),
                "the report",
                json -> ReportJson.print(
                        new Overview(overview.result()), overview.result().verdicts(), json::write));
        Page.write(
                html,
                "API changes: " + overview.name(),
                ChangeText.of(overview, false, null),
                "changes.js",
                page -> page.accept(view(overview).toString()));
        OutputFile.write(dir.resolve("summary.md"), "the report", Bytes.utf8(ChangeMarkdown.of(overview)));
        OutputFile.write(dir.resolve("badge.svg"), "the report", Bytes.utf8(Badge.of(overview)));
        return html;
    }

    /** The value of {@code changes} in report.json, or null if the run is no comparison. */
    static @Nullable Node json(RunResult result) {
        ChangeSummary summary = result.tests().changes(result);
        return summary == null ? null : Node.array(summary.changes(), ChangeReports::json);
    }

    private static Node json(ApiChange change) {
        return Node.of("effect", change.effect().label())
                .with("status", change.status().label())
                .with("sentence", change.sentence())
                .with("location", ChangeOverview.location(change))
                .with("symptoms", change.symptoms());
    }

    /** The page has one entry for each change. An entry for each endpoint would repeat it thousands of times. */
    private static Node view(ChangeOverview overview) {
        return Node.of("name", overview.name())
                .with("verdict", overview.verdict())
                .with("tone", overview.tone().label())
                .with("deployment", overview.summary().deployment())
                .with("scope", overview.summary().scope())
                .with("warnings", overview.warnings())
                .with("howToAccept", ChangeOverview.HOW_TO_ACCEPT)
                .with("kitVersion", KitVersion.get())
                .with("groups", Node.array(List.copyOf(overview.byEffect().entrySet()), group -> Node.of(
                                "effect", group.getKey().label())
                        .with("heading", group.getKey().heading())
                        .with("changes", Node.array(group.getValue(), ChangeReports::view))));
    }

    private static Node view(ApiChange change) {
        Verdict example = change.example();
        Finding finding = example == null ? null : example.finding();
        IgnoreEntry entry = example == null ? null : example.ignoreEntry();
        return json(change)
                .with("sentence", ChangeOverview.line(change))
                .with("example", ChangeOverview.example(change))
                .with(
                        "reverse",
                        finding == null || !finding.details().containsKey("reverse")
                                ? null
                                : Texts.oneLine(finding.details().get("reverse")))
                .with(
                        "affected",
                        MarkdownSummary.head(change.affected(), AFFECTED_ON_THE_PAGE).stream()
                                .map(Texts::oneLine)
                                .toList())
                .with("link", entry == null || entry.link() == null ? null : Texts.oneLine(entry.link()))
                .with(
                        "accept",
                        change.status() == Status.FAILED || change.status() == Status.WARNED
                                ? ChangeOverview.ignoreList(List.of(change))
                                : null);
    }
}
