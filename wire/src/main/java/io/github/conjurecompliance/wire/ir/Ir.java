package io.github.conjurecompliance.wire.ir;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.json.Node;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A whole Conjure definition, with every reference known to resolve. */
public final class Ir {
    private final Map<TypeName, Type.Named> types;
    private final List<ErrorType> errors;
    private final List<Endpoint> endpoints;
    private volatile @Nullable Set<String> fixedSegments;
    private final Map<TypeName, Type> resolvedAliases = new ConcurrentHashMap<>();

    Ir(Map<TypeName, Type.Named> types, List<ErrorType> errors, List<Endpoint> endpoints) {
        this.types = types;
        this.errors = List.copyOf(errors);
        this.endpoints = List.copyOf(endpoints);
    }

    /** Throws {@code InputException} if the document is not a sound IR of version 1. */
    public static Ir read(Node document) {
        return new IrReader().read(document);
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

    /** The segments of the endpoints' paths that are no parameters. */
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
            return external.fallback();
        }
        return null;
    }

    /** The spec's de-alias function. It also follows references, and external types to their fallback. */
    public Type resolve(Type type) {
        Type resolved = type;
        List<TypeName> passed = new ArrayList<>(0);
        for (Type next = type; next != null; next = unwrap(resolved)) {
            // Remembered, or each link of a long chain would walk the rest of it.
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

    public boolean isOptional(Type type) {
        return resolve(type) instanceof Type.OptionalOf;
    }

    public boolean isCollection(Type type) {
        Type resolved = resolve(type);
        return resolved instanceof Type.ListOf || resolved instanceof Type.SetOf || resolved instanceof Type.MapOf;
    }

    /** The external types that these types can hold, nearest first. A class is there once for each fallback. */
    public List<Type.External> externals(Collection<? extends Type> roots) {
        List<Type.External> externals = new ArrayList<>();
        Set<Object> seen = new HashSet<>();
        Deque<Type> pending = new ArrayDeque<>(roots);
        while (!pending.isEmpty()) {
            Type type = pending.remove();
            if (type instanceof Type.Reference
                    || !(type instanceof Type.Named named)
                    || seen.add(type instanceof Type.External ? type : named.name())) {
                pending.addAll(parts(type));
                if (type instanceof Type.External external) {
                    externals.add(external);
                }
            }
        }
        return externals;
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

    /** Whether a whole body of this type travels as raw bytes. */
    public boolean isBinary(@Nullable Type type) {
        return type != null && present(type) == Type.Primitive.BINARY;
    }
}
