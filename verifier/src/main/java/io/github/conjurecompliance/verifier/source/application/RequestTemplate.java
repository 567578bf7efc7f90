package io.github.conjurecompliance.verifier.source.application;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.resource.Links;
import io.github.conjurecompliance.verifier.resource.Resource;
import io.github.conjurecompliance.verifier.resource.Slot;
import io.github.conjurecompliance.verifier.resource.Words;
import io.github.conjurecompliance.verifier.scenario.ServerStep;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A request with variables in the places of some values. A suite file has no variables: it has the kit's plain value wherever
 * any value will do. This is the one place that reads those as variables.
 */
final class RequestTemplate {
    private static final Pattern VERSION =
            Pattern.compile("(expected|current|base|lock|last)?(version|revision|rev|etag)|ifmatch");

    private final RequestValues values;
    private final ServerStep step;
    private final Predicate<String> isGivenHeader;

    /** One for each slot of the request, in order. */
    private final List<Optional<Variable>> slots = new ArrayList<>();

    /** {@code isGivenHeader} says whether the user has given a value for the header with this name. */
    RequestTemplate(ServerStep step, Api api, WritePolicy policy, Predicate<String> isGivenHeader) {
        this.isGivenHeader = isGivenHeader;
        this.values = api.values;
        this.step = step;
        Map<String, Integer> occurrences = new HashMap<>();
        Map<Resource, String> firstKeys = new HashMap<>();
        Slot subject = api.operations.subjectSlot(step.endpoint());
        if (subject != null) {
            firstKeys.put(requireNonNull(api.links.of(subject)).resource(), subject.key());
        }
        for (RequestValues.SlotValue value :
                step.isPreflight() ? List.<RequestValues.SlotValue>of() : values.in(step.endpoint(), step.request())) {
            // A case about one value may need the elements of a collection to be equal.
            int occurrence = step.call().changes() != null
                    ? 0
                    : occurrences.merge(value.slot().key(), 1, Integer::sum) - 1;
            slots.add(
                    Optional.ofNullable(value.isPlain() ? variable(value, occurrence, firstKeys, api, policy) : null));
        }
    }

    List<Variable> variables() {
        return slots.stream().flatMap(Optional::stream).distinct().toList();
    }

    /** A variable without a value keeps the plain one, and an absent one is left out. */
    Request fill(Map<Variable, Value> given) {
        Iterator<Optional<Variable>> each = slots.iterator();
        return slots.isEmpty()
                ? step.request()
                : values.replace(step.endpoint(), step.request(), (slot, json) -> each.next()
                        .map(given::get)
                        .map(Json::tree)
                        .orElse(null));
    }

    /** Whether the slot takes the version of the resource that its endpoint changes, and not a value that the client chooses. */
    static boolean isVersion(Slot slot, Api api) {
        Resource subject = slot.depth() <= 2 && api.operations.isChange(slot.endpoint())
                ? api.operations.subject(slot.endpoint())
                : null;
        return subject != null
                && isVersion(slot.name())
                && subject.creators().stream()
                        .flatMap(creator -> api.slots(creator.endpoint()).stream())
                        .noneMatch(other ->
                                other.name().equals(slot.name()) && !other.key().equals(slot.key()));
    }

    static boolean isVersion(String name) {
        return VERSION.matcher(Words.joined(name)).matches();
    }

    /** If writes have to name the run's own resource in a header, reads name it too, or they would not see what was written. */
    private boolean takesGivenHeader(Slot slot, WritePolicy policy) {
        return slot.argument().place() == Endpoint.Place.HEADER
                && isGivenHeader.test(slot.argument().wireName())
                && !(policy.mode() == WritePolicy.Mode.OWN_RESOURCES
                        && policy.need(slot, false) == WritePolicy.Need.OWN_ID);
    }

    private @Nullable Variable variable(
            RequestValues.SlotValue value,
            int occurrence,
            Map<Resource, String> firstKeys,
            Api api,
            WritePolicy policy) {
        Slot slot = value.slot();
        boolean guarded = policy.guards(step.endpoint(), step.request());
        WritePolicy.Need need = guarded ? policy.need(slot, value.isSample()) : WritePolicy.Need.ANYTHING;
        Links.Link link = api.links.of(slot);
        Value sample = values.sample(slot);
        if (need == WritePolicy.Need.NEW_NAME
                || (sample == null && !slot.hasSampledType() && api.links.namesNewResource(slot))) {
            return new Variable.NewName(slot);
        } else if (sample != null) {
            return new Variable.Sample(slot, sample);
        } else if (slot.hasSampledType() || need == WritePolicy.Need.PLAIN) {
            return null;
        } else if (takesGivenHeader(slot, policy)) {
            // The user's value may be a secret, so it replaces the plain one only as the request is sent.
            return null;
        } else if (link != null) {
            boolean isFirst = firstKeys
                            .computeIfAbsent(link.resource(), unused -> slot.key())
                            .equals(slot.key())
                    || (link.resource().isOwnName(slot.name()) && !slot.canBeLeftOut() && slot.isRequired());
            return new Variable.ResourceId(
                    slot,
                    link.resource(),
                    (isFirst ? "" : slot.name()) + (occurrence == 0 ? "" : occurrence),
                    need == WritePolicy.Need.OWN_ID);
        } else if (!api.suite.header().application().usesPlausibleValues()) {
            return null;
        }
        return isVersion(slot, api)
                ? new Variable.Version(slot)
                : slot.isInPath() || slot.isMapKey() ? null : new Variable.Plausible(slot, occurrence);
    }
}
