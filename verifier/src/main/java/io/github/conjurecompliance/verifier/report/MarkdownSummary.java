package io.github.conjurecompliance.verifier.report;

import io.github.conjurecompliance.verifier.model.RunResult;
import io.github.conjurecompliance.verifier.model.Standing;
import io.github.conjurecompliance.verifier.model.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** summary.md. Its lists are cut, so that it fits in a comment on a pull request. */
final class MarkdownSummary {
    private static final int CAUSES = 20;
    private static final int NOTICES = 10;
    private static final int TOPICS = 100;

    private MarkdownSummary() {}

    static String of(Overview overview, List<Cause> causes) {
        StringBuilder out = new StringBuilder("## Conjure compliance of ");
        out.append(Markdown.text(overview.name())).append("\n\n**").append(overview.headline());
        out.append("**\n\n").append(overview.tally().sentence()).append(".\n");
        List<Overview.Notice> notices = overview.notices();
        Markdown.notices(out, head(notices, NOTICES));
        more(out, notices.size() - NOTICES);
        if (overview.standing() != Standing.NOT_TESTED) {
            causes(out, overview.result(), causes);
        }
        if (!overview.warnings().isEmpty()) {
            out.append("\n### Warnings\n\n");
            for (String warning : head(overview.warnings(), NOTICES)) {
                out.append("- ").append(Markdown.text(warning)).append('\n');
            }
            more(out, overview.warnings().size() - NOTICES);
        }
        if (overview.standing() != Standing.NOT_TESTED) {
            topics(out, overview.topics());
        }
        return out.toString();
    }

    private static void causes(StringBuilder out, RunResult result, List<Cause> causes) {
        if (causes.isEmpty()) {
            return;
        }
        out.append("\n### What does not pass\n\n| Cases | Status | Cause | First case |\n|--:|---|---|---|\n");
        for (Cause cause : head(causes, CAUSES)) {
            out.append("| ").append(cause.members().size()).append(" | ").append(cause.label());
            out.append(" | ").append(Markdown.text(cause.sentence()));
            out.append(cause.link() == null ? "" : " (" + Markdown.link(cause.link()) + ")");
            String id = result.verdicts().get(cause.members().get(0)).testCase().id();
            out.append(" | ").append(Markdown.id(id)).append(" |\n");
        }
        more(out, causes.size() - CAUSES);
    }

    private static void topics(StringBuilder out, Map<String, Tally> topics) {
        out.append("\n### By topic\n\n| Topic | Score | Passed | Failed | Warned | Ignored | Skipped |\n");
        out.append("|---|--:|--:|--:|--:|--:|--:|\n");
        for (Map.Entry<String, Tally> topic : head(new ArrayList<>(topics.entrySet()), TOPICS)) {
            out.append("| " + Markdown.text(topic.getKey()) + " | "
                    + topic.getValue().score());
            for (Status status : Status.values()) {
                int count = topic.getValue().count(status);
                out.append(" | ").append(count == 0 ? "" : Integer.toString(count));
            }
            out.append(" |\n");
        }
        more(out, topics.size() - TOPICS);
    }

    static <T> List<T> head(List<T> all, int count) {
        return all.subList(0, Math.min(all.size(), count));
    }

    static void more(StringBuilder out, int left) {
        if (left > 0) {
            out.append("\nThe HTML page has ").append(left).append(" more.\n");
        }
    }
}
