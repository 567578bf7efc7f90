package io.github.conjurecompliance.cli;

import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.verifier.files.OutputFile;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.IrDefinitions.Definition;
import io.github.conjurecompliance.verifier.process.GeneratorCommand;
import io.github.conjurecompliance.verifier.reduce.Cause;
import io.github.conjurecompliance.verifier.reduce.CauseSearch;
import io.github.conjurecompliance.verifier.reduce.UntrustedException;
import io.github.conjurecompliance.verifier.scope.CannotGenerate;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.text.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Finds the smallest APIs on which a generator fails. */
@CommandLine.Command(
        name = "verify-generator",
        sortOptions = false,
        customSynopsis = "conjure-compliance verify-generator [OPTIONS] -- COMMAND [ARG...]",
        description = {
            "Finds the smallest APIs on which a generator fails.",
            "COMMAND generates code from the IR at {ir}, and compiles or imports it.",
            "Each run gets its IR in a new folder, so write the code to {ir}.out.",
            ""
        },
        footer = {
            "",
            "Examples:",
            "  verify-generator --suite shapes -- ./generate-and-compile.sh {ir}",
            "  verify-generator --suite generated --seed 1 --out seed-1.yml -- ./generate-and-compile.sh {ir}"
        })
final class VerifyGenerator implements Command {
    @Parameters(paramLabel = "COMMAND", description = "The command and its arguments. No shell reads them.")
    List<String> command = new ArrayList<>();

    @Mixin
    BuiltInSuiteOptions builtIn = new BuiltInSuiteOptions();

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Where to list what has to be left out. Default: cannot-generate.yml.")
    Path out = Path.of("cannot-generate.yml");

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            description = "The limit for one run of COMMAND; 0 for none. Default: 10m.")
    String timeout = "10m";

    private final List<Cause> shownInFull = new ArrayList<>();
    private int runs;

    @Override
    public int run(Map<String, String> environment, Terminal terminal) {
        Source ir = builtIn.suite().ir();
        String suite = builtIn.suite().options();
        List<Cause> causes;
        try (GeneratorCommand generator = new GeneratorCommand(
                command, ImplementationOptions.time("--timeout", timeout), () -> countRun(terminal))) {
            checkOut();
            causes = CauseSearch.run(Documents.parse(ir), generator, cause -> terminal.print(describe(cause)));
        } catch (UntrustedException e) {
            terminal.error(String.valueOf(e.getMessage()));
            terminal.aside(e.failure().indent(2));
            return Exit.UNTESTED;
        }
        OutputFile.write(out, "the list", Bytes.utf8(CannotGenerate.print(suite, causes)));
        if (causes.isEmpty()) {
            terminal.print("The command succeeds on the whole API of " + suite + ".");
            return Exit.COMPLIANT;
        }
        terminal.print("\nThe command fails on " + Texts.count(causes.size(), "definition") + ", of "
                + Texts.count(shownInFull.size(), "kind") + ", and succeeds on the rest. Finding them took "
                + Texts.count(runs, "run") + ".\nTo test the rest, give ir and each run these options:\n  "
                + Texts.oneLine(suite + " --exclude-from " + RerunCommand.word(out.toString())));
        return Exit.NOT_COMPLIANT;
    }

    private void countRun(Terminal terminal) {
        runs++;
        if (terminal.isInteractive()) {
            terminal.status("Run " + runs + " of the command");
        }
    }

    /** A search can take an hour, so a file that cannot or must not be written is reported before it. */
    private void checkOut() {
        if (Files.isDirectory(out) || (Files.isRegularFile(out) && out.toFile().length() > 0)) {
            try {
                CannotGenerate.read(Source.file(out), definition -> true);
            } catch (InputException e) {
                throw new InputException(
                        out.toString(),
                        0,
                        "this exists, and is not a list that verify-generator can replace",
                        "Name another file with --out");
            }
        }
        try {
            if (!Files.isWritable(
                    Files.exists(out) ? out : OutputFile.target(out).resolveSibling("."))) {
                throw new IOException("permission denied");
            }
        } catch (IOException e) {
            throw new InputException(
                    out.toString(),
                    0,
                    "the list cannot be written (" + e.getMessage() + ")",
                    "Name another file with --out");
        }
    }

    /** A cause that differs from an earlier one only in a name takes one line. */
    private String describe(Cause cause) {
        Definition definition = cause.leftOut();
        String subject = "the " + CannotGenerate.key(definition.kind()) + " " + definition.simpleName();
        for (int i = 0; i < shownInFull.size(); i++) {
            if (cause.isLike(shownInFull.get(i))) {
                return "   Like " + (i + 1) + ", with other names: " + subject;
            }
        }
        shownInFull.add(cause);
        return "\n" + shownInFull.size() + ". Cannot generate " + subject + ". The smallest API that fails:\n\n"
                + cause.sources().indent(3) + "\n" + cause.failure().indent(3) + "\n";
    }
}
