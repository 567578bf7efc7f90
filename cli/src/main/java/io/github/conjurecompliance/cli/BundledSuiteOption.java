package io.github.conjurecompliance.cli;

import io.github.conjurecompliance.verifier.format.BundledSuite;
import picocli.CommandLine.Option;

/** The option that names a bundled suite. */
final class BundledSuiteOption {
    @Option(names = "--suite", paramLabel = "NAME", description = "The bundled suite: core or shapes. Default: core.")
    String name = "core";

    BundledSuite suite() {
        return BundledSuite.named(name);
    }
}
