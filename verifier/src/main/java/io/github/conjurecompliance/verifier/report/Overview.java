package io.github.conjurecompliance.verifier.report;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.RunResult;
import io.github.conjurecompliance.verifier.model.Standing;
import io.github.conjurecompliance.verifier.model.Status;
import io.github.conjurecompliance.verifier.model.Verdict;
import io.github.conjurecompliance.verifier.symptom.Baseline;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What every report says first about a run. All of its texts are safe to print on a terminal. */
record Overview(RunResult result, Standing standing, Tally tally) {
    static final String NOTES = "Suite notes";

    /** Something that a reader has to know before trusting the score. The text may have several lines. */
    record Notice(String label, String text) {}

    Overview(RunResult result) {
        this(result, result.standing(), new Tally());
        result.verdicts().forEach(tally::add);
    }

    String name() {
        return Texts.oneLine(result.name());
    }

    /** Versions are compatible where an implementation is compliant. */
    String words() {
        return result.suite().versions() == null
                ? standing.words()
                : standing.words().replace("ompliant", "ompatible");
    }

    List<String> warnings() {
        return result.warnings().stream().map(Texts::oneLine).toList();
    }

    /** {@code Partly compliant: 94.2% (529 of 561 cases pass)}. */
    String headline() {
        if (result.suite().versions() != null && standing != Standing.NOT_TESTED) {
            // An endpoint has a verdict for each of its breaks.
            long endpoints = result.verdicts().stream()
                    .map(verdict -> verdict.testCase().listedId())
                    .distinct()
                    .count();
            return words() + ": no break in " + tally.count(Status.PASSED) + " of "
                    + Texts.count((int) endpoints, "endpoint");
        }
        return standing == Standing.NOT_TESTED
                ? words()
                : words() + ": " + tally.score() + " (" + tally.count(Status.PASSED) + " of "
                        + Texts.count(tally.scored(), "case") + " passed)";
    }

    List<Notice> notices() {
        List<Notice> notices = new ArrayList<>();
        for (Verdict verdict : result.untested()) {
            String cause = requireNonNull(verdict.finding()).details().get("cause");
            notices.add(new Notice("Not tested", lines(verdict.headline() + (cause == null ? "" : "\n" + cause))));
        }
        if (notices.isEmpty() && standing == Standing.NOT_TESTED) {
            notices.add(new Notice(
                    "Nothing tested", result.verdicts().isEmpty() ? "No case was run." : "Every case was skipped."));
        }
        if (result.isPartial()) {
            notices.add(partial(result.verdicts().size(), result.total()));
        }
        if (result.failures().stream().anyMatch(failure -> failure.reason() == RunResult.Failure.Reason.STALE_LIST)) {
            notices.add(new Notice("Strict", "The warnings below fail the run."));
        }
        List<Verdict> wrong = result.contradictions();
        if (!wrong.isEmpty()) {
            notices.add(new Notice(
                    "Wrong cases",
                    "Skipped " + Texts.count(wrong.size(), "case")
                            + " that the suite gets wrong; the command lint names each. The first:\n"
                            + Texts.oneLine(wrong.get(0).testCase().location() + ": "
                                    + wrong.get(0).headline())));
        }
        notices.addAll(CoverageNotices.of(result));
        notices.addAll(ChangeNotices.of(result));
        notices.addAll(notes(result.suite().notes()));
        notices.addAll(baselines());
        return notices;
    }

    /** A large API has a note for most endpoints, so they take one line. */
    static List<Notice> notes(List<String> notes) {
        return notes.stream()
                .limit(1)
                .map(first -> new Notice(
                        NOTES,
                        Texts.oneLine(first)
                                + (notes.size() > 1 ? " (And " + (notes.size() - 1) + " more in report.html.)" : "")))
                .toList();
    }

    /** What the baseline accounts for or, without one, what one would. */
    private List<Notice> baselines() {
        List<Verdict> troubled = result.verdicts().stream()
                .filter(verdict -> verdict.finding() != null)
                .toList();
        Map<String, List<Verdict>> known = new LinkedHashMap<>();
        for (Verdict verdict : troubled) {
            if (verdict.ignoreEntry() != null && verdict.ignoreEntry().runtime() != null) {
                known.computeIfAbsent(verdict.ignoreEntry().runtime(), runtime -> new ArrayList<>())
                        .add(verdict);
            }
        }
        List<Notice> notices = new ArrayList<>();
        known.forEach((runtime, verdicts) -> notices.add(new Notice(
                "Baseline",
                Texts.count(Verdict.bySymptom(verdicts).size(), "known bug") + " of " + runtime + ", in "
                        + Texts.count(verdicts.size(), "case")
                        + (verdicts.size() == troubled.size() ? ". No other symptom was seen." : "."))));
        List<Verdict> failed = troubled.stream()
                .filter(verdict -> verdict.status() == Status.FAILED && !verdict.untested())
                .toList();
        Baseline best = known.isEmpty() && !failed.isEmpty()
                ? Collections.max(
                        List.of(Baseline.values()), Comparator.comparingLong(baseline -> matches(baseline, failed)))
                : null;
        // One bug that happens to be known can fail many cases, so the symptoms have to match too.
        List<Verdict> oneOfEach = Verdict.bySymptom(failed).values().stream()
                .map(alike -> alike.get(0))
                .toList();
        if (best != null
                && matches(best, failed) * 2 > failed.size()
                && matches(best, oneOfEach) * 2 >= oneOfEach.size()) {
            notices.add(new Notice(
                    "Baseline",
                    matches(best, failed) + " of the " + Texts.count(failed.size(), "failure") + " match known bugs of "
                            + best.runtime() + ". If you build on that, baseline = \"" + best.label()
                            + "\" or --baseline " + best.label() + " excuses them."));
        }
        return notices;
    }

    private static long matches(Baseline baseline, List<Verdict> failed) {
        return failed.stream()
                .filter(verdict -> baseline.has(verdict.testCase().side(), requireNonNull(verdict.symptom())))
                .count();
    }

    static Notice partial(int ran, int total) {
        return new Notice(
                "Partial run",
                (total > ran ? ran + " of the suite's " + total + " cases ran" : "Not all of the suite's cases ran")
                        + ", and the score says nothing about the rest.");
    }

    /** By name, and by side first where both were tested. */
    Map<String, Tally> topics() {
        Map<String, Tally> topics = new TreeMap<>();
        for (Verdict verdict : result.verdicts()) {
            Case testCase = verdict.testCase();
            String side = result.sides().size() > 1 ? testCase.side().label() + ": " : "";
            topics.computeIfAbsent(side + testCase.topic(), topic -> new Tally())
                    .add(verdict);
        }
        return topics;
    }

    /** As {@link Texts#oneLine}, but line breaks stay. */
    static String lines(String text) {
        return Stream.of(text.split("\r?\n", -1)).map(Texts::oneLine).collect(Collectors.joining("\n"));
    }

    /** The status whose colour the standing takes. */
    Status tone() {
        return switch (standing) {
            case NOT_TESTED, CUT_SHORT, NOT_COMPLIANT -> Status.FAILED;
            case NO_FAILURES -> Status.SKIPPED;
            case PARTLY_COMPLIANT -> Status.IGNORED;
            case WARNINGS -> Status.WARNED;
            case COMPLIANT -> Status.PASSED;
        };
    }
}
