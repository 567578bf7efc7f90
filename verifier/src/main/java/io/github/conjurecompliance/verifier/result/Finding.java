package io.github.conjurecompliance.verifier.result;

import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Why a case did not pass. {@code rule} is null where no rule of the spec is broken. {@code details} are labelled lines for
 * the failure's text, and {@code difference} is for an IDE's diff.
 */
public record Finding(
        Symptom symptom,
        String headline,
        @Nullable Violation rule,
        Map<String, String> details,
        @Nullable Difference difference,
        @Nullable Throwable cause,
        Level levelWithoutRule) {
    private static final int KEPT = 2000;
    private static final int KEPT_FOR_DIFF = 20_000;

    public record Difference(String expected, String actual) {}

    public static Finding of(Symptom symptom, String headline, @Nullable Violation rule) {
        return new Finding(symptom, headline, rule, Map.of(), null, null, Level.MUST);
    }

    /** For behaviour that breaks no rule of the wire and may be intended, such as an answer that contradicts an earlier one. */
    public static Finding warning(Symptom symptom, String headline) {
        return new Finding(symptom, headline, null, Map.of(), null, null, Level.SHOULD);
    }

    public Finding showing(Symptom other) {
        return new Finding(other, headline, rule, details, difference, cause, levelWithoutRule);
    }

    public Finding breaking(@Nullable Violation other) {
        return new Finding(symptom, headline, other, details, difference, cause, levelWithoutRule);
    }

    public Level level() {
        return rule == null ? levelWithoutRule : rule.level();
    }

    public Finding with(String label, String text) {
        Map<String, String> more = new LinkedHashMap<>(details);
        more.put(label, Texts.cut(text, KEPT));
        return new Finding(symptom, headline, rule, more, difference, cause, levelWithoutRule);
    }

    public Finding differing(String expected, String actual) {
        return new Finding(
                symptom,
                headline,
                rule,
                details,
                new Difference(kept(expected, actual), kept(actual, expected)),
                cause,
                levelWithoutRule);
    }

    private static String kept(String text, String other) {
        return Texts.cut(Texts.fromDifference(text, other, KEPT_FOR_DIFF), KEPT_FOR_DIFF);
    }

    /** Edits each text that may quote a message. */
    public Finding reworded(UnaryOperator<String> edit) {
        Map<String, String> edited = new LinkedHashMap<>(details);
        edited.replaceAll((label, text) -> edit.apply(text));
        return new Finding(
                symptom,
                edit.apply(headline),
                rule == null ? null : rule.reworded(edit),
                edited,
                difference == null
                        ? null
                        : new Difference(edit.apply(difference.expected()), edit.apply(difference.actual())),
                cause,
                levelWithoutRule);
    }

    public Finding causedBy(@Nullable Throwable thrown) {
        return new Finding(symptom, headline, rule, details, difference, thrown, levelWithoutRule);
    }

    /** Lowers the finding to this level. A case that could not be run stays a failure. */
    public Finding atMost(Level level) {
        return breaking(rule == null ? null : rule.atMost(level));
    }

    /** The one with the stricter level, or the first if the levels are equal. */
    public static @Nullable Finding worse(@Nullable Finding first, @Nullable Finding second) {
        if (first == null || second == null) {
            return first == null ? second : first;
        }
        return first.level() == Level.SHOULD && second.level() == Level.MUST ? second : first;
    }
}
