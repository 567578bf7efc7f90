package io.github.conjurecompliance.wire.ir;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.json.Node;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A whole Conjure definition. Every reference in it is known to resolve. */
public final class Ir {
    private final Map<TypeName, Type.Named> types;
    private final List<ErrorType> errors;
    private final List<Endpoint> endpoints;
    private final Set<Map.Entry<TypeName, String>> deprecated;
    private final boolean narrowsExternals;
    private volatile @Nullable Set<String> fixedSegments;
    private volatile @Nullable SecretTypes secretTypes;
    private final Map<TypeName, Type> resolvedAliases = new ConcurrentHashMap<>();

    Ir(
            Map<TypeName, Type.Named> types,
            List<ErrorType> errors,
            List<Endpoint> endpoints,
            Set<Map.Entry<TypeName, String>> deprecated) {
        this(types, errors, endpoints, deprecated, false);
    }

    private Ir(
            Map<TypeName, Type.Named> types,
            List<ErrorType> errors,
            List<Endpoint> endpoints,
            Set<Map.Entry<TypeName, String>> deprecated,
            boolean narrowsExternals) {
        this.narrowsExternals = narrowsExternals;
        this.deprecated = deprecated;
        this.types = types;
        this.errors = List.copyOf(errors);
        this.endpoints = List.copyOf(endpoints);
    }

    /** Throws {@code InputException} if the document is not a valid IR of version 1. */
    public static Ir read(Node document) {
        return new IrReader().read(document);
    }

    /** The definitions of several modules together. If modules define the same name, the first definition counts. */
    public static Ir union(List<Ir> modules) {
        Map<TypeName, Type.Named> types = new LinkedHashMap<>();
        Map<TypeName, ErrorType> errors = new LinkedHashMap<>();
        Map<String, Endpoint> endpoints = new LinkedHashMap<>();
        Set<Map.Entry<TypeName, String>> deprecated = new HashSet<>();
        for (Ir module : modules) {
            module.types.forEach(types::putIfAbsent);
            module.errors.forEach(error -> errors.putIfAbsent(error.name(), error));
            module.endpoints.forEach(endpoint -> endpoints.putIfAbsent(endpoint.qualifiedName(), endpoint));
            deprecated.addAll(module.deprecated);
        }
        return new Ir(types, List.copyOf(errors.values()), List.copyOf(endpoints.values()), deprecated);
    }

    /** The same IR as Java code reads it: an external {@code Long} accepts only numbers, even if its fallback is {@code any}. */
    public Ir asReadByJava() {
        return new Ir(types, errors, endpoints, deprecated, true);
    }

    public Collection<Type.Named> types() {
        return Collections.unmodifiableCollection(types.values());
    }

    public List<ErrorType> errors() {
        return errors;
    }

    public List<Endpoint> endpoints() {
        return endpoints;
    }

    /** The path, query and header parameters, by {@code package.Service.endpoint.argument}. */
    public Map<String, Endpoint.Argument> parameters() {
        Map<String, Endpoint.Argument> parameters = new LinkedHashMap<>();
        endpoints.forEach(endpoint -> endpoint.arguments().stream()
                .filter(argument -> argument.place() != Endpoint.Place.BODY)
                .forEach(argument -> parameters.put(endpoint.qualifiedNameOf(argument), argument)));
        return parameters;
    }

    /** Whether a field, a variant, an enum value, an error's parameter or a service's endpoint is marked {@code deprecated}. */
    public boolean isDeprecated(TypeName owner, String member) {
        return deprecated.contains(Map.entry(owner, member));
    }

    /** The segments of the endpoints' paths that are not parameters. */
    public Set<String> fixedSegments() {
        Set<String> known = fixedSegments;
        if (known == null) {
            known = endpoints.stream()
                    .flatMap(endpoint -> PathSegment.parse(endpoint.path()).stream())
                    .filter(segment -> !segment.isParameter())
                    .map(PathSegment::text)
                    .collect(Collectors.toSet());
            fixedSegments = known;
        }
        return known;
    }

    public SecretTypes secretTypes() {
        SecretTypes known = secretTypes;
        if (known == null) {
            known = new SecretTypes(this);
            secretTypes = known;
        }
        return known;
    }

    public Optional<ErrorType> error(String wireName) {
        return errors.stream()
                .filter(error -> error.wireName().equals(wireName))
                .findFirst();
    }

    /** One step through a reference, an alias or an external type; null for every other type. */
    public @Nullable Type unwrap(Type type) {
        if (type instanceof Type.Reference reference) {
            return requireNonNull(types.get(reference.name()));
        } else if (type instanceof Type.Alias alias) {
            return alias.target();
        } else if (type instanceof Type.External external) {
            return narrowsExternals ? JdkClasses.acceptedType(external) : external.fallback();
        }
        return null;
    }

    /** As {@link #unwrap}, and also one step into an optional. */
    public @Nullable Type unwrapOptionalOrAlias(Type type) {
        return type instanceof Type.OptionalOf optional ? optional.item() : unwrap(type);
    }

    /** The spec's de-alias function. It also follows references, and external types to their fallback. */
    public Type resolve(Type type) {
        Type resolved = type instanceof Type.Reference reference ? requireNonNull(types.get(reference.name())) : type;
        if (!(resolved instanceof Type.Alias || resolved instanceof Type.External)) {
            return resolved;
        }
        List<TypeName> passed = new ArrayList<>(0);
        for (Type next = type; next != null; next = unwrap(resolved)) {
            // Cached, so that each alias in a long chain does not walk the rest of the chain.
            resolved = next instanceof Type.Alias alias ? resolvedAliases.getOrDefault(alias.name(), alias) : next;
            if (resolved instanceof Type.Alias alias) {
                passed.add(alias.name());
            }
        }
        for (TypeName alias : passed) {
            resolvedAliases.put(alias, resolved);
        }
        return resolved;
    }

    /** The resolved type of a present value: an optional's item, or the type itself. */
    public Type present(Type type) {
        Type resolved = resolve(type);
        return resolved instanceof Type.OptionalOf optional ? resolve(optional.item()) : resolved;
    }

    /** As {@link #present}, but the result is as it was declared, with its aliases in place. */
    public Type withoutOptional(Type type) {
        return resolve(type) instanceof Type.OptionalOf optional ? optional.item() : type;
    }

    /** The declared type of one element of a list or a set, or else the type itself. */
    public Type single(Type type) {
        Type present = present(type);
        return present instanceof Type.ListOf || present instanceof Type.SetOf
                ? parts(present).get(0)
                : type;
    }

    public boolean isOptional(Type type) {
        return resolve(type) instanceof Type.OptionalOf;
    }

    public boolean isCollection(Type type) {
        Type resolved = resolve(type);
        return resolved instanceof Type.ListOf || resolved instanceof Type.SetOf || resolved instanceof Type.MapOf;
    }

    /**
     * The external types that these types can contain, nearest first. A class is listed once for each fallback type.
     */
    public List<Type.External> externals(Collection<? extends Type> roots) {
        return reachable(roots).stream()
                .filter(Type.External.class::isInstance)
                .map(Type.External.class::cast)
                .distinct()
                .toList();
    }

    /** These types and each type that they can contain, nearest first. */
    public List<Type> reachable(Collection<? extends Type> roots) {
        // By identity, since an object's hash would be computed from all of its fields at each visit.
        Set<Type> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Type> found = new ArrayList<>();
        Deque<Type> pending = new ArrayDeque<>(roots);
        while (!pending.isEmpty()) {
            Type type = pending.remove();
            if (seen.add(type)) {
                found.add(type);
                pending.addAll(parts(type));
            }
        }
        return found;
    }

    /** The types that this one is directly made of. */
    public List<Type> parts(Type type) {
        if (type instanceof Type.OptionalOf optional) {
            return List.of(optional.item());
        } else if (type instanceof Type.ListOf list) {
            return List.of(list.item());
        } else if (type instanceof Type.SetOf set) {
            return List.of(set.item());
        } else if (type instanceof Type.MapOf map) {
            return List.of(map.key(), map.value());
        } else if (type instanceof Type.ObjectType object) {
            return object.fields().stream().map(Type.Field::type).toList();
        } else if (type instanceof Type.UnionType union) {
            return union.variants().stream().map(Type.Field::type).toList();
        }
        return Stream.ofNullable(unwrap(type)).toList();
    }

    /** Whether a body of this type is sent as raw bytes. */
    public boolean isBinary(@Nullable Type type) {
        return type != null && present(type) == Type.Primitive.BINARY;
    }
}
