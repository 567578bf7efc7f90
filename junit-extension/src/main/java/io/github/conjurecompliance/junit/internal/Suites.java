package io.github.conjurecompliance.junit.internal;

import io.github.conjurecompliance.verifier.plan.TestChoice;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Loads each suite once. Build tools discover a class several times, and classes often share a suite. */
public final class Suites {
    // Files are known by their content, so an edit between two runs of one launcher is seen.
    // This is a list because a run has few suites, and a map would have to hash each file.
    private final List<Map.Entry<TestChoice, TestChoice.Loaded>> loaded = new ArrayList<>();

    synchronized TestChoice.Loaded load(TestChoice choice) {
        for (Map.Entry<TestChoice, TestChoice.Loaded> known : loaded) {
            if (known.getKey().equals(choice)) {
                return known.getValue();
            }
        }
        TestChoice.Loaded suite = choice.load();
        loaded.add(Map.entry(choice, suite));
        return suite;
    }
}
