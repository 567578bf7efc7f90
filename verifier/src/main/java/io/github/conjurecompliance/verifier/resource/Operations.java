package io.github.conjurecompliance.verifier.resource;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What each endpoint does to the resources that it is linked to. */
public final class Operations {
    private static final Set<String> DELETING = Set.of("delete", "remove", "destroy");
    private static final Set<String> UPDATING =
            Set.of("update", "edit", "set", "put", "rename", "replace", "change", "patch", "modify", "save");
    private static final Set<String> CHANGING_STATE =
            Set.of("cancel", "archive", "close", "revoke", "disable", "deactivate", "suspend", "trash");

    /** An endpoint that returns resources of one kind, and the fields that lead to each and to its id. */
    public record Listing(Resource resource, Endpoint endpoint, List<String> itemFields, List<String> idFields) {}

    private final Ir ir;
    private final Links links;
    private final Map<Resource, List<Endpoint>> users = new HashMap<>();
    private final Map<String, Optional<Slot>> subjects = new HashMap<>();
    private final Map<Resource, Optional<Endpoint>> readers = new HashMap<>();
    private final Map<Resource, List<Listing>> listings = new HashMap<>();
    private final Map<String, Listing> listingsByEndpoint = new HashMap<>();
    private final Map<String, List<Resource>> found = new HashMap<>();

    /** Only these endpoints may be called. */
    public Operations(Ir ir, Links links, Collection<Endpoint> endpoints) {
        this.ir = ir;
        this.links = links;
        for (Endpoint endpoint : endpoints) {
            resourcesOf(endpoint).forEach(resource -> users.computeIfAbsent(resource, unused -> new ArrayList<>())
                    .add(endpoint));
        }
        for (Resource resource : links.creatable()) {
            listings.put(resource, findListings(resource));
            listings(resource)
                    .forEach(listing ->
                            listingsByEndpoint.putIfAbsent(listing.endpoint().qualifiedName(), listing));
            resource.finders.forEach(
                    finder -> found.computeIfAbsent(finder.endpoint().qualifiedName(), unused -> new ArrayList<>())
                            .add(resource));
        }
    }

    /** The kinds that can be created, and whose ids the endpoint returns. */
    public List<Resource> foundBy(Endpoint endpoint) {
        return found.getOrDefault(endpoint.qualifiedName(), List.of());
    }

    public @Nullable Listing listing(Endpoint endpoint) {
        return listingsByEndpoint.get(endpoint.qualifiedName());
    }

    public @Nullable Resource listedBy(Endpoint endpoint) {
        Listing listing = listing(endpoint);
        return listing == null ? null : listing.resource();
    }

    /** The kinds whose ids the endpoint takes. */
    public List<Resource> resourcesOf(Endpoint endpoint) {
        return links.slots().of(endpoint).stream()
                .flatMap(slot -> Stream.ofNullable(links.of(slot)))
                .map(Links.Link::resource)
                .distinct()
                .toList();
    }

    /** The endpoints that take an id of this kind. */
    public List<Endpoint> usersOf(Resource resource) {
        return users.getOrDefault(resource, List.of());
    }

    public boolean isRead(Endpoint endpoint) {
        return links.effectOf(endpoint) == WriteEffects.Effect.READS;
    }

    public boolean isChange(Endpoint endpoint) {
        return links.effectOf(endpoint) == WriteEffects.Effect.CHANGES;
    }

    /** The slot with the id of the resource that the endpoint acts on, and does not merely mention. */
    public @Nullable Slot subjectSlot(Endpoint endpoint) {
        return subjects.computeIfAbsent(endpoint.qualifiedName(), unused -> {
                    List<Slot> linked = links.slots().of(endpoint).stream()
                            .filter(slot -> links.of(slot) != null)
                            .toList();
                    List<Slot> inPath = linked.stream().filter(Slot::isInPath).toList();
                    // In /tickets/{id}/labels/{labelId} the subject is the ticket, unless labels are created under it.
                    return inPath.stream()
                            .filter(slot -> isInOwnCollection(slot)
                                    || (slot.equals(inPath.get(0))
                                            && (isNamedAfter(slot)
                                                    || resource(slot).isCalled(Creators.collectionNoun(slot)))))
                            .reduce((earlier, later) -> later)
                            .or(() -> linked.stream()
                                    .filter(this::isNamedAfter)
                                    .min(Comparator.comparing(
                                            slot -> !resource(slot).isOwnName(slot.name()))));
                })
                .orElse(null);
    }

    public @Nullable Resource subject(Endpoint endpoint) {
        Slot slot = subjectSlot(endpoint);
        return slot == null ? null : resource(slot);
    }

    /** Whether the endpoint is about its subject as a whole, and not about a part of it. */
    public boolean isAboutWhole(Endpoint endpoint) {
        Slot slot = subjectSlot(endpoint);
        if (slot == null || (slot.endsPath() && isInOwnCollection(slot))) {
            return slot != null;
        }
        // With only a verb for a name, as in POST /orders/{id}/ship, the path says what it is about.
        boolean hasNoun = !Words.afterVerb(endpoint.name()).isEmpty() || !slot.isInPath() || slot.endsPath();
        return hasNoun
                && resource(slot).identity.isAbout(EndpointPaths.noun(endpoint))
                && !Words.of(endpoint.name()).contains("from");
    }

    /** Whether it is the endpoint with which a client gets rid of its subject. */
    public boolean removes(Endpoint endpoint) {
        return isChange(endpoint)
                && isAboutWhole(endpoint)
                && (endpoint.method().equals("DELETE") || DELETING.contains(Words.first(endpoint.name())));
    }

    /** Unlike a {@code DELETE} that is called {@code cancel}, it leaves nothing to read. */
    public boolean deletes(Endpoint endpoint) {
        return removes(endpoint) && !ends(endpoint);
    }

    /** Whether it is an action such as {@code cancel}, which a server may ask for before it deletes a resource. */
    public boolean ends(Endpoint endpoint) {
        return CHANGING_STATE.contains(Words.first(endpoint.name()));
    }

    /** Whether it is an action such as {@code clone}, which returns a new resource of its subject's kind. */
    public boolean copies(Endpoint endpoint) {
        return isChange(endpoint)
                && Set.of("clone", "copy", "duplicate", "fork").contains(Words.first(endpoint.name()));
    }

    /** Whether it is meant for a resource that has been deleted. */
    public boolean restores(Endpoint endpoint) {
        return Words.of(endpoint.name()).stream()
                .anyMatch(Set.of("restore", "undelete", "recover", "purge", "deleted", "history", "audit")::contains);
    }

    /** Whether it stores the values that it is given in its subject. */
    public boolean updates(Endpoint endpoint) {
        return isChange(endpoint)
                && subject(endpoint) != null
                && !endpoint.method().equals("DELETE")
                && (UPDATING.contains(Words.first(endpoint.name()))
                        || (endpoint.method().equals("PUT") && endpoint.body().isPresent()));
    }

    /** The endpoints that act on the resource or create one under it, and leave it there. */
    public List<Endpoint> actionsOn(Resource resource) {
        return usersOf(resource).stream()
                .filter(endpoint -> !isRead(endpoint) && !deletes(endpoint) && subject(endpoint) == resource)
                .toList();
    }

    public List<Endpoint> removers(Resource resource) {
        return usersOf(resource).stream()
                .filter(endpoint -> removes(endpoint) && subject(endpoint) == resource)
                .sorted(Comparator.comparing(this::ends))
                .toList();
    }

    /** The endpoint that returns one resource by its id. */
    public @Nullable Endpoint reader(Resource resource) {
        return readers.computeIfAbsent(resource, unused -> usersOf(resource).stream()
                        .filter(endpoint -> isRead(endpoint)
                                && subject(endpoint) == resource
                                && isAboutWhole(endpoint)
                                && endpoint.returns() != null
                                && !ir.isCollection(ir.present(endpoint.returns())))
                        .min(Comparator.comparing(endpoint ->
                                !(ir.present(requireNonNull(endpoint.returns())) instanceof Type.ObjectType))))
                .orElse(null);
    }

    /** The endpoints that list every resource of the kind, or every one under a parent. */
    public List<Listing> listings(Resource resource) {
        return listings.getOrDefault(resource, List.of());
    }

    private List<Listing> findListings(Resource resource) {
        Set<TypeName> services = resource.creators.stream()
                .map(creator -> creator.endpoint().service())
                .collect(Collectors.toSet());
        Set<String> paths = new HashSet<>(resource.collections);
        resource.creators.forEach(creator -> paths.add(EndpointPaths.of(creator.endpoint())));
        return resource.finders.stream()
                .filter(finder -> isRead(finder.endpoint()) && itemFields(finder, resource) != null)
                .filter(finder -> paths.contains(EndpointPaths.of(finder.endpoint()))
                        || (services.contains(finder.endpoint().service())
                                && Set.of("list", "get")
                                        .contains(Words.first(finder.endpoint().name()))
                                && resource.identity.isAbout(
                                        Words.noun(finder.endpoint().name().replaceFirst("^[a-z]+(All)?", "")))))
                .filter(finder -> links.slots().of(finder.endpoint()).stream()
                        .noneMatch(slot -> slot.isRequired()
                                && !slot.isInPath()
                                && links.of(slot) == null
                                && !Paging.isPagingParameter(slot)))
                .map(finder -> new Listing(
                        resource,
                        finder.endpoint(),
                        requireNonNull(itemFields(finder, resource)),
                        requireNonNull(finder.inResult())))
                .toList();
    }

    /** The fields that lead to the subject or the new resource in an endpoint's result. Null if the result is something else. */
    public @Nullable List<String> representation(Endpoint endpoint, Resource resource) {
        Endpoint reader = reader(resource);
        Type usual = reader == null ? null : ir.present(requireNonNull(reader.returns()));
        return links.results().of(endpoint).stream()
                .filter(place -> !place.inCollection()
                        && place.fields().size() <= 1
                        && ir.present(place.type()) instanceof Type.ObjectType)
                .filter(place -> resource.identity.isAbout(links.results().noun(place))
                        || ir.present(place.type()).equals(usual))
                .min(Comparator.comparing(place -> links.results().producer(place, resource.identity) == null))
                .map(ResultPlaces.Place::fields)
                .orElse(null);
    }

    /** The fields that lead to the id of such a resource in an endpoint's result, or null. */
    public @Nullable List<String> idFields(Endpoint endpoint, Resource resource) {
        List<String> whole = representation(endpoint, resource);
        return links.results().of(endpoint).stream()
                .filter(place -> !place.inCollection()
                        && place.fields().equals(Objects.requireNonNullElse(whole, List.<String>of())))
                .filter(place -> whole != null || IdTypes.canBeId(ir, place.type()))
                .flatMap(place -> Stream.ofNullable(links.results().producer(place, resource.identity)))
                .findFirst()
                .map(Resource.Producer::inResult)
                .orElse(null);
    }

    /** The endpoint that returns what this one stores, as a download does for an upload. */
    public @Nullable Endpoint counterpart(Endpoint write) {
        Type body = write.body().map(argument -> ir.present(argument.type())).orElse(null);
        Resource created = links.createdBy(write);
        Resource resource = created != null ? created : subject(write);
        if (body == null || resource == null || isRead(write)) {
            return null;
        }
        boolean isOnlyUpload = ir.isBinary(body)
                && (created != null
                        || actionsOn(resource).stream()
                                        .filter(other -> other.body()
                                                .filter(argument -> ir.isBinary(argument.type()))
                                                .isPresent())
                                        .count()
                                == 1);
        List<Endpoint> reads = usersOf(resource).stream()
                .filter(read -> isRead(read)
                        && subject(read) == resource
                        && read.returns() != null
                        && ir.present(read.returns()).equals(body))
                .toList();
        return reads.stream()
                .filter(read -> created == null
                        && updates(write)
                        && !isAboutWhole(write)
                        && EndpointPaths.of(read).equals(EndpointPaths.of(write)))
                .findFirst()
                .orElse(
                        isOnlyUpload
                                        && reads.size() == 1
                                        && (created != null
                                                || Words.areAlike(
                                                        EndpointPaths.noun(write), EndpointPaths.noun(reads.get(0))))
                                ? reads.get(0)
                                : null);
    }

    /** Null unless the finder returns a collection of the resources or of their ids, and not of others that refer to them. */
    private @Nullable List<String> itemFields(Resource.Producer finder, Resource resource) {
        return links.results().of(finder.endpoint()).stream()
                .filter(place -> place.inCollection() && place.fields().size() <= 1)
                .findFirst()
                .filter(place -> finder.equals(links.results().producer(place, resource.identity)))
                .map(ResultPlaces.Place::fields)
                .orElse(null);
    }

    private boolean isInOwnCollection(Slot slot) {
        return slot.isInPath()
                && resource(slot).collections.contains(EndpointPaths.before(slot.endpoint(), slot.name()));
    }

    /** As {@code updateAccountEmail} is named after an account. Only a deletion may name several. */
    private boolean isNamedAfter(Slot slot) {
        List<String> words = Words.of(slot.endpoint().name());
        Identity identity = resource(slot).identity;
        return words.size() == 1
                ? !slot.isInPath() && slot.isRequired() && identity.isAbout(EndpointPaths.noun(slot.endpoint()))
                : IntStream.range(1, words.size())
                        .anyMatch(last -> identity.isAbout(Words.noun(String.join(" ", words.subList(1, last + 1))))
                                && (!Words.isPlural(words.get(last))
                                        || DELETING.contains(words.get(0))
                                        || slot.isRequired()));
    }

    private Resource resource(Slot slot) {
        return requireNonNull(links.of(slot)).resource();
    }
}
