package io.github.conjurecompliance.verifier.scenario;

import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Violation;
import org.jspecify.annotations.Nullable;

/**
 * The oracle's reading of a {@link StepDefinition}.
 *
 * @param step null if no message can be made, or if the spec does not say what has to come of it
 * @param skip set if the step must not be run
 * @param level the strictest level that the spec supports
 * @param decisive the violation that decides what the receiver has to do, if the message has one
 */
public record Resolution(
        @Nullable Step step,
        @Nullable Skip skip,
        Level level,
        String clause,
        @Nullable Violation decisive) {
    /** Why a step is not run. If it {@code contradicts} the spec, its author is wrong. */
    public record Skip(String reason, boolean contradicts) {}

    /** Null if the step must not be run. */
    public @Nullable Step runnableStep() {
        return skip == null ? step : null;
    }
}
