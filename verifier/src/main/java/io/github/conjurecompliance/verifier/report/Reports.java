package io.github.conjurecompliance.verifier.report;

import io.github.conjurecompliance.verifier.run.RunResult;
import io.github.conjurecompliance.verifier.run.Verdict;
import io.github.conjurecompliance.wire.tree.Node;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Writes the reports of one run: report.json, report.html, summary.md and badge.svg. */
public final class Reports {
    private Reports() {}

    /**
     * Creates the folder if need be, and replaces the files of an earlier run.
     *
     * @param warnings the ignore list's problems, which fail a strict run
     * @return the path of the HTML page
     * <p>Throws {@code InputException} if the folder cannot be written.
     */
    public static Path write(RunResult result, List<String> warnings, Path dir) {
        Overview overview = new Overview(result, warnings);
        List<Cause> causes = Cause.of(result);
        Path html = dir.resolve("report.html");
        try (Writer json = Output.open(dir.resolve("report.json"));
                Writer page = Output.open(html)) {
            Page.begin(page, overview.name() + " - Conjure compliance", ConsoleSummary.plain(overview));
            Page.data(page, "{\"view\":" + view(overview, causes) + ",\n\"report\":");
            both(json, page, ReportJson.head(overview));
            boolean first = true;
            for (Verdict verdict : result.verdicts()) {
                both(json, page, ReportJson.line(verdict, first));
                first = false;
            }
            both(json, page, ReportJson.tail());
            Page.data(page, "}");
            Page.end(page, "report.js");
        } catch (IOException e) {
            throw Output.unwritable(dir, e);
        }
        Output.write(dir.resolve("summary.md"), MarkdownSummary.of(overview, causes));
        Output.write(dir.resolve("badge.svg"), Badge.of(overview));
        return html;
    }

    private static void both(Writer json, Writer page, String text) throws IOException {
        json.write(text);
        Page.data(page, text);
    }

    /** What the page shows beyond report.json, so that its script need not judge anything a second time. */
    private static Node view(Overview overview, List<Cause> causes) {
        List<Node> groups = new ArrayList<>();
        for (Cause cause : causes) {
            groups.add(Node.fields(
                    "status", cause.deliberate() ? "deliberate" : cause.status().label(),
                    "title", cause.title(),
                    "rule", cause.rule(),
                    "link", cause.link(),
                    "members", cause.members()));
        }
        Overview.Standing standing = overview.standing();
        return Node.fields(
                "standing", standing.words(),
                "tone", standing.tone().label(),
                "tested", standing != Overview.Standing.NOT_TESTED,
                "notices", notices(overview.notices()),
                "causes", groups);
    }

    static List<Node> notices(List<Overview.Notice> notices) {
        List<Node> trees = new ArrayList<>();
        for (Overview.Notice notice : notices) {
            trees.add(Node.fields("label", notice.label(), "text", notice.text()));
        }
        return trees;
    }
}
