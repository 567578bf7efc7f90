package io.github.conjurecompliance.verifier.report;

import io.github.conjurecompliance.verifier.report.StoredReport.Result;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** matrix.md: the scores by topic, and for two runs what changed. */
final class MatrixMarkdown {
    private static final int CHANGES = 50;
    private static final int CASES_PER_SYMPTOM = 3;

    private MatrixMarkdown() {}

    static String of(Grid grid) {
        StringBuilder out = new StringBuilder("## Conjure compliance matrix\n");
        Markdown.notices(out, grid.notices());
        Map<Grid.Change, List<Grid.Row>> changes = grid.changes();
        if (changes != null) {
            out.append("\n### From ").append(Markdown.text(grid.names().get(0)));
            out.append(" to ").append(Markdown.text(grid.names().get(1))).append('\n');
            changes.forEach((change, rows) -> changes(out, change, rows));
            out.append("\n### By topic\n");
        }
        out.append("\n| Topic |");
        grid.names().forEach(name -> out.append(' ').append(Markdown.text(name)).append(" |"));
        out.append("\n|---|").append("--:|".repeat(grid.names().size())).append("\n| **All** |");
        for (StoredReport report : grid.reports()) {
            out.append(report.testedNothing() ? " **not tested** |" : " **" + score(report.tally()) + "** |");
        }
        grid.topics().forEach((topic, rows) -> {
            out.append("\n| ").append(Markdown.text(topic)).append(" |");
            for (int column = 0; column < grid.names().size(); column++) {
                out.append(' ').append(cell(rows, column)).append(" |");
            }
        });
        out.append("\n\nA score is the share of cases that pass. Ignored and warned cases count against it;")
                .append(" skipped ones do not.\n");
        return out.toString();
    }

    private static String cell(List<Grid.Row> rows, int column) {
        Tally tally = new Tally();
        int notRun = 0;
        int deliberate = 0;
        boolean untested = false;
        for (Grid.Row row : rows) {
            Result result = row.results().get(column);
            if (result == null) {
                notRun++;
            } else if (result.untested()) {
                untested = true;
            } else {
                tally.add(result.status(), result.deliberate());
                deliberate += result.deliberate() ? 1 : 0;
            }
        }
        if (notRun == rows.size() || (untested && tally.scored() == 0)) {
            return untested ? "not tested" : "not run";
        }
        return (tally.scored() == 0 ? "skipped" : score(tally))
                + (deliberate > 0 ? ", " + deliberate + " by choice" : "")
                + (notRun > 0 ? ", " + notRun + " not run" : "")
                + (untested ? ", not tested" : "");
    }

    private static String score(Tally tally) {
        return tally.score() + " (" + tally.count(Status.PASSED) + "/" + tally.scored() + ")";
    }

    private static void changes(StringBuilder out, Grid.Change change, List<Grid.Row> rows) {
        out.append("\n#### ").append(change.words()).append(": ").append(Texts.count(rows.size(), "case"));
        out.append(rows.isEmpty() ? "\n" : "\n\n");
        if (!change.hasBugs()) {
            MarkdownSummary.head(rows, CHANGES).forEach(row -> out.append("- ").append(line(row)));
            MarkdownSummary.more(out, rows.size() - CHANGES);
            return;
        }
        List<Map.Entry<String, List<Grid.Row>>> groups =
                List.copyOf(Grid.byBug(rows).entrySet());
        for (Map.Entry<String, List<Grid.Row>> group : MarkdownSummary.head(groups, CHANGES)) {
            out.append("- ")
                    .append(Markdown.text(group.getKey()))
                    .append(" (")
                    .append(Texts.count(group.getValue().size(), "case"))
                    .append(")\n");
            MarkdownSummary.head(group.getValue(), CASES_PER_SYMPTOM)
                    .forEach(row -> out.append("  - ").append(line(row)));
        }
        MarkdownSummary.more(out, groups.size() - CHANGES);
    }

    private static String line(Grid.Row row) {
        return Markdown.id(row.id()) + ": " + status(row.results().get(0)) + ", now "
                + status(row.results().get(1)) + ".\n";
    }

    private static String status(@Nullable Result result) {
        return result == null ? "not run" : result.label();
    }
}
