package io.github.conjurecompliance.verifier.symptom;

import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.value.Generator;
import io.github.conjurecompliance.verifier.value.PlainChoices;
import io.github.conjurecompliance.verifier.value.Shrinker;
import io.github.conjurecompliance.verifier.value.ValuePath;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Places;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.value.Smallest;
import io.github.conjurecompliance.wire.value.Value;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Names the part of a valid value that gets it rejected. It shrinks the value to that part, and then describes the part. */
final class RejectedValueSearch {
    private static final int FILLED_DEPTH = 3;

    private final Ir ir;
    private final Generator generator;
    private final boolean deep;
    private @Nullable Node unreadable;

    /** A {@code deep} search also looks for absent values in unions and further down, as a handler can fail on any. */
    RejectedValueSearch(Ir ir, Smallest smallest, boolean deep) {
        this.ir = ir;
        this.generator = new Generator(ir, smallest);
        this.deep = deep;
    }

    /** See {@link Generator#plainest}. */
    @Nullable
    Value plain(Type type) {
        return read(type, generator.plainest(type));
    }

    /** {@code accepts} sends the message with another value, and tells whether that is accepted. */
    Symptom findCause(Type type, Value rejected, Predicate<Value> accepts) {
        Predicate<ValuePath> fails = path -> {
            Value whole = read(type, path.whole());
            return whole == null || !accepts.test(whole);
        };
        ValuePath cause = Shrinker.shrink(
                ValuePath.root(type).withValue(Json.tree(rejected)),
                new Shrinker(ir, generator::plainest)::plainer,
                fails);
        ValuePath plain = cause.withValue(generator.plainest(cause.type()));
        Value plainValue = plain.value() == null ? null : plain.read(ir);
        if (plainValue == null) {
            return SimpleSymptom.REJECTS_VALID_MESSAGE.symptom();
        }
        return fails.test(plain)
                ? unreadable(plain, plainValue, fails)
                : SymptomFamily.REJECTS.of(causeOf(cause.type(), cause.read(ir)));
    }

    /** The whole value that {@link #findCause} found to be rejected although it is plain, or null. */
    @Nullable
    Value unreadableValue(Type type) {
        return unreadable == null ? null : read(type, unreadable);
    }

    private @Nullable Value read(Type type, @Nullable Node json) {
        return Json.read(ir, type, json, new Violations());
    }

    /** The plainest value has absent optionals and empty collections in it, and those may be the cause. */
    private Symptom unreadable(ValuePath path, Value plain, Predicate<ValuePath> fails) {
        Type type = path.type();
        for (boolean collections : List.of(false, true)) {
            Node filled = generator.generate(
                    type,
                    new PlainChoices(
                            generator,
                            deep ? 3 * FILLED_DEPTH : FILLED_DEPTH,
                            collections || ir.isCollection(ir.present(type)),
                            deep));
            if (filled != null && !fails.test(path.withValue(filled))) {
                return SymptomFamily.REJECTS.of(
                        collections ? ValidVariation.EMPTY_COLLECTION.cause() : absence(type, plain));
            }
        }
        unreadable = path.whole();
        return SymptomFamily.CANNOT_READ.of(new TypeShapes(ir).rarest(type, plain, path.role() == ValuePath.Role.KEY));
    }

    /** Code generators treat an alias of an optional specially, so it gets the blame if no other optional is absent. */
    private Cause absence(Type type, Value value) {
        List<Places.Part> absent = Places.parts(value).stream()
                .filter(part -> part.value().equals(Value.ABSENT))
                .toList();
        boolean plain = value.equals(Value.ABSENT)
                ? type instanceof Type.OptionalOf
                : absent.isEmpty()
                        || absent.stream()
                                .anyMatch(part -> Places.type(ir, type, part.step()) instanceof Type.OptionalOf);
        return (plain ? ValidVariation.ABSENT_OPTIONAL : ValidVariation.ABSENT_OPTIONAL_ALIAS).cause();
    }

    private Cause causeOf(Type type, @Nullable Value value) {
        if (value != null && Value.isEmpty(value)) {
            return value.equals(Value.ABSENT) ? absence(type, value) : ValidVariation.EMPTY_COLLECTION.cause();
        } else if (value instanceof Value.EnumValue name && !name.known()) {
            return RuleCauses.of(Rule.UNKNOWN_ENUM_VALUE);
        } else if (value instanceof Value.Variant variant && !variant.known()) {
            return RuleCauses.of(Rule.UNKNOWN_VARIANT);
        } else if (value instanceof Value.Real real && !Double.isFinite(real.value())) {
            return ValidVariation.NON_FINITE_DOUBLE.cause();
        } else if (value instanceof Value.Text text
                && (text.text().isEmpty() || text.text().chars().anyMatch(c -> c > 0x7f))) {
            return (text.text().isEmpty() ? ValidVariation.EMPTY_STRING : ValidVariation.NON_ASCII_TEXT).cause();
        }
        return ValidVariation.some(Cause.of(ir.present(type)));
    }
}
