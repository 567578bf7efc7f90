package io.github.conjurecompliance.verifier.server;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.check.ClientCall;
import io.github.conjurecompliance.verifier.check.ClientCheck;
import io.github.conjurecompliance.verifier.check.Exchange;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.result.Verdicts;
import io.github.conjurecompliance.verifier.scenario.ClientStep;
import io.github.conjurecompliance.verifier.scenario.ControlPolicy;
import io.github.conjurecompliance.verifier.scenario.Step;
import io.github.conjurecompliance.verifier.scenario.SuiteControls;
import io.github.conjurecompliance.verifier.secret.Secrets;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives verdicts from what the server has recorded of a user's own harness. A case waits until there is enough to judge. */
final class RecordedVerdicts implements ControlPolicy.Sender {
    private static final String MISSED = "missed";
    private static final String SERVED = "served";

    private record Entry(String id, String status, @Nullable String message) {
        Node tree() {
            return Node.of("id", id).with("status", status).with("message", message);
        }
    }

    private final Suite suite;
    private final RecordedRun run;
    private final ControlPolicy controls;

    RecordedVerdicts(Suite suite, RecordedRun run) {
        this.suite = suite;
        this.run = run;
        this.controls =
                new ControlPolicy(this, new SuiteControls(endpoint -> suite.validSteps(Side.CLIENT, endpoint), true));
    }

    Node all() {
        List<Entry> entries = suite.cases(Side.CLIENT).stream().map(this::judge).toList();
        Set<String> statuses = entries.stream().map(Entry::status).collect(Collectors.toSet());
        boolean compliant = Collections.disjoint(statuses, Set.of(Status.FAILED.label(), MISSED, SERVED))
                && !Set.of(Status.SKIPPED.label()).containsAll(statuses);
        return Node.of("compliant", compliant)
                .with("cases", entries.stream().map(Entry::tree).toList());
    }

    /** For a case or one of its controls. */
    Node one(ClientStep step) {
        return suite.find(step.id())
                .map(this::judge)
                .orElseGet(() -> judge(step))
                .tree();
    }

    /** The server cannot make the harness run a control, so this only looks at the record. */
    @Override
    public Attempt sendControl(Step control) {
        Attempt attempt = attempt((ClientStep) control);
        boolean isKnown = attempt != null
                && (attempt.reaction() == Attempt.Reaction.ACCEPTED
                        || run.recorded(control.id()).reported() != null);
        return isKnown ? requireNonNull(attempt) : Attempt.notSent("The harness has not run it.");
    }

    private Entry judge(Case testCase) {
        return testCase.runnableStep()
                .map(step -> judge((ClientStep) step))
                .orElseGet(() -> new Entry(testCase.id(), Status.SKIPPED.label(), testCase.skipReason()));
    }

    private Entry judge(ClientStep step) {
        Attempt own = attempt(step);
        if (own == null) {
            return run.recorded(step.id()).call() == null
                    ? new Entry(step.id(), MISSED, null)
                    : new Entry(
                            step.id(),
                            SERVED,
                            "The server cannot see what the client did with the response: confirm the value, or report the outcome.");
        }
        Attempt attempt = controls.apply(step, own);
        if (attempt.reaction() == Attempt.Reaction.REJECTED && attempt.unproven() != null) {
            return unproven(step);
        }
        Finding finding = attempt.finding();
        if (finding == null) {
            return new Entry(
                    step.id(),
                    (attempt.unproven() == null ? Status.PASSED : Status.SKIPPED).label(),
                    attempt.unproven());
        }
        Finding shown = Secrets.none().mask(step, own.exchanges()).finding(finding);
        return new Entry(
                step.id(),
                Verdicts.statusOf(shown, false).label(),
                shown.headline() + (shown.rule() == null ? "" : " " + shown.rule()));
    }

    /**
     * A rejection whose control has not been accepted. A harness may run only the suite's cases. If it has run those that could
     * be the control, the rejection is skipped, because nothing that the harness still has to do would prove it.
     */
    private Entry unproven(ClientStep rejected) {
        List<Step> candidates = controls.controlsOf(rejected).toList();
        String control = candidates.get(0).id();
        boolean ranOnlyTheCases = candidates.stream()
                .allMatch(each -> sendControl(each).wasSent() == (each.purpose() == Step.Purpose.CASE));
        boolean endpointWorks = suite.validSteps(Side.CLIENT, rejected.endpoint())
                .anyMatch(each -> sendControl(each).reaction() == Attempt.Reaction.ACCEPTED);
        return ranOnlyTheCases && endpointWorks
                ? new Entry(
                        rejected.id(),
                        Status.SKIPPED.label(),
                        "The rejection proves nothing, because the client has accepted no valid case that has a value in the same places. To test it, run its control, "
                                + control + ".")
                : new Entry(
                        rejected.id(),
                        SERVED,
                        "The rejection counts once the client has accepted its control, " + control
                                + ", or a valid case that has a value in the same places.");
    }

    /** Null while it is not known what the client did with the response. */
    private @Nullable Attempt attempt(ClientStep step) {
        RecordedCase recorded = run.recorded(step.id());
        ClientCall call = step.clientCall(false);
        List<Exchange> calls = Stream.ofNullable(recorded.call()).toList();
        Finding confirmed = recorded.confirm() == null
                ? null
                : ClientCheck.judge(step.clientCall(true), List.of(recorded.confirm()))
                        .finding();
        Attempt requests = ClientCheck.judge(call, calls);
        Attempt attempt = Objects.requireNonNullElse(recorded.reported(), requests);
        Finding finding = Finding.worse(Finding.worse(attempt.finding(), requests.finding()), confirmed);
        if (recorded.reported() == null
                && recorded.confirm() != null
                && confirmed == null
                && calls.stream().anyMatch(call::wasServedIn)) {
            return new Attempt(Attempt.Reaction.ACCEPTED, finding, calls);
        }
        // Where nothing is returned, a right request is all that there is to see.
        boolean onlyRequest =
                step.endpoint().returns() == null && step.message().status() == 204;
        boolean known = recorded.reported() != null
                || attempt.reaction() == Attempt.Reaction.NO_SMILE
                || (finding != null && finding.level() == Level.MUST)
                || (recorded.call() != null && (onlyRequest || recorded.confirm() != null));
        return known ? attempt.with(finding) : null;
    }
}
