package io.github.conjurecompliance.verifier.report;

import io.github.conjurecompliance.verifier.files.OutputFile;
import io.github.conjurecompliance.verifier.result.Coverage;
import io.github.conjurecompliance.verifier.result.Notice;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.RunStatus;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Clause;
import io.github.conjurecompliance.wire.text.Bytes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Writes the reports of one run: report.json, report.html, summary.md and badge.svg. */
public final class Reports {
    private Reports() {}

    /**
     * Creates the folder if need be, and replaces the files of an earlier run.
     *
     * @return the path of the HTML page
     */
    public static Path write(RunResult result, Path dir) {
        ChangeOverview comparison = ChangeOverview.of(result);
        if (comparison != null) {
            return ChangeReports.write(comparison, dir);
        }
        Overview overview = new Overview(result);
        List<Group> groups = Group.of(result);
        PageEndpoints endpoints = new PageEndpoints(overview.services());
        Path html = dir.resolve("report.html");
        OutputFile.write(
                dir.resolve("report.json"),
                "the report",
                json -> Page.write(
                        html,
                        overview.name() + " - Conjure compliance",
                        ConsoleSummary.plain(overview),
                        "report.js",
                        page -> {
                            page.accept("{\"view\":" + view(overview, groups).with("application", endpoints.tree())
                                    + ",\n\"report\":");
                            if (endpoints.listsAll()) {
                                ReportJson.print(overview, result.verdicts(), page.andThen(json::write));
                            } else {
                                ReportJson.print(overview, result.verdicts(), json::write);
                                ReportJson.print(
                                        overview,
                                        result.verdicts().stream()
                                                .filter(endpoints::lists)
                                                .toList(),
                                        page);
                            }
                            page.accept("}");
                        }));
        OutputFile.write(dir.resolve("summary.md"), "the report", Bytes.utf8(MarkdownSummary.of(overview, groups)));
        OutputFile.write(dir.resolve("badge.svg"), "the report", Bytes.utf8(Badge.of(overview)));
        return html;
    }

    /** Removes an earlier run's files. A folder with no report.json has none, whatever its files are called. */
    public static void remove(Path dir) {
        if (Files.isRegularFile(dir.resolve("report.json"))) {
            Stream.of("report.html", "summary.md", "badge.svg", "junit.xml", "traffic-coverage.json", "report.json")
                    .forEach(name -> OutputFile.remove(dir.resolve(name)));
        }
    }

    /** What the page shows beyond report.json, so that its script need not judge anything a second time. */
    private static Node view(Overview overview, List<Group> groups) {
        Node shown = Node.array(groups, group -> Node.of("status", group.statusOnPage())
                .with("symptom", group.symptom() == null ? null : ReportJson.tree(group.symptom()))
                .with("sentence", group.sentence())
                .with("count", group.verdicts().size())
                .with("smallest", group.smallest().test().id())
                .with("example", group.example())
                .with("reasons", group.reasons())
                .with("links", group.links()));
        Map<String, String> clauses = new HashMap<>();
        for (Clause clause : Clause.values()) {
            clauses.put(clause.number(), clause.title());
        }
        RunStatus standing = overview.standing();
        Coverage coverage = overview.result().coverage();
        return Node.of("standing", overview.words())
                .with("tone", overview.tone().label())
                .with("tested", standing != RunStatus.NOT_TESTED)
                .with("reach", coverage == null ? null : coverage.sentence())
                .with("notices", notices(overview.notices()))
                .with("clauses", clauses)
                .with("partialTopics", overview.partialTopics())
                .with("groups", shown);
    }

    static Node notices(List<Notice> notices) {
        return Node.array(notices, notice -> Node.of("label", notice.label()).with("text", notice.text()));
    }
}
