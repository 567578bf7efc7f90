package io.github.conjurecompliance.verifier.judge;

import io.github.conjurecompliance.wire.rule.Side;
import org.jspecify.annotations.Nullable;

/** What a judge makes of one call. */
public sealed interface Judgement {
    Judgement PASSED = new Passed();

    record Passed() implements Judgement {}

    /** The bad message arrived and was refused. Once a valid one has been accepted too, only the blemish is left. */
    record Refused(@Nullable Finding blemish) implements Judgement {}

    record NotApplicable(String reason) implements Judgement {}

    record Faulty(Finding finding) implements Judgement {}

    static Judgement of(@Nullable Finding finding) {
        return finding == null ? PASSED : new Faulty(finding);
    }

    /** The finding of a faulty judgement; null for any other. */
    static @Nullable Finding findingOf(Judgement judgement) {
        return judgement instanceof Faulty faulty ? faulty.finding() : null;
    }

    /** The finding for a refusal by something that accepts nothing on the endpoint. */
    static Finding withoutControl(Side side) {
        return Finding.of(
                "The " + side.label()
                        + " refused this message, but it refuses the valid ones on this endpoint too, so that proves nothing.",
                null);
    }
}
