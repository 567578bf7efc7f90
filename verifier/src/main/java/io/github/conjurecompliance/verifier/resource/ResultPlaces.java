package io.github.conjurecompliance.verifier.resource;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An index of the objects and the possible ids in the results of an API. */
final class ResultPlaces {
    private static final int DEEPEST = 3;
    private static final int MOST = 150;

    /** {@code fields} lead to a value of this type, through any collections. */
    record Place(Endpoint endpoint, List<String> fields, Type type, boolean inCollection) {
        String name() {
            return fields.isEmpty() ? "" : fields.get(fields.size() - 1);
        }

        Resource.Producer producer(Type.@Nullable Field id) {
            return new Resource.Producer(
                    endpoint,
                    id == null
                            ? fields
                            : Stream.concat(fields.stream(), Stream.of(id.name()))
                                    .toList(),
                    Set.of());
        }
    }

    private final Ir ir;
    private final IdTypes ids;
    private final Map<String, List<Place>> byEndpoint = new HashMap<>();
    private final Map<String, List<Place>> byPath = new HashMap<>();
    private final Map<String, List<Place>> objectsByNoun = new HashMap<>();
    private final Map<String, List<Place>> referencesByNoun = new HashMap<>();
    private final Map<TypeName, List<Place>> byAlias = new HashMap<>();

    ResultPlaces(Ir ir, IdTypes ids) {
        this.ir = ir;
        this.ids = ids;
        for (Endpoint endpoint : ir.endpoints()) {
            if (!endpoint.method().equals("DELETE")) {
                of(endpoint).forEach(this::index);
                byPath.computeIfAbsent(EndpointPaths.of(endpoint), unused -> new ArrayList<>())
                        .addAll(of(endpoint));
            }
        }
    }

    /** The nearest to the top first. */
    List<Place> of(Endpoint endpoint) {
        return byEndpoint.computeIfAbsent(endpoint.qualifiedName(), unused -> {
            List<Place> found = new ArrayList<>();
            Deque<Place> pending = new ArrayDeque<>();
            Stream.ofNullable(endpoint.returns())
                    .forEach(type -> pending.add(new Place(endpoint, List.of(), type, false)));
            for (int seen = 0; seen < MOST && !pending.isEmpty(); seen++) {
                Place place = pending.remove();
                Type type = ir.present(place.type());
                if (ir.isCollection(type)) {
                    List<Type> parts = ir.parts(type);
                    pending.addFirst(new Place(endpoint, place.fields(), parts.get(parts.size() - 1), true));
                } else if (type instanceof Type.ObjectType || IdTypes.canBeId(ir, type)) {
                    found.add(place);
                }
                if (type instanceof Type.ObjectType object && place.fields().size() < DEEPEST) {
                    object.fields()
                            .forEach(field -> pending.add(new Place(
                                    endpoint,
                                    Stream.concat(place.fields().stream(), Stream.of(field.name()))
                                            .toList(),
                                    field.type(),
                                    place.inCollection())));
                }
            }
            return found;
        });
    }

    /** The items of the endpoints at a collection's path, then objects that are named like the resource, and then references to it. */
    List<Resource.Producer> finders(Resource resource) {
        Identity identity = resource.identity;
        Type type = requireNonNull(identity.type());
        TypeName alias = ids.alias(type);
        Stream<Place> listed = resource.collections.stream()
                .sorted()
                .flatMap(path -> byPath.getOrDefault(path, List.of()).stream())
                .filter(place -> place.inCollection()
                        ? place.fields().size() <= 1
                        : place.fields().isEmpty() && place.endpoint().method().equals("POST"));
        Stream<Place> objects = lookUp(objectsByNoun, identity)
                .sorted(Comparator.comparing((Place place) -> !resource.isCalled(noun(place)))
                        .thenComparing(place -> place.fields().size()));
        Stream<Place> references = Stream.concat(
                alias == null ? Stream.empty() : byAlias.getOrDefault(alias, List.of()).stream(),
                lookUp(referencesByNoun, identity).filter(place -> Set.of("", Words.keyWord(place.name()))
                        .contains(Words.keyWord(identity.name()))));
        Set<String> seen = new HashSet<>();
        return Stream.concat(Stream.concat(listed, objects), references)
                .flatMap(place -> Stream.ofNullable(producer(place, identity)))
                .filter(finder -> !needs(finder.endpoint(), resource)
                        && seen.add(finder.endpoint().qualifiedName()))
                .toList();
    }

    /** What the object at a place is called, or nothing if it is no object. */
    String noun(Place place) {
        return ir.present(place.type()) instanceof Type.ObjectType object ? Words.ofType(object.name()) : "";
    }

    Resource.@Nullable Producer producer(Place place, Identity identity) {
        if (ir.present(place.type()) instanceof Type.ObjectType object) {
            Type.Field id = identity.fieldIn(ids, ir, object);
            return id == null ? null : place.producer(id);
        }
        return identity.type() == null || ids.fits(place.type(), identity.type()) ? place.producer(null) : null;
    }

    private boolean needs(Endpoint endpoint, Resource resource) {
        return EndpointPaths.parameters(endpoint).stream()
                .anyMatch(parameter -> resource.collections.contains(EndpointPaths.before(endpoint, parameter.name()))
                        || resource.isCalled(Words.owner(parameter.name())));
    }

    private static Stream<Place> lookUp(Map<String, List<Place>> index, Identity identity) {
        return identity.nouns().stream().flatMap(noun -> index.getOrDefault(noun, List.of()).stream());
    }

    private void index(Place place) {
        boolean isObject = ir.present(place.type()) instanceof Type.ObjectType;
        String noun = isObject ? noun(place) : Words.keyWord(place.name()).isEmpty() ? "" : Words.owner(place.name());
        Words.endings(noun).forEach(ending -> (isObject ? objectsByNoun : referencesByNoun)
                .computeIfAbsent(ending, unused -> new ArrayList<>())
                .add(place));
        Stream.ofNullable(ids.alias(place.type()))
                .forEach(alias -> byAlias.computeIfAbsent(alias, unused -> new ArrayList<>())
                        .add(place));
    }
}
