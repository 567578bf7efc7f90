package io.github.conjurecompliance.cli;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.files.OutputFile;
import io.github.conjurecompliance.verifier.format.IrText;
import io.github.conjurecompliance.verifier.scope.DeriveOptions;
import io.github.conjurecompliance.verifier.scope.Exclusions;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.text.Texts;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Writes a built-in IR, or a part of it. */
@CommandLine.Command(
        name = "ir",
        sortOptions = false,
        customSynopsis = "conjure-compliance ir --out FILE [OPTIONS]",
        description = {
            "Writes a built-in IR, without the parts that a generator cannot handle.",
            "Whatever uses an excluded type is left out too. Give a run the same exclusions.%n"
        },
        footer = {
            "",
            "Examples:",
            "  ir --out api.conjure.json",
            "  ir --suite shapes --exclude-type FieldSelf --out shapes.conjure.json",
            "  ir --suite generated --seed 1 --out generated-1.conjure.json"
        })
final class WriteIr implements Command {
    @Option(names = "--out", paramLabel = "FILE", required = true, description = "Where to write the IR.")
    @Nullable
    Path out;

    @Mixin
    BuiltInSuiteOptions builtIn = new BuiltInSuiteOptions();

    @Mixin
    ExclusionOptions exclusions = new ExclusionOptions();

    @Override
    public int run(Map<String, String> environment, Terminal terminal) {
        DeriveOptions options = exclusions.options(0, DeriveOptions.DEFAULT_BUDGET, null);
        Exclusions rest = new Exclusions(builtIn.suite().ir(), options);
        OutputFile.write(requireNonNull(out), "the IR", Bytes.utf8(IrText.print(rest.ir())));
        terminal.print(Texts.oneLine("Wrote " + out + (options.excludes() ? ", less " + rest.sentence() : "") + "."));
        return Exit.COMPLIANT;
    }
}
