package io.github.conjurecompliance.verifier.symptom;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.wire.codec.Comparison;
import io.github.conjurecompliance.wire.codec.Places;
import io.github.conjurecompliance.wire.codec.Plain;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Rule;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.value.Value;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the symptom of a value that an implementation has changed. */
public final class ValueChanges {
    /** For a change that no other symptom describes. A rid or a token counts as a string. */
    static final List<Cause> KINDS = Stream.of(
                    "string",
                    "boolean",
                    "integer",
                    "double",
                    "uuid",
                    "binary",
                    "datetime",
                    "enum",
                    "any",
                    "object",
                    "union")
            .map(Cause::named)
            .toList();

    private static final Set<Symptom> MERGING = Set.of(
            SimpleSymptom.STRING_TRIMMED.symptom(),
            SimpleSymptom.LETTER_CASE_CHANGED.symptom(),
            SimpleSymptom.DOUBLE_DIGITS_LOST.symptom());
    private static final Pattern ESCAPES = Pattern.compile("(?:%\\p{XDigit}{2})++");
    private static final Pattern NON_ASCII = Pattern.compile("[^\\x00-\\x7f]");
    private static final long LARGEST_OFFSET = Duration.ofHours(18).toSeconds();
    private static final long OFFSET_STEP = Duration.ofMinutes(15).toSeconds();

    private ValueChanges() {}

    /** {@code found} is the difference between the two values, and {@code root} is their place in the message. */
    public static Symptom of(Violation found, Location root, Value expected, Value actual) {
        if (found.rule() != Rule.VALUE_CHANGED) {
            return Symptoms.of(found.rule());
        } else if (areSwapped(expected, actual)) {
            return SimpleSymptom.PARAMETERS_SWAPPED.symptom();
        }
        Value left = expected;
        Value right = actual;
        for (Location step : Objects.requireNonNullElse(found.location().stepsFrom(root), List.<Location>of())) {
            if (left instanceof Value.ListOf
                    && isCollection(right)
                    && without(elements(left), elements(right)).isEmpty()) {
                // The first element that differs has only moved.
                break;
            }
            left = Places.part(left, step);
            right = Places.part(right, step);
        }
        return between(left, right);
    }

    /** Null unless a mistake in URL encoding explains the difference. */
    static @Nullable SimpleSymptom ofEscapes(String expected, String actual) {
        if (expected.replace('+', ' ').equals(actual)) {
            return SimpleSymptom.PLUS_BECOMES_SPACE;
        } else if (expected.replace(' ', '+').equals(actual)) {
            return SimpleSymptom.SPACE_BECOMES_PLUS;
        } else if (unescaped(actual).equals(expected)
                || unescaped(actual.replace('+', ' ')).equals(expected)) {
            return SimpleSymptom.ESCAPED_TOO_OFTEN;
        }
        return unescaped(expected).equals(actual)
                        || unescaped(expected.replace('+', ' ')).equals(actual)
                ? SimpleSymptom.UNESCAPED_TOO_OFTEN
                : null;
    }

    /** Unlike the oracle, this ignores malformed escapes. */
    static String unescaped(String text) {
        return ESCAPES.matcher(text)
                .replaceAll(run -> Matcher.quoteReplacement(
                        new String(HexFormat.of().parseHex(run.group().replace("%", "")), UTF_8)));
    }

    static boolean isZero(Value value) {
        return Value.isEmpty(value)
                || Set.of("", "0", "0.0", "-0.0", "false", "{}", "[]").contains(Plain.write(value));
    }

    public static Symptom between(Value expected, Value actual) {
        if (actual.equals(Value.ABSENT) || (Value.isEmpty(actual) && !isCollection(expected))) {
            return (isZero(expected) ? SimpleSymptom.EMPTY_VALUE_DROPPED : SimpleSymptom.VALUE_DROPPED).symptom();
        } else if (expected.equals(Value.ABSENT)) {
            return SimpleSymptom.ABSENT_VALUE_FILLED.symptom();
        } else if (expected instanceof Value.Any left && actual instanceof Value.Any right) {
            return left.json().kind() == right.json().kind()
                    ? between(typed(left.json()), typed(right.json()))
                    : changed("any");
        } else if (isCollection(expected) && isCollection(actual)) {
            return collections(expected, actual);
        } else if (expected instanceof Value.Fields left && actual instanceof Value.Fields right) {
            return left.fields().keySet().stream()
                    .map(Location.VALUE::member)
                    .filter(step -> !Places.part(left, step).equals(Places.part(right, step)))
                    .findFirst()
                    .map(step -> between(Places.part(left, step), Places.part(right, step)))
                    .orElse(changed("object"));
        } else if (expected instanceof Value.Variant left && actual instanceof Value.Variant right) {
            return left.name().equals(right.name()) ? between(left.value(), right.value()) : changed("union");
        }
        return scalars(expected, actual);
    }

    private static Symptom collections(Value expected, Value actual) {
        List<Value> before = elements(expected);
        List<Value> after = elements(actual);
        List<Value> lost = without(before, after);
        List<Value> gained = without(after, before);
        if (lost.isEmpty()) {
            return (gained.isEmpty() ? SimpleSymptom.LIST_REORDERED : SimpleSymptom.ELEMENT_ADDED).symptom();
        } else if (gained.isEmpty()) {
            boolean repeats = new HashSet<>(after).containsAll(lost);
            // An element of a set, or a key, also disappears if it is changed to equal another one.
            return repeats
                    ? SimpleSymptom.LIST_DEDUPLICATED.symptom()
                    : after.stream()
                            .map(kept -> between(lost.get(0), kept))
                            .filter(MERGING::contains)
                            .findFirst()
                            .orElse(SimpleSymptom.ELEMENT_DROPPED.symptom());
        }
        return after.size() > before.size()
                ? SimpleSymptom.ELEMENT_ADDED.symptom()
                : between(lost.get(0), gained.get(0));
    }

    private static Symptom scalars(Value expected, Value actual) {
        if (expected instanceof Value.Real left && actual instanceof Value.Real right) {
            boolean near = Math.abs(left.value() - right.value()) <= 1e-5 * Math.max(1, Math.abs(left.value()));
            return near && Double.isFinite(left.value())
                    ? SimpleSymptom.DOUBLE_DIGITS_LOST.symptom()
                    : changed("double");
        } else if (expected instanceof Value.DateTime left && actual instanceof Value.DateTime right) {
            Duration shift = Duration.between(left.instant(), right.instant()).abs();
            boolean offset = shift.getNano() == 0
                    && shift.getSeconds() % OFFSET_STEP == 0
                    && shift.getSeconds() <= LARGEST_OFFSET;
            return shift.getSeconds() == 0
                    ? SimpleSymptom.DATETIME_FRACTION_CHANGED.symptom()
                    : offset ? SimpleSymptom.DATETIME_OFFSET_DROPPED.symptom() : changed("datetime");
        } else if (expected instanceof Value.Binary left && actual instanceof Value.Binary right) {
            return Comparison.isBase64Of(left, right)
                    ? SimpleSymptom.BINARY_AS_BASE64.symptom()
                    : left.bytes().head(right.bytes().size()).equals(right.bytes())
                            ? SimpleSymptom.BINARY_CUT_SHORT.symptom()
                            : changed("binary");
        } else if (expected instanceof Value.Text left && actual instanceof Value.Text right) {
            return texts(left.text(), right.text());
        }
        return changed(
                expected instanceof Value.Bool
                        ? "boolean"
                        : expected instanceof Value.Whole
                                ? "integer"
                                : expected instanceof Value.Uuid
                                        ? "uuid"
                                        : expected instanceof Value.EnumValue ? "enum" : "any");
    }

    private static Symptom texts(String expected, String actual) {
        SimpleSymptom found = ofEscapes(expected, actual);
        if (found != null) {
            return found.symptom();
        } else if (expected.contains(actual)
                && (expected.strip().equals(actual.strip()) || expected.trim().equals(actual.trim()))) {
            return SimpleSymptom.STRING_TRIMMED.symptom();
        } else if (expected.equalsIgnoreCase(actual)) {
            return SimpleSymptom.LETTER_CASE_CHANGED.symptom();
        }
        int first = Arrays.mismatch(expected.toCharArray(), actual.toCharArray());
        // Normalising joins a letter to the mark after it, so the difference can start one character early.
        String there = expected.substring(first, Math.min(expected.length(), first + 2));
        return expected.startsWith(actual)
                ? SimpleSymptom.STRING_CUT_SHORT.symptom()
                : NON_ASCII.matcher(there).find() ? SimpleSymptom.NON_ASCII_CHANGED.symptom() : changed("string");
    }

    /** A server that is given several parameters returns them as the fields of an object. */
    private static boolean areSwapped(Value expected, Value actual) {
        return expected instanceof Value.Fields left
                && actual instanceof Value.Fields right
                && without(
                                List.copyOf(left.fields().values()),
                                List.copyOf(right.fields().values()))
                        .isEmpty();
    }

    /** Reads the content of an any as a value of the matching type, since both suffer the same changes. */
    private static Value typed(Node json) {
        return switch (json.kind()) {
            case NULL -> Value.ABSENT;
            case BOOLEAN -> new Value.Bool(Boolean.parseBoolean(json.text()));
            case NUMBER -> new Value.Real(Double.parseDouble(json.text()));
            case STRING, BINARY -> new Value.Text(json.text());
            case ARRAY ->
                new Value.ListOf(
                        json.items().stream().<Value>map(Value.Any::new).toList());
            case OBJECT -> {
                Map<Value, Value> entries = new LinkedHashMap<>();
                json.members()
                        .forEach(member -> entries.put(new Value.Text(member.key()), new Value.Any(member.value())));
                yield new Value.MapOf(entries);
            }
        };
    }

    private static List<Value> elements(Value collection) {
        if (!(collection instanceof Value.MapOf map)) {
            return Places.parts(collection).stream().map(Places.Part::value).toList();
        }
        List<Value> entries = new ArrayList<>();
        map.entries().forEach((key, value) -> {
            Map<String, Value> entry = new LinkedHashMap<>(Map.of("key", key));
            entry.put("value", value);
            entries.add(new Value.Fields(entry));
        });
        return entries;
    }

    /** Each of the {@code others} removes one equal element. */
    private static List<Value> without(List<Value> all, List<Value> others) {
        Map<Value, Integer> counts = new HashMap<>();
        others.forEach(other -> counts.merge(other, 1, Integer::sum));
        List<Value> rest = new ArrayList<>();
        for (Value each : all) {
            if (counts.merge(each, -1, Integer::sum) < 0) {
                rest.add(each);
            }
        }
        return rest;
    }

    private static boolean isCollection(Value value) {
        return value instanceof Value.ListOf || value instanceof Value.SetOf || value instanceof Value.MapOf;
    }

    static Symptom changed(String kind) {
        return SymptomFamily.CHANGES.of(Cause.named(kind));
    }
}
