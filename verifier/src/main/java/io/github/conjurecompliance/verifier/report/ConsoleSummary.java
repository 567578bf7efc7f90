package io.github.conjurecompliance.verifier.report;

import io.github.conjurecompliance.verifier.result.EndpointList;
import io.github.conjurecompliance.verifier.result.Notice;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.RunStatus;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.wire.text.Texts;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A run as lines for a terminal or a log. Neither form ends in a line break. */
public final class ConsoleSummary {
    private static final int BRIEF_WARNINGS = 20;

    private static final int EXAMPLES = 20;
    private static final int HEADINGS = 30;
    private static final int SERVICES = 30;
    private static final int ENDPOINTS = 40;
    private static final int SYMPTOMS_OF_ENDPOINT = 4;
    private static final int STATE_WIDTH = 15;

    private ConsoleSummary() {}

    /** An application's endpoints, the symptoms that are not ignored, whatever qualifies the score, the score, and where the page is. */
    public static String brief(RunResult result, @Nullable Path html) {
        ChangeOverview comparison = ChangeOverview.of(result);
        if (comparison != null) {
            return ChangeText.of(comparison, false, html);
        }
        Overview overview = new Overview(result);
        StringBuilder out = title(overview);
        symptoms(out, result, false);
        if (!overview.services().isEmpty() && out.charAt(out.length() - 1) != '\n') {
            out.append('\n');
        }
        return score(out, overview, html == null ? Integer.MAX_VALUE : BRIEF_WARNINGS, html)
                .toString();
    }

    /** The same with each example in full, the ignored symptoms, and the table by topic. */
    public static String full(RunResult result, @Nullable Path html) {
        ChangeOverview comparison = ChangeOverview.of(result);
        if (comparison != null) {
            return ChangeText.of(comparison, true, html);
        }
        Overview overview = new Overview(result);
        StringBuilder out = title(overview);
        symptoms(out, result, true);
        if (overview.standing() != RunStatus.NOT_TESTED) {
            topics(out.append(out.charAt(out.length() - 1) == '\n' ? "\n" : "\n\n"), overview);
        }
        return score(out, overview, Integer.MAX_VALUE, html).toString();
    }

    /** For the page, where its script does not run. */
    static String plain(Overview overview) {
        StringBuilder out = new StringBuilder(brief(overview.result(), null));
        topics(out.append("\n\n"), overview);
        return out.toString().stripTrailing();
    }

    private static StringBuilder title(Overview overview) {
        StringBuilder out = new StringBuilder("Conjure compliance of ").append(overview.name());
        List<EndpointResult.Service> services = overview.services();
        int room = ENDPOINTS;
        for (EndpointResult.Service service : MarkdownSummary.head(services, SERVICES)) {
            out.append("\n\n").append(service.name()).append(": ").append(service.sentence());
            List<EndpointResult> buggy = service.withNewBugs();
            MarkdownSummary.head(buggy, room).forEach(endpoint -> endpoint(out, endpoint));
            if (buggy.size() > room) {
                row(out, "", "(and " + Texts.count(buggy.size() - room, "more endpoint") + " with symptoms)");
            }
            room = Math.max(0, room - buggy.size());
            service.others(EndpointList.USUAL_LENGTH).forEach((state, names) -> row(out, state.words(), names));
        }
        if (services.size() > SERVICES) {
            out.append("\n\n(and ")
                    .append(Texts.count(services.size() - SERVICES, "more service"))
                    .append(')');
        }
        return out;
    }

    private static void endpoint(StringBuilder out, EndpointResult endpoint) {
        row(
                out,
                endpoint.state().words(),
                endpoint.name() + " (" + endpoint.route() + ")"
                        + (endpoint.reached() || endpoint.state() == EndpointResult.State.NOT_REACHED
                                ? ""
                                : ", not reached"));
        List<Group> bugs = endpoint.newBugs();
        MarkdownSummary.head(bugs, SYMPTOMS_OF_ENDPOINT).forEach(group -> row(out, "", "  " + group.sentence()));
        if (bugs.size() > SYMPTOMS_OF_ENDPOINT) {
            row(out, "", "  (and " + Texts.count(bugs.size() - SYMPTOMS_OF_ENDPOINT, "more symptom") + ")");
        }
    }

    private static void row(StringBuilder out, String state, String text) {
        out.append("\n  ")
                .append(state)
                .append(" ".repeat(STATE_WIDTH - state.length()))
                .append(text);
    }

    private static StringBuilder score(StringBuilder out, Overview overview, int shownWarnings, @Nullable Path html) {
        for (Notice notice : overview.notices()) {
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
        out.append("\n  ").append(overview.headline());
        // The cases of a run that could not start are all marked as failed, which says nothing about the
        // implementation.
        if (overview.standing() != RunStatus.NOT_TESTED
                || overview.result().untested().isEmpty()) {
            out.append("\n  ").append(overview.tally().sentence());
        }
        return html == null
                ? out
                : out.append("\n  Report: ")
                        .append(Texts.oneLine(html.toAbsolutePath().normalize().toString()));
    }

    private static void symptoms(StringBuilder out, RunResult result, boolean whole) {
        List<String> examples = new ArrayList<>();
        List<String> headings = new ArrayList<>();
        for (Group group : Group.forConsole(result)) {
            if (group.status() != Status.IGNORED && examples.size() < EXAMPLES) {
                examples.add(group.heading()
                        + VerdictText.example(
                                group, result.rerun().apply(group.smallest().test()), whole));
            } else if (whole || group.status() != Status.IGNORED) {
                headings.add(group.heading()
                        + (group.symptom() == null ? "" : " (" + group.symptom().id() + ")")
                        + group.reasons().stream()
                                .limit(1)
                                .map(" "::concat)
                                .findFirst()
                                .orElse(""));
            }
        }
        List<String> shown = new ArrayList<>(MarkdownSummary.head(headings, HEADINGS));
        if (headings.size() > HEADINGS) {
            shown.add("(and " + (headings.size() - HEADINGS) + " more symptoms)");
        }
        if (!shown.isEmpty()) {
            examples.add(String.join("\n", shown));
        }
        out.append(examples.isEmpty() ? "" : "\n\n" + String.join("\n\n", examples) + "\n");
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
