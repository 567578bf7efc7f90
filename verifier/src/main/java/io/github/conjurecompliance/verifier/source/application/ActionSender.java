package io.github.conjurecompliance.verifier.source.application;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.resource.Slot;
import io.github.conjurecompliance.verifier.run.Caller;
import io.github.conjurecompliance.verifier.scenario.ServerStep;
import io.github.conjurecompliance.verifier.value.ValuePath;
import io.github.conjurecompliance.wire.http.ApplicationRules;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.value.Smallest;
import io.github.conjurecompliance.wire.value.Value;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the action of a scenario into a request, and sends it. */
final class ActionSender {
    private final ApplicationRun run;
    private final Api api;
    private final Calls calls;
    private final Scope scope;

    ActionSender(ApplicationRun run, Calls calls, Scope scope) {
        this.run = run;
        this.api = run.api;
        this.calls = calls;
        this.scope = scope;
    }

    /** An ordinary write whose values the server rejects is tried with plainer ones. */
    Call send(Action action) {
        if ((action.twist() == Action.Twist.SAME_VALUES || action.twist() == Action.Twist.STALE_VERSION)
                && lastAccepted(action) == null) {
            // There is no earlier call to take the values from, so this one is not sent.
            return new Call(requireNonNull(api.requests.smallest(action.endpoint())), Caller.USER);
        }
        Call call = send(action, action.variation(), sending(action));
        if (action.isOrdinary() && action.variation() > 0 && action.without().isEmpty() && isRejected(call)) {
            call = send(action, 1, sending(action).varied(0));
            call = isRejected(call) ? send(action, 0, sending(action).varied(0)) : call;
        }
        return call;
    }

    /** The same call with a made-up id in place of this resource's. It shows whether the server looks at the id at all. */
    Call withUnknownId(Action action, Instance instance) {
        return send(
                action,
                action.variation(),
                sending(action)
                        .as(SendOptions.Purpose.TO_BE_REFUSED)
                        .edited((variable, usual) -> variable instanceof Variable.ResourceId id
                                        && id.resource() == instance.resource
                                ? PlausibleValues.newName(api.ir, id.slot()).make(0)
                                : usual));
    }

    Pages.Walk walk(Action action, @Nullable Integer size, int mostPages) {
        return Pages.walk(
                api, action.endpoint(), size, mostPages, sending(action), (step, how) -> calls.send(step, scope, how));
    }

    private static boolean isRejected(Call call) {
        return call.wasSent() && (call.attempt.status() == 400 || call.attempt.status() == 422);
    }

    private Call send(Action action, int variation, SendOptions how) {
        Endpoint endpoint = action.endpoint();
        ServerStep step;
        if (action.twist() == Action.Twist.UNKNOWN_VALUE) {
            step = run.policy.withoutUnsafeValues(requireNonNull(api.requests.fullest(endpoint, 0)));
        } else if (variation == 0 || api.operations.isRead(endpoint)) {
            step = requireNonNull(api.requests.smallest(endpoint));
        } else {
            step = run.policy.withoutUnsafeValues(
                    api.requests.without(api.fullestWrite(endpoint, variation - 1), action.without()));
        }
        if (action.twist() == Action.Twist.SMILE) {
            step = step.withRequest(ApplicationRules.preferringSmile(step.request()));
        } else if (action.twist() == Action.Twist.UNKNOWN_VALUE && action.edit() == null) {
            step = withUnknownVariant(step);
        }
        return calls.send(step, scope, how);
    }

    private SendOptions sending(Action action) {
        Action.Edit edit = action.edit();
        boolean mayBeRefused = action.twist().mustBeRefused()
                || action.twist() == Action.Twist.BAD_VALUE
                || action.twist() == Action.Twist.UNKNOWN_VALUE
                || action.twist() == Action.Twist.SAME_VALUES;
        SendOptions how = SendOptions.ORDINARY
                .varied(action.variation())
                .as(mayBeRefused ? SendOptions.Purpose.TO_BE_REFUSED : SendOptions.Purpose.SCENARIO)
                .edited((variable, usual) -> edit != null
                                && edit.key().equals(variable.slot().key())
                                && mayEdit(action, variable)
                                && !usual.equals(Value.ABSENT)
                        ? edit.change().apply(usual)
                        : usual);
        Call last = lastAccepted(action);
        return switch (action.twist()) {
            case OTHER_USER -> how.by(Caller.OTHER_USER);
            case UNKNOWN_TOKEN -> how.by(Caller.UNKNOWN);
            case SAME_VALUES, STALE_VERSION ->
                how.edited((variable, usual) -> last != null
                                && (action.twist() == Action.Twist.SAME_VALUES || variable instanceof Variable.Version)
                        ? last.values.getOrDefault(variable, usual)
                        : usual);
            case OTHER_PARENT -> underOtherParent(action.endpoint(), how);
            default -> how;
        };
    }

    /** A made-up name may only be lengthened, and a sample stays as it is. */
    private boolean mayEdit(Action action, Variable variable) {
        return variable instanceof Variable.Plausible
                || action.twist() == Action.Twist.SIMILAR_ID
                || (variable instanceof Variable.NewName && api.links.namesNewResource(variable.slot()));
    }

    private SendOptions underOtherParent(Endpoint endpoint, SendOptions how) {
        Slot slot = requireNonNull(Plans.parentSlot(api, endpoint));
        Instance other =
                calls.instances.obtain(requireNonNull(api.links.of(slot)).resource(), "other", scope);
        Value id = other != null && calls.instances.isOwn(other)
                ? other.id
                : PlausibleValues.newName(api.ir, slot).make(0);
        return how.edited((variable, usual) -> variable.slot().key().equals(slot.key()) ? id : usual);
    }

    private ServerStep withUnknownVariant(ServerStep step) {
        Node body = RequestValues.tree(step.request().body());
        Type type = step.endpoint().body().orElseThrow().type();
        ValuePath root = ValuePath.root(type).withValue(body);
        return Stream.concat(Stream.of(root), root.descendants(api.ir).stream())
                .filter(path -> api.ir.present(path.type()) instanceof Type.UnionType && path.value() != null)
                .findFirst()
                .map(union -> union.put(
                        Node.of("type", Smallest.UNKNOWN_NAME).with(Smallest.UNKNOWN_NAME, Node.of("size", 1))))
                .map(json ->
                        step.withRequest(step.request().with(step.request().headers(), Bytes.utf8(json.toString()))))
                .orElse(step);
    }

    private @Nullable Call lastAccepted(Action action) {
        return scope.calls.stream()
                .filter(call -> call.endpoint().equals(action.endpoint()) && call.isAccepted())
                .reduce((earlier, later) -> later)
                .orElse(null);
    }
}
