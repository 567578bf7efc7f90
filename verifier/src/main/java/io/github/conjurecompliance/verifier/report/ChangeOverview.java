package io.github.conjurecompliance.verifier.report;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.result.ApiChange;
import io.github.conjurecompliance.verifier.result.ChangeSummary;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.IgnoreEntry;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What every report says about a comparison of two versions of an API. Its texts are safe to print. */
record ChangeOverview(RunResult result, ChangeSummary summary) {
    static final String HOW_TO_ACCEPT =
            "To accept a break, save its rule in a file such as accepted-breaks.yml, and add --ignored accepted-breaks.yml";

    private static final int AFFECTED_SHOWN = 5;

    /** Null unless the run compares two versions. */
    static @Nullable ChangeOverview of(RunResult result) {
        ChangeSummary summary = result.tests().changes(result);
        return summary == null ? null : new ChangeOverview(result, summary);
    }

    String name() {
        return Texts.oneLine(result.name());
    }

    /** The colour of the verdict. */
    Status tone() {
        if (result.count(Status.FAILED) > 0 || !result.passed()) {
            return Status.FAILED;
        } else if (result.isPartial()) {
            return Status.SKIPPED;
        } else if (summary.count(ApiChange.Effect.ACCEPTED) > 0) {
            return Status.IGNORED;
        }
        return result.count(Status.WARNED) > 0 ? Status.WARNED : Status.PASSED;
    }

    String verdict() {
        int breaking = summary.count(ApiChange.Effect.BREAKING);
        return switch (tone()) {
            case FAILED ->
                breaking > 0
                        ? "Not compatible: " + Texts.count(breaking, "breaking change") + "."
                        : !failing().isEmpty()
                                ? "Failed: strict mode does not allow "
                                        + Texts.count(failing().size(), "warning") + "."
                                : result.status().isTested()
                                        ? "Failed: the ignore list is out of date."
                                        : "Nothing was compared.";
            case SKIPPED -> "No breaking change in the part that was compared.";
            case IGNORED ->
                "Compatible, apart from " + Texts.count(summary.count(ApiChange.Effect.ACCEPTED), "accepted break")
                        + ".";
            case WARNED -> "Compatible, with warnings.";
            case PASSED -> summary.changes().isEmpty() ? "Compatible: nothing changed." : "Compatible.";
        };
    }

    /** The badge's text. */
    String word() {
        return switch (tone()) {
            case FAILED -> "failing";
            case SKIPPED -> "partial run";
            case IGNORED -> "accepted breaks";
            case WARNED, PASSED -> "compatible";
        };
    }

    String scope() {
        return "Compared " + summary.scope() + ": " + name() + ".";
    }

    Map<ApiChange.Effect, List<ApiChange>> byEffect() {
        return summary.changes().stream()
                .collect(Collectors.groupingBy(ApiChange::effect, TreeMap::new, Collectors.toList()));
    }

    List<ApiChange> failing() {
        return summary.changes().stream()
                .filter(change -> change.status() == Status.FAILED)
                .toList();
    }

    /** The changes to offer a rule for. A run that updates the ignore list writes the rules itself. */
    List<ApiChange> toAccept() {
        return result.updatesList() ? List.of() : failing();
    }

    /** The problems of the ignore list. */
    List<String> warnings() {
        return Stream.concat(
                        result.warnings().stream(),
                        result.verdicts().stream()
                                .filter(Verdict::isStaleEntry)
                                .map(verdict -> requireNonNull(verdict.ignoreEntry())
                                                .location() + ": "
                                        + verdict.test().id() + " has no break now, so take it off the ignore list"))
                .map(Texts::oneLine)
                .toList();
    }

    /** The change's sentence, and the reason if it is accepted. */
    static String line(ApiChange change) {
        IgnoreEntry entry = change.example() == null ? null : change.example().ignoreEntry();
        // An update gives the symptom's own sentence as the reason, which would only repeat the line.
        return entry == null
                        || entry.reason() == null
                        || entry.reason()
                                .equals(requireNonNull(
                                                requireNonNull(change.example()).symptom())
                                        .sentence())
                ? change.sentence()
                : change.sentence() + " Reason: " + Group.prose(entry.reason());
    }

    static String location(ApiChange change) {
        return Texts.oneLine(change.location().toString());
    }

    /** What happens, the message, and what is wrong with it. Empty if the change breaks nothing on the wire. */
    static List<String> example(ApiChange change) {
        Verdict verdict = change.example();
        Finding finding = verdict == null ? null : verdict.finding();
        if (verdict == null || finding == null) {
            return List.of();
        }
        List<String> lines = new ArrayList<>(List.of(finding.headline()));
        lines.addAll(verdict.exchange());
        if (!verdict.exchange().isEmpty() && finding.rule() != null) {
            lines.add(
                    finding.rule().sentence() + " (wire spec " + finding.rule().clause() + ")");
        }
        Stream.ofNullable(finding.details().get("encoding")).forEach(text -> lines.add("The encoding is " + text));
        lines.add("Affects " + String.join(", ", MarkdownSummary.head(change.affected(), AFFECTED_SHOWN))
                + (change.affected().size() > AFFECTED_SHOWN
                        ? " and " + (change.affected().size() - AFFECTED_SHOWN) + " more"
                        : "")
                + ".");
        return lines.stream().map(Texts::oneLine).toList();
    }

    /** A whole ignore list that accepts these changes. Ids contain no character that YAML would need quotes for. */
    static String ignoreList(List<ApiChange> changes) {
        return changes.stream()
                .map(change -> "  - symptoms: [" + String.join(", ", change.symptoms())
                        + "]\n    reason: Say why this is safe.")
                .collect(Collectors.joining("\n", "rules:\n", ""));
    }
}
