package io.github.conjurecompliance.verifier.source.application;

import io.github.conjurecompliance.wire.value.Value;
import java.util.HexFormat;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.UnaryOperator;

/**
 * A way to make a value for a slot.
 *
 * @param isUnique whether it makes a value that no resource has
 */
record ValueMaker(boolean isUnique, Maker maker) {
    interface Maker {
        /** {@code unique} is ten random hexadecimal digits. Another {@code variation} gives another value, where there is one. */
        Value make(String unique, int variation);
    }

    static ValueMaker of(Value value) {
        return new ValueMaker(false, (unique, variation) -> value);
    }

    static ValueMaker uniqueText(UnaryOperator<String> text) {
        return new ValueMaker(true, (unique, variation) -> new Value.Text(text.apply(unique)));
    }

    Value make(int variation) {
        return maker.make(HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong(), 10), variation);
    }
}
