package io.github.conjurecompliance.verifier.setup;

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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells from an IR which aliases name a thing that the server has to know, and which endpoints yield such a name. */
public final class ValueSources {
    private static final int DEEPEST = 6;
    private static final Set<Type> NAMES = Set.of(
            Type.Primitive.STRING,
            Type.Primitive.RID,
            Type.Primitive.UUID,
            Type.Primitive.INTEGER,
            Type.Primitive.SAFELONG);
    private static final Pattern ID = Pattern.compile(".*(Id|ID|Rid|Uuid|Key|Ref|Code|Handle|Token)");
    private static final Pattern READS =
            Pattern.compile("(get|find|search|list|lookup|query|load|fetch|resolve|read)([A-Z].*)?");

    private static final Pattern CREATES = Pattern.compile("(create|add|new|register|make)([A-Z].*)?");

    /** How an endpoint yields a value, the best way first. */
    enum Way {
        /** It makes a thing, and returns the name that it gave it. */
        RETURNS_NEW,
        /** It makes a thing under the name that it is given. */
        TAKES_NEW,
        /** It makes a thing, and returns other names beside that thing's. */
        MAY_RETURN_NEW,
        /** It returns the name of a thing that was there. */
        FINDS
    }

    record Producer(Endpoint endpoint, Way way) {}

    /** An alias in a type. It is {@code required} if every value holds it, and {@code single} if no collection does. */
    private record Use(TypeName alias, int depth, boolean required, boolean single) {}

    private final Ir ir;
    private final Set<TypeName> candidates;
    private final Map<Type, List<Use>> uses = new HashMap<>();
    private final Map<TypeName, List<Producer>> sources = new HashMap<>();
    private final Map<TypeName, List<Endpoint>> takenAsParameter = new HashMap<>();
    private final Set<TypeName> taken = new HashSet<>();

    public ValueSources(Ir ir) {
        this.ir = ir;
        this.candidates = candidates(ir);
        List<Endpoint> endpoints = ir.endpoints().stream()
                .sorted(Comparator.comparing(
                                (Endpoint endpoint) -> !endpoint.method().equals("POST"))
                        .thenComparing(Endpoint::qualifiedName))
                .toList();
        for (Endpoint endpoint : endpoints) {
            for (Endpoint.Argument argument : endpoint.arguments()) {
                for (Use use : uses(argument.type())) {
                    taken.add(use.alias());
                    if (argument.place() != Endpoint.Place.BODY || use.depth() == 0) {
                        takenAsParameter
                                .computeIfAbsent(use.alias(), alias -> new ArrayList<>())
                                .add(endpoint);
                    }
                }
            }
        }
        endpoints.forEach(this::addResult);
        endpoints.forEach(this::addArguments);
        sources.values()
                .forEach(list -> list.sort(Comparator.comparing(Producer::way)
                        .thenComparing(source -> source.way() == Way.FINDS
                                && !source.endpoint().method().equals("GET"))
                        .thenComparing(source ->
                                !CREATES.matcher(source.endpoint().name()).matches())
                        .thenComparing(source -> required(source.endpoint()).size())));
    }

    /** The aliases that could name a thing. */
    public static Set<TypeName> candidates(Ir ir) {
        return ir.types().stream()
                .filter(type -> type instanceof Type.Alias && NAMES.contains(ir.resolve(type)))
                .map(Type.Named::name)
                .collect(Collectors.toSet());
    }

    /** The first of these aliases that a declared type is, or is an optional of. */
    public static @Nullable TypeName aliasIn(Ir ir, Type declared, Set<TypeName> aliases) {
        for (Type type = declared;
                type != null && !(type instanceof Type.External);
                type = type instanceof Type.OptionalOf optional ? optional.item() : ir.unwrap(type)) {
            if (type instanceof Type.Alias alias && aliases.contains(alias.name())) {
                return alias.name();
            }
        }
        return null;
    }

    /** The aliases that one endpoint needs and another yields. One that is mere content, as an ingredient is, is not. */
    public List<TypeName> types() {
        return sources.keySet().stream()
                .filter(alias -> takenAsParameter.containsKey(alias) || (taken.contains(alias) && looksLikeId(alias)))
                .sorted(Comparator.comparing(TypeName::toString))
                .toList();
    }

    public List<Endpoint> endpointsFor(List<TypeName> aliases) {
        return aliases.stream()
                .flatMap(alias -> of(alias).stream())
                .map(Producer::endpoint)
                .toList();
    }

    List<Producer> of(TypeName alias) {
        return sources.getOrDefault(alias, List.of());
    }

    private void addResult(Endpoint endpoint) {
        Set<TypeName> seen = required(endpoint);
        // What a call makes is mostly named first. An order's other ids are those of things that were there before.
        Way next = Way.RETURNS_NEW;
        for (Use use : endpoint.method().equals("DELETE") ? List.<Use>of() : uses(endpoint.returns())) {
            if (!seen.add(use.alias())) {
                next = endsIn(endpoint, use.alias()) ? Way.MAY_RETURN_NEW : next;
            } else if (makes(endpoint) && use.single() && !isTakenBy(endpoint, use.alias())) {
                add(use.alias(), endpoint, next);
                next = Way.MAY_RETURN_NEW;
            } else {
                add(use.alias(), endpoint, Way.FINDS);
            }
        }
    }

    /** Of several endpoints that could choose a name, the first does, and the others are taken to update its thing. */
    private void addArguments(Endpoint endpoint) {
        for (TypeName alias : makes(endpoint) ? required(endpoint) : Set.<TypeName>of()) {
            if (of(alias).stream().allMatch(source -> source.way().compareTo(Way.TAKES_NEW) > 0)
                    && choosesName(endpoint, alias)) {
                add(alias, endpoint, Way.TAKES_NEW);
            }
        }
    }

    private boolean choosesName(Endpoint endpoint, TypeName alias) {
        Type body = endpoint.body().map(Endpoint.Argument::type).orElse(null);
        if (uses(body).stream().noneMatch(use -> use.alias().equals(alias) && use.depth() <= 1)) {
            return endpoint.method().equals("PUT") && endsIn(endpoint, alias);
        }
        String folder = endpoint.path().replaceAll("/$", "") + "/";
        for (Endpoint other : takenAsParameter.getOrDefault(alias, List.of())) {
            Type found = other.returns();
            boolean below = other.path().startsWith(folder + "{")
                    && other.path().indexOf('/', folder.length()) < 0
                    && endsIn(other, alias);
            boolean sameThing = found != null
                    && ir.present(found) instanceof Type.ObjectType object
                    && Stream.of(body, endpoint.returns())
                            .anyMatch(type -> type != null && ir.present(type).equals(object))
                    && (!looksLikeId(alias)
                            || uses(found).stream().limit(1).anyMatch(use -> use.alias()
                                    .equals(alias)));
            if (below || sameThing) {
                return true;
            }
        }
        return false;
    }

    private boolean endsIn(Endpoint endpoint, TypeName alias) {
        return endpoint.arguments().stream()
                .anyMatch(argument -> endpoint.path().endsWith("{" + argument.name() + "}")
                        && alias.equals(aliasIn(ir, argument.type(), candidates)));
    }

    private static boolean makes(Endpoint endpoint) {
        return (endpoint.method().equals("POST") || endpoint.method().equals("PUT"))
                && !READS.matcher(endpoint.name()).matches();
    }

    private boolean looksLikeId(TypeName alias) {
        Type type = ir.resolve(new Type.Reference(alias));
        return type == Type.Primitive.RID
                || type == Type.Primitive.UUID
                || ID.matcher(alias.name()).matches();
    }

    private boolean isTakenBy(Endpoint endpoint, TypeName alias) {
        return takenAsParameter.getOrDefault(alias, List.of()).contains(endpoint);
    }

    private Set<TypeName> required(Endpoint endpoint) {
        return endpoint.arguments().stream()
                .flatMap(argument -> uses(argument.type()).stream())
                .filter(Use::required)
                .map(Use::alias)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private void add(TypeName alias, Endpoint endpoint, Way way) {
        sources.computeIfAbsent(alias, unused -> new ArrayList<>()).add(new Producer(endpoint, way));
    }

    /** The nearest first. */
    private List<Use> uses(@Nullable Type root) {
        return root == null ? List.of() : uses.computeIfAbsent(root, this::walk);
    }

    private List<Use> walk(Type root) {
        record Place(Type type, int depth, boolean required, boolean single) {}
        List<Use> found = new ArrayList<>();
        Set<TypeName> opened = new HashSet<>();
        Deque<Place> pending = new ArrayDeque<>(List.of(new Place(root, 0, true, true)));
        while (!pending.isEmpty()) {
            Place place = pending.remove();
            Type type = ir.present(place.type());
            boolean required = place.required() && !ir.isOptional(place.type());
            TypeName alias = aliasIn(ir, place.type(), candidates);
            if (alias != null) {
                found.add(new Use(alias, place.depth(), required, place.single()));
            } else if (place.depth() < DEEPEST && (!(type instanceof Type.Named named) || opened.add(named.name()))) {
                boolean collection = ir.isCollection(type);
                ir.parts(type)
                        .forEach(part -> pending.add(new Place(
                                part, place.depth() + 1, required && !collection, place.single() && !collection)));
            }
        }
        return found;
    }
}
