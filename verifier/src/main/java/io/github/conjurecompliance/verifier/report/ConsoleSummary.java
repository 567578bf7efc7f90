package io.github.conjurecompliance.verifier.report;

import io.github.conjurecompliance.verifier.model.RunResult;
import io.github.conjurecompliance.verifier.model.Standing;
import io.github.conjurecompliance.verifier.model.Status;
import io.github.conjurecompliance.verifier.model.Verdict;
import io.github.conjurecompliance.wire.text.Texts;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A run as lines for a terminal or a log. Neither form ends in a line break. */
public final class ConsoleSummary {
    private static final int BRIEF_WARNINGS = 20;
    private static final int IDS_PER_CAUSE = 5;
    private static final int EXAMPLES = 20;
    private static final int HEADINGS = 30;

    private ConsoleSummary() {}

    /** The score, whatever qualifies it, and where the page is. */
    public static String brief(RunResult result, @Nullable Path html) {
        StringBuilder out = new StringBuilder();
        score(out, new Overview(result), html == null ? Integer.MAX_VALUE : BRIEF_WARNINGS, html);
        return out.toString();
    }

    /** Failures by cause, the largest with one case in full, then the table by topic, then the score. */
    public static String full(RunResult result, @Nullable Path html) {
        Overview overview = new Overview(result);
        StringBuilder out = new StringBuilder();
        causes(out, result);
        if (overview.standing() != Standing.NOT_TESTED) {
            topics(out, overview);
            out.append('\n');
        }
        score(out, overview, Integer.MAX_VALUE, html);
        return out.toString();
    }

    /** For the page, where its script does not run. */
    static String plain(Overview overview) {
        StringBuilder out = new StringBuilder();
        score(out, overview, Integer.MAX_VALUE, null);
        topics(out.append("\n\n"), overview);
        return out.toString().stripTrailing();
    }

    private static void score(StringBuilder out, Overview overview, int shownWarnings, @Nullable Path html) {
        out.append("Conjure compliance of ").append(overview.name());
        out.append("\n  ").append(overview.headline());
        out.append("\n  ").append(overview.tally().sentence());
        for (Overview.Notice notice : overview.notices()) {
            out.append("\n  ")
                    .append(notice.label())
                    .append(": ")
                    .append(notice.text().replace("\n", "\n    "));
        }
        List<String> warnings = overview.warnings();
        for (String warning : warnings.subList(0, Math.min(warnings.size(), shownWarnings))) {
            out.append("\n  Warning: ").append(warning);
        }
        if (warnings.size() > shownWarnings) {
            out.append("\n  (and ").append(warnings.size() - shownWarnings).append(" more in the report)");
        }
        if (html != null) {
            out.append("\n  Report: ")
                    .append(Texts.oneLine(html.toAbsolutePath().normalize().toString()));
        }
    }

    private static void causes(StringBuilder out, RunResult result) {
        int examples = 0;
        List<String> headings = new ArrayList<>();
        for (Cause cause : Cause.of(result)) {
            Verdict first = result.verdicts().get(cause.members().get(0));
            if (cause.status() == Status.IGNORED) {
                headings.add(heading(cause));
            } else if (!first.untested() && examples++ < EXAMPLES) {
                cause(out, cause, result);
            } else if (!first.untested()) {
                headings.add(
                        heading(cause) + "\n  id        " + first.testCase().id());
            }
        }
        headings.stream().limit(HEADINGS).forEach(heading -> out.append(heading).append('\n'));
        if (headings.size() > HEADINGS) {
            out.append("(and ").append(headings.size() - HEADINGS).append(" more causes)\n");
        }
        out.append(headings.isEmpty() ? "" : "\n");
    }

    private static void cause(StringBuilder out, Cause cause, RunResult result) {
        List<Integer> members = cause.members();
        String example = VerdictText.of(result.verdicts().get(members.get(0)), null);
        // The example's first line is the headline again.
        out.append(heading(cause)).append(example, example.indexOf('\n'), example.length());
        for (int i = 1; i < Math.min(members.size(), IDS_PER_CAUSE); i++) {
            out.append(i == 1 ? "\n  likewise  " : "\n            ")
                    .append(result.verdicts().get(members.get(i)).testCase().id());
        }
        if (members.size() > IDS_PER_CAUSE) {
            out.append("\n            (and ")
                    .append(members.size() - IDS_PER_CAUSE)
                    .append(" more)");
        }
        out.append("\n\n");
    }

    private static String heading(Cause cause) {
        return cause.members().size() + " " + cause.label() + ": " + cause.sentence();
    }

    private static void topics(StringBuilder out, Overview overview) {
        Map<String, Tally> topics = overview.topics();
        int width = topics.keySet().stream().mapToInt(String::length).reduce("topic".length(), Math::max);
        out.append("topic").append(" ".repeat(width - "topic".length()));
        for (Status status : Status.values()) {
            cell(out, status.label());
        }
        cell(out, "score").append('\n');
        for (Map.Entry<String, Tally> topic : topics.entrySet()) {
            out.append(topic.getKey()).append(" ".repeat(width - topic.getKey().length()));
            for (Status status : Status.values()) {
                int count = topic.getValue().count(status);
                cell(out, count == 0 ? "." : Integer.toString(count));
            }
            cell(out, topic.getValue().score()).append('\n');
        }
    }

    private static StringBuilder cell(StringBuilder out, String text) {
        return out.append(" ".repeat(Math.max(1, 9 - text.length()))).append(text);
    }
}
