package io.github.conjurecompliance.wire.codec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.rule.Check;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.text.Texts;
import io.github.conjurecompliance.wire.value.Value;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the most serious difference between two values. Losing the sign of a zero, digits past the millisecond, an
 * unknown variant or the order of a set breaks a {@code should}. Every other difference breaks a {@code must}.
 */
public final class Comparison {
    // Matching the elements of two sets takes quadratic time. Larger sets are just reported as different.
    private static final int MAX_PAIRS = 250_000;

    private final String clause;
    private final boolean setOrder;

    /** {@code clause} is cited for a difference that has no rule of its own. */
    public Comparison(String clause, Set<Check> checks) {
        this.clause = clause;
        this.setOrder = checks.contains(Check.SET_ORDER);
    }

    public @Nullable Violation between(Value expected, Value actual, Location path) {
        if (!expected.equals(actual) && UnknownVariants.without(expected).equals(actual)) {
            return Rule.UNKNOWN_VARIANT_LOST.at(path, differs(expected, actual) + ": an unknown variant was dropped");
        } else if (expected instanceof Value.Fields left && actual instanceof Value.Fields right) {
            Violation worst = null;
            for (Map.Entry<String, Value> field : left.fields().entrySet()) {
                Value other = right.fields().getOrDefault(field.getKey(), Value.ABSENT);
                worst = Violation.worse(worst, between(field.getValue(), other, path.member(field.getKey())));
            }
            return worst;
        } else if (expected instanceof Value.Variant left
                && actual instanceof Value.Variant right
                && left.known()
                && left.name().equals(right.name())) {
            return between(left.value(), right.value(), path.member(left.name()));
        } else if (expected instanceof Value.ListOf left
                && actual instanceof Value.ListOf right
                && left.items().size() == right.items().size()) {
            Violation worst = null;
            for (int i = 0; i < left.items().size(); i++) {
                worst = Violation.worse(
                        worst, between(left.items().get(i), right.items().get(i), path.element(i)));
            }
            return worst;
        } else if (expected instanceof Value.SetOf left && actual instanceof Value.SetOf right) {
            return sets(left, right, path);
        } else if (expected instanceof Value.MapOf left && actual instanceof Value.MapOf right) {
            return maps(left, right, path);
        }
        return expected.equals(actual) ? null : scalars(expected, actual, path);
    }

    private Violation scalars(Value expected, Value actual, Location path) {
        String message = differs(expected, actual);
        if (UnknownVariants.isUnknown(expected)
                && (UnknownVariants.isUnknown(actual) || actual instanceof Value.Absent)) {
            return Rule.UNKNOWN_VARIANT_LOST.at(path, message + ": an unknown variant was lost");
        } else if (expected instanceof Value.Real left
                && actual instanceof Value.Real right
                && left.value() == 0
                && right.value() == 0) {
            return Rule.ZERO_SIGN_LOST.at(path, message + ": RFC 005 distinguishes 0.0 from -0.0");
        } else if (expected instanceof Value.DateTime left
                && actual instanceof Value.DateTime right
                && !left.instant().equals(left.instant().truncatedTo(ChronoUnit.MILLIS))
                && Duration.between(left.instant(), right.instant()).abs().compareTo(Duration.ofMillis(1)) < 0) {
            return Rule.SUB_MILLISECOND_LOST.at(path, message + ": digits past the millisecond were lost");
        } else if (expected instanceof Value.Binary left
                && actual instanceof Value.Binary right
                && isBase64Of(left, right)) {
            return Rule.VALUE_CHANGED
                    .at(
                            path,
                            "is the Base64 text of the "
                                    + Texts.count(left.bytes().size(), "byte")
                                    + " instead of the bytes themselves")
                    .citing(clause);
        }
        return changed(expected, actual, path);
    }

    public static boolean isBase64Of(Value.Binary raw, Value.Binary other) {
        String text = other.bytes().decode(UTF_8).strip();
        return text.equals(Json.write(raw)) || text.equals(Plain.write(raw));
    }

    private @Nullable Violation sets(Value.SetOf expected, Value.SetOf actual, Location path) {
        if (!expected.equals(actual)) {
            Violation near = nearMiss(expected.items(), actual.items(), path);
            return near == null ? changed(expected, actual, path) : near;
        } else if (setOrder && !List.copyOf(expected.items()).equals(List.copyOf(actual.items()))) {
            return Rule.SET_ORDER_LOST.at(path, differs(expected, actual) + ": the order of the set was not kept");
        }
        return null;
    }

    private @Nullable Violation maps(Value.MapOf expected, Value.MapOf actual, Location path) {
        if (!expected.entries().keySet().equals(actual.entries().keySet())) {
            Violation near = nearMiss(pairs(expected), pairs(actual), path);
            if (near == null && hasMergedZeros(expected, actual)) {
                near = Rule.ZERO_SIGN_LOST.at(
                        path, differs(expected, actual) + ": RFC 005 distinguishes 0.0 from -0.0");
            }
            return near == null ? changed(expected, actual, path) : near;
        }
        Violation worst = null;
        for (Map.Entry<Value, Value> entry : expected.entries().entrySet()) {
            Value other = requireNonNull(actual.entries().get(entry.getKey()));
            worst = Violation.worse(worst, between(entry.getValue(), other, path.member(Plain.write(entry.getKey()))));
        }
        return worst;
    }

    private static boolean hasMergedZeros(Value.MapOf expected, Value.MapOf actual) {
        Set<Value> zeros = Set.of(new Value.Real(0.0), new Value.Real(-0.0));
        Map<Value, Value> left = new HashMap<>(expected.entries());
        Map<Value, Value> right = new HashMap<>(actual.entries());
        return left.keySet().containsAll(zeros)
                && left.keySet().removeAll(zeros)
                && right.keySet().removeAll(zeros)
                && left.equals(right);
    }

    private static Set<Value> pairs(Value.MapOf map) {
        Set<Value> pairs = new LinkedHashSet<>();
        map.entries().forEach((key, value) -> pairs.add(new Value.ListOf(List.of(key, value))));
        return pairs;
    }

    /**
     * A {@code should} violation if each element on both sides has an almost equal element on the other, or else null.
     */
    private @Nullable Violation nearMiss(Set<Value> expected, Set<Value> actual, Location path) {
        if ((long) expected.size() * actual.size() > MAX_PAIRS) {
            return null;
        }
        Set<Value> unmatched = new HashSet<>(actual);
        Violation near = null;
        for (Value left : expected) {
            boolean matched = false;
            for (Value right : actual) {
                Violation difference = between(left, right, path.element(-1));
                if (difference == null || difference.level() == Level.SHOULD) {
                    matched = true;
                    unmatched.remove(right);
                    near = Violation.worse(near, difference);
                }
            }
            if (!matched) {
                return null;
            }
        }
        return unmatched.isEmpty() && near != null
                ? near.rule().at(path, "has an element that " + near.message())
                : null;
    }

    private Violation changed(Value expected, Value actual, Location path) {
        return Rule.VALUE_CHANGED.at(path, differs(expected, actual)).citing(clause);
    }

    private static String differs(Value expected, Value actual) {
        return Texts.differs(describe(expected), describe(actual));
    }

    private static String describe(Value value) {
        return value instanceof Value.Absent ? "absent" : Json.write(value);
    }
}
