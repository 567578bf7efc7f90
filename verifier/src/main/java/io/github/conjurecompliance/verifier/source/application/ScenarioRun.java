package io.github.conjurecompliance.verifier.source.application;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.resource.Operations;
import io.github.conjurecompliance.verifier.resource.Resource;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.symptom.SimpleSymptom;
import io.github.conjurecompliance.wire.codec.Plain;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.value.Value;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs one sequence of actions on new resources, until something is wrong. */
final class ScenarioRun {
    private static final int PAGES_SEARCHED = 10;
    private static final int MOST_PAGES = 200;
    private static final int SMALL_PAGE = 2;

    /** A server may show a write only after a moment, so a read that contradicts it is repeated after these many milliseconds. */
    private static final List<Integer> PAUSES = List.of(50, 200);

    /**
     * How a sequence has ended.
     *
     * @param step the index of the last action that was run
     * @param call that action's call
     * @param earlier the calls before it that it takes to repeat it
     * @param isProven whether the server has done what each required action needs
     */
    record Outcome(
            int step,
            Call call,
            List<Call> earlier,
            @Nullable Finding finding,
            boolean isProven) {
        boolean isCrash() {
            return finding != null && call.hasCrashed();
        }
    }

    private final Api api;
    private final Calls calls;
    private final Scope scope = new Scope();
    private final ActionSender sender;
    private final History history;
    private final Consumer<Call> answered;
    private final Set<Call> steps = new HashSet<>();

    /** The last rejected read, if no read has checked the last write. */
    private @Nullable Call rejectedRead;

    private boolean awaitsRead;

    /** Whether a call that should be refused has got an empty success, which the owner's call must not get too. */
    private boolean gotEmptySuccess;

    /** {@code answered} is given each call of an action that did not crash. */
    ScenarioRun(ApplicationRun run, Calls calls, Predicate<Endpoint> isJudged, Consumer<Call> answered) {

        this.api = run.api;
        this.calls = calls;
        this.sender = new ActionSender(run, calls, scope);
        this.history = new History(api, isJudged);
        this.answered = answered;
    }

    Outcome run(List<Action> actions) {
        try {
            Outcome outcome = null;
            for (int step = 0;
                    step < actions.size() && (outcome == null || (outcome.finding() == null && outcome.isProven()));
                    step++) {
                outcome = perform(step, actions.get(step));
                for (int pause : api.operations.isRead(actions.get(step).endpoint())
                                && actions.get(step).isOrdinary()
                        ? PAUSES
                        : List.<Integer>of()) {
                    if (outcome.finding() != null && !outcome.isCrash()) {
                        calls.pause(pause);
                        outcome = perform(step, actions.get(step));
                    }
                }
            }
            return requireNonNull(outcome).finding() == null && outcome.isProven() && rejectedRead != null
                    ? new Outcome(outcome.step(), rejectedRead, List.of(), null, false)
                    : outcome;
        } finally {
            calls.cleanUp.close(scope);
        }
    }

    private Outcome perform(int step, Action action) {
        Endpoint endpoint = action.endpoint();
        Resource listed = api.operations.listedBy(endpoint);
        if (action.twist() == Action.Twist.SMALL_PAGES) {
            return pages(step, action, listed);
        } else if (listed != null
                && (action.isOrdinary()
                        || (action.twist() == Action.Twist.OTHER_USER && api.operations.subject(endpoint) == null))) {
            return list(step, action, listed);
        }
        Call call = sender.send(action);
        if (!call.wasSent() || call.hasCrashed()) {
            return outcome(step, action, call, null, false);
        } else if (action.twist().mustBeRefused()) {
            return refusal(step, action, call);
        }
        Finding finding = useAfterDelete(action, call);
        if (!api.operations.isRead(endpoint)) {
            if (call.isAccepted()) {
                history.accepted(call, action);
                Stream.ofNullable(call.created)
                        .filter(calls.instances::isOwn)
                        .forEach(created -> scope.bind(created.resource, "", created));
            } else if (call.attempt.status() / 100 == 4 && action.twist() != Action.Twist.SAME_VALUES) {
                history.refused(call, SimpleSymptom.REJECTED_WRITE_STORED);
            }
        }
        boolean isProven =
                switch (action.twist()) {
                    case BAD_VALUE -> call.attempt.status() / 100 == 4;
                    case UNKNOWN_VALUE ->
                        call.isAccepted() || call.attempt.status() == 400 || call.attempt.status() == 422;
                    default ->
                        (gotEmptySuccess ? call.hasEffect() : call.isAccepted())
                                && (api.links.createdBy(endpoint) == null
                                        || (call.created != null && calls.instances.isOwn(call.created)));
                };
        boolean isStale = call.created != null && !calls.instances.isOwn(call.created);
        return outcome(
                step,
                action,
                call,
                finding != null || isStale
                        ? finding
                        : history.check(call, api.operations.isRead(endpoint) && calls.isNotFound(call)),
                isProven);
    }

    private @Nullable Finding useAfterDelete(Action action, Call call) {
        Instance deleted = history.deletedIn(call);
        return deleted == null
                        || api.operations.removes(call.endpoint())
                        || !call.hasEffect()
                        || !answerDependsOnId(action, deleted)
                ? null
                : Finding.warning(
                        SimpleSymptom.USABLE_AFTER_DELETE.symptom(),
                        "The server accepts the id of a resource that was deleted.");
    }

    /**
     * Whether a made-up id gets a different answer. If it does not, a later read shows whether the call changed anything. A read also
     * decides after a write with no result, if the server rejects the form of the made-up id.
     */
    private boolean answerDependsOnId(Action action, Instance instance) {
        Call control = sender.withUnknownId(action, instance);
        return !control.hasEffect()
                && (control.endpoint().returns() != null
                        || (control.attempt.status() != 400 && control.attempt.status() != 422));
    }

    /** A field called version may be the client's own data. It is a lock if the server has changed it, or if only updates have it. */
    private boolean isLock(Call stale) {
        return stale.origins.entrySet().stream()
                .filter(origin -> origin.getKey() instanceof Variable.Version)
                .anyMatch(origin -> !Plain.write(origin.getValue().value())
                                .equals(Plain.write(requireNonNull(stale.values.get(origin.getKey()))))
                        || stale.instances.values().stream()
                                .noneMatch(instance ->
                                        instance.source.valueIn(origin.getKey().slot()) != null));
    }

    private Outcome refusal(int step, Action action, Call call) {
        if (action.twist() == Action.Twist.STALE_VERSION && call.isAccepted() && !isLock(call)) {
            return new Outcome(step, call, List.of(), null, false);
        }
        SimpleSymptom symptom =
                switch (action.twist()) {
                    case STALE_VERSION -> SimpleSymptom.STALE_VERSION_ACCEPTED;
                    case OTHER_USER -> SimpleSymptom.OTHER_USER_HAS_ACCESS;
                    case UNKNOWN_TOKEN -> SimpleSymptom.UNKNOWN_TOKEN_ACCEPTED;
                    case OTHER_PARENT -> SimpleSymptom.FOUND_UNDER_OTHER_PARENT;
                    default -> SimpleSymptom.PATH_DECODED_WRONGLY;
                };
        Instance subject = call.instanceIn(api.operations.subjectSlot(call.endpoint()));
        boolean gotThrough =
                switch (action.twist()) {
                    case UNKNOWN_TOKEN, STALE_VERSION -> call.isAccepted();
                    default -> call.hasEffect() && subject != null && answerDependsOnId(action, subject);
                };
        gotEmptySuccess = call.isAccepted() && !call.hasEffect() && api.operations.isRead(call.endpoint());
        if (!api.operations.isRead(call.endpoint())) {
            history.refused(
                    call, action.twist() == Action.Twist.STALE_VERSION ? SimpleSymptom.REJECTED_WRITE_STORED : symptom);
        }
        Finding finding =
                gotThrough ? History.finding(symptom, "The server accepted a request that it should refuse.") : null;
        int status = call.attempt.status();
        return outcome(
                step,
                action,
                call,
                finding,
                action.twist() == Action.Twist.UNKNOWN_TOKEN
                        ? status == 401 || status == 403 || status == 404
                        : status != 401);
    }

    private Outcome list(int step, Action action, Resource listed) {
        Operations.Listing listing = requireNonNull(api.operations.listing(action.endpoint()));
        Pages.Walk walk = sender.walk(action, null, PAGES_SEARCHED);
        Call call = walk.last();
        if (!call.isAccepted() && (walk.calls().size() == 1 || !call.hasCrashed())) {
            return outcome(
                    step,
                    action,
                    call,
                    null,
                    action.twist() == Action.Twist.OTHER_USER && call.wasSent() && call.attempt.status() == 403);
        } else if (action.twist() == Action.Twist.OTHER_USER) {
            Instance own = scope.get(listed, "");
            Call showing = walk.calls().stream()
                    .filter(page -> own != null
                            && page.readableResult().at(listing.idFields()).anyMatch(id -> id.value()
                                    .equals(own.id)))
                    .findFirst()
                    .orElse(null);
            return outcome(
                    step,
                    action,
                    showing != null ? showing : call,
                    showing == null
                            ? null
                            : Finding.warning(
                                    SimpleSymptom.OTHER_USER_HAS_ACCESS.symptom(),
                                    "A user's list has another user's resource."),
                    true);
        }
        // The paging scenario reports a crash on a later page.
        Call first = walk.calls().get(0);
        return outcome(
                step, action, first, history.check(listing, listed, walk), !gotEmptySuccess || first.hasEffect());
    }

    /** An item counts as missing only if the run has created it, or if it is there both before and after the walk. */
    private Outcome pages(int step, Action action, @Nullable Resource listed) {
        Operations.Listing listing = api.operations.listing(action.endpoint());
        Function<Pages.Walk, List<Value>> ids = walk -> listing != null
                ? walk.calls().stream()
                        .flatMap(call -> call.readableResult().at(listing.idFields()))
                        .map(ResultValue::value)
                        .toList()
                : walk.items().stream()
                        .flatMap(item -> item.at(List.of("id")))
                        .map(ResultValue::value)
                        .toList();
        scope.calls.stream()
                .flatMap(call -> Stream.ofNullable(call.created))
                .toList()
                .forEach(calls.instances::read);
        Pages.Walk before = sender.walk(action, null, PAGES_SEARCHED);
        Pages.Walk walk = sender.walk(action, SMALL_PAGE, MOST_PAGES);
        steps.addAll(walk.calls().subList(0, Math.min(walk.calls().size(), PAGES_SEARCHED)));
        Call last = walk.last();
        List<Value> seen = ids.apply(walk);
        Set<Value> distinct = new HashSet<>();
        Value repeated =
                seen.stream().filter(id -> !distinct.add(id)).findFirst().orElse(null);
        Finding finding = null;
        if (walk.isEndless()) {
            finding = Finding.warning(
                    SimpleSymptom.PAGING_NEVER_ENDS.symptom(),
                    "The tokens of the pages go round in a circle, or never run out.");
        } else if (repeated != null) {
            finding = Finding.warning(SimpleSymptom.PAGES_REPEAT_AN_ITEM.symptom(), "An item is on more than one page.")
                    .with("item", Plain.write(repeated));
        } else if (walk.isComplete()) {
            Set<Value> expected = new LinkedHashSet<>(ids.apply(before));
            expected.retainAll(ids.apply(sender.walk(action, null, PAGES_SEARCHED)));
            List<Value> own = scope.calls.stream()
                    .flatMap(call -> Stream.ofNullable(call.created))
                    .filter(instance -> instance.resource == listed && !instance.isDeleted)
                    .map(instance -> instance.id)
                    .toList();
            expected.addAll(own.stream().anyMatch(seen::contains) ? own : List.of());
            finding = expected.stream()
                    .filter(id -> !seen.contains(id))
                    .findFirst()
                    .map(id -> Finding.warning(
                                    SimpleSymptom.PAGES_MISS_AN_ITEM.symptom(), "An item is on none of the pages.")
                            .with("item", Plain.write(id)))
                    .orElse(null);
        }
        return outcome(
                step, action, last, finding, last.isAccepted() && walk.calls().size() > 1);
    }

    private Outcome outcome(int step, Action action, Call call, @Nullable Finding found, boolean isProven) {
        Finding finding = call.hasCrashed() ? call.attempt.finding() : found;
        List<Call> earlier = List.of();
        if (finding != null) {
            Set<Call> needed = new HashSet<>(call.earlier());
            steps.forEach(each -> needed.addAll(each.earlier()));
            needed.addAll(steps);
            // The reads that a call needs for a version are not among the scope's calls.
            Set<Call> ordered = new LinkedHashSet<>();
            Stream.concat(
                            scope.calls.stream().takeWhile(each -> each != call).filter(needed::contains),
                            Stream.of(call))
                    .forEach(each -> {
                        ordered.addAll(each.earlier());
                        ordered.add(each);
                    });
            earlier = ordered.stream().filter(each -> each != call).toList();
        }
        if (call.wasSent() && !call.hasCrashed()) {
            answered.accept(call);
        }
        if (call.wasSent() && !api.operations.isRead(call.endpoint())) {
            steps.add(call);
            if (action.isRequired() || api.operations.removes(call.endpoint())) {
                awaitsRead = !api.operations.removes(call.endpoint())
                        && !action.twist().mustBeRefused()
                        && (action.twist() != Action.Twist.UNKNOWN_VALUE || call.isAccepted())
                        && (call.created != null
                                || api.operations.updates(call.endpoint())
                                || action.twist() == Action.Twist.BAD_VALUE);
                rejectedRead = null;
            }
        } else if (call.wasSent() && awaitsRead && !action.twist().mustBeRefused()) {
            awaitsRead = !call.isAccepted();
            rejectedRead = awaitsRead ? call : null;
        }
        return new Outcome(step, call, earlier, finding, isProven || !action.isRequired());
    }
}
