package io.github.conjurecompliance.junit.internal;

import io.github.conjurecompliance.verifier.plan.TestChoice;
import java.util.HashMap;
import java.util.Map;

/** Loads each suite once. Build tools discover a class several times, and classes often share a suite. */
public final class Suites {
    // Files are known by their content, so an edit between two runs of one launcher is seen.
    private final Map<TestChoice, TestChoice.Loaded> loaded = new HashMap<>();

    synchronized TestChoice.Loaded load(TestChoice choice) {
        return loaded.computeIfAbsent(choice, TestChoice::load);
    }
}
