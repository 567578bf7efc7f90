package io.github.conjurecompliance.verifier.suite;

import io.github.conjurecompliance.wire.rule.Check;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.tree.Node;
import io.github.conjurecompliance.wire.tree.Shape;
import io.github.conjurecompliance.wire.value.Paths;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a suite says about a case. Whatever it leaves out is inferred. */
record Label(
        @Nullable String name,
        @Nullable String title,
        @Nullable String topic,
        @Nullable String clause,
        @Nullable Level level,
        Set<Check> checks,
        @Nullable String hint) {

    /** The reference judges media types in every case, so its unlabelled cases keep doing so. */
    static final Label NONE = new Label(null, null, null, null, null, Set.of(Check.CONTENT_TYPE), null);

    private static final List<String> KEYS = List.of("name", "title", "topic", "clause", "level", "checks", "hint");

    static Label read(@Nullable Node node) {
        if (node == null) {
            return NONE;
        }
        Shape.onlyKeys(node, "the label", KEYS);
        Set<Check> checks = Set.of();
        for (Node check : Shape.items(node, "checks")) {
            checks = checks.isEmpty() ? EnumSet.noneOf(Check.class) : checks;
            checks.add(Shape.constant(check, "a check", Check.class));
        }
        return new Label(
                word(node, "name"),
                Shape.optionalText(node, "title"),
                word(node, "topic"),
                Shape.optionalText(node, "clause"),
                Shape.optionalConstant(node, "level", Level.class),
                checks,
                Shape.optionalText(node, "hint"));
    }

    private static @Nullable String word(Node label, String key) {
        String word = Shape.optionalText(label, key);
        if (word != null && (word.isEmpty() || !word.equals(CaseIds.part(word)))) {
            throw Shape.mistake(
                    label,
                    "the " + key + " " + Paths.quote(word) + " cannot be part of an id or a tag",
                    "Use only A-Z, a-z, 0-9, dot, underscore and hyphen");
        }
        return word;
    }
}
