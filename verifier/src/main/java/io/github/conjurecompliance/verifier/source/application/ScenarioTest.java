package io.github.conjurecompliance.verifier.source.application;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.check.Answer;
import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.verifier.run.Caller;
import io.github.conjurecompliance.verifier.run.Executor;
import io.github.conjurecompliance.verifier.scenario.CaseCall;
import io.github.conjurecompliance.verifier.scenario.ServerStep;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.symptom.SimpleSymptom;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** The test of one scenario of an endpoint. It runs each of the scenario's sequences on resources of its own. */
final class ScenarioTest extends StepsTest {
    /** Once so many sequences have failed, more would show the same bugs again. */
    private static final int MOST_FAILURES = 8;

    private final Scenario scenario;
    private final Function<Api, Plans> plans;

    ScenarioTest(Case first, CaseCall plainRequest, Scenario scenario, Function<Api, Plans> plans) {
        super(first, plainRequest, "scenarios", scenario.id(), scenario.title);
        this.scenario = scenario;
        this.plans = plans;
    }

    /** Some scenarios are skipped in most runs, and must not keep a rule for another bug on the ignore list. */
    @Override
    public boolean mayHide(Verdict skipped, String symptomId) {
        Stream<SimpleSymptom> own =
                switch (scenario) {
                    case REFUSES_AN_UNKNOWN_TOKEN -> Stream.of(SimpleSymptom.UNKNOWN_TOKEN_ACCEPTED);
                    case REFUSES_ANOTHER_USER ->
                        Stream.of(
                                SimpleSymptom.OTHER_USER_HAS_ACCESS, SimpleSymptom.INTERNAL_ERROR_IN_PLACE_OF_REFUSAL);
                    case STORES_NO_REJECTED_REQUEST -> Stream.of(SimpleSymptom.REJECTED_WRITE_STORED);
                    case LISTS_EACH_ITEM_ONCE ->
                        Stream.of(
                                SimpleSymptom.PAGES_MISS_AN_ITEM,
                                SimpleSymptom.PAGES_REPEAT_AN_ITEM,
                                SimpleSymptom.PAGING_NEVER_ENDS,
                                SimpleSymptom.INTERNAL_ERROR_ON_PAGE);
                    default -> null;
                };
        return own == null
                ? super.mayHide(skipped, symptomId)
                : own.anyMatch(symptom -> symptom.symptom().id().equals(symptomId));
    }

    /** Another worker's writes would move the items from page to page. */
    @Override
    public boolean runsAlone() {
        return scenario == Scenario.LISTS_EACH_ITEM_ONCE;
    }

    @Override
    List<Executor.Result> steps(ApplicationUnderTest application, ServerStep plainRequest) {
        ApplicationRun run = application.run;
        if (scenario == Scenario.REFUSES_ANOTHER_USER
                && !application.server.setup().hasOtherUser()) {
            return skipped(
                    plainRequest,
                    "The run has no second user. Give one with --other-token-env (in JUnit, RunningServer.otherToken).");
        } else if (!run.policy.allows(plainRequest)) {
            application.heldBack(plainRequest);
            return skipped(plainRequest, requireNonNull(run.policy.reasonNotToSend(plainRequest)));
        }
        application.reset();
        Function<List<Action>, ScenarioRun.Outcome> perform = actions -> application.perform(
                actions, endpoint -> scenario == Scenario.RANDOM_STEPS || endpoint.equals(endpoint()));
        ScenarioFailures failures = new ScenarioFailures(run.api, perform);
        Map<Symptom, Executor.Result> found = new LinkedHashMap<>();
        ScenarioRun.Outcome shown = null;
        int failed = 0;
        for (Iterator<List<Action>> each =
                        scenario.plan(plans.apply(run.api), endpoint()).iterator();
                each.hasNext() && failed < MOST_FAILURES; ) {
            List<Action> actions = each.next().stream()
                    .filter(action -> run.api.requests.smallest(action.endpoint()) != null)
                    .toList();
            ScenarioRun.Outcome outcome = perform.apply(actions);
            if (outcome.finding() == null) {
                shown = shown == null
                                || (!shown.isProven()
                                        && (outcome.isProven() || !shown.call().wasSent()))
                        ? outcome
                        : shown;
                continue;
            }
            failed++;
            ScenarioFailures.Shrunk shrunk =
                    outcome.isCrash() || !found.containsKey(outcome.finding().symptom())
                            ? failures.shrink(actions, outcome)
                            : null;
            if (shrunk != null && isOwn(shrunk)) {
                Finding finding = failures.explained(shrunk);
                Call call = shrunk.outcome().call();
                found.putIfAbsent(
                        finding.symptom(),
                        new Executor.Result(
                                call.step,
                                application.calls.shown(
                                        call,
                                        call.attempt.with(finding),
                                        shrunk.outcome().earlier())));
            } else if (shrunk != null) {
                if (shrunk.actions().size() == 1) {
                    run.otherFindings.note(
                            EndpointTest.NAME,
                            shrunk.outcome().call(),
                            requireNonNull(shrunk.outcome().finding()));
                }
                shown = shown == null
                        ? new ScenarioRun.Outcome(0, shrunk.outcome().call(), List.of(), null, false)
                        : shown;
            }
        }
        Call last = shown == null ? null : shown.call();
        if (last != null && !requireNonNull(shown).isProven()) {
            application.requireAccess(last);
        }
        if (!found.isEmpty() || (last != null && last.wasSent())) {
            Executor.Result any = last != null && last.wasSent()
                    ? new Executor.Result(last.step, last.attempt)
                    : found.values().iterator().next();
            application.requireWorkingServer((ServerStep) any.step(), any.attempt(), true);
        }
        if (scenario == Scenario.REFUSES_AN_UNKNOWN_TOKEN
                && !application.server.setup().hasToken()
                && found.remove(SimpleSymptom.UNKNOWN_TOKEN_ACCEPTED.symptom()) != null) {
            return skipped(
                    plainRequest,
                    "The server takes any token, and the run was given none. To test this, give a real one with --token-env (tokenEnv).");
        }
        return !found.isEmpty()
                ? List.copyOf(found.values())
                : shown == null
                        ? skipped(plainRequest, "The scenario does not apply with the values that the test has set.")
                        : List.of(result(shown, plainRequest));
    }

    /** A crash that needs no earlier step, or none of this endpoint, is another test's to report. */
    private boolean isOwn(ScenarioFailures.Shrunk shrunk) {
        List<Action> actions = shrunk.actions();
        return !shrunk.outcome().isCrash()
                || (actions.stream()
                                .anyMatch(action -> scenario == Scenario.RANDOM_STEPS
                                        || action.endpoint().equals(endpoint()))
                        && (actions.size() > 1
                                || actions.get(0).edit() != null
                                || !Set.of(Action.Twist.NONE, Action.Twist.SMILE)
                                        .contains(actions.get(0).twist())));
    }

    private Executor.Result result(ScenarioRun.Outcome outcome, ServerStep plainRequest) {
        Call call = outcome.call();
        if (outcome.isProven()) {
            return call.wasSent()
                    ? new Executor.Result(call.step, call.attempt.with(null).unproven(null))
                    : new Executor.Result(plainRequest, new Attempt(Attempt.Reaction.ACCEPTED, null, List.of()));
        } else if (!call.wasSent()) {
            return new Executor.Result(call.step, call.attempt);
        } else if (call.isAccepted() && scenario == Scenario.STORES_NO_REJECTED_REQUEST) {
            return skipped(plainRequest, "The endpoint rejected none of the values that were tried.")
                    .get(0);
        } else if (call.isAccepted() && scenario == Scenario.LISTS_EACH_ITEM_ONCE) {
            return skipped(plainRequest, "The list has only one page. Test a server that has more items.")
                    .get(0);
        }
        return new Executor.Result(
                call.step,
                call.attempt
                        .with(null)
                        .unproven("Not tested, since " + call.endpoint().shortName() + " answered "
                                + (call.caller == Caller.OTHER_USER ? "the second user with " : "")
                                + Answer.of(call.attempt)
                                + (call.isAccepted() ? " with nothing that the scenario could use." : ".")));
    }

    private static List<Executor.Result> skipped(ServerStep step, String why) {
        return List.of(new Executor.Result(step, Attempt.notSent(why)));
    }
}
