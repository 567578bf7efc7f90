package io.github.conjurecompliance.wire.codec;

import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Follows a {@link Location} through a type or a value. */
public final class Places {
    /** One step down from a value, and the value there. */
    public record Part(Location step, Value value) {}

    private Places() {}

    public static @Nullable Type typeInResponse(Ir ir, Endpoint endpoint, Location place) {
        return type(ir, endpoint.returns(), place.stepsFrom(Location.VALUE));
    }

    public static @Nullable Type typeInRequest(Ir ir, Endpoint endpoint, Location place) {
        for (Endpoint.Argument argument : endpoint.arguments()) {
            List<Location> steps = place.stepsFrom(Location.of(argument));
            if (steps != null) {
                return type(ir, argument.type(), steps);
            }
        }
        return null;
    }

    /** The declared type one step down, or null if the type declares nothing there. */
    public static @Nullable Type type(Ir ir, Type declared, Location step) {
        Type type = ir.present(declared);
        if (type instanceof Type.MapOf map) {
            return step.isKey() ? map.key() : map.value();
        } else if (type instanceof Type.ListOf || type instanceof Type.SetOf) {
            return ir.parts(type).get(0);
        }
        List<Type.Field> fields = type instanceof Type.ObjectType object
                ? object.fields()
                : type instanceof Type.UnionType union ? union.variants() : List.of();
        return fields.stream()
                .filter(field -> field.name().equals(step.name()))
                .findFirst()
                .map(Type.Field::type)
                .orElse(null);
    }

    /** The values directly in this one, the keys of a map among them. */
    public static List<Part> parts(Value value) {
        List<Part> parts = new ArrayList<>();
        if (value instanceof Value.MapOf map) {
            map.entries().forEach((key, entry) -> {
                parts.add(new Part(Location.VALUE.key(Plain.write(key)), key));
                parts.add(new Part(Location.VALUE.member(Plain.write(key)), entry));
            });
        } else if (value instanceof Value.Fields object) {
            object.fields().forEach((name, field) -> parts.add(new Part(Location.VALUE.member(name), field)));
        } else if (value instanceof Value.Variant variant) {
            parts.add(new Part(Location.VALUE.member(variant.name()), variant.value()));
        }
        for (Value item : value instanceof Value.ListOf list
                ? list.items()
                : value instanceof Value.SetOf set ? set.items() : List.<Value>of()) {
            parts.add(new Part(Location.VALUE.element(parts.size()), item));
        }
        return parts;
    }

    /** The value one step down, or absence. */
    public static Value part(Value value, Location step) {
        return parts(value).stream()
                .filter(part -> Objects.equals(part.step().name(), step.name())
                        && part.step().index() == step.index()
                        && part.step().isKey() == step.isKey())
                .map(Part::value)
                .findFirst()
                .orElse(Value.ABSENT);
    }

    /** Grows with each value along these steps, more so if it is not empty. Any element stands for another. */
    public static int reach(Value value, List<Location> steps) {
        if (steps.isEmpty() || value.equals(Value.ABSENT)) {
            return value.equals(Value.ABSENT) ? 0 : Value.isEmpty(value) ? 1 : 2;
        }
        Location step = steps.get(0);
        boolean named = value instanceof Value.Fields || value instanceof Value.Variant;
        return 2
                + parts(value).stream()
                        .filter(part -> corresponds(named, part.step(), step))
                        .mapToInt(part -> reach(part.value(), steps.subList(1, steps.size())))
                        .max()
                        .orElse(0);
    }

    /** Whether the value has something wherever the other has. Any element stands for another. */
    public static boolean fills(Value value, Value other) {
        boolean named = other instanceof Value.Fields || other instanceof Value.Variant;
        return Value.isEmpty(other)
                || (!value.equals(Value.ABSENT)
                        && parts(other).stream()
                                .allMatch(wanted -> Value.isEmpty(wanted.value())
                                        || parts(value).stream()
                                                .anyMatch(part -> corresponds(named, part.step(), wanted.step())
                                                        && fills(part.value(), wanted.value()))));
    }

    private static boolean corresponds(boolean named, Location step, Location other) {
        return named ? Objects.equals(step.name(), other.name()) : step.isKey() == other.isKey();
    }

    /** The declared type at the end of these steps, or null if there is none. */
    public static @Nullable Type type(Ir ir, @Nullable Type root, @Nullable List<Location> steps) {
        Type type = steps == null ? null : root;
        for (int i = 0; steps != null && type != null && i < steps.size(); i++) {
            type = type(ir, type, steps.get(i));
        }
        return type;
    }
}
