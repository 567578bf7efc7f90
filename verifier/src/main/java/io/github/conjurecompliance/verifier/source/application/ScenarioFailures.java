package io.github.conjurecompliance.verifier.source.application;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.run.Caller;
import io.github.conjurecompliance.verifier.symptom.SimpleSymptom;
import io.github.conjurecompliance.verifier.symptom.Symptoms;
import io.github.conjurecompliance.verifier.value.Shrinker;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the fewest steps that lead to a scenario's failure, and names the cause of a crash. */
final class ScenarioFailures {
    /** The fewest actions, and how they end. */
    record Shrunk(List<Action> actions, ScenarioRun.Outcome outcome) {}

    private final Api api;
    private final Function<List<Action>, ScenarioRun.Outcome> run;

    ScenarioFailures(Api api, Function<List<Action>, ScenarioRun.Outcome> run) {
        this.api = api;
        this.run = run;
    }

    /** Takes out earlier actions and edits for as long as the failure stays. */
    Shrunk shrink(List<Action> all, ScenarioRun.Outcome first) {
        Shrunk failing = new Shrunk(all.subList(0, first.step() + 1), first);
        return first.call().attempt.reaction() == Attempt.Reaction.TIMED_OUT
                ? failing
                : Shrinker.shrink(failing, this::simpler, shrunk -> failsLike(failing, shrunk));
    }

    /** The stream is lazy, and runs each candidate when it is reached. */
    private Stream<Shrunk> simpler(Shrunk shrunk) {
        List<Action> actions = shrunk.actions();
        List<List<Action>> plainer = new ArrayList<>();
        List<List<Action>> smallest = new ArrayList<>();
        for (int i = actions.size() - 2; i >= 0; i--) {
            // A read before the failure is not shown, and may be what the failure is measured against.
            if (shrunk.outcome().isCrash()
                    || !api.operations.isRead(actions.get(i).endpoint())) {
                List<Action> fewer = new ArrayList<>(actions);
                fewer.remove(i);
                plainer.add(fewer);
            }
        }
        for (int i = 0; i < actions.size(); i++) {
            Action action = actions.get(i);
            if (action.edit() != null && action.twist() == Action.Twist.NONE) {
                plainer.add(replaced(actions, i, Action.fullest(action.endpoint(), action.variation())));
            } else if (action.edit() == null
                    && action.variation() > 0
                    && action.twist() != Action.Twist.UNKNOWN_VALUE
                    && !api.operations.resourcesOf(action.endpoint()).isEmpty()) {
                smallest.add(replaced(actions, i, action.asSmallest()));
            }
        }
        // The smallest request is simpler only if it needs fewer set-up calls.
        return Stream.concat(
                plainer.stream().map(this::perform),
                smallest.stream()
                        .map(this::perform)
                        .filter(other -> other.outcome().earlier().size()
                                < shrunk.outcome().earlier().size()));
    }

    /** The finding, with a symptom that says when the server crashes, and the value that is to blame. */
    Finding explained(Shrunk shrunk) {
        List<Action> actions = shrunk.actions();
        Finding finding = requireNonNull(shrunk.outcome().finding());
        for (Action action : actions) {
            Action.Edit edit = action.edit();
            finding = edit == null
                    ? finding
                    : finding.with(
                            "cause",
                            edit.key().substring(edit.key().lastIndexOf('.') + 1) + " was " + edit.description());
        }
        for (Call call : Stream.concat(
                        shrunk.outcome().earlier().stream(),
                        Stream.of(shrunk.outcome().call()))
                .filter(call -> call.caller != Caller.USER)
                .toList()) {
            finding = finding.with(
                    "token",
                    call.endpoint().shortName() + " was called with "
                            + (call.caller == Caller.OTHER_USER ? "the second user's token" : "a made-up token"));
        }
        if (!shrunk.outcome().isCrash() || finding.rule() == null) {
            return finding;
        }
        Action last = actions.get(actions.size() - 1);
        List<Action> before = actions.subList(0, actions.size() - 1);
        Action.Edit lastEdit = last.edit();
        if (before.isEmpty()
                && lastEdit != null
                && (last.twist() == Action.Twist.NONE || last.twist() == Action.Twist.BAD_VALUE)) {
            // The cases of the endpoint give the same symptom for such a value.
            Symptom ofValue = shrunk.outcome().call().values.entrySet().stream()
                    .filter(value -> value.getKey().slot().key().equals(lastEdit.key()))
                    .findFirst()
                    .map(value -> Symptoms.ofInternalErrorOn(
                            api.ir.present(value.getKey().slot().type()), value.getValue()))
                    .orElse(finding.symptom());
            return finding.showing(ofValue);
        }
        SimpleSymptom symptom;
        if (actions.stream().anyMatch(action -> action.twist() == Action.Twist.UNKNOWN_VALUE)) {
            symptom = SimpleSymptom.INTERNAL_ERROR_ON_UNDECLARED_VALUE;
        } else if (last.twist() == Action.Twist.SAME_VALUES) {
            symptom = SimpleSymptom.INTERNAL_ERROR_ON_REPEATED_VALUE;
            finding = finding.with("cause", "the same values had been sent before");
        } else if (last.twist() == Action.Twist.SMALL_PAGES) {
            symptom = SimpleSymptom.INTERNAL_ERROR_ON_PAGE;
        } else if (last.twist().mustBeRefused() || last.twist() == Action.Twist.BAD_VALUE) {
            symptom = SimpleSymptom.INTERNAL_ERROR_IN_PLACE_OF_REFUSAL;
        } else if (before.stream().anyMatch(action -> api.operations.deletes(action.endpoint()))) {
            symptom = SimpleSymptom.INTERNAL_ERROR_AFTER_DELETE;
        } else if (before.size() == 1
                && api.operations.isRead(last.endpoint())
                && (!api.operations.isChange(before.get(0).endpoint())
                        || before.get(0).edit() != null)) {
            symptom = SimpleSymptom.INTERNAL_ERROR_ON_STORED_VALUE;
            String absent = absentMember(shrunk);
            finding = absent == null
                    ? finding
                    : finding.with("cause", absent + " was absent or empty when the resource was created");
        } else {
            symptom = SimpleSymptom.INTERNAL_ERROR_IN_LATER_STATE;
        }
        return finding.showing(symptom.symptom());
    }

    private @Nullable String absentMember(Shrunk shrunk) {
        Action creation = shrunk.actions().get(0);
        return creation.variation() > 0
                ? null
                : api.requests.optionalMembers(creation.endpoint()).stream()
                        .filter(member -> failsLike(
                                shrunk, perform(replaced(shrunk.actions(), 0, creation.leavingOut(List.of(member))))))
                        .map(PlainRequests.Member::name)
                        .findFirst()
                        .orElse(null);
    }

    private Shrunk perform(List<Action> actions) {
        return new Shrunk(actions, run.apply(actions));
    }

    private static boolean failsLike(Shrunk failing, Shrunk candidate) {
        Finding finding = candidate.outcome().finding();
        return finding != null
                && candidate.outcome().step() == candidate.actions().size() - 1
                && finding.symptom()
                        .equals(requireNonNull(failing.outcome().finding()).symptom());
    }

    private static List<Action> replaced(List<Action> actions, int index, Action other) {
        List<Action> changed = new ArrayList<>(actions);
        changed.set(index, other);
        return changed;
    }
}
