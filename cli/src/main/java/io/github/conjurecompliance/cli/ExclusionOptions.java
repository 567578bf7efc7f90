package io.github.conjurecompliance.cli;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.scope.DeriveOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that leave a part of an API out. */
final class ExclusionOptions {
    @Option(
            names = "--include",
            paramLabel = "GLOB",
            description = "Only these services or endpoints. May be repeated.")
    List<String> include = new ArrayList<>();

    @Option(names = "--exclude", paramLabel = "GLOB", description = "Not these services or endpoints. May be repeated.")
    List<String> exclude = new ArrayList<>();

    @Option(names = "--exclude-type", paramLabel = "NAME", description = "Leaves this type out. May be repeated.")
    List<String> excludeTypes = new ArrayList<>();

    @Option(
            names = "--exclude-from",
            paramLabel = "FILE",
            description = "Leaves out of a built-in suite what verify-generator has listed.")
    @Nullable
    Path excludeFrom;

    DeriveOptions options(long seed, int budget, @Nullable Source samples) {
        return new DeriveOptions(
                seed,
                budget,
                include,
                exclude,
                excludeTypes,
                samples,
                excludeFrom == null ? null : Source.file(excludeFrom));
    }
}
