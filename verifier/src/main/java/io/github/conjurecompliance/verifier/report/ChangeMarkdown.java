package io.github.conjurecompliance.verifier.report;

import io.github.conjurecompliance.verifier.result.ApiChange;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.List;

/** summary.md for a comparison of two versions. It can be posted as a comment, and its lists pasted into release notes. */
final class ChangeMarkdown {
    /** GitHub rejects a comment of more than 65,536 characters. This leaves room for the examples. */
    private static final int LIST_CHARACTERS = 40_000;

    private static final int EXAMPLE_CHARACTERS = 15_000;
    private static final int WARNINGS = 10;

    private ChangeMarkdown() {}

    static String of(ChangeOverview overview) {
        StringBuilder out = new StringBuilder("## API changes\n\n**")
                .append(overview.verdict())
                .append("** ");
        out.append(String.join(" ", overview.summary().deployment())).append('\n');
        overview.byEffect().forEach((effect, changes) -> {
            out.append("\n### ").append(effect.heading()).append("\n\n");
            int shown = 0;
            for (; shown < changes.size() && out.length() < LIST_CHARACTERS; shown++) {
                ApiChange change = changes.get(shown);
                out.append("- ").append(Markdown.text(ChangeOverview.line(change)));
                out.append(" (")
                        .append(Markdown.command(Texts.cut(ChangeOverview.location(change), 300)))
                        .append(")\n");
            }
            MarkdownSummary.more(out, changes.size() - shown);
        });
        examples(out, overview);
        List<String> warnings = overview.warnings();
        MarkdownSummary.head(warnings, WARNINGS).forEach(warning -> out.append("\n> **Warning:** ")
                .append(Markdown.text(warning))
                .append('\n'));
        MarkdownSummary.more(out, warnings.size() - WARNINGS);
        return out.append('\n')
                .append(Markdown.text(overview.scope()))
                .append('\n')
                .toString();
    }

    private static void examples(StringBuilder out, ChangeOverview overview) {
        List<ApiChange> failing = overview.toAccept();
        if (failing.isEmpty()) {
            return;
        }
        out.append("\n<details>\n<summary>Examples, and how to accept a break</summary>\n");
        int end = out.length() + EXAMPLE_CHARACTERS;
        int shown = 0;
        for (;
                shown < failing.size()
                        && out.length()
                                        + ChangeOverview.ignoreList(failing.subList(0, shown))
                                                .length()
                                < end;
                shown++) {
            codeBlock(out, "text", String.join("\n  ", ChangeOverview.example(failing.get(shown))));
        }
        MarkdownSummary.more(out, failing.size() - shown);
        out.append('\n')
                .append(ChangeOverview.HOW_TO_ACCEPT.replace(
                        "--ignored accepted-breaks.yml", "`--ignored accepted-breaks.yml`"))
                .append(":\n");
        codeBlock(out, "yaml", ChangeOverview.ignoreList(failing.subList(0, shown)));
        out.append("\n</details>\n");
    }

    /** Only a line of backticks could end the block, and each line starts with the kit's own text or is JSON. */
    private static void codeBlock(StringBuilder out, String language, String text) {
        out.append("\n```").append(language).append('\n').append(text).append("\n```\n");
    }
}
