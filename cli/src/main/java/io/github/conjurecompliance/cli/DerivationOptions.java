package io.github.conjurecompliance.cli;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.generate.DeriveOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that shape a derived suite. */
final class DerivationOptions {
    @Option(names = "--seed", paramLabel = "N", description = "Deriving: chooses among boundary values. Default: 0.")
    @Nullable
    Long seed;

    @Option(
            names = "--budget",
            paramLabel = "N",
            description = "Deriving: the most cases for one endpoint. Default: " + DeriveOptions.DEFAULT_BUDGET + ".")
    @Nullable
    Integer budget;

    @Option(
            names = "--include",
            paramLabel = "GLOB",
            description = "Deriving: only these services or endpoints. May be repeated.")
    List<String> include = new ArrayList<>();

    @Option(
            names = "--exclude",
            paramLabel = "GLOB",
            description = "Deriving: not these services or endpoints. May be repeated.")
    List<String> exclude = new ArrayList<>();

    @Option(
            names = "--exclude-type",
            paramLabel = "NAME",
            description = "Deriving: no case holds this type. May be repeated.")
    List<String> excludeTypes = new ArrayList<>();

    @Option(
            names = "--samples",
            paramLabel = "FILE",
            description = "Deriving: JSON or YAML that lists, by type name, the values to use.")
    @Nullable
    Path samples;

    boolean isAnySet() {
        return seed != null
                || budget != null
                || samples != null
                || !include.isEmpty()
                || !exclude.isEmpty()
                || !excludeTypes.isEmpty();
    }

    DeriveOptions options() {
        return new DeriveOptions(
                seed == null ? 0 : seed,
                budget == null ? DeriveOptions.DEFAULT_BUDGET : budget,
                include,
                exclude,
                excludeTypes,
                samples == null ? null : Source.file(samples));
    }
}
