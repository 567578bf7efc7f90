package io.github.conjurecompliance.cli;

import io.github.conjurecompliance.verifier.format.BuiltInSuite;
import io.github.conjurecompliance.verifier.plan.TestChoice;
import picocli.CommandLine.Option;

/** The option that names a built-in suite. */
final class SuiteNameOption {
    @Option(names = "--suite", paramLabel = "NAME", description = "core, shapes or generated. Default: core.")
    String name = "core";

    BuiltInSuite suite(long seed) {
        return TestChoice.builtInSuite(name, seed);
    }
}
