package io.github.conjurecompliance.verifier.report;

import io.github.conjurecompliance.verifier.result.EndpointList;
import io.github.conjurecompliance.verifier.result.Notice;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.RunStatus;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.result.Symptom;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** summary.md. Its lists are cut, so that it fits in a comment on a pull request. */
final class MarkdownSummary {
    private static final int SYMPTOMS = 20;
    private static final int NOTICES = 10;
    private static final int TOPICS = 100;
    private static final int ENDPOINT_ROWS = 60;
    private static final int SYMPTOMS_OF_ENDPOINT = 3;

    private MarkdownSummary() {}

    static String of(Overview overview, List<Group> groups) {
        StringBuilder out = new StringBuilder("## Conjure compliance of ");
        out.append(Markdown.text(overview.name())).append('\n');
        endpoints(out, overview.services());
        if (overview.standing() != RunStatus.NOT_TESTED) {
            symptoms(out, overview.result(), groups);
        }
        List<Notice> notices = overview.notices();
        Markdown.notices(out, head(notices, NOTICES));
        more(out, notices.size() - NOTICES);
        out.append("\n**")
                .append(overview.headline())
                .append("**\n\n")
                .append(overview.tally().sentence())
                .append(".\n");
        if (!overview.warnings().isEmpty()) {
            out.append("\n### Warnings\n\n");
            for (String warning : head(overview.warnings(), NOTICES)) {
                out.append("- ").append(Markdown.text(warning)).append('\n');
            }
            more(out, overview.warnings().size() - NOTICES);
        }
        if (overview.standing() != RunStatus.NOT_TESTED) {
            topics(out, overview.topics());
        }
        return out.toString();
    }

    private static void endpoints(StringBuilder out, List<EndpointResult.Service> services) {
        List<String> rows = new ArrayList<>();
        for (EndpointResult.Service service : services) {
            rows.add("| **" + Markdown.text(service.name()) + "** | " + service.sentence() + " | |\n");
            for (EndpointResult endpoint : service.withNewBugs()) {
                List<Group> bugs = endpoint.newBugs();
                rows.add("| " + Markdown.text(endpoint.name()) + " " + Markdown.command(endpoint.route()) + " | "
                        + endpoint.state().words() + " | "
                        + head(bugs, SYMPTOMS_OF_ENDPOINT).stream()
                                .map(group -> Markdown.text(group.sentence()))
                                .collect(Collectors.joining(" "))
                        + (bugs.size() > SYMPTOMS_OF_ENDPOINT
                                ? " (And " + (bugs.size() - SYMPTOMS_OF_ENDPOINT) + " more.)"
                                : "")
                        + " |\n");
            }
            service.others(EndpointList.USUAL_LENGTH)
                    .forEach(
                            (state, names) -> rows.add("| " + Markdown.text(names) + " | " + state.words() + " | |\n"));
        }
        if (!rows.isEmpty()) {
            out.append("\n| Endpoint | Result | Symptoms |\n|---|---|---|\n");
            head(rows, ENDPOINT_ROWS).forEach(out::append);
            out.append(rows.size() > ENDPOINT_ROWS ? "\nThe HTML page has the other endpoints.\n" : "");
        }
    }

    private static void symptoms(StringBuilder out, RunResult result, List<Group> groups) {
        if (groups.isEmpty()) {
            return;
        }
        out.append("\n| Cases | Status | Harm | Symptom | Smallest example |\n|--:|---|---|---|---|\n");
        for (Group group : head(groups, SYMPTOMS)) {
            Symptom symptom = group.symptom();
            out.append("| ").append(group.verdicts().size()).append(" | ").append(group.label());
            out.append(" | ")
                    .append(symptom == null ? "" : symptom.harm().label())
                    .append(" | ")
                    .append(Markdown.text(group.sentence()));
            out.append(symptom == null ? "" : " " + Markdown.id(symptom.id()));
            head(group.reasons(), 1).forEach(reason -> out.append(' ').append(Markdown.text(reason)));
            head(group.links(), 1)
                    .forEach(
                            link -> out.append(" (").append(Markdown.link(link)).append(')'));
            out.append(" | ").append(Markdown.text(String.join(" ", group.example())));
            String rerun = result.rerun().apply(group.smallest().test());
            out.append(' ')
                    .append(rerun == null ? Markdown.id(group.smallest().test().id()) : Markdown.command(rerun))
                    .append(" |\n");
        }
        more(out, groups.size() - SYMPTOMS);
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
