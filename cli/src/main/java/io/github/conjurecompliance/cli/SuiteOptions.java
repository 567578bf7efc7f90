package io.github.conjurecompliance.cli;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.model.Suite;
import io.github.conjurecompliance.verifier.run.SuiteChoice;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.rule.Side;
import java.nio.file.Path;
import java.util.Set;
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

    Suite load(Side... sides) {
        if (derivation.isAnySet() && (ir == null || testCases != null)) {
            throw new InputException(
                    "--seed, --budget, --include, --exclude, --exclude-type and --samples apply only where a suite is derived",
                    "Give --ir without --test-cases, or choose cases with --only");
        }
        return new SuiteChoice(
                        testCases == null ? null : Source.file(testCases),
                        ir == null ? null : Source.file(ir),
                        derivation.options(),
                        Set.of(sides))
                .load();
    }
}
