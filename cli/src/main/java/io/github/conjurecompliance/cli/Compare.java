package io.github.conjurecompliance.cli;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.report.Matrix;
import io.github.conjurecompliance.wire.text.Texts;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Compares several reports. */
@CommandLine.Command(
        name = "compare",
        sortOptions = false,
        customSynopsis = "conjure-compliance compare --out DIR REPORT.json...",
        description = {
            "Turns reports into a matrix of implementations by topic.",
            "Given two runs of one implementation, older first, it shows what broke and what was fixed.%n"
        },
        footer = {"", "Example:", "  compare --out matrix java/report.json typescript/report.json"})
final class Compare implements Command {
    @Option(names = "--out", paramLabel = "DIR", required = true, description = "Where to write the matrix.")
    @Nullable
    Path out;

    @Parameters(paramLabel = "REPORT.json", arity = "1..*", description = "A report, or the folder that contains it.")
    List<Path> reports = new ArrayList<>();

    @Override
    public int run(Map<String, String> environment, Terminal terminal) {
        List<Source> sources = reports.stream()
                .map(path -> Source.file(Files.isDirectory(path) ? path.resolve("report.json") : path))
                .toList();
        terminal.print(
                Texts.oneLine("Wrote " + Matrix.write(sources, requireNonNull(out)) + ", and matrix.md beside it"));
        return Exit.COMPLIANT;
    }
}
