package io.github.conjurecompliance.cli;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.files.OutputFile;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.generate.Derivation;
import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.Suite;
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
    @Option(names = "--ir", paramLabel = "FILE", required = true, description = "The API's Conjure IR.")
    @Nullable
    Path ir;

    @Option(names = "--out", paramLabel = "FILE", required = true, description = "Where to write the suite.")
    @Nullable
    Path out;

    @Mixin
    DerivationOptions derivation = new DerivationOptions();

    @Override
    public int run(Map<String, String> environment, Terminal terminal) {
        Path file = requireNonNull(out);
        if (isSame(file, ir) || isSame(file, derivation.samples)) {
            throw new InputException(file.toString(), 0, "--out would overwrite this input", "Name another file");
        }
        Suite suite = Derivation.derive(Source.file(requireNonNull(ir)), derivation.options(), Set.of(Side.values()));
        OutputFile.write(file, "the suite", suite.casesSource().content());
        long endpoints =
                suite.cases().stream().map(Case::endpointKey).distinct().count();
        terminal.print(Texts.oneLine(
                "Wrote " + suite.cases().size() + " cases for " + endpoints + " endpoints to " + file + "."));
        suite.notes().forEach(note -> terminal.print("note: " + Texts.oneLine(note)));
        return Exit.COMPLIANT;
    }

    private static boolean isSame(Path one, @Nullable Path other) {
        try {
            return other != null && Files.isSameFile(one, other);
        } catch (IOException e) {
            // One of them does not exist.
            return false;
        }
    }
}
