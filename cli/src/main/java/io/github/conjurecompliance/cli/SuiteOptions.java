package io.github.conjurecompliance.cli;

import io.github.conjurecompliance.cli.api.ApiLoader;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.BuiltInSuite;
import io.github.conjurecompliance.verifier.generate.GeneratedSuite;
import io.github.conjurecompliance.verifier.plan.TestChoice;
import io.github.conjurecompliance.verifier.scope.DeriveOptions;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.rule.Side;
import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose a suite. */
final class SuiteOptions {
    @Mixin
    SuiteNameOption name = new SuiteNameOption();

    @Option(names = "--test-cases", paramLabel = "FILE", description = "The suite. Default: the bundled one.")
    @Nullable
    Path testCases;

    @Option(
            names = "--ir",
            paramLabel = "FILE",
            description = "The suite's API: " + ApiLoader.FORMS + " Without --test-cases, a suite is derived from it.")
    @Nullable
    Path ir;

    @Mixin
    DerivationOptions derivation = new DerivationOptions();

    TestChoice.Loaded load(Side... sides) {
        return load(0, sides);
    }

    TestChoice.Loaded load(int explore, Side... sides) {
        DeriveOptions options = derivation.options();
        BuiltInSuite builtIn = name.suite(options.seed());
        boolean derives = ir != null && testCases == null;
        if (!derives
                && (derivation.budget != null
                        || derivation.samples != null
                        || (derivation.seed != null && explore == 0 && !(builtIn instanceof GeneratedSuite)))) {
            throw new InputException(
                    "--budget and --samples need a derived suite, and --seed needs a derived suite, --explore or --suite generated",
                    "Give --ir without --test-cases, or choose cases with --only");
        } else if (testCases != null && options.excludes()) {
            throw new InputException(
                    "--include and the --exclude options apply only where a suite is derived or bundled",
                    "Leave --test-cases out, or choose cases with --only");
        }
        return new TestChoice(
                        builtIn,
                        testCases == null ? null : Source.file(testCases),
                        ir == null ? null : ApiLoader.ir(ir),
                        options,
                        Set.of(sides),
                        explore)
                .load();
    }
}
