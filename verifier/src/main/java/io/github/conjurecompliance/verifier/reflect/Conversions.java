package io.github.conjurecompliance.verifier.reflect;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.type.TypeFactory;
import com.fasterxml.jackson.databind.util.ClassUtil;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Converts between the Java types that can represent one Conjure value: aliases, optionals and binary types. */
final class Conversions {
    private static final Map<Class<?>, Object> EMPTY = Map.of(
            Optional.class, Optional.empty(),
            OptionalInt.class, OptionalInt.empty(),
            OptionalLong.class, OptionalLong.empty(),
            OptionalDouble.class, OptionalDouble.empty(),
            List.class, List.of(),
            Set.class, Set.of(),
            Map.class, Map.of());

    private Conversions() {}

    static JavaType typeOf(java.lang.reflect.Type type) {
        return TypeFactory.defaultInstance().constructType(type);
    }

    static JavaType present(JavaType type) {
        return type.hasRawClass(Optional.class) ? type.containedTypeOrUnknown(0) : type;
    }

    /** An absent optional or an empty collection, wrapped in the type's aliases. */
    static @Nullable Object empty(JavaType type) {
        Object empty = EMPTY.get(type.getRawClass());
        if (empty != null) {
            return empty;
        }
        Method of = aliasFactory(type.getRawClass())
                .orElseThrow(
                        () -> new GeneratedCodeException("A " + type.toCanonical() + " cannot be absent or empty."));
        return Reflection.invoke(of, null, empty(parameter(of)));
    }

    static @Nullable Object convert(@Nullable Object value, JavaType type) {
        Class<?> raw = type.isPrimitive() ? ClassUtil.wrapperType(type.getRawClass()) : type.getRawClass();
        if (value == null) {
            return null;
        } else if (raw == Optional.class && !isAlias(value)) {
            Optional<?> given = value instanceof Optional<?> optional ? optional : Optional.of(value);
            return given.map(item -> convert(item, present(type)));
        } else if (raw.isInstance(value)) {
            return value;
        } else if (isAlias(value)) {
            return convert(Reflection.get(value, "get"), type);
        }
        Optional<Method> of = aliasFactory(raw);
        if (of.isPresent()) {
            return Reflection.invoke(of.get(), null, convert(value, parameter(of.get())));
        } else if (Streams.isBinary(value.getClass()) && Streams.isBinary(raw)) {
            return Streams.as(raw, Streams.bytes(value));
        } else if (value instanceof String text) {
            return fromText(text, raw);
        }
        throw new GeneratedCodeException("Cannot create a " + type.toCanonical() + " from a "
                + value.getClass().getName() + ".");
    }

    /** Makes a path, query or header argument from its text, as a server would. */
    static @Nullable Object parse(JsonNode json, JavaType type) {
        if (type.hasRawClass(Optional.class)) {
            return Optional.ofNullable(parse(json, present(type)));
        } else if (type.isCollectionLikeType()) {
            Collection<Object> items = type.hasRawClass(Set.class) ? new LinkedHashSet<>() : new ArrayList<>();
            json.forEach(item -> items.add(parse(item, type.getContentType())));
            return items;
        }
        Optional<Method> of = aliasFactory(type.getRawClass());
        return of.isPresent()
                ? Reflection.invoke(of.get(), null, parse(json, parameter(of.get())))
                : convert(json.asText(), type);
    }

    /** Removes the aliases and optionals around a value. */
    static @Nullable Object unwrap(@Nullable Object value) {
        if (value instanceof Optional<?> optional) {
            return unwrap(optional.orElse(null));
        }
        return value != null && isAlias(value) ? unwrap(Reflection.get(value, "get")) : value;
    }

    private static @Nullable Object fromText(String text, Class<?> type) {
        Optional<Method> parser = Reflection.parser(type);
        try {
            return parser.isPresent()
                    ? Reflection.invoke(parser.get(), null, text)
                    : type.getConstructor(String.class).newInstance(text);
        } catch (ReflectiveOperationException e) {
            throw new GeneratedCodeException(
                    "Cannot create a " + type.getName() + " from text.", Objects.requireNonNullElse(e.getCause(), e));
        }
    }

    private static boolean isAlias(Object value) {
        return aliasFactory(value.getClass()).isPresent();
    }

    /** An alias has {@code T get()} and {@code of(T)}. */
    private static Optional<Method> aliasFactory(Class<?> type) {
        if (type == Optional.class) {
            return Optional.empty();
        }
        return Reflection.getter(type, "get").flatMap(get -> Reflection.staticMethods(type, "of", 1)
                .filter(of -> of.getParameterTypes()[0] == get.getReturnType())
                .findFirst());
    }

    private static JavaType parameter(Method method) {
        return typeOf(method.getGenericParameterTypes()[0]);
    }
}
