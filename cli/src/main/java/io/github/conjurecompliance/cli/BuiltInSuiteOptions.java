package io.github.conjurecompliance.cli;

import io.github.conjurecompliance.verifier.format.BuiltInSuite;
import io.github.conjurecompliance.verifier.generate.GeneratedSuite;
import io.github.conjurecompliance.wire.input.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose a built-in suite, for a command that has no other use for a seed. */
final class BuiltInSuiteOptions {
    @Mixin
    SuiteNameOption name = new SuiteNameOption();

    @Option(names = "--seed", paramLabel = "N", description = "Chooses the API of --suite generated. Default: 0.")
    @Nullable
    Long seed;

    BuiltInSuite suite() {
        BuiltInSuite suite = name.suite(seed == null ? 0 : seed);
        if (seed != null && !(suite instanceof GeneratedSuite)) {
            throw new InputException("--seed applies only to --suite generated", "Add that, or leave --seed out");
        }
        return suite;
    }
}
