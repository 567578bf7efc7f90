package io.github.conjurecompliance.verifier.report;

import io.github.conjurecompliance.verifier.model.Finding;
import io.github.conjurecompliance.verifier.model.IgnoreEntry;
import io.github.conjurecompliance.verifier.model.RunResult;
import io.github.conjurecompliance.verifier.model.Status;
import io.github.conjurecompliance.verifier.model.Symptom;
import io.github.conjurecompliance.verifier.model.Verdict;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The cases that have one status and one symptom.
 *
 * @param symptom null for the cases that fail only because they pass and are still listed
 */
record Group(Status status, boolean deliberate, @Nullable Symptom symptom, List<Verdict> verdicts) {
    private static final int LINE = 160;

    /** Failed, then warned, then ignored; within each, the worst harm first. An untested case says nothing of its own. */
    static List<Group> of(RunResult result) {
        List<Group> groups = new ArrayList<>();
        for (Status status : List.of(Status.FAILED, Status.WARNED, Status.IGNORED)) {
            for (boolean deliberate : List.of(false, true)) {
                List<Verdict> alike = result.verdicts().stream()
                        .filter(verdict -> verdict.status() == status
                                && !verdict.untested()
                                && isDeliberate(verdict) == deliberate)
                        .toList();
                Verdict.bySymptom(alike)
                        .forEach((symptom, verdicts) -> groups.add(new Group(status, deliberate, symptom, verdicts)));
                List<Verdict> stale =
                        alike.stream().filter(Verdict::isStaleEntry).toList();
                if (!stale.isEmpty()) {
                    groups.add(new Group(status, false, null, stale));
                }
            }
        }
        return groups;
    }

    /** A reason's line breaks come from how it was typed in YAML, and mean nothing. */
    static String prose(String reason) {
        return Texts.oneLine(reason.replace("\r\n", " ").replace('\n', ' '));
    }

    String label() {
        return deliberate ? "ignored by choice" : status.label();
    }

    String sentence() {
        return symptom == null ? verdicts.get(0).headline() : symptom.sentence();
    }

    /** {@code 12 failed: Accepts a number where a string is required.} */
    String heading() {
        return verdicts.size() + " " + label() + ": " + sentence();
    }

    /** The case with the shortest messages. */
    Verdict smallest() {
        return Collections.min(
                verdicts,
                Comparator.comparingInt(verdict -> verdict.exchange().isEmpty()
                        ? Integer.MAX_VALUE
                        : verdict.exchange().stream().mapToInt(String::length).sum()));
    }

    /** Its last exchange, and what is wrong in that. A title would say what was to happen, and not what did. */
    List<String> example() {
        List<String> lines = smallest().exchange();
        int end = lines.size();
        while (end > 0 && !lines.get(end - 1).startsWith("<")) {
            end--;
        }
        int start = Math.max(0, end - 1);
        while (start > 0 && !lines.get(start - 1).startsWith("<")) {
            start--;
        }
        Finding finding = smallest().finding();
        return end == 0
                ? List.of(smallest().testCase().id())
                : Stream.concat(
                                lines.subList(start, end).stream(),
                                Stream.ofNullable(finding == null ? null : finding.rule())
                                        .map(rule -> Texts.oneLine(rule.sentence())))
                        .map(line -> Texts.cut(line, LINE))
                        .toList();
    }

    /** What the ignore list says about these cases, beyond the symptom's own sentence. */
    List<String> reasons() {
        return entries()
                .map(IgnoreEntry::reason)
                .filter(Objects::nonNull)
                .map(Group::prose)
                .filter(reason -> !reason.equals(sentence()))
                .distinct()
                .toList();
    }

    List<String> links() {
        return entries()
                .map(IgnoreEntry::link)
                .filter(Objects::nonNull)
                .map(Texts::oneLine)
                .distinct()
                .toList();
    }

    private Stream<IgnoreEntry> entries() {
        return verdicts.stream()
                .filter(verdict -> status == Status.IGNORED)
                .map(Verdict::ignoreEntry)
                .filter(Objects::nonNull);
    }

    private static boolean isDeliberate(Verdict verdict) {
        return verdict.status() == Status.IGNORED
                && verdict.ignoreEntry() != null
                && verdict.ignoreEntry().deliberate();
    }
}
