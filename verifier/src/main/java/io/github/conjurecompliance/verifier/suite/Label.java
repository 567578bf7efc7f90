package io.github.conjurecompliance.verifier.suite;

import io.github.conjurecompliance.verifier.result.CaseIds;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.rule.Check;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a suite says about a case. The topic, the clause and the level are inferred where they are null. */
public record Label(
        String name,
        String title,
        @Nullable String topic,
        @Nullable String clause,
        @Nullable Level level,
        Set<Check> checks,
        @Nullable String hint) {
    public Label {
        requireWord("name", name);
        requireWord("topic", topic);
    }

    private static void requireWord(String key, @Nullable String word) {
        if (word != null && (word.isEmpty() || !word.equals(CaseIds.part(word)))) {
            throw new InputException(
                    "the " + key + " " + Texts.quote(word) + " cannot be part of an id or a tag",
                    "Use only A-Z, a-z, 0-9, dot, underscore and hyphen");
        }
    }
}
