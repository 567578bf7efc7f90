package io.github.conjurecompliance.verifier.report;

import io.github.conjurecompliance.verifier.input.Texts;
import io.github.conjurecompliance.verifier.run.RunResult;
import io.github.conjurecompliance.verifier.run.Status;
import io.github.conjurecompliance.verifier.run.Verdict;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;

/** What every report says first about a run. All of its texts are safe to print on a terminal. */
final class Overview {
    /** The run in a word or two. The tone is the status whose colour it takes. */
    enum Standing {
        NOT_TESTED("Not tested", Status.FAILED),
        OUTAGE("Cut short by an outage", Status.FAILED),
        NOT_COMPLIANT("Not compliant", Status.FAILED),
        NO_FAILURES("No failures in a partial run", Status.SKIPPED),
        PARTLY_COMPLIANT("Partly compliant", Status.IGNORED),
        WARNINGS("Compliant, with warnings", Status.WARNED),
        COMPLIANT("Compliant", Status.PASSED);

        private final String words;
        private final Status tone;

        Standing(String words, Status tone) {
            this.words = words;
            this.tone = tone;
        }

        String words() {
            return words;
        }

        Status tone() {
            return tone;
        }
    }

    /** Something that a reader has to know before trusting the score. The text may have several lines. */
    record Notice(String label, String text) {}

    private final RunResult result;
    private final List<String> warnings = new ArrayList<>();
    private final Tally tally = new Tally();
    private final Standing standing;

    Overview(RunResult result, List<String> warnings) {
        this.result = result;
        for (String warning : warnings) {
            this.warnings.add(Texts.oneLine(warning));
        }
        for (Verdict verdict : result.verdicts()) {
            tally.add(verdict);
        }
        this.standing = judge();
    }

    RunResult result() {
        return result;
    }

    String name() {
        return Texts.oneLine(result.name());
    }

    List<String> warnings() {
        return warnings;
    }

    Tally tally() {
        return tally;
    }

    Standing standing() {
        return standing;
    }

    /** {@code Partly compliant: 94.2% (529 of 561 cases pass)}. */
    String headline() {
        return standing == Standing.NOT_TESTED
                ? standing.words()
                : standing.words() + ": " + tally.score() + " (" + tally.count(Status.PASSED) + " of "
                        + Tally.cases(tally.scored()) + " passed)";
    }

    List<Notice> notices() {
        List<Notice> notices = new ArrayList<>();
        Set<Side> down = EnumSet.noneOf(Side.class);
        for (Verdict verdict : result.verdicts()) {
            if (verdict.outage() && down.add(verdict.testCase().side())) {
                String cause = verdict.finding() == null
                        ? null
                        : verdict.finding().details().get("cause");
                notices.add(new Notice("Outage", lines(verdict.headline() + (cause == null ? "" : "\n" + cause))));
            }
        }
        if (down.isEmpty() && standing == Standing.NOT_TESTED) {
            notices.add(new Notice(
                    "Nothing tested", result.verdicts().isEmpty() ? "No case was run." : "Every case was skipped."));
        }
        if (result.isPartial()) {
            notices.add(partial(result.verdicts().size(), result.total()));
        }
        if (result.strict() && !warnings.isEmpty()) {
            notices.add(new Notice("Strict", "The warnings below fail the run."));
        }
        for (String note : result.suite().notes()) {
            notices.add(new Notice("Suite note", Texts.oneLine(note)));
        }
        return notices;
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
        StringJoiner out = new StringJoiner("\n");
        for (String line : text.replace("\r\n", "\n").split("\n", -1)) {
            out.add(Texts.oneLine(line));
        }
        return out.toString();
    }

    private Standing judge() {
        if (result.testedNothing()) {
            return Standing.NOT_TESTED;
        } else if (result.hadOutage()) {
            return Standing.OUTAGE;
        } else if (tally.count(Status.FAILED) > 0 || (result.strict() && !warnings.isEmpty())) {
            return Standing.NOT_COMPLIANT;
        } else if (result.isPartial()) {
            return Standing.NO_FAILURES;
        } else if (tally.count(Status.IGNORED) > 0) {
            return Standing.PARTLY_COMPLIANT;
        }
        return tally.count(Status.WARNED) > 0 ? Standing.WARNINGS : Standing.COMPLIANT;
    }
}
