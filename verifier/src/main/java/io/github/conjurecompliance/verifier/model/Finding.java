package io.github.conjurecompliance.verifier.model;

import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Why a case did not pass. {@code rule} is null where the case could not be run. {@code details} are labelled lines for
 * the failure's text, and {@code difference} is for an IDE's diff.
 */
public record Finding(
        Symptom symptom,
        String headline,
        @Nullable Violation rule,
        Map<String, String> details,
        @Nullable Difference difference,
        @Nullable Throwable cause) {

    private static final int KEPT = 2000;
    private static final int KEPT_FOR_DIFF = 20_000;

    public record Difference(String expected, String actual) {}

    public static Finding of(Symptom symptom, String headline, @Nullable Violation rule) {
        return new Finding(symptom, headline, rule, Map.of(), null, null);
    }

    public Finding showing(Symptom other) {
        return new Finding(other, headline, rule, details, difference, cause);
    }

    public Level level() {
        return rule == null ? Level.MUST : rule.level();
    }

    public Finding with(String label, String text) {
        Map<String, String> more = new LinkedHashMap<>(details);
        more.put(label, Texts.cut(text, KEPT));
        return new Finding(symptom, headline, rule, more, difference, cause);
    }

    public Finding differing(String expected, String actual) {
        return new Finding(
                symptom,
                headline,
                rule,
                details,
                new Difference(kept(expected, actual), kept(actual, expected)),
                cause);
    }

    private static String kept(String text, String other) {
        return Texts.cut(Texts.fromDifference(text, other, KEPT_FOR_DIFF), KEPT_FOR_DIFF);
    }

    /** Edits each text that a message can have found its way into. */
    public Finding reworded(UnaryOperator<String> edit) {
        Map<String, String> edited = new LinkedHashMap<>(details);
        edited.replaceAll((label, text) -> edit.apply(text));
        return new Finding(
                symptom,
                headline,
                rule == null ? null : rule.reworded(edit),
                edited,
                difference == null
                        ? null
                        : new Difference(edit.apply(difference.expected()), edit.apply(difference.actual())),
                cause);
    }

    public Finding causedBy(@Nullable Throwable thrown) {
        return new Finding(symptom, headline, rule, details, difference, thrown);
    }

    /** No firmer than the level. A case that could not be run stays a failure. */
    public Finding atMost(Level level) {
        return new Finding(symptom, headline, rule == null ? null : rule.atMost(level), details, difference, cause);
    }

    /** The firmer of two, and the first if they are equally firm. */
    public static @Nullable Finding worse(@Nullable Finding first, @Nullable Finding second) {
        if (first == null || second == null) {
            return first == null ? second : first;
        }
        return first.level() == Level.SHOULD && second.level() == Level.MUST ? second : first;
    }
}
