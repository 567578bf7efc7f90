package io.github.conjurecompliance.verifier.source.application;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.resource.IdTypes;
import io.github.conjurecompliance.verifier.resource.Links;
import io.github.conjurecompliance.verifier.resource.Resource;
import io.github.conjurecompliance.verifier.resource.Slot;
import io.github.conjurecompliance.verifier.resource.Words;
import io.github.conjurecompliance.verifier.resource.WriteEffects;
import io.github.conjurecompliance.verifier.scenario.ControlSteps;
import io.github.conjurecompliance.verifier.scenario.ServerStep;
import io.github.conjurecompliance.verifier.scenario.Step;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Route;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.PathSegment;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides which writes an application is sent. It needs only the suite and its IR, so it decides before any is. */
final class WritePolicy {
    /** How a user says that every write may be sent. */
    static final String DISPOSABLE_ADVICE =
            "If the server's data may be lost, give --disposable (in JUnit, RunningServer.disposable()).";

    enum Mode {
        READ_ONLY,
        /** The run creates resources, and changes or deletes only those. */
        OWN_RESOURCES,
        DISPOSABLE;

        static Mode of(boolean disposable, boolean allowsWrites) {
            return disposable ? DISPOSABLE : allowsWrites ? OWN_RESOURCES : READ_ONLY;
        }
    }

    /** What a slot of a write has to contain, if the write is to touch only the run's own resources. */
    enum Need {
        ANYTHING,
        /** The plain value, since a boundary value could be the id of a resource or of the place where it is kept. */
        PLAIN,
        /** The id of a resource that the run has created. */
        OWN_ID,
        /** A made-up name that no resource has. */
        NEW_NAME,
        /** No value is safe. */
        IMPOSSIBLE
    }

    private final Api api;
    private final Ir ir;
    private final Links links;
    private final Mode mode;
    private final Map<Resource, Boolean> creatable = new HashMap<>();
    private final Set<Resource> pending = new HashSet<>();

    WritePolicy(Api api, Mode mode) {
        this.api = api;
        this.ir = api.ir;
        this.links = api.links;
        this.mode = mode;
    }

    boolean mayWrite() {
        return mode != Mode.READ_ONLY;
    }

    Mode mode() {
        return mode;
    }

    boolean allows(@Nullable ServerStep step) {
        return step != null && reasonNotToSend(step) == null;
    }

    /** Why the step is not sent, or null. */
    @Nullable
    String reasonNotToSend(ServerStep step) {
        if (!step.request().isWrite() || mode == Mode.DISPOSABLE) {
            return null;
        } else if (mode == Mode.READ_ONLY) {
            return "Not sent, since it may change something. Give --allow-writes (allowWrites) to send it.";
        }
        String danger = danger(step);
        return danger == null ? null : "Not sent, since " + danger + ". " + DISPOSABLE_ADVICE;
    }

    /** Whether a success of this endpoint leaves a new resource behind. */
    boolean creates(Endpoint endpoint) {
        return links.effectOf(endpoint) == WriteEffects.Effect.CREATES;
    }

    /** The endpoint's valid cases that may be sent, in the order of the suite. The stream is lazy. */
    Stream<ServerStep> validRequests(Endpoint endpoint) {
        return api.suite
                .validSteps(Side.SERVER, endpoint)
                .map(ServerStep.class::cast)
                .filter(this::allows);
    }

    /** Whether the request must not carry a value that was there before the run. */
    boolean guards(Endpoint endpoint, Request request) {
        return mode == Mode.OWN_RESOURCES && request.isWrite() && !api.operations.isRead(endpoint);
    }

    /** The step without the optional values for which no value is safe. */
    ServerStep withoutUnsafeValues(ServerStep step) {
        if (!guards(step.endpoint(), step.request())) {
            return step;
        }
        ServerStep rest = step.withRequest(api.values.replace(
                step.endpoint(),
                step.request(),
                (slot, json) -> slot.canBeLeftOut()
                                && need(slot, slot.hasSampledType() || api.values.sample(slot) != null)
                                        == Need.IMPOSSIBLE
                        ? Node.NULL
                        : null));
        return allows(rest)
                ? rest
                : api.requests.without(
                        rest,
                        api.requests.optionalMembers(step.endpoint()).stream()
                                .filter(member -> !allows(api.requests.with(
                                        requireNonNull(api.requests.smallest(step.endpoint())), List.of(member))))
                                .toList());
    }

    /** For a request that the policy {@link #guards}. */
    Need need(Slot slot, boolean isSample) {
        Endpoint endpoint = slot.endpoint();
        Type type = ir.present(slot.type());
        boolean creates = creates(endpoint);
        Links.Link link = isSample ? null : links.of(slot);
        if (links.namesNewResource(slot)) {
            return slot.hasSampledType() ? Need.IMPOSSIBLE : Need.NEW_NAME;
        } else if (link != null && link.isSure() && canCreate(link.resource())) {
            return Need.OWN_ID;
        } else if (slot.isInPath()) {
            return needInPath(slot, isSample, creates);
        } else if (!slot.isInBody() && !creates && type instanceof Type.EnumType) {
            return Need.PLAIN;
        } else if (slot.argument().place() == Endpoint.Place.HEADER && link == null) {
            // Such a header is for tracing, or names a tenant, which has to be that of the set-up call.
            return Need.ANYTHING;
        } else if (creates && links.effects().couldNameCreated(slot)) {
            return !isSample && IdTypes.canBeId(ir, type) ? Need.NEW_NAME : Need.IMPOSSIBLE;
        } else if (link == null && !links.effects().couldBeId(slot)) {
            return Need.ANYTHING;
        } else if (isSample || links.given().sources().containsKey(slot.key())) {
            // The run's own resource may refer to one that the user names. Any other write could act on it.
            return creates || (slot.isInBody() && isAboutOwnSubject(slot)) ? Need.ANYTHING : Need.IMPOSSIBLE;
        } else if (IdTypes.isUnique(ir, type)) {
            return creates && link == null ? Need.ANYTHING : Need.PLAIN;
        } else if (IdTypes.isWholeNumber(ir, type)
                || (link != null && links.effects().hasIdAlias(slot))) {
            return Need.IMPOSSIBLE;
        }
        return creates ? Need.PLAIN : Need.NEW_NAME;
    }

    /** Whether the write is an update of another resource than the one in this slot, or assigns something to it. */
    private boolean isAboutOwnSubject(Slot slot) {
        return slot.endpoint().method().equals("PUT")
                || (api.operations.subjectSlot(slot.endpoint()) != null
                        && (api.operations.updates(slot.endpoint())
                                || Set.of("assign", "reassign")
                                        .contains(Words.first(slot.endpoint().name()))));
    }

    private Need needInPath(Slot slot, boolean isSample, boolean creates) {
        Type type = ir.present(slot.type());
        Slot subject = api.operations.subjectSlot(slot.endpoint());
        List<Slot> slots = api.slots(slot.endpoint());
        boolean beforeSubject = subject != null && subject.isInPath() && slots.indexOf(slot) < slots.indexOf(subject);
        if (type instanceof Type.EnumType || type == Type.Primitive.BOOLEAN) {
            return creates ? Need.ANYTHING : Need.PLAIN;
        } else if (isSample || links.given().sources().containsKey(slot.key())) {
            boolean isParent =
                    !slot.endsPath() && (creates ? links.effects().addsToCollection(slot.endpoint()) : beforeSubject);
            return isParent ? Need.ANYTHING : Need.IMPOSSIBLE;
        }
        // As in PUT /accounts/{id}/labels/{label}, where another slot has to name the run's own resource.
        boolean namesAPart =
                !creates && subject != null && !beforeSubject && !slot.equals(subject) && type == Type.Primitive.STRING;
        return namesAPart ? Need.NEW_NAME : Need.IMPOSSIBLE;
    }

    private @Nullable String danger(ServerStep step) {
        Endpoint endpoint = step.endpoint();
        Request request = step.request();
        if (!request.method().equals(endpoint.method()) || !followsPath(endpoint, request)) {
            return "it could reach another endpoint";
        } else if (api.operations.isRead(endpoint)) {
            return null;
        }
        List<RequestValues.SlotValue> guarded = guardedValues(endpoint, request);
        for (RequestValues.SlotValue value : guarded) {
            if (!value.isPlain() || need(value.slot(), value.isSample()) == Need.IMPOSSIBLE) {
                return Texts.quote(value.slot().name()) + " could name a resource that the run did not create";
            }
        }
        boolean creates = creates(endpoint);
        Slot subject = api.operations.subjectSlot(endpoint);
        if (!creates
                && guarded.stream()
                        .noneMatch(value -> subject != null
                                && value.slot().key().equals(subject.key())
                                && need(value.slot(), value.isSample()) == Need.OWN_ID)) {
            return "it could change data that the run did not create";
        }
        return !step.isValid() ? dangerIfAccepted(step, guarded, creates) : null;
    }

    /** A server that fills in a missing id, or reads one out of broken JSON, acts on what the kit did not choose. */
    private @Nullable String dangerIfAccepted(
            ServerStep invalid, List<RequestValues.SlotValue> guarded, boolean creates) {
        ServerStep control =
                (ServerStep) ControlSteps.nearest(invalid).findFirst().orElse(null);
        boolean unreadable = api.values.hasUnreadableBody(invalid.endpoint(), invalid.request());
        Set<String> present = guarded.stream().map(value -> value.slot().name()).collect(Collectors.toSet());
        boolean safe = control != null
                && danger(control) == null
                && !(unreadable && invalid.purpose() == Step.Purpose.RANDOM_CASE)
                && ((creates && !unreadable)
                        || guardedValues(invalid.endpoint(), control.request()).stream()
                                .allMatch(value -> present.contains(value.slot().name())));
        return safe ? null : "a lenient server could apply it to a resource that the run did not create";
    }

    private List<RequestValues.SlotValue> guardedValues(Endpoint endpoint, Request request) {
        return api.values.in(endpoint, request).stream()
                .filter(value -> need(value.slot(), value.isSample()) != Need.ANYTHING)
                .toList();
    }

    private static boolean followsPath(Endpoint endpoint, Request request) {
        List<String> segments = Route.split(request.path());
        return new Route(endpoint).match(segments) != null
                && segments.size()
                        <= Math.max(1, PathSegment.parse(endpoint.path()).size());
    }

    private boolean canCreate(Resource resource) {
        Boolean known = creatable.get(resource);
        if (known != null || !pending.add(resource)) {
            return Boolean.TRUE.equals(known);
        }
        boolean found =
                resource.creators().stream().anyMatch(creator -> allows(api.requests.smallest(creator.endpoint())));
        pending.remove(resource);
        // Where resources need each other, only the answer for the first one that was asked about is final.
        if (found || pending.isEmpty()) {
            creatable.put(resource, found);
        }
        return found;
    }
}
