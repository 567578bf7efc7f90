package io.github.conjurecompliance.verifier.suite;

import io.github.conjurecompliance.wire.rule.Level;
import org.jspecify.annotations.Nullable;

/** The oracle's view of a case. The script is null only for a case that is skipped. */
public record Plan(
        @Nullable Script script,
        Level level,
        String clause,
        String topic,
        @Nullable Skip skip) {
    /** Why a case is not run. If it {@code contradicts} the spec, the suite is at fault. */
    public record Skip(String reason, boolean contradicts) {}
}
