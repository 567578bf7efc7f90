package io.github.conjurecompliance.verifier.report;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.result.Coverage;
import io.github.conjurecompliance.verifier.result.Notice;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.RunStatus;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.verifier.symptom.Baseline;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What every report says first about a run. All of its texts are safe to print on a terminal. */
record Overview(RunResult result, RunStatus standing, Tally tally, List<EndpointResult.Service> services) {
    static final String NOTES = "Suite notes";
    private static final int SKIP_REASONS = 5;

    Overview(RunResult result) {
        this(result, result.status(), new Tally(), EndpointResult.byService(result));
        result.verdicts().forEach(tally::add);
    }

    String name() {
        return Texts.oneLine(result.name());
    }

    String words() {
        return Objects.requireNonNullElse(result.tests().statusWords(standing), standing.words());
    }

    List<String> warnings() {
        return result.warnings().stream().map(Texts::oneLine).toList();
    }

    /** {@code Partly compliant: 94.2% (529 of 561 cases pass)}. */
    String headline() {
        if (standing == RunStatus.NOT_TESTED) {
            return words();
        }
        Coverage coverage = result.coverage();
        String usual = (coverage == null ? "" : coverage.sentence() + "; ") + tally.score() + " ("
                + tally.count(Status.PASSED) + " of " + Texts.count(tally.scored(), "case") + " passed)";
        return words() + ": " + Objects.requireNonNullElse(result.tests().score(result), usual);
    }

    List<Notice> notices() {
        List<Notice> notices = new ArrayList<>();
        for (Verdict verdict : result.untested()) {
            String cause = requireNonNull(verdict.finding()).details().get("cause");
            notices.add(new Notice("Not tested", lines(verdict.headline() + (cause == null ? "" : "\n" + cause))));
        }
        if (result.interrupted()) {
            notices.add(new Notice("Interrupted", "The run was stopped, and these are its results so far."));
        }
        if (notices.isEmpty() && standing == RunStatus.NOT_TESTED) {
            notices.add(new Notice(
                    "Nothing tested",
                    result.verdicts().isEmpty() ? "No case was run." : "Every case was skipped." + skipReasons()));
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
                            + " that the suite gets wrong. The command lint names them all, and this is the first:\n"
                            + Texts.oneLine(wrong.get(0).test().location() + ": "
                                    + wrong.get(0).headline())));
        }
        notices.addAll(result.tests().notices(result));
        notices.addAll(notes(result.tests().origin().notes()));
        notices.addAll(baselines());
        return notices;
    }

    private String skipReasons() {
        return result.verdicts().stream()
                .map(verdict -> "\n" + Texts.oneLine(verdict.headline()))
                .distinct()
                .limit(SKIP_REASONS)
                .collect(Collectors.joining());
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
        // Lenient runtimes share most of their bugs, so the headers have to name this one.
        Baseline best = Stream.of(Baseline.values())
                .filter(baseline -> known.isEmpty()
                        && failed.stream()
                                .anyMatch(verdict -> verdict.runtimes().contains(baseline.label())))
                .max(Comparator.comparingLong(baseline -> matches(baseline, failed)))
                .orElse(null);
        // One bug that happens to be known can fail many cases, so the symptoms have to match too.
        List<Verdict> oneOfEach = Verdict.bySymptom(failed).values().stream()
                .map(alike -> alike.get(0))
                .toList();
        if (best != null
                && matches(best, failed) * 2 > failed.size()
                && matches(best, oneOfEach) * 2 >= oneOfEach.size()) {
            notices.add(new Notice(
                    "Baseline",
                    matches(best, failed) + " of the " + Texts.count(failed.size(), "failure")
                            + (matches(best, failed) == 1 ? " matches a known bug of " : " match known bugs of ")
                            + best.runtime() + ". If you build on that, baseline = \"" + best.label()
                            + "\" or --baseline " + best.label()
                            + (matches(best, failed) == 1 ? " excuses it." : " excuses them.")));
        }
        return notices;
    }

    private static long matches(Baseline baseline, List<Verdict> failed) {
        return failed.stream()
                .filter(verdict -> baseline.has(verdict.test().side(), requireNonNull(verdict.symptom())))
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
        Map<String, String> partial = partialTopics();
        Map<String, Tally> topics = new TreeMap<>();
        for (Verdict verdict : result.verdicts()) {
            String name = topicName(verdict.test().side(), verdict.test().topic());
            topics.computeIfAbsent(partial.getOrDefault(name, name), topic -> new Tally())
                    .add(verdict);
        }
        return topics;
    }

    /** What to call each topic that has lost cases, so that its score is not taken for that of the whole topic. */
    Map<String, String> partialTopics() {
        Map<String, Integer> counts = new TreeMap<>();
        result.tests().origin().leftOut().stream()
                .filter(topic -> result.sides().contains(topic.side()))
                .forEach(topic -> counts.merge(topicName(topic.side(), topic.name()), 1, Integer::sum));
        Map<String, String> names = new TreeMap<>();
        counts.forEach((name, count) -> names.put(name, name + " (" + count + " left out)"));
        return names;
    }

    private String topicName(Side side, String topic) {
        return (result.sides().size() > 1 ? side.label() + ": " : "") + topic;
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
