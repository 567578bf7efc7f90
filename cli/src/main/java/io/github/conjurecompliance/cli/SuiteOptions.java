package io.github.conjurecompliance.cli;

import io.github.conjurecompliance.verifier.input.Source;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.tree.InputException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose a suite. */
final class SuiteOptions {
    @Option(names = "--test-cases", paramLabel = "FILE", description = "The suite. Default: the bundled one.")
    @Nullable
    Path testCases;

    @Option(
            names = "--ir",
            paramLabel = "FILE",
            description = "The suite's Conjure IR. Without --test-cases, a suite is derived from it.")
    @Nullable
    Path ir;

    @Mixin
    DerivationOptions derivation = new DerivationOptions();

    Suite load() {
        if (ir != null && testCases == null) {
            Source api = Source.file(ir);
            return Suite.load(derivation.derive(api), api);
        } else if (derivation.isAnySet()) {
            throw new InputException(
                    "--seed, --budget, --include, --exclude, --exclude-type and --samples apply only where a suite is derived",
                    "Give --ir without --test-cases, or choose cases with --only");
        } else if (testCases == null) {
            return Suite.bundled();
        }
        return Suite.load(Source.file(testCases), ir == null ? Suite.bundledIr() : Source.file(ir));
    }

    /** A suite that has cases for this side. */
    Suite load(Side side) {
        Suite suite = load();
        if (suite.cases(side).isEmpty()) {
            throw new InputException(
                    suite.casesSource().name(),
                    0,
                    "the suite has no cases for a " + side.label(),
                    "Give one with a \"" + side.label() + "\" section");
        }
        return suite;
    }
}
