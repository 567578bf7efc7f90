package io.github.conjurecompliance.junit.internal;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.derive.Derivation;
import io.github.conjurecompliance.verifier.derive.DeriveOptions;
import io.github.conjurecompliance.verifier.input.Source;
import io.github.conjurecompliance.verifier.suite.Suite;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Loads each suite once. Build tools discover a class several times, and classes often share a suite. */
public final class Suites {
    /** Files are known by their content, so an edit between two runs of one launcher is seen. */
    private record Key(
            @Nullable Source cases,
            @Nullable Source ir,
            @Nullable DeriveOptions options) {}

    private final Map<Key, Suite> loaded = new HashMap<>();

    synchronized Suite load(Settings settings, ProjectFiles files) {
        Key key = new Key(
                settings.testCases().isEmpty() ? null : files.read("testCases", settings.testCases()),
                settings.ir().isEmpty() ? null : files.read("ir", settings.ir()),
                settings.derives() ? options(settings.derive(), files) : null);
        Suite suite = loaded.get(key);
        if (suite == null) {
            suite = load(key);
            loaded.put(key, suite);
        }
        return suite;
    }

    private static Suite load(Key key) {
        if (key.cases() != null) {
            return Suite.load(key.cases(), key.ir() == null ? Suite.bundledIr() : key.ir());
        } else if (key.ir() != null) {
            return Suite.load(Derivation.derive(key.ir(), requireNonNull(key.options())), key.ir());
        }
        return Suite.bundled();
    }

    private static DeriveOptions options(Settings.Derive derive, ProjectFiles files) {
        return new DeriveOptions(
                derive.seed(),
                derive.budget() == 0 ? DeriveOptions.DEFAULT_BUDGET : derive.budget(),
                derive.include(),
                derive.exclude(),
                derive.excludeTypes(),
                derive.samples().isEmpty() ? null : files.read("samples", derive.samples()));
    }
}
