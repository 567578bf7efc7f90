package io.github.conjurecompliance.cli;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.files.OutputFile;
import io.github.conjurecompliance.verifier.format.EchoRules;
import io.github.conjurecompliance.verifier.plan.TestChoice;
import io.github.conjurecompliance.verifier.scope.DeriveOptions;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.text.Texts;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Writes what each handler of an echo server has to do. */
@CommandLine.Command(
        name = "echo-rules",
        sortOptions = false,
        customSynopsis = "conjure-compliance echo-rules --out FILE [OPTIONS]",
        description = {
            "Writes what each endpoint of an echo server does, as JSON.",
            "A short script can turn that into handlers.%n"
        },
        footer = {"", "Examples:", "  echo-rules --out echo-rules.json"})
final class WriteEchoRules implements Command {
    @Option(names = "--out", paramLabel = "FILE", required = true, description = "Where to write the rules.")
    @Nullable
    Path out;

    @Mixin
    BuiltInSuiteOptions builtIn = new BuiltInSuiteOptions();

    @Mixin
    ExclusionOptions exclusions = new ExclusionOptions();

    @Override
    public int run(Map<String, String> environment, Terminal terminal) {
        DeriveOptions options = exclusions.options(0, DeriveOptions.DEFAULT_BUDGET, null);
        Suite suite = new TestChoice(builtIn.suite(), null, null, options, Set.of(Side.SERVER), 0)
                .load()
                .requireSuite();
        OutputFile.write(requireNonNull(out), "the echo rules", Bytes.utf8(EchoRules.print(suite)));
        terminal.print(Texts.oneLine("Wrote " + out + "."));
        return Exit.COMPLIANT;
    }
}
