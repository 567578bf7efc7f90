package io.github.conjurecompliance.junit.internal;

import io.github.conjurecompliance.verifier.model.Suite;
import io.github.conjurecompliance.verifier.run.SuiteChoice;
import java.util.HashMap;
import java.util.Map;

/** Loads each suite once. Build tools discover a class several times, and classes often share a suite. */
public final class Suites {
    // Files are known by their content, so an edit between two runs of one launcher is seen.
    private final Map<SuiteChoice, Suite> loaded = new HashMap<>();

    synchronized Suite load(SuiteChoice choice) {
        return loaded.computeIfAbsent(choice, SuiteChoice::load);
    }
}
