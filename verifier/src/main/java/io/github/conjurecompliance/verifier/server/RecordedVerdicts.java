package io.github.conjurecompliance.verifier.server;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.check.Attempt.Reaction;
import io.github.conjurecompliance.verifier.check.ClientCheck;
import io.github.conjurecompliance.verifier.check.Controls;
import io.github.conjurecompliance.verifier.check.Step;
import io.github.conjurecompliance.verifier.check.Verdicts;
import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.Exchange;
import io.github.conjurecompliance.verifier.model.Finding;
import io.github.conjurecompliance.verifier.model.RunResult;
import io.github.conjurecompliance.verifier.model.Status;
import io.github.conjurecompliance.verifier.model.Suite;
import io.github.conjurecompliance.verifier.model.Verdict;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.rule.Violation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts what was recorded of someone's own harness to the kit's checks. A case waits until there is enough to judge. */
final class RecordedVerdicts {
    private static final Verdicts VERDICTS = new Verdicts(false);

    private final Suite suite;
    private final RecordedRun run;
    private final Controls controls;

    RecordedVerdicts(Suite suite, Controls controls, RecordedRun run) {
        this.suite = suite;
        this.run = run;
        this.controls = controls;
    }

    Node all() {
        List<Verdict> verdicts = new ArrayList<>();
        List<Node> cases = suite.cases(Side.CLIENT).stream()
                .map(testCase -> judge(testCase, verdicts::add))
                .toList();
        RunResult result = new RunResult("", suite, Set.of(Side.CLIENT), false, verdicts);
        return Node.of("compliant", result.passed() && !result.isPartial()).with("cases", cases);
    }

    Node one(Case testCase) {
        return judge(testCase, verdict -> {});
    }

    private Node judge(Case testCase, Consumer<Verdict> decided) {
        Case.Skip skip = testCase.skip();
        Attempt attempt = skip == null ? attempt(testCase) : null;
        Verdict verdict;
        if (skip != null) {
            verdict = Verdicts.skipped(testCase, skip, null);
        } else if (attempt == null) {
            return run.seen(testCase).call() == null
                    ? entry(testCase, "missed", null)
                    : entry(
                            testCase,
                            "served",
                            "The server cannot see what the client made of the response: confirm the value, or report the outcome.");
        } else if (attempt.reaction() == Reaction.REJECTED
                && controls.inTheSuite(testCase).stream().noneMatch(this::wasAccepted)) {
            return entry(
                    testCase,
                    "served",
                    "The rejection counts once a valid case on this endpoint, with a value in the same place, has been accepted.");
        } else {
            verdict = VERDICTS.of(testCase, attempt, () -> true, symptom -> null, Duration.ZERO);
        }
        decided.accept(verdict);
        Violation rule = verdict.finding() == null ? null : verdict.finding().rule();
        return entry(
                testCase,
                verdict.status().label(),
                verdict.status() == Status.PASSED ? null : verdict.headline() + (rule == null ? "" : " " + rule));
    }

    /** Null while it is not known what the client made of the response. */
    private @Nullable Attempt attempt(Case testCase) {
        Seen seen = run.seen(testCase);
        Step step = requireNonNull(Step.of(testCase, false));
        List<Exchange> calls = Stream.ofNullable(seen.call()).toList();
        Finding confirmed = seen.confirm() == null
                ? null
                : ClientCheck.judge(suite.ir(), requireNonNull(Step.of(testCase, true)), List.of(seen.confirm()))
                        .finding();
        Attempt requests = ClientCheck.judge(suite.ir(), step, calls);
        Attempt attempt = Objects.requireNonNullElse(seen.reported(), requests);
        Finding finding = Finding.worse(Finding.worse(attempt.finding(), requests.finding()), confirmed);
        // Where nothing is returned, a right request is all that there is to see.
        boolean onlyRequest = testCase.endpoint().returns() == null
                && step.script().response().status() == 204;
        boolean known = seen.reported() != null
                || attempt.reaction() == Reaction.NO_SMILE
                || (finding != null && finding.level() == Level.MUST)
                || (seen.call() != null && (onlyRequest || seen.confirm() != null));
        if (seen.reported() == null
                && seen.confirm() != null
                && confirmed == null
                && calls.stream().anyMatch(step::wasServedIn)) {
            return new Attempt(Reaction.ACCEPTED, finding, calls);
        }
        return known ? attempt.with(finding) : null;
    }

    private boolean wasAccepted(Case control) {
        Attempt attempt = attempt(control);
        return attempt != null && attempt.reaction() == Reaction.ACCEPTED;
    }

    private static Node entry(Case testCase, String status, @Nullable String message) {
        return Node.of("id", testCase.id()).with("status", status).with("message", message);
    }
}
