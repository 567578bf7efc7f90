package io.github.conjurecompliance.cli;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.scope.DeriveOptions;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that shape a derived suite. */
final class DerivationOptions {
    @Option(
            names = "--seed",
            paramLabel = "N",
            description =
                    "Chooses the API of --suite generated, the random cases, and a derived suite's boundary values. Default: 0.")
    @Nullable
    Long seed;

    @Option(
            names = "--budget",
            paramLabel = "N",
            description = "Deriving: the most cases for one endpoint. Default: " + DeriveOptions.DEFAULT_BUDGET + ".")
    @Nullable
    Integer budget;

    @Mixin
    ExclusionOptions exclusions = new ExclusionOptions();

    @Option(
            names = "--samples",
            paramLabel = "FILE",
            description = "Deriving: JSON or YAML that lists, by type name, the values to use.")
    @Nullable
    Path samples;

    DeriveOptions options() {
        return exclusions.options(
                seed == null ? 0 : seed,
                budget == null ? DeriveOptions.DEFAULT_BUDGET : budget,
                samples == null ? null : Source.file(samples));
    }
}
