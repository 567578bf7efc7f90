package io.github.conjurecompliance.verifier.report;

import io.github.conjurecompliance.verifier.files.OutputFile;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.report.StoredReport.Result;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.text.Bytes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Compares reports: writes matrix.html and matrix.md. */
public final class Matrix {
    private Matrix() {}

    /**
     * Reads every report before it writes anything.
     *
     * @param reports in the order of the columns; of two, the first counts as the earlier run
     * @return the path of the HTML page
     * @throws InputException if a file is not a report that this version reads, or the folder cannot be written
     */
    public static Path write(List<Source> reports, Path dir) {
        if (reports.isEmpty()) {
            throw new InputException("There is no report to compare", "Name one or more report.json files");
        }
        Grid grid = new Grid(reports.stream().map(StoredReport::read).toList());
        Path html = dir.resolve("matrix.html");
        Page.write(
                html,
                "Conjure compliance matrix",
                plain(grid),
                "matrix.js",
                out -> JsonText.print(data(grid), (node, depth) -> depth < 2, out));
        OutputFile.write(dir.resolve("matrix.md"), "the report", Bytes.utf8(MatrixMarkdown.of(grid)));
        return html;
    }

    private static String plain(Grid grid) {
        StringJoiner out = new StringJoiner("\n");
        for (int i = 0; i < grid.names().size(); i++) {
            out.add(grid.names().get(i) + ": "
                    + (grid.reports().get(i).testedNothing()
                            ? "not tested"
                            : grid.reports().get(i).tally().sentence()));
        }
        grid.notices().forEach(notice -> out.add(notice.label() + ": " + notice.text()));
        return out.toString();
    }

    private static Node data(Grid grid) {
        List<Node> columns = new ArrayList<>();
        for (int i = 0; i < grid.names().size(); i++) {
            StoredReport report = grid.reports().get(i);
            columns.add(Node.of("name", grid.names().get(i))
                    .with("suite", report.suiteVersion())
                    .with("tested", !report.testedNothing()));
        }
        Map<Grid.Change, List<Grid.Row>> changes = grid.changes();
        Map<Result, Integer> results = new LinkedHashMap<>();
        List<Node> topics = new ArrayList<>();
        grid.topics().forEach((topic, rows) -> {
            List<Node> cases = new ArrayList<>();
            for (Grid.Row row : rows) {
                List<Integer> cells = new ArrayList<>();
                for (Result result : row.results()) {
                    cells.add(result == null ? -1 : results.computeIfAbsent(result, key -> results.size()));
                }
                cases.add(Node.of("id", row.id()).with("title", row.title()).with("cells", cells));
            }
            topics.add(Node.of("name", topic).with("cases", cases));
        });
        return Node.of("columns", columns)
                .with("notices", Reports.notices(grid.notices()))
                .with(
                        "changes",
                        changes == null
                                ? null
                                : changes.entrySet().stream()
                                        .map(change -> tree(change.getKey(), change.getValue()))
                                        .toList())
                .with("results", results.keySet().stream().map(Matrix::tree).toList())
                .with("topics", topics);
    }

    private static Node tree(Grid.Change change, List<Grid.Row> rows) {
        List<Node> groups = new ArrayList<>();
        (change.hasBugs() ? Grid.byBug(rows) : Map.of("", rows))
                .forEach((title, some) -> groups.add(Node.of("title", title)
                        .with("ids", some.stream().map(Grid.Row::id).toList())));
        return Node.of("name", change.words()).with("count", rows.size()).with("groups", groups);
    }

    private static Node tree(Result result) {
        Symptom symptom = result.symptom();
        return Node.of(
                        "status",
                        result.deliberate() ? "deliberate" : result.status().label())
                .with("stale", result.stale() ? true : null)
                .with("untested", result.untested() ? true : null)
                .with("symptom", symptom == null ? null : ReportJson.tree(symptom))
                .with("message", result.message())
                .with("rule", result.rule())
                .with("reason", result.reason())
                .with("link", result.link());
    }
}
