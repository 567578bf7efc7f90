package io.github.conjurecompliance.verifier.check;

import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.Finding;
import io.github.conjurecompliance.verifier.model.IgnoreEntry;
import io.github.conjurecompliance.verifier.model.Status;
import io.github.conjurecompliance.verifier.model.Symptom;
import io.github.conjurecompliance.verifier.model.Verdict;
import io.github.conjurecompliance.verifier.model.Versions;
import io.github.conjurecompliance.verifier.symptom.SimpleSymptom;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Side;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The one place that gives a case its verdict, whether the kit made the call or someone's own harness did. */
public record Verdicts(boolean strict) {
    /** What further calls show about a case. */
    public interface Evidence {
        /** Asked about a rejection, and about a failure of a Smile case that got no Smile. */
        boolean controlAccepted();

        /** Tells more precisely what is wrong, where the case's own exchange cannot. */
        default Symptom explain(Symptom seen) {
            return seen;
        }

        /** The token and the header values that the run was given. */
        default List<String> secrets() {
            return List.of();
        }
    }

    /** {@code list} gives the entry that covers the case with a symptom, or with none. */
    public Verdict of(
            Case testCase,
            Attempt attempt,
            Evidence evidence,
            Function<@Nullable Symptom, @Nullable IgnoreEntry> list,
            Duration time) {
        Finding finding = attempt.finding();
        if (attempt.reaction() == Attempt.Reaction.REJECTED && !evidence.controlAccepted()) {
            finding = Finding.of(
                    SimpleSymptom.REJECTS_VALID_MESSAGE.symptom(),
                    "The " + testCase.side().label()
                            + " rejected this message, but it rejects the nearest valid one too, so that proves nothing.",
                    null);
        }
        String skipReason = finding == null ? attempt.unproven() : null;
        if (attempt.reaction() == Attempt.Reaction.NO_SMILE && (finding == null || !evidence.controlAccepted())) {
            skipReason = testCase.side() == Side.CLIENT
                    ? "The client does not offer Smile in its Accept header."
                    : "The server did not answer in Smile.";
        }
        boolean skipped = skipReason != null;
        Credentials credentials = new Credentials(testCase, attempt.exchanges(), evidence.secrets());
        finding = skipped || finding == null
                ? null
                : finding.showing(evidence.explain(finding.symptom())).reworded(credentials::mask);
        IgnoreEntry listed = list.apply(finding == null ? null : finding.symptom());
        String curl = attempt.curl();
        return new Verdict(
                testCase,
                skipped ? Status.SKIPPED : status(finding, listed),
                finding,
                skipReason,
                listed,
                false,
                Transcript.lines(testCase, attempt.exchanges()).stream()
                        .map(credentials::mask)
                        .toList(),
                finding == null || curl == null ? null : credentials.mask(curl),
                time);
    }

    /** For an endpoint of two versions. {@code shown} is null if it has no break. */
    public Verdict ofBreak(Case testCase, Versions.@Nullable Shown shown, @Nullable IgnoreEntry listed, Duration time) {
        Finding finding = shown == null ? null : shown.finding();
        return new Verdict(
                testCase,
                status(finding, listed),
                finding,
                null,
                listed,
                false,
                shown == null ? List.of() : shown.exchange(),
                null,
                time);
    }

    /** The verdicts that one case stands for: the worst first and under its id, and the others with a number after that. */
    public static List<Verdict> numbered(Case owner, Collection<Verdict> found) {
        List<Verdict> verdicts = new ArrayList<>();
        found.stream()
                .sorted(Comparator.comparing(Verdict::status))
                .forEach(verdict -> verdicts.add(renamed(
                        verdict,
                        owner.variant(
                                verdicts.isEmpty() ? "" : "-" + (verdicts.size() + 1),
                                verdict.testCase().definition()))));
        return verdicts;
    }

    public static Verdict skipped(Case testCase, Case.Skip skip, @Nullable IgnoreEntry listed) {
        String reason = new Credentials(testCase, List.of()).mask(skip.reason());
        return new Verdict(testCase, Status.SKIPPED, null, reason, listed, false, List.of(), null, Duration.ZERO);
    }

    /** A random case's verdict, under the id that it is reported by. */
    public static Verdict renamed(Verdict verdict, Case testCase) {
        return new Verdict(
                testCase,
                verdict.status(),
                verdict.finding(),
                verdict.skipReason(),
                verdict.ignoreEntry(),
                verdict.untested(),
                verdict.exchange(),
                verdict.curl(),
                verdict.time());
    }

    /** No ignore list excuses a case that could not be put to the implementation. */
    public static Verdict untested(Case testCase, Finding why) {
        return new Verdict(testCase, Status.FAILED, why, null, null, true, List.of(), null, Duration.ZERO);
    }

    private Status status(@Nullable Finding finding, @Nullable IgnoreEntry listed) {
        if (finding == null) {
            return listed != null && listed.exact() ? Status.FAILED : Status.PASSED;
        } else if (listed != null) {
            return Status.IGNORED;
        }
        return finding.level() == Level.SHOULD && !strict ? Status.WARNED : Status.FAILED;
    }
}
