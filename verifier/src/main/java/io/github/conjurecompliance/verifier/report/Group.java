package io.github.conjurecompliance.verifier.report;

import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.IgnoreEntry;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.result.TestInfo;
import io.github.conjurecompliance.verifier.result.TestTrait;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The cases that have one status and one symptom.
 *
 * @param symptom null for the cases that fail only because they pass and are still listed
 */
record Group(Status status, boolean deliberate, @Nullable Symptom symptom, List<Verdict> verdicts) {
    private static final int LINE = 160;
    private static final Pattern REQUEST_LINE = Pattern.compile("^> (\\([^)]*\\) )?[A-Z]+ /");

    /** Failed, then warned, then ignored; within each, the worst harm first. An untested case says nothing of its own. */
    static List<Group> of(RunResult result) {
        return of(result.verdicts());
    }

    static List<Group> of(List<Verdict> all) {
        List<Group> groups = new ArrayList<>();
        for (Status status : List.of(Status.FAILED, Status.WARNED, Status.IGNORED)) {
            for (boolean deliberate : List.of(false, true)) {
                List<Verdict> alike = all.stream()
                        .filter(verdict -> verdict.status() == status
                                && !verdict.untested()
                                && isDeliberate(verdict) == deliberate)
                        .toList();
                Verdict.bySymptom(alike).forEach((symptom, verdicts) -> bySideIfTraffic(verdicts)
                        .forEach(some -> groups.add(new Group(status, deliberate, symptom, some))));
                List<Verdict> stale =
                        alike.stream().filter(Verdict::isStaleEntry).toList();
                if (!stale.isEmpty()) {
                    groups.add(new Group(status, false, null, stale));
                }
            }
        }
        return groups;
    }

    private static Collection<List<Verdict>> bySideIfTraffic(List<Verdict> verdicts) {
        return verdicts.get(0).test().has(TestTrait.TRAFFIC)
                ? verdicts.stream()
                        .collect(Collectors.groupingBy(
                                verdict -> verdict.test().side(), TreeMap::new, Collectors.toList()))
                        .values()
                : List.of(verdicts);
    }

    /** Traffic cannot be run again, so each endpoint that fails shows its own example. */
    static List<Group> forConsole(RunResult result) {
        return of(result).stream()
                .flatMap(group -> result.checksTraffic() && group.status() == Status.FAILED
                        ? group.verdicts().stream()
                                .map(verdict -> new Group(Status.FAILED, false, group.symptom(), List.of(verdict)))
                        : Stream.of(group))
                .toList();
    }

    /** A reason's line breaks come from how it was typed in YAML, and mean nothing. */
    static String prose(String reason) {
        return Texts.oneLine(reason.replace("\r\n", " ").replace('\n', ' '));
    }

    String label() {
        return deliberate ? "ignored by choice" : status.label();
    }

    String statusOnPage() {
        return deliberate ? "deliberate" : status.label();
    }

    String sentence() {
        TestInfo test = verdicts.get(0).test();
        if (symptom != null && test.has(TestTrait.TRAFFIC)) {
            // Traffic tests both sides at once. A symptom's sentence starts with its verb.
            return "The " + test.side().label() + " " + Texts.decapitalize(symptom.sentence());
        }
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

    /** Its last exchange, and what is wrong in that. An application has state, so the requests before it are named too. A title would say what was to happen, and not what did. */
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
                ? List.of(smallest().test().id())
                : Stream.concat(
                                Stream.concat(
                                        lines
                                                .subList(0, smallest().test().has(TestTrait.APPLICATION) ? start : 0)
                                                .stream()
                                                .filter(REQUEST_LINE.asPredicate()),
                                        lines.subList(start, end).stream()),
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
                .filter(reason -> !reason.equals(symptom == null ? sentence() : symptom.sentence()))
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
