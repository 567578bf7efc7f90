package io.github.conjurecompliance.verifier.source.application;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.resource.Resource;
import io.github.conjurecompliance.verifier.scenario.ServerStep;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Plain;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.ErrorCode;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.value.Value;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Creates or finds the resources that calls need, and keeps track of what the answers show about them. */
final class Instances {
    private static final int LONGEST_CHAIN = 8;
    private static final int FINDERS_TRIED = 4;
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(2);

    private final ApplicationRun run;
    private final Api api;
    private final WritePolicy policy;
    private final Calls calls;
    private final Set<Resource> neverAppear = new HashSet<>();

    Instances(ApplicationRun run, Calls calls) {
        this.run = run;
        this.api = run.api;
        this.policy = run.policy;
        this.calls = calls;
    }

    /** The resource of this kind that the scope's calls are about. It is created if that is allowed, and otherwise looked for. */
    @Nullable
    Instance obtain(Resource resource, String role, Scope scope) {
        if (!scope.knows(resource, role) && scope.pending.size() < LONGEST_CHAIN && scope.pending.add(resource)) {
            try {
                Instance created = create(resource, scope);
                scope.bind(resource, role, created != null ? created : find(resource, scope));
            } finally {
                scope.pending.remove(resource);
            }
        }
        return scope.get(resource, role);
    }

    boolean isOwn(Instance instance) {
        if (instance.isOwn == null) {
            instance.isOwn = hasNewId(instance);
        }
        return instance.isOwn;
    }

    /**
     * The IR cannot tell a new id from that of the caller, or of a resource with the same values. An endpoint that creates a resource gives
     * another id when it is sent the same request again, with only its made-up names renewed.
     */
    private boolean hasNewId(Instance instance) {
        Call source = instance.source;
        if (!instance.isNew || instance.inResult == null) {
            return instance.isNew;
        }
        List<Object> key = List.of(
                source.endpoint().qualifiedName(),
                source.madeUp.stream().map(variable -> variable.slot().key()).collect(Collectors.toSet()));
        if (!run.givesNewIds.containsKey(key)) {
            Scope scope = Scope.around(instance);
            source.instances.forEach((id, other) -> scope.bind(id.resource(), id.role(), other));
            scope.prepared.add(source.endpoint().qualifiedName());
            Call again = calls.sendOnce(
                    source.step,
                    scope,
                    SendOptions.ORDINARY
                            .as(SendOptions.Purpose.REPEAT)
                            .by(source.caller)
                            .trying(source.adjustments)
                            .edited((variable, usual) -> source.madeUp.contains(variable)
                                    ? usual
                                    : source.values.getOrDefault(variable, usual)));
            calls.cleanUp.later(scope);
            if (again.created == null) {
                // The server refuses a second one, as it does if a value has to be unique or a parent has only one such
                // child.
                return again.attempt.status() / 100 == 4
                        ? again.attempt.status() == ErrorCode.CONFLICT.status()
                                || !source.madeUp.isEmpty()
                                || instance.ancestors().anyMatch(parent -> parent.isNew)
                        : run.givesNewIds.entrySet().stream()
                                .anyMatch(known -> known.getValue()
                                        && known.getKey().get(0).equals(key.get(0)));
            }
            run.givesNewIds.put(key, !again.created.id.equals(instance.id));
        }
        return run.givesNewIds.getOrDefault(key, false);
    }

    /** Reads the resource, if the API can. */
    @Nullable
    Call read(Instance instance) {
        Endpoint reader = api.operations.reader(instance.resource);
        ServerStep step = reader == null ? null : api.requests.smallest(reader);
        return step == null
                ? null
                : calls.sendOnce(step, Scope.around(instance), SendOptions.ORDINARY.by(instance.source.caller));
    }

    /** Notes what an answer shows about the resources. */
    void record(Call call, Scope scope, SendOptions how) {
        Endpoint endpoint = call.endpoint();
        boolean mayHaveChanged =
                call.request().isWrite() && !api.operations.isRead(endpoint) && call.attempt.status() / 100 != 4;
        scope.isSpent |= mayHaveChanged && (!policy.creates(endpoint) || !call.isAccepted());
        if (mayHaveChanged) {
            call.instances.values().forEach(instance -> instance.lastSeen = null);
        }
        if (call.step.isPreflight()
                || call.attempt.status() / 100 != 2
                || (call.attempt.isAnswered() && !call.isAccepted())) {
            return;
        } else if (policy.creates(endpoint)) {
            call.created = newInstance(call);
            run.created.add(call);
        } else if (api.operations.copies(endpoint)) {
            call.created = copyIn(call);
            Stream.ofNullable(call.created).forEach(copy -> run.created.add(call));
        }
        Instance subject = call.created != null ? call.created : call.instanceIn(api.operations.subjectSlot(endpoint));
        if (subject != null && how.purpose() != SendOptions.Purpose.TO_BE_REFUSED) {
            subject.hasAppeared |= call.created == null && !calls.isNotFound(call);
            if (api.operations.isChange(endpoint) && call.created == null) {
                // A later write that is accepted may have restored it.
                subject.isDeleted = api.operations.deletes(endpoint)
                        || api.operations.removers(subject.resource).indexOf(endpoint) == 0;
            }
            List<String> fields = policy.creates(endpoint) && call.created == null
                    ? null
                    : api.operations.representation(endpoint, subject.resource);
            if (fields != null) {
                subject.lastSeen = call.readableResult().at(fields).findFirst().orElse(null);
            }
        }
    }

    private @Nullable Instance copyIn(Call call) {
        Instance original = call.instanceIn(api.operations.subjectSlot(call.endpoint()));
        List<String> idFields = original == null ? null : api.operations.idFields(call.endpoint(), original.resource);
        return original == null || idFields == null
                ? null
                : call.readableResult()
                        .at(idFields)
                        .filter(id -> isUsable(id.value()) && !id.value().equals(original.id))
                        .findFirst()
                        .map(id -> new Instance(original.resource, id.value(), call, id, true))
                        .orElse(null);
    }

    private @Nullable Instance newInstance(Call call) {
        Resource resource = api.links.createdBy(call.endpoint());
        Resource.Producer creator = api.links.creator(call.endpoint());
        if (resource == null || creator == null) {
            return null;
        }
        List<ResultValue> returned = creator.inResult() == null
                ? List.of()
                : call.readableResult().at(creator.inResult()).toList();
        // Where the result is the parent with all its children, only a new parent has no child that was there before.
        boolean isAmongOthers =
                returned.size() > 1 && call.instances.values().stream().noneMatch(parent -> parent.isNew);
        ResultValue inResult = returned.isEmpty() || isAmongOthers ? null : returned.get(returned.size() - 1);
        Value chosen = creator.inRequest().isEmpty()
                ? null
                : call.values.entrySet().stream()
                        .filter(entry -> creator.inRequest()
                                .contains(entry.getKey().slot().key()))
                        .map(Map.Entry::getValue)
                        .findFirst()
                        .or(() -> api.values.in(call.endpoint(), call.request()).stream()
                                .filter(value -> creator.inRequest()
                                        .contains(value.slot().key()))
                                .flatMap(value -> Stream.ofNullable(
                                        value.slot().isInBody()
                                                ? Json.read(api.ir, value.slot().type(), value.json(), new Violations())
                                                : call.arguments()
                                                        .get(value.slot().name())))
                                .findFirst())
                        .orElse(null);
        Value id = inResult != null ? inResult.value() : chosen;
        return id == null || !isUsable(id)
                ? null
                : new Instance(resource, id, call, id.equals(chosen) ? null : inResult, true);
    }

    /** The fullest request comes first, so that a server which fails on absent values does not fail every test. */
    private @Nullable Instance create(Resource resource, Scope scope) {
        Call failed = null;
        for (Resource.Producer creator : resource.creators()) {
            Endpoint endpoint = creator.endpoint();
            ServerStep smallest = api.requests.smallest(endpoint);
            if (smallest == null || !policy.allows(smallest)) {
                continue;
            }
            ServerStep fullest = policy.withoutUnsafeValues(api.fullestWrite(endpoint, 0));
            for (ServerStep step : run.onlySmallest.contains(endpoint.qualifiedName())
                            || fullest.request().equals(smallest.request())
                    ? List.of(smallest)
                    : List.of(fullest, smallest)) {
                Call call = calls.send(step, scope, SendOptions.ORDINARY.as(SendOptions.Purpose.SET_UP));
                if (call.created != null) {
                    if (failed != null && failed.endpoint().equals(endpoint)) {
                        run.onlySmallest.add(endpoint.qualifiedName());
                    }
                    return call.created;
                }
                failed = call;
            }
        }
        if (failed != null) {
            scope.failedSetUps.put(resource, failed);
        }
        return null;
    }

    private @Nullable Instance find(Resource resource, Scope scope) {
        return resource.finders().stream()
                .filter(finder -> (api.operations.isRead(finder.endpoint())
                                || resource.creators().isEmpty())
                        && policy.allows(api.requests.smallest(finder.endpoint())))
                .limit(FINDERS_TRIED)
                .flatMap(finder -> {
                    Call call = requireNonNull(calls.sendSmallest(
                            finder.endpoint(), scope, SendOptions.ORDINARY.as(SendOptions.Purpose.SET_UP)));
                    return call.readableResult()
                            .at(requireNonNull(finder.inResult()))
                            .filter(id -> isUsable(id.value()))
                            .limit(1)
                            .map(id -> new Instance(resource, id.value(), call, id, false));
                })
                .findFirst()
                .orElse(null);
    }

    /** A name that is empty or all dots would lead a path to another endpoint. */
    private static boolean isUsable(Value id) {
        return !id.equals(Value.ABSENT) && !Plain.write(id).matches("\\.*");
    }

    /** Waits briefly for a resource that is created in the background. False if there was nothing to wait for. */
    boolean waitFor(Instance instance) {
        if (instance.hasAppeared || instance.isDeleted || neverAppear.contains(instance.resource)) {
            return false;
        }
        instance.hasAppeared = true;
        for (long wait = 20; ; wait += wait / 2) {
            Call read = read(instance);
            boolean isLate = System.nanoTime() - instance.since > LONGEST_WAIT.toNanos();
            if (read == null || !read.wasSent()) {
                // With no way to ask, one pause has to do.
                calls.pause(LONGEST_WAIT.toMillis() / 4);
                neverAppear.add(instance.resource);
                return true;
            } else if (!calls.isNotFound(read)) {
                if (wait > 20) {
                    run.slow.add(instance.resource);
                }
                return true;
            } else if (isLate) {
                neverAppear.add(instance.resource);
                return false;
            }
            calls.pause(wait);
        }
    }
}
