package io.github.conjurecompliance.verifier.symptom;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.model.Symptom;
import io.github.conjurecompliance.wire.codec.Places;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.value.Smallest;
import io.github.conjurecompliance.wire.value.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the part of a valid value that gets it rejected, by putting one part at a time into the plainest value. */
final class ValueSearch {
    private static final int FILLED_DEPTH = 3;

    private final Ir ir;
    private final Smallest smallest;
    private final boolean deep;
    private int room = Integer.MAX_VALUE;

    /** A {@code deep} search looks for absence in unions too, and further down: a handler can trip anywhere. */
    ValueSearch(Ir ir, Smallest smallest, boolean deep) {
        this.deep = deep;
        this.ir = ir;
        this.smallest = smallest;
    }

    /** The plainest value that shows the type: an optional is present, and a collection has one element. */
    @Nullable
    Value plain(Type type) {
        return fill(type, 1, true);
    }

    /** {@code accepts} tells whether the message is accepted with a value in this place. With {@code value} it is not. */
    Symptom blame(Type type, Value value, boolean isKey, Predicate<Value> accepts) {
        Value plain = plain(type);
        if (plain == null) {
            return SimpleSymptom.REJECTS_VALID_MESSAGE.symptom();
        } else if (!accepts.test(plain)) {
            return unreadable(type, plain, isKey, accepts);
        }
        for (Places.Part part : Places.parts(value)) {
            Type declared = Places.type(ir, type, part.step());
            Predicate<Value> inPlace = other -> accepts.test(put(plain, part.step(), other));
            if (declared != null && !Value.isEmpty(plain) && !inPlace.test(part.value())) {
                return blame(declared, part.value(), part.step().isKey(), inPlace);
            }
        }
        return Family.REJECTS.of(trait(type, value));
    }

    /** The plainest value is full of absence, which may be the trouble rather than any shape. */
    private Symptom unreadable(Type type, Value plain, boolean isKey, Predicate<Value> accepts) {
        for (boolean collections : List.of(false, true)) {
            room = deep ? Smallest.MAX_VALUES : room;
            Value filled = fill(
                    type, deep ? 3 * FILLED_DEPTH : FILLED_DEPTH, collections || ir.isCollection(ir.present(type)));
            if (filled != null && accepts.test(filled)) {
                return Family.REJECTS.of(collections ? Trait.EMPTY_COLLECTION.term() : absence(type, plain));
            }
        }
        return Family.CANNOT_READ.of(new Shapes(ir).rarest(type, plain, isKey));
    }

    private @Nullable Value fill(Type declared, int depth, boolean collections) {
        Type type = ir.resolve(declared);
        Value filled = null;
        if (--room < 0) {
            return smallest.sensible(declared);
        } else if (deep
                && depth > 1
                && smallest.sensible(declared) instanceof Value.Variant variant
                && variant.known()) {
            Value value = fill(
                    requireNonNull(Places.type(ir, type, Location.VALUE.member(variant.name()))),
                    depth - 1,
                    collections);
            filled = value == null ? null : new Value.Variant(variant.name(), value, true);
        } else if (depth > 0 && type instanceof Type.OptionalOf optional) {
            filled = fill(optional.item(), depth, collections);
        } else if (depth > 0 && type instanceof Type.ObjectType object) {
            filled = fields(object, depth - 1, collections);
        } else if (depth > 0 && collections && type instanceof Type.MapOf map) {
            Value key = smallest.sensible(map.key());
            Value entry = element(map.value(), depth);
            filled = key == null || entry == null || entry.equals(Value.ABSENT)
                    ? null
                    : new Value.MapOf(Map.of(key, entry));
        } else if (depth > 0 && collections && ir.isCollection(type)) {
            Value item = element(ir.parts(type).get(0), depth);
            filled = item == null ? null : put(requireNonNull(Smallest.empty(type)), Location.VALUE, item);
        }
        return filled != null ? filled : smallest.sensible(declared);
    }

    private @Nullable Value element(Type type, int depth) {
        return fill(type, ir.isOptional(type) ? depth : depth - 1, true);
    }

    private @Nullable Value fields(Type.ObjectType object, int depth, boolean collections) {
        Map<String, Value> fields = new LinkedHashMap<>();
        for (Type.Field field : object.fields()) {
            Value value = fill(field.type(), depth, collections);
            if (value == null) {
                return null;
            }
            fields.put(field.name(), value);
        }
        return new Value.Fields(fields);
    }

    /** A collection is left with that one element. */
    private static Value put(Value plain, Location step, Value part) {
        if (plain instanceof Value.Fields object) {
            Map<String, Value> fields = new LinkedHashMap<>(object.fields());
            fields.put(step.name(), part);
            return new Value.Fields(fields);
        } else if (plain instanceof Value.MapOf map) {
            Map.Entry<Value, Value> entry = map.entries().entrySet().iterator().next();
            return new Value.MapOf(step.isKey() ? Map.of(part, entry.getValue()) : Map.of(entry.getKey(), part));
        } else if (plain instanceof Value.Variant) {
            return new Value.Variant(requireNonNull(step.name()), part, true);
        }
        return plain instanceof Value.SetOf ? new Value.SetOf(Set.of(part)) : new Value.ListOf(List.of(part));
    }

    /** Generators treat an alias of an optional apart, so it is to blame where no other optional is absent. */
    private Term absence(Type type, Value value) {
        boolean plain = value.equals(Value.ABSENT)
                ? type instanceof Type.OptionalOf
                : Places.parts(value).stream().noneMatch(part -> part.value().equals(Value.ABSENT))
                        || Places.parts(value).stream()
                                .anyMatch(part -> part.value().equals(Value.ABSENT)
                                        && Places.type(ir, type, part.step()) instanceof Type.OptionalOf);
        return (plain ? Trait.ABSENT_OPTIONAL : Trait.ABSENT_OPTIONAL_ALIAS).term();
    }

    private Term trait(Type type, Value value) {
        if (Value.isEmpty(value)) {
            return value.equals(Value.ABSENT) ? absence(type, value) : Trait.EMPTY_COLLECTION.term();
        } else if (value instanceof Value.EnumValue name && !name.known()) {
            return RuleTerms.of(Rule.UNKNOWN_ENUM_VALUE);
        } else if (value instanceof Value.Variant variant && !variant.known()) {
            return RuleTerms.of(Rule.UNKNOWN_VARIANT);
        } else if (value instanceof Value.Real real && !Double.isFinite(real.value())) {
            return Trait.NON_FINITE_DOUBLE.term();
        } else if (value instanceof Value.Text text
                && (text.text().isEmpty() || text.text().chars().anyMatch(c -> c > 0x7f))) {
            return (text.text().isEmpty() ? Trait.EMPTY_STRING : Trait.NON_ASCII_TEXT).term();
        }
        return Trait.some(Term.of(ir.present(type)));
    }
}
