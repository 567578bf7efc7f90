package io.github.conjurecompliance.verifier.resource;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.json.Node;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Links each slot that takes an id to the kind of resource that it names: by the user's samples, by path, by type or by name. */
public final class Links {
    /** A write may use an id only through a link that is sure, since the same number can name a resource of another kind. */
    public record Link(Resource resource, boolean isSure) {}

    private final Ir ir;
    private final IdTypes ids;
    private final Slots slots;
    private final WriteEffects effects;
    private final ResultPlaces results;
    private final GivenValues given;
    private final Map<String, Resource> byCreator = new LinkedHashMap<>();
    private final Map<String, Resource> byCollection = new HashMap<>();
    private final Map<TypeName, Resource> byAlias = new HashMap<>();
    private final Map<String, Set<Resource>> byNoun = new HashMap<>();
    private final Map<Object, Resource> neverCreated = new HashMap<>();
    private final Map<List<Object>, Optional<Link>> links = new HashMap<>();

    /** {@code declaredIds} are the aliases that a suite says are ids. */
    public Links(Ir ir, List<TypeName> declaredIds, List<TypeName> sampledTypes, GivenValues given) {
        this.ir = ir;
        this.given = given;
        this.ids = new IdTypes(ir, declaredIds);
        this.slots = new Slots(ir, sampledTypes);
        this.effects = new WriteEffects(ir, ids);
        this.results = new ResultPlaces(ir, ids);
        Creators creators = new Creators(ir, ids, slots, results);
        List<Endpoint> endpoints = ir.endpoints().stream()
                .sorted(Comparator.comparing((Endpoint endpoint) -> slots.of(endpoint).stream()
                                .filter(Slot::isRequired)
                                .count())
                        .thenComparing(Endpoint::qualifiedName))
                .toList();
        endpoints.stream()
                .filter(endpoint -> effects.of(endpoint) == WriteEffects.Effect.CREATES)
                .flatMap(endpoint -> Stream.ofNullable(creators.createdBy(endpoint)))
                .forEach(this::add);
        for (Endpoint endpoint : endpoints) {
            slots.of(endpoint).stream()
                    .filter(slot -> slot.endsPath() && effects.createsUnderNewName(slot) && toCreated(slot) == null)
                    .forEach(slot -> add(creators.namedInPath(slot)));
        }
        creatable().forEach(this::addFinders);
        // The user's links may show that an endpoint creates a kind of resource.
        for (Endpoint endpoint : given.sources().isEmpty() ? List.<Endpoint>of() : endpoints) {
            slots.of(endpoint).stream()
                    .filter(slot -> given.sources().containsKey(slot.key()))
                    .forEach(this::of);
        }
    }

    public List<Resource> creatable() {
        return byCreator.values().stream().distinct().toList();
    }

    public Slots slots() {
        return slots;
    }

    public GivenValues given() {
        return given;
    }

    public WriteEffects effects() {
        return effects;
    }

    public WriteEffects.Effect effectOf(Endpoint endpoint) {
        return createdBy(endpoint) != null ? WriteEffects.Effect.CREATES : effects.of(endpoint);
    }

    public @Nullable Resource createdBy(Endpoint endpoint) {
        return byCreator.get(endpoint.qualifiedName());
    }

    public Resource.@Nullable Producer creator(Endpoint endpoint) {
        Resource created = createdBy(endpoint);
        return created == null
                ? null
                : created.creators.stream()
                        .filter(creator -> creator.endpoint().equals(endpoint))
                        .findFirst()
                        .orElse(null);
    }

    /** Whether the client chooses the id of a new resource in this slot. */
    public boolean namesNewResource(Slot slot) {
        Resource.Producer creator = creator(slot.endpoint());
        return creator != null && creator.inRequest().contains(slot.key());
    }

    /** Null if the slot takes no id that any endpoint gives, or has a sample. */
    public @Nullable Link of(Slot slot) {
        if (slot.hasSampledType() || given.samples().containsKey(slot.key()) || !IdTypes.canBeId(ir, slot.type())) {
            return null;
        }
        List<Object> key = List.of(slot.endpoint().qualifiedName(), slot.key(), slot.type(), Math.min(slot.depth(), 2));
        Optional<Link> known = links.get(key);
        if (known == null) {
            known = Optional.ofNullable(find(slot));
            links.put(key, known);
        }
        return known.orElse(null);
    }

    /** The argument's JSON with the plain value in each slot that takes an id, so that a run puts a real one there. */
    public Node withPlainIds(
            Endpoint endpoint, Endpoint.Argument argument, Node json, Function<Type, @Nullable Node> plain) {
        return slots.replace(
                endpoint,
                argument,
                json,
                (slot, value) -> of(slot) != null || namesNewResource(slot) ? plain.apply(slot.valueType(ir)) : null);
    }

    ResultPlaces results() {
        return results;
    }

    private @Nullable Link find(Slot slot) {
        GivenValues.ResultField source = given.sources().get(slot.key());
        if (source != null) {
            return new Link(from(source, slot), true);
        } else if (namesNewResource(slot)) {
            return null;
        }
        Link created = toCreated(slot);
        if (created != null && created.isSure()) {
            return created;
        }
        Resource found = toExisting(slot);
        return created != null || found == null ? created : new Link(found, false);
    }

    private @Nullable Link toCreated(Slot slot) {
        TypeName alias = ids.alias(slot.type());
        Resource inCollection =
                slot.isInPath() ? byCollection.get(EndpointPaths.before(slot.endpoint(), slot.name())) : null;
        Resource ofAlias = alias == null ? null : byAlias.get(alias);
        if (inCollection != null && fits(inCollection, slot)) {
            return new Link(inCollection, true);
        } else if (alias != null && ofAlias != null && !ids.isShared(alias)) {
            return new Link(ofAlias, true);
        }
        for (String noun : nouns(slot)) {
            List<Resource> named = byNoun.getOrDefault(noun, Set.of()).stream()
                    .filter(resource -> fits(resource, slot) && hasKey(resource, slot))
                    .toList();
            List<Resource> near = named.stream()
                    .filter(resource -> resource.creators
                            .get(0)
                            .endpoint()
                            .service()
                            .equals(slot.endpoint().service()))
                    .toList();
            if (!named.isEmpty()) {
                Resource resource = (near.isEmpty() ? named : near).get(0);
                // Another collection may count its ids separately, even if its name is the same or ends alike.
                boolean sure = (near.size() == 1 || named.size() == 1)
                        && (IdTypes.isUnique(ir, slot.type())
                                || ((noun.startsWith("#") || resource.isCalled(noun))
                                        && (!slot.isInPath()
                                                || (resource.collections.isEmpty()
                                                        && named.size() == 1
                                                        && !near.isEmpty()))));
                return new Link(resource, sure);
            }
        }
        return ofAlias == null ? null : new Link(ofAlias, false);
    }

    /** What the slot could be the id of, the likeliest first. */
    private List<String> nouns(Slot slot) {
        String owner = Words.owner(slot.name());
        String collection = Creators.collectionNoun(slot);
        if (slot.isInPath()) {
            return Stream.concat(
                            Stream.of(collection)
                                    .filter(noun -> owner.isEmpty()
                                            || Words.keyWord(slot.name()).isEmpty()
                                            || Words.areAlike(noun, owner)),
                            Words.endings(owner).stream())
                    .filter(noun -> !noun.isEmpty())
                    .distinct()
                    .toList();
        }
        List<String> nouns = new ArrayList<>(Words.endings(owner));
        boolean creates = effectOf(slot.endpoint()) == WriteEffects.Effect.CREATES;
        if (slot.owner() != null
                && (!creates || slot.depth() > 1)
                && (!owner.isEmpty() || Words.isId(slot.name()) || slot.depth() <= 1)) {
            nouns.add(Words.ofType(slot.owner()));
        }
        if (!creates && slot.depth() <= 1 && slot.isRequired()) {
            nouns.add(EndpointPaths.noun(slot.endpoint()));
        }
        // A key with a word of its own, such as a sku, is that of the resource wherever it is.
        nouns.add("#" + Words.noun(slot.name()));
        return nouns;
    }

    /** Whether the slot is named after the key by which the resource is known. */
    private boolean hasKey(Resource resource, Slot slot) {
        Identity identity = resource.identity;
        String key = Words.keyWord(slot.name());
        String owner = Words.owner(slot.name());
        boolean isAbout = Words.endings(owner).stream().anyMatch(identity::isAbout);
        if (Words.noun(slot.name()).equals(Words.noun(identity.name())) && !(key.isEmpty() && isAbout)) {
            return true;
        } else if (key.isEmpty()) {
            // A string that is called comment is seldom the id of one.
            return isAbout
                    && (slot.isInPath()
                            || resource.isNamedByClient()
                            || ir.present(slot.type()) != Type.Primitive.STRING);
        }
        String wanted = Words.keyWord(identity.name());
        return (owner.isEmpty() || isAbout)
                && (key.equals(wanted)
                        || (wanted.isEmpty() && key.equals(resource.isNamedByClient() ? Words.keyWord("name") : "id")));
    }

    private boolean fits(Resource resource, Slot slot) {
        return ids.fits(requireNonNull(resource.identity.type()), slot.type());
    }

    /** A kind that no endpoint creates, if some endpoint returns its ids. */
    private @Nullable Resource toExisting(Slot slot) {
        TypeName alias = ids.alias(slot.type());
        boolean byType = alias != null && (ids.isIdAlias(alias) || !slot.isInBody() || slot.depth() == 0);
        if (!slot.isInPath()
                && !byType
                && (!Words.isId(slot.name())
                        || (Words.owner(slot.name()).isEmpty()
                                && !Words.keyWord(slot.name()).equals("id")))) {
            return null;
        }
        List<String> nouns = nouns(slot).stream()
                .filter(noun -> !noun.startsWith("#"))
                .limit(
                        slot.isInPath()
                                ? 9
                                : Math.max(
                                        1,
                                        Words.endings(Words.owner(slot.name())).size()))
                .toList();
        String collection = slot.isInPath() ? EndpointPaths.before(slot.endpoint(), slot.name()) : "";
        Object key = alias != null && !ids.isShared(alias)
                ? alias
                : List.of(nouns, Words.keyWord(slot.name()), ir.present(slot.type()), collection);
        Resource resource = neverCreated.computeIfAbsent(key, unused -> {
            Resource kind = new Resource(new Identity(new LinkedHashSet<>(nouns), slot.name(), slot.type()));
            Stream.of(collection).filter(path -> !path.isEmpty()).forEach(kind.collections::add);
            addFinders(kind);
            return kind;
        });
        return resource.finders.isEmpty() ? null : resource;
    }

    private Resource from(GivenValues.ResultField source, Slot slot) {
        Resource.Producer creator = creator(source.endpoint());
        if (creator != null && (source.fields().isEmpty() || source.fields().equals(creator.inResult()))) {
            return requireNonNull(createdBy(source.endpoint()));
        }
        return neverCreated.computeIfAbsent(source, unused -> {
            Resource kind =
                    new Resource(new Identity(Set.of(EndpointPaths.noun(source.endpoint())), slot.name(), slot.type()));
            boolean creates = creator == null && effects.of(source.endpoint()) == WriteEffects.Effect.CREATES;
            (creates ? kind.creators : kind.finders)
                    .add(new Resource.Producer(source.endpoint(), source.fields(), Set.of()));
            if (creates) {
                byCreator.put(source.endpoint().qualifiedName(), kind);
            }
            return kind;
        });
    }

    private void addFinders(Resource resource) {
        results.finders(resource).stream()
                .filter(finder -> createdBy(finder.endpoint()) != resource)
                .sorted(Comparator.comparing(
                                (Resource.Producer finder) -> effectOf(finder.endpoint()) != WriteEffects.Effect.READS)
                        // A read such as getUsers, which takes ids, returns nothing without them.
                        .thenComparing(finder -> slots.of(finder.endpoint()).stream()
                                .anyMatch(slot ->
                                        Words.isId(slot.name()) && resource.isCalled(Words.owner(slot.name())))))
                .forEach(resource.finders::add);
    }

    /** Several endpoints may create the same kind. */
    private void add(Resource made) {
        Resource.Producer creator = made.creators.get(0);
        TypeName alias = ids.alias(requireNonNull(made.identity.type()));
        Resource resource = Stream.concat(
                        made.collections.stream().map(byCollection::get),
                        Stream.of(alias == null || ids.isShared(alias) ? null : byAlias.get(alias)))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(made);
        if (resource != made) {
            resource.creators.add(creator);
            resource.collections.addAll(made.collections);
            resource.identity.nouns().addAll(made.identity.nouns());
        }
        byCreator.put(creator.endpoint().qualifiedName(), resource);
        made.collections.forEach(path -> byCollection.put(path, resource));
        Stream.ofNullable(alias).forEach(each -> byAlias.putIfAbsent(each, resource));
        String name = made.identity.name();
        Stream.concat(
                        made.identity.nouns().stream().flatMap(noun -> Words.endings(noun).stream()),
                        Stream.of("#" + Words.noun(name))
                                .filter(unused ->
                                        !Words.owner(name).isEmpty() && !made.identity.isAbout(Words.owner(name))))
                .forEach(noun -> byNoun.computeIfAbsent(noun, unused -> new LinkedHashSet<>())
                        .add(resource));
    }
}
