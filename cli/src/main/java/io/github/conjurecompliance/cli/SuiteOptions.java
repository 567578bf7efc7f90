package io.github.conjurecompliance.cli;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.BundledSuite;
import io.github.conjurecompliance.verifier.generate.DeriveOptions;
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
    @Option(names = "--suite", paramLabel = "NAME", description = "The bundled suite: core or shapes. Default: core.")
    String bundled = "core";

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
        return load(0, sides);
    }

    Suite load(int explore, Side... sides) {
        DeriveOptions options = derivation.options();
        boolean derives = ir != null && testCases == null;
        if (!derives
                && (derivation.budget != null
                        || derivation.samples != null
                        || (derivation.seed != null && explore == 0))) {
            throw new InputException(
                    "--budget and --samples apply only where a suite is derived, and --seed there or with --explore",
                    "Give --ir without --test-cases, or choose cases with --only");
        } else if (testCases != null && options.excludes()) {
            throw new InputException(
                    "--include, --exclude and --exclude-type apply only where a suite is derived or bundled",
                    "Leave --test-cases out, or choose cases with --only");
        }
        return new SuiteChoice(
                        BundledSuite.named(bundled),
                        testCases == null ? null : Source.file(testCases),
                        ir == null ? null : Source.file(ir),
                        options,
                        Set.of(sides),
                        explore)
                .load();
    }
}
