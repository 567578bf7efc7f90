package io.github.conjurecompliance.verifier.server;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.adapter.Outcome;
import io.github.conjurecompliance.verifier.judge.ClientJudge;
import io.github.conjurecompliance.verifier.judge.Exchange;
import io.github.conjurecompliance.verifier.judge.Finding;
import io.github.conjurecompliance.verifier.judge.Judgement;
import io.github.conjurecompliance.verifier.judge.Step;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Expectation;
import io.github.conjurecompliance.verifier.suite.Plan;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.tree.Node;
import io.github.conjurecompliance.wire.tree.Shape;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The verdicts that a ledger supports so far, for harnesses written by others. */
final class LedgerVerdicts {
    private record Standing(String status, @Nullable String message) {}

    private static final Standing PASSED = new Standing("passed", null);

    private final Suite suite;
    private final Ledger ledger;
    private @Nullable Set<String> accepted;

    LedgerVerdicts(Suite suite, Ledger ledger) {
        this.suite = suite;
        this.ledger = ledger;
    }

    Node all() {
        List<Node> cases = suite.cases(Side.CLIENT).stream().map(this::one).toList();
        Set<String> statuses =
                cases.stream().map(verdict -> Shape.text(verdict, "status")).collect(Collectors.toSet());
        boolean compliant = statuses.contains("passed")
                && Set.of("passed", "warned", "skipped").containsAll(statuses);
        return Node.fields("compliant", compliant, "cases", cases);
    }

    Node one(Case testCase) {
        Standing standing = standing(testCase);
        return Node.fields("id", testCase.id(), "status", standing.status(), "message", standing.message());
    }

    private Standing standing(Case testCase) {
        Plan.Skip skip = testCase.plan().skip();
        if (skip != null) {
            return new Standing("skipped", skip.reason());
        }
        Ledger.Seen seen = ledger.seen(testCase);
        Step step = requireNonNull(Step.of(testCase, false));
        List<Exchange> calls = seen.call() == null ? List.of() : List.of(seen.call());
        Finding finding = ClientJudge.requests(suite.ir(), step, calls);
        if (seen.confirm() != null) {
            finding = Finding.worse(
                    finding,
                    ClientJudge.requests(suite.ir(), requireNonNull(Step.of(testCase, true)), List.of(seen.confirm())));
        }
        if (seen.outcome() != null) {
            Judgement judgement = ClientJudge.judge(suite.ir(), step, calls, seen.outcome());
            if (judgement instanceof Judgement.NotApplicable why) {
                return new Standing("skipped", why.reason());
            } else if (judgement instanceof Judgement.Refused && !accepted().contains(testCase.controlGroup())) {
                return new Standing(
                        "served", "The refusal counts once a valid case on this endpoint has been accepted.");
            }
            finding = Finding.worse(finding, Judgement.findingOf(judgement));
            return finding == null ? PASSED : faulty(finding);
        } else if (finding != null && finding.level() == Level.MUST) {
            return faulty(finding);
        } else if (seen.call() == null) {
            return new Standing("missed", null);
        } else if (step.isWithheld(seen.call().request())) {
            return new Standing("skipped", "The client does not offer Smile in its Accept header.");
        }
        // Where nothing is returned, a right request is all that there is to see.
        boolean onlyRequest = testCase.endpoint().returns() == null
                && step.script().response().status() == 204;
        return onlyRequest || seen.confirm() != null
                ? (finding == null ? PASSED : faulty(finding))
                : new Standing(
                        "served",
                        "The server cannot see what the client made of the response: confirm the value, or report the outcome.");
    }

    private Set<String> accepted() {
        if (accepted == null) {
            accepted = suite.cases(Side.CLIENT).stream()
                    .filter(this::wasAccepted)
                    .map(Case::controlGroup)
                    .collect(Collectors.toSet());
        }
        return accepted;
    }

    private boolean wasAccepted(Case testCase) {
        Ledger.Seen seen = ledger.seen(testCase);
        Step step = seen.call() == null || testCase.plan().skip() != null ? null : Step.of(testCase, false);
        if (step == null
                || !(step.script().expectation() instanceof Expectation.Returns)
                || !step.wasServedIn(requireNonNull(seen.call()))) {
            return false;
        } else if (seen.outcome() != null) {
            return seen.outcome().kind() == Outcome.Kind.RESULT;
        }
        return seen.confirm() != null && seen.confirm().fault() == null;
    }

    private static Standing faulty(Finding finding) {
        return new Standing(
                finding.level() == Level.MUST ? "failed" : "warned",
                finding.headline() + (finding.rule() == null ? "" : " " + finding.rule()));
    }
}
