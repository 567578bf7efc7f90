package io.github.conjurecompliance.verifier.source.application;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.check.Answer;
import io.github.conjurecompliance.verifier.check.Attempt;
import io.github.conjurecompliance.verifier.check.Transcript;
import io.github.conjurecompliance.verifier.resource.EndpointPaths;
import io.github.conjurecompliance.verifier.resource.IdTypes;
import io.github.conjurecompliance.verifier.resource.Slot;
import io.github.conjurecompliance.verifier.resource.Words;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Plain;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.RequestReader;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.text.Texts;
import io.github.conjurecompliance.wire.value.Value;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives each variable of a request its value, and keeps a write from reaching a resource that is not the run's own. */
final class RequestFiller {
    private static final Set<String> SCOPES =
            Set.of("tenant", "environment", "env", "namespace", "region", "workspace", "scope", "realm", "stage");

    private final Api api;
    private final WritePolicy policy;
    private final Instances instances;
    private final Predicate<String> isGivenHeader;

    RequestFiller(ApplicationRun run, Instances instances, Predicate<String> isGivenHeader) {
        this.isGivenHeader = isGivenHeader;
        this.api = run.api;
        this.policy = run.policy;
        this.instances = instances;
    }

    /** Null if the request needs a resource that there is not. The call then says why. */
    @Nullable
    Request fill(Call call, Scope scope, SendOptions how, Adjustments learnt) {
        RequestTemplate template = new RequestTemplate(call.step, api, policy, isGivenHeader);
        call.template = template;
        call.adjustments = learnt;
        Slot subject = api.operations.subjectSlot(call.endpoint());
        for (Variable variable : template.variables()) {
            if (variable instanceof Variable.ResourceId id
                    && !bind(
                            call,
                            id,
                            scope,
                            how,
                            subject == null || !subject.key().equals(id.slot().key()),
                            learnt)) {
                return null;
            }
        }
        if (how.purpose() == SendOptions.Purpose.CLEAN_UP && call.instanceIn(subject) == null) {
            call.attempt = Attempt.notSent("Not sent, since the request has no place for the resource's id.");
            return null;
        }
        Value newId = null;
        for (Variable variable : template.variables()) {
            Slot slot = variable.slot();
            ValueMaker guess = learnt.guesses().get(slot.key());
            if (variable instanceof Variable.Sample sample) {
                call.values.put(variable, sample.value());
            } else if (variable instanceof Variable.NewName) {
                Value name = Objects.requireNonNullElse(guess, PlausibleValues.newName(api.ir, slot))
                        .make(0);
                call.madeUp.add(variable);
                newId = newId == null && api.links.namesNewResource(slot) ? name : newId;
                call.values.put(
                        variable,
                        api.links.namesNewResource(slot)
                                ? requireNonNull(newId)
                                : slot.isInPath() ? scope.names.computeIfAbsent(slot.name(), unused -> name) : name);
            } else if (variable instanceof Variable.Version) {
                bindVersion(call, variable, call.instanceIn(subject));
            } else if (variable instanceof Variable.Plausible plausible) {
                bindPlausible(call, plausible, guess, learnt.time(), how, call.instanceIn(subject));
            }
        }
        call.values.replaceAll(how.edit());
        // An edit may have put the id of another resource in a slot.
        call.instances.forEach((id, usual) -> scope.calls.stream()
                .flatMap(earlier -> Stream.ofNullable(earlier.created))
                .filter(other ->
                        other != usual && other.resource == usual.resource && other.id.equals(call.values.get(id)))
                .forEach(other -> {
                    call.needs.add(other.source);
                    call.origins.compute(id, (unused, origin) -> other.inResult);
                }));
        Request request = template.fill(call.values);
        if (!call.step.isValid()
                && call.values.containsValue(Value.ABSENT)
                && !RequestReader.read(api.ir, call.endpoint(), request)
                        .violations()
                        .duty(Side.SERVER)
                        .rejects()) {
            call.attempt = Attempt.notSent(
                    "Not sent, since the invalid value is in an optional field that the run has to leave out.");
            return null;
        }
        for (Map.Entry<Variable.ResourceId, Instance> each : call.instances.entrySet()) {
            boolean ownOnly = each.getKey().ownOnly() || how.purpose() == SendOptions.Purpose.CLEAN_UP;
            if (ownOnly
                    && !IdTypes.isUnique(api.ir, each.getKey().slot().type())
                    && !isInScopeOf(each.getValue().source, call, request, how)) {
                call.attempt = Attempt.notSent(
                        "Not sent, since the id might refer to a resource that the run did not create.");
                return null;
            }
        }
        return request;
    }

    /** False if the request cannot be sent without the id. */
    private boolean bind(
            Call call, Variable.ResourceId id, Scope scope, SendOptions how, boolean isSecondary, Adjustments learnt) {
        Slot slot = id.slot();
        boolean optional = slot.canBeLeftOut() && isSecondary && call.step.isValid();
        boolean isUnwanted = (how.purpose() == SendOptions.Purpose.SET_UP
                        || how.purpose() == SendOptions.Purpose.CLEAN_UP
                        || learnt.guesses().containsKey(slot.key()))
                && learnt.needed().stream().noneMatch(member -> member.name().equals(slot.name()));
        Instance instance = optional && isUnwanted ? null : instances.obtain(id.resource(), id.role(), scope);
        if (instance != null && (!id.ownOnly() || instances.isOwn(instance))) {
            call.values.put(id, instance.id);
            call.instances.put(id, instance);
            call.needs.add(instance.source);
            Stream.ofNullable(instance.inResult).forEach(origin -> call.origins.put(id, origin));
            return true;
        } else if (optional) {
            call.values.put(id, Value.ABSENT);
            return true;
        }
        call.missing.add(slot);
        Call failed = scope.failedSetUps.get(id.resource());
        if (failed != null) {
            call.failedSetUp = failed.wasSent() ? failed : failed.failedSetUp;
            call.attempt = !failed.wasSent()
                    ? failed.attempt
                    : Attempt.notSent("Not tested, since the set-up call "
                                    + failed.endpoint().shortName() + " got " + Answer.of(failed.attempt)
                                    + (failed.isAccepted() ? " and gave no id." : "."))
                            .afterSetUp(Transcript.withoutBodies(failed.attempt.exchanges()));
        } else if (id.ownOnly()) {
            call.attempt = Attempt.notSent("Not sent, since no set-up call created the resource that "
                    + Texts.quote(slot.name()) + " has to name.");
        }
        return failed == null && !id.ownOnly();
    }

    private void bindPlausible(
            Call call,
            Variable.Plausible variable,
            @Nullable ValueMaker learnt,
            @Nullable Instant time,
            SendOptions how,
            @Nullable Instance subject) {
        Slot slot = variable.slot();
        boolean isShared = api.isShared(slot.argument());
        int variation = (isShared ? 0 : how.variation()) + variable.occurrence();
        Value atCreation = subject == null || !namesScope(slot)
                ? null
                : scopeOf(subject.source, subject.source.request()).get(slot.name());
        ValueMaker guess = learnt != null
                ? learnt
                : PlausibleValues.of(
                        api.ir, slot, api.values.plain(slot), !isShared && !api.operations.isRead(call.endpoint()));
        if (atCreation != null) {
            call.values.put(variable, atCreation);
        } else if (learnt == null && time != null && api.ir.present(slot.type()) == Type.Primitive.DATETIME) {
            call.values.put(variable, new Value.DateTime(PlausibleValues.instant(slot, time, time, variation)));
        } else {
            call.values.put(variable, guess.make(variation));
            if (guess.isUnique()) {
                call.madeUp.add(variable);
            }
        }
    }

    /** Whether a field beside an id in a body may say where that id is counted, as an environment or a tenant does. */
    private boolean namesScope(Slot slot) {
        Slot subject = api.operations.subjectSlot(slot.endpoint());
        boolean isData = api.operations.updates(slot.endpoint()) && subject != null && subject.isInPath();
        return slot.isInBody()
                && slot.depth() == 1
                && api.links.of(slot) == null
                && !Set.of("status", "state").contains(Words.last(slot.name()))
                && (SCOPES.contains(Words.first(slot.name()))
                        || (!isData && api.ir.present(slot.type()) instanceof Type.EnumType));
    }

    /** The values of the fields that {@link #namesScope}, by name. */
    private Map<String, Value> scopeOf(Call call, Request request) {
        Map<String, Value> values = new HashMap<>();
        api.values.in(call.endpoint(), request).stream()
                .filter(value -> namesScope(value.slot()))
                .forEach(value -> values.put(
                        value.slot().name(),
                        Objects.requireNonNullElse(
                                Json.read(api.ir, value.slot().type(), value.json(), new Violations()),
                                new Value.Any(value.json()))));
        return values;
    }

    private void bindVersion(Call call, Variable variable, @Nullable Instance subject) {
        if (subject != null && subject.lastSeen == null) {
            instances.waitFor(subject);
            instances.read(subject);
        }
        ResultValue seen = subject == null ? null : subject.lastSeen;
        Value plain = api.values.plain(variable.slot());
        call.values.put(variable, plain);
        if (seen != null && seen.value() instanceof Value.Fields object) {
            object.fields().keySet().stream()
                    .filter(RequestTemplate::isVersion)
                    .map(seen::field)
                    .filter(version -> !version.value().equals(Value.ABSENT))
                    .findFirst()
                    .ifPresent(version -> {
                        call.values.put(
                                variable,
                                plain instanceof Value.Text
                                        ? new Value.Text(Plain.write(version.value()))
                                        : version.value());
                        call.origins.put(variable, version);
                        call.needs.add(seen.call());
                    });
        }
    }

    /**
     * Ids may be counted for each tenant, say, so that the same id names another resource elsewhere. A parameter that both
     * endpoints have must therefore be as it was in the set-up call.
     */
    private boolean isInScopeOf(Call creation, Call call, Request request, SendOptions how) {
        Map<String, Value> then = creation.arguments();
        Map<String, Value> now =
                RequestReader.read(api.ir, call.endpoint(), request).arguments().values();
        // A scenario may put another of the run's own resources in place of a parent, and a copy stands where its
        // original stood.
        Set<String> own = call.instances.entrySet().stream()
                .filter(each -> how.purpose() == SendOptions.Purpose.TO_BE_REFUSED
                        || (each.getValue().source == creation && api.operations.copies(creation.endpoint())))
                .map(each -> each.getKey().slot().argument().name())
                .collect(Collectors.toSet());
        Map<String, Value> scopeThen = scopeOf(creation, creation.request());
        Instance subject = call.instanceIn(api.operations.subjectSlot(call.endpoint()));
        if (subject != null
                && subject.source == creation
                && scopeOf(call, request).entrySet().stream().anyMatch(field -> !field.getValue()
                        .equals(scopeThen.getOrDefault(field.getKey(), field.getValue())))) {
            return false;
        }
        return call.endpoint().arguments().stream()
                .filter(argument -> argument.place() != Endpoint.Place.BODY && !own.contains(argument.name()))
                .allMatch(argument -> creation.endpoint().arguments().stream()
                        .filter(other -> other.place() == argument.place()
                                && other.wireName().equalsIgnoreCase(argument.wireName()))
                        .filter(other -> argument.place() != Endpoint.Place.PATH
                                || EndpointPaths.before(creation.endpoint(), other.name())
                                        .equals(EndpointPaths.before(call.endpoint(), argument.name()))
                                || call.instances.keySet().stream()
                                        .noneMatch(id -> id.slot().argument().equals(argument)))
                        .allMatch(other -> Objects.equals(then.get(other.name()), now.get(argument.name()))));
    }
}
