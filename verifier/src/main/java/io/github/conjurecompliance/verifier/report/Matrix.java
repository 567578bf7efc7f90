package io.github.conjurecompliance.verifier.report;

import io.github.conjurecompliance.verifier.input.Source;
import io.github.conjurecompliance.verifier.report.StoredReport.Result;
import io.github.conjurecompliance.wire.tree.InputException;
import io.github.conjurecompliance.wire.tree.JsonText;
import io.github.conjurecompliance.wire.tree.Node;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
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
        Output.write(html, out -> {
            Page.begin(out, "Conjure compliance matrix", plain(grid));
            Page.data(out, JsonText.print(data(grid), 2));
            Page.end(out, "matrix.js");
        });
        Output.write(dir.resolve("matrix.md"), MatrixMarkdown.of(grid));
        return html;
    }

    private static String plain(Grid grid) {
        StringJoiner out = new StringJoiner("\n");
        for (int i = 0; i < grid.names().size(); i++) {
            out.add(grid.names().get(i) + ": " + grid.reports().get(i).tally().sentence());
        }
        grid.notices().forEach(notice -> out.add(notice.label() + ": " + notice.text()));
        return out.toString();
    }

    private static Node data(Grid grid) {
        List<Node> columns = new ArrayList<>();
        for (int i = 0; i < grid.names().size(); i++) {
            StoredReport report = grid.reports().get(i);
            columns.add(Node.fields(
                    "name", grid.names().get(i), "suite", report.suiteVersion(), "tested", !report.testedNothing()));
        }
        Map<String, String> changeOf = new HashMap<>();
        Map<Grid.Change, List<Grid.Row>> changes = grid.changes();
        if (changes != null) {
            changes.forEach((change, rows) -> rows.forEach(row -> changeOf.put(row.id(), change.words())));
        }
        Map<Result, Integer> results = new LinkedHashMap<>();
        List<Node> topics = new ArrayList<>();
        grid.topics().forEach((topic, rows) -> {
            List<Node> cases = new ArrayList<>();
            for (Grid.Row row : rows) {
                List<Integer> cells = new ArrayList<>();
                for (Result result : row.results()) {
                    cells.add(result == null ? -1 : results.computeIfAbsent(result, key -> results.size()));
                }
                cases.add(Node.fields(
                        "id", row.id(), "title", row.title(), "cells", cells, "change", changeOf.get(row.id())));
            }
            topics.add(Node.fields("name", topic, "cases", cases));
        });
        return Node.fields(
                "columns",
                columns,
                "rerun",
                grid.isRerun(),
                "notices",
                Reports.notices(grid.notices()),
                "changes",
                changes == null
                        ? null
                        : changes.keySet().stream().map(Grid.Change::words).toList(),
                "results",
                results.keySet().stream().map(Matrix::tree).toList(),
                "topics",
                topics);
    }

    private static Node tree(Result result) {
        return Node.fields(
                "status", result.deliberate() ? "deliberate" : result.status().label(),
                "message", result.message(),
                "rule", result.rule(),
                "reason", result.reason(),
                "link", result.link());
    }
}
