package io.github.conjurecompliance.verifier.source.application;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.check.Answer;
import io.github.conjurecompliance.verifier.result.UnreachableException;
import io.github.conjurecompliance.verifier.run.Caller;
import io.github.conjurecompliance.verifier.scenario.ServerStep;
import io.github.conjurecompliance.wire.codec.Plain;
import io.github.conjurecompliance.wire.http.Percent;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Deletes the resources that the run has created, children first. */
final class CleanUp {
    private static final int MOST_SILENT = 3;

    private final ApplicationRun run;
    private final Api api;
    private final Calls calls;
    private final List<Scope> waiting = new ArrayList<>();
    private int silent;

    CleanUp(ApplicationRun run, Calls calls) {
        this.run = run;
        this.api = run.api;
        this.calls = calls;
    }

    /** The scope's resources are deleted before those of the next scope that is closed. */
    void later(Scope scope) {
        waiting.add(scope);
    }

    void close(Scope scope) {
        delete(scope.calls);
    }

    /** Deletes what these calls have created. What the server refuses to delete is tried again at the end of the run. */
    void delete(List<Call> creations) {
        List<Call> pending = new ArrayList<>(creations);
        while (!waiting.isEmpty() || !pending.isEmpty()) {
            if (!waiting.isEmpty()) {
                pending.addAll(waiting.remove(0).calls);
                continue;
            }
            Call creation = pending.get(pending.size() - 1);
            Instance instance = run.created.isLeft(creation) ? creation.created : null;
            // Finding out whether an id is new creates another resource, which has to go first.
            if (instance != null
                    && !api.operations.removers(instance.resource).isEmpty()
                    && calls.instances.isOwn(instance)
                    && !waiting.isEmpty()) {
                continue;
            }
            pending.remove(pending.size() - 1);
            if (run.created.isLeft(creation)) {
                delete(creation);
            }
        }
    }

    /** At the end of a run, which may have failed. */
    void deleteTheRest() {
        try {
            for (Call creation : run.created.newestFirst()) {
                if (silent < MOST_SILENT) {
                    delete(List.of(creation));
                }
            }
        } catch (UnreachableException e) {
            // The summary lists what is left.
        }
        for (Call creation : run.created.newestFirst()) {
            // The API shows what is in a collection only through the collection's owner, so deleting the owner has
            // deleted this resource too.
            if (hasDeletedParent(creation)) {
                run.created.deleted(creation);
            }
        }
    }

    private boolean hasDeletedParent(Call creation) {
        Instance parent = creation.instanceIn(api.operations.subjectSlot(creation.endpoint()));
        return parent != null
                && parent.isNew
                && !api.operations.copies(creation.endpoint())
                && (parent.isDeleted || hasDeletedParent(parent.source));
    }

    private void delete(Call creation) {
        Instance instance = creation.created;
        List<Endpoint> removers = instance == null ? List.of() : api.operations.removers(instance.resource);
        if (instance == null || removers.isEmpty()) {
            run.created.stays(
                    creation,
                    instance == null && api.links.createdBy(creation.endpoint()) != null
                            ? "the kit got no id that it could use"
                            : "no endpoint of the run deletes it");
        } else if (instance.isDeleted) {
            run.created.deleted(creation);
        } else if (!calls.instances.isOwn(instance)) {
            if (run.created.isListedUnderAnotherCall(instance)) {
                run.created.wasNotCreated(creation);
            } else {
                run.created.stays(creation, "the id may be that of a resource which was there before");
            }
        } else if (isUnreachable(instance)) {
            run.created.stays(creation, "the server does not find it under its name");
        } else {
            remove(instance, removers.get(0));
        }
    }

    /** A server that decodes such a name wrongly would report the deletion of another resource, or of none. */
    private boolean isUnreachable(Instance instance) {
        String id = Plain.write(instance.id);
        Call read = instance.inResult == null && !Percent.encode(id).equals(id) ? calls.instances.read(instance) : null;
        return read != null && read.wasSent() && calls.isNotFound(read) && !run.slow.contains(instance.resource);
    }

    private void remove(Instance instance, Endpoint remover) {
        Call call = send(remover, instance);
        if (call != null && Answer.of(call.attempt).error() != null && !isGone(call)) {
            // Some resources have to be cancelled or closed first.
            for (Endpoint action : api.operations.actionsOn(instance.resource)) {
                Call ending =
                        api.operations.ends(action) && !isGone(requireNonNull(call)) ? send(action, instance) : null;
                call = ending != null && ending.isAccepted() ? send(remover, instance) : call;
            }
        }
        if (call != null && isGone(call)) {
            instance.isDeleted = true;
            run.created.deleted(instance.source);
        } else {
            silent += call != null && call.wasSent() && !call.attempt.isAnswered() ? 1 : 0;
            run.created.stays(
                    instance.source,
                    remover.shortName()
                            + (call == null || !call.wasSent()
                                    ? " could not be called for it"
                                    : " got " + Answer.of(call.attempt)));
        }
    }

    private @Nullable Call send(Endpoint endpoint, Instance instance) {
        ServerStep smallest = api.requests.smallest(endpoint);
        if (smallest == null) {
            return null;
        }
        // The resource is where it was created, for example under the same tenant.
        Map<String, Value> then = instance.source.arguments();
        Function<Endpoint.Argument, @Nullable Value> atCreation =
                argument -> instance.source.endpoint().arguments().stream()
                        .filter(other -> argument.place() != Endpoint.Place.BODY
                                && other.place() == argument.place()
                                && other.wireName().equals(argument.wireName()))
                        .flatMap(other -> Stream.ofNullable(then.get(other.name())))
                        .filter(value -> !Value.isEmpty(value) && !api.ir.isCollection(api.ir.present(argument.type())))
                        .findFirst()
                        .orElse(null);
        ServerStep step = api.requests.with(
                smallest,
                api.requests.optionalMembers(endpoint).stream()
                        .filter(member -> atCreation.apply(member.argument()) != null)
                        .toList());
        SendOptions how = SendOptions.ORDINARY
                .as(SendOptions.Purpose.CLEAN_UP)
                .edited((variable, usual) -> variable instanceof Variable.Plausible
                        ? Objects.requireNonNullElse(
                                atCreation.apply(variable.slot().argument()), usual)
                        : usual);
        Scope scope = Scope.around(instance);
        Caller creator = instance.source.caller;
        Call call = calls.send(step, scope, how.by(creator));
        // What was created with another token may belong to the first user all the same.
        return creator == Caller.USER || call.isAccepted() ? call : calls.send(step, scope, how);
    }

    /** A 404 counts only as a Conjure error, since a server also sends one for a name that its routing cannot take. */
    private static boolean isGone(Call call) {
        return call.isAccepted()
                || (call.attempt.status() == 404 && Answer.of(call.attempt).error() != null);
    }
}
