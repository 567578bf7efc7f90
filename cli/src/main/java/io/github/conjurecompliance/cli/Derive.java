package io.github.conjurecompliance.cli;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.cli.api.ApiLoader;
import io.github.conjurecompliance.verifier.files.OutputFile;
import io.github.conjurecompliance.verifier.source.derive.Derivation;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Writes a suite for any IR. */
@CommandLine.Command(
        name = "derive",
        sortOptions = false,
        customSynopsis = "conjure-compliance derive --ir FILE --out FILE [OPTIONS]",
        description = {"Writes a suite for your own API.", "The same IR and options give the same bytes.%n"},
        footer = {
            "",
            "Examples:",
            "  derive --ir my-api.conjure.json --out cases.json",
            "  derive --ir my-api.conjure.json --out cases.json --include OrderService"
        })
final class Derive implements Command {
    @Option(names = "--ir", paramLabel = "FILE", required = true, description = "The API: " + ApiLoader.FORMS)
    @Nullable
    Path ir;

    @Option(names = "--out", paramLabel = "FILE", required = true, description = "Where to write the suite.")
    @Nullable
    Path out;

    @Option(names = "--write-secrets", description = "Lets the suite contain the samples that are secrets.")
    boolean writeSecrets;

    @Mixin
    DerivationOptions derivation = new DerivationOptions();

    @Override
    public int run(Map<String, String> environment, Terminal terminal) {
        Path file = requireNonNull(out);
        if (isSame(file, ir) || isSame(file, derivation.samples) || isSourceIn(file, requireNonNull(ir))) {
            throw new InputException(file.toString(), 0, "--out would overwrite this input", "Name another file");
        }
        Suite suite = Derivation.derive(ApiLoader.ir(requireNonNull(ir)), derivation.options(), Set.of(Side.values()));
        if (suite.hasSecretSamples() && !writeSecrets) {
            throw new InputException(
                    String.valueOf(derivation.samples),
                    0,
                    "some of these samples are secrets, which the suite would contain in plain text",
                    "Give --samples to the run in place of a derived file, or add --write-secrets and keep " + file
                            + " private");
        }
        OutputFile.write(file, "the suite", suite.casesSource().content());
        long endpoints =
                suite.cases().stream().map(Case::endpointKey).distinct().count();
        terminal.print(Texts.oneLine(
                "Wrote " + suite.cases().size() + " cases for " + endpoints + " endpoints to " + file + "."));
        suite.notes().forEach(note -> terminal.print("note: " + Texts.oneLine(note)));
        return Exit.COMPLIANT;
    }

    private static boolean isSourceIn(Path file, Path folder) {
        return file.toString().endsWith(".yml")
                && file.toAbsolutePath()
                        .normalize()
                        .startsWith(folder.toAbsolutePath().normalize());
    }

    static boolean isSame(Path one, @Nullable Path other) {
        try {
            return other != null && Files.isSameFile(one, other);
        } catch (IOException e) {
            // One of them does not exist.
            return false;
        }
    }
}
