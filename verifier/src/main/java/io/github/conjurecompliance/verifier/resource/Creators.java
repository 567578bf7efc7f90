package io.github.conjurecompliance.verifier.resource;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the kinds of resource that an API can create, and where each creating endpoint has the new id. */
final class Creators {
    private static final Set<String> ADDRESSING =
            Set.of("get", "fetch", "read", "load", "describe", "delete", "remove");

    private static final Set<String> WRAPPERS = Set.of("", "id", "created");

    private final Ir ir;
    private final IdTypes ids;
    private final Slots slots;
    private final ResultPlaces results;

    /** The path parameter that comes right after each path. */
    private final Map<String, Slot> afterPath = new HashMap<>();

    /** For a service and a noun, the slot in which an endpoint such as {@code getOrder} takes the id. */
    private final Map<List<Object>, Slot> byName = new HashMap<>();

    /** The types that the endpoints which read one resource return, with the collection's path or the service and noun. */
    private final Set<List<Object>> readTypes = new HashSet<>();

    Creators(Ir ir, IdTypes ids, Slots slots, ResultPlaces results) {
        this.ir = ir;
        this.ids = ids;
        this.slots = slots;
        this.results = results;
        for (Endpoint endpoint : ir.endpoints()) {
            List<Slot> keys = slots.of(endpoint).stream()
                    .filter(slot -> slot.isRequired() && slot.depth() <= 1 && IdTypes.canBeId(ir, slot.type()))
                    .filter(slot -> slot.argument().place() != Endpoint.Place.HEADER)
                    .toList();
            keys.stream()
                    .filter(Slot::isInPath)
                    .forEach(slot -> afterPath.putIfAbsent(EndpointPaths.before(endpoint, slot.name()), slot));
            String noun = EndpointPaths.noun(endpoint);
            if (endpoint.returns() != null
                    && (endpoint.method().equals("GET")
                            || Words.first(endpoint.name()).equals("get"))) {
                Type result = ir.present(endpoint.returns());
                keys.stream()
                        .filter(Slot::endsPath)
                        .forEach(slot -> readTypes.add(List.of(EndpointPaths.before(endpoint, slot.name()), result)));
                readTypes.add(List.of(List.of(endpoint.service(), noun), result));
            }
            if (ADDRESSING.contains(Words.first(endpoint.name()))
                    && !Words.of(endpoint.name()).contains("by")) {
                keys.stream()
                        .filter(slot -> slot.isInPath() ? slot.endsPath() : !isAboutAnother(slot, Set.of(noun)))
                        .reduce((earlier, later) -> earlier.isInPath()
                                        || !Words.keyWord(earlier.name()).isEmpty()
                                ? earlier
                                : later)
                        .ifPresent(slot -> byName.putIfAbsent(List.of(endpoint.service(), noun), slot));
            }
        }
    }

    /** The kind that a creating endpoint makes, with that endpoint as its only creator. Null if no id of it can be had. */
    @Nullable
    Resource createdBy(Endpoint endpoint) {
        String path = EndpointPaths.of(endpoint);
        Set<String> nouns = new LinkedHashSet<>(List.of(EndpointPaths.noun(endpoint)));
        if (Words.isPlural(EndpointPaths.lastSegment(path))) {
            nouns.add(Words.noun(EndpointPaths.lastSegment(path)));
        }
        Slot address = afterPath.containsKey(path)
                ? afterPath.get(path)
                : byName.get(List.of(endpoint.service(), EndpointPaths.noun(endpoint)));
        Set<String> others = slots.of(endpoint).stream()
                .filter(slot -> slot.isInPath() || Words.isId(slot.name()))
                .flatMap(slot -> Stream.of(Words.owner(slot.name()), collectionNoun(slot)))
                .filter(noun -> !noun.isEmpty() && !nouns.contains(noun))
                .collect(Collectors.toSet());
        if (address != null
                && isAboutAnother(address, nouns)
                && slots.of(endpoint).stream()
                        .anyMatch(slot -> Words.isId(slot.name()) && slot.name().equals(address.name()))) {
            // As in POST /members with a userId, beside DELETE /members/{userId}: the id is that of a user.
            return null;
        }
        Identity identity =
                new Identity(nouns, address == null ? "" : address.name(), address == null ? null : address.type());
        Set<String> chosen = address == null ? Set.of() : chosenIn(endpoint, identity);
        for (ResultPlaces.Place place : results.of(endpoint)) {
            Resource.Producer found =
                    isNew(place, identity, others, !chosen.isEmpty()) ? results.producer(place, identity) : null;
            if (found != null) {
                String noun = results.noun(place);
                if (!noun.isEmpty() && nouns.stream().anyMatch(own -> Words.areAlike(own, noun))) {
                    nouns.add(noun);
                }
                List<String> fields = requireNonNull(found.inResult());
                Type.Field id = ir.present(place.type()) instanceof Type.ObjectType object
                        ? identity.fieldIn(ids, ir, object)
                        : null;
                // The client may choose a name for a resource whose id is something else.
                boolean sameKey = id == null
                        || slots.of(endpoint).stream()
                                .anyMatch(slot -> chosen.contains(slot.key())
                                        && identity.score(ids, ir, slot.name(), slot.type())
                                                >= Math.min(8, identity.score(ids, ir, id.name(), id.type())));
                Identity known = address != null
                        ? identity
                        : new Identity(nouns, id == null ? "id" : id.name(), id == null ? place.type() : id.type());
                return resource(known, address, new Resource.Producer(endpoint, fields, sameKey ? chosen : Set.of()));
            }
        }
        return chosen.isEmpty() ? null : resource(identity, address, new Resource.Producer(endpoint, null, chosen));
    }

    /** For an endpoint such as {@code PUT /flags/{name}}, which creates a resource if the name is new. */
    Resource namedInPath(Slot address) {
        Endpoint endpoint = address.endpoint();
        Identity identity = new Identity(
                new LinkedHashSet<>(List.of(collectionNoun(address), EndpointPaths.noun(endpoint))),
                address.name(),
                address.type());
        Set<String> chosen = new HashSet<>(chosenIn(endpoint, identity));
        chosen.add(address.key());
        return resource(identity, address, new Resource.Producer(endpoint, null, chosen));
    }

    static String collectionNoun(Slot slot) {
        return slot.isInPath()
                ? Words.noun(EndpointPaths.lastSegment(EndpointPaths.before(slot.endpoint(), slot.name())))
                : "";
    }

    /** Whether the place is the new resource or its id, and not the parent that it was added to. */
    private boolean isNew(ResultPlaces.Place place, Identity identity, Set<String> others, boolean isNamedByClient) {
        if (!(ir.present(place.type()) instanceof Type.ObjectType)) {
            TypeName alias = ids.alias(place.type());
            return place.fields().isEmpty()
                    && !place.inCollection()
                    && !isNamedByClient
                    && (alias == null
                            || identity.type() != null
                            || ids.isShared(alias)
                            || identity.isAbout(Words.owner(alias.name())));
        }
        String noun = results.noun(place);
        boolean isNamedAlike = identity.nouns().stream().anyMatch(own -> Words.areAlike(own, noun));
        return (place.fields().isEmpty() && !place.inCollection())
                ? !others.contains(noun) && (isNamedAlike || showsItsKind(place, identity))
                : isNamedAlike
                        && place.fields().size() <= 1
                        && (!place.inCollection()
                                || !EndpointPaths.parameters(place.endpoint()).isEmpty());
    }

    /** A creation may return a job or an invitation, whose id is not that of the new resource. */
    private boolean showsItsKind(ResultPlaces.Place place, Identity identity) {
        Endpoint endpoint = place.endpoint();
        Type.ObjectType object = (Type.ObjectType) ir.present(place.type());
        Type.Field id = identity.fieldIn(ids, ir, object);
        TypeName alias = id == null ? null : ids.alias(id.type());
        return id != null
                && (WRAPPERS.contains(results.noun(place))
                        || !Words.owner(id.name()).isEmpty()
                        || (alias != null && !ids.isShared(alias))
                        || readTypes.contains(List.of(EndpointPaths.of(endpoint), object))
                        || readTypes.contains(
                                List.of(List.of(endpoint.service(), EndpointPaths.noun(endpoint)), object)));
    }

    private Set<String> chosenIn(Endpoint endpoint, Identity identity) {
        return slots.of(endpoint).stream()
                .filter(slot ->
                        slot.isRequired() && !slot.isInPath() && slot.argument().place() != Endpoint.Place.HEADER)
                .filter(slot -> slot.depth() <= 1 || identity.isAbout(Words.ofType(requireNonNull(slot.owner()))))
                .filter(slot -> identity.score(ids, ir, slot.name(), slot.type()) > 1)
                .min(Comparator.comparingInt(slot -> -identity.score(ids, ir, slot.name(), slot.type())))
                .map(slot -> Set.of(slot.key()))
                .orElse(Set.of());
    }

    private static boolean isAboutAnother(Slot slot, Set<String> nouns) {
        String owner = Words.owner(slot.name());
        return !owner.isEmpty()
                && !Words.keyWord(slot.name()).isEmpty()
                && nouns.stream().noneMatch(noun -> Words.areAlike(noun, owner));
    }

    private static Resource resource(Identity identity, @Nullable Slot address, Resource.Producer creator) {
        Resource resource = new Resource(identity);
        resource.creators.add(creator);
        if (address != null && address.isInPath()) {
            resource.collections.add(EndpointPaths.before(address.endpoint(), address.name()));
        }
        return resource;
    }
}
