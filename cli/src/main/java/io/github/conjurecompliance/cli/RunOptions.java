package io.github.conjurecompliance.cli;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.files.OutputFile;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.ignore.IgnoreList;
import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.RunResult;
import io.github.conjurecompliance.verifier.model.Suite;
import io.github.conjurecompliance.verifier.report.ConsoleSummary;
import io.github.conjurecompliance.verifier.report.JunitXml;
import io.github.conjurecompliance.verifier.run.RunConfig;
import io.github.conjurecompliance.verifier.run.Runner;
import io.github.conjurecompliance.verifier.run.SuiteChoice;
import io.github.conjurecompliance.verifier.symptom.Baseline;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.rule.Side;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of every command that gives verdicts, and the run that they ask for. */
final class RunOptions {

    @Option(names = "--ignored", paramLabel = "FILE", description = "The ignore list, in JSON or YAML.")
    @Nullable
    Path ignored;

    @Option(names = "--update-ignored", description = "Writes the ignore list from this run.")
    boolean updateIgnored;

    @Option(names = "--strict", description = "Fails on a warning and on a stale ignore list.")
    boolean strict;

    @Option(
            names = "--only",
            paramLabel = "GLOB",
            description = "Runs the cases whose id fits; * stays within a part, ** crosses parts. May be repeated.")
    List<String> only = new ArrayList<>();

    @Option(
            names = "--report-dir",
            paramLabel = "DIR",
            description = "Writes the reports here: JSON, HTML, Markdown, a badge and JUnit XML.")
    @Nullable
    Path reportDir;

    @Option(names = "--name", paramLabel = "TEXT", description = "What the reports call the thing under test.")
    @Nullable
    String name;

    @Spec(Spec.Target.MIXEE)
    @Nullable
    CommandSpec command;

    void removeOldReports() {
        if (reportDir != null) {
            RunConfig.removeOldReports(reportDir);
        }
    }

    /** Finds the mistakes that it can before anything is started, runs the cases, and gives the exit code. */
    int run(
            Suite suite,
            Side side,
            String defaultName,
            ImplementationOptions implementation,
            BiConsumer<Runner, List<Case>> plugIn,
            Terminal terminal) {
        Set<Baseline> baselines = implementation.baselines(side);
        RunConfig config = new RunConfig(
                Objects.requireNonNullElse(name, defaultName),
                suite,
                ignoreList().with(baselines),
                strict,
                implementation.timeout(),
                reportDir,
                updateIgnored ? ignored : null);
        List<Case> selected = SuiteChoice.select(suite, Set.of(side), only, "--only");
        if (reportDir != null) {
            OutputFile.makeFolder(reportDir);
        }
        RunResult result;
        try (Runner runner = new Runner(config)) {
            plugIn.accept(runner, selected);
            Progress progress = new Progress(selected, terminal);
            selected.forEach(testCase -> progress.finished(runner.verify(progress.starting(testCase))));
            result = runner.result().withRerun(new RerunCommand(requireNonNull(command))::of);
        }
        terminal.print("");
        config.publish(result, ConsoleSummary::full, terminal::print);
        if (reportDir != null && ModuleLayer.boot().findModule("java.xml").isEmpty()) {
            terminal.error("junit.xml was not written, since this Java runtime lacks the module java.xml.");
        } else if (reportDir != null) {
            JunitXml.write(result, reportDir.resolve("junit.xml"));
        }
        result.failures().forEach(failure -> terminal.error(failure.headline()));
        return result.passed() ? Exit.COMPLIANT : result.standing().isTested() ? Exit.NOT_COMPLIANT : Exit.UNTESTED;
    }

    /** A list that is about to be written need not exist yet. */
    private IgnoreList ignoreList() {
        if (updateIgnored && ignored == null) {
            throw new InputException(
                    "--update-ignored has no file to write", "Name it, as in --ignored ignored-test-cases.json");
        }
        return ignored == null || (updateIgnored && Files.notExists(ignored))
                ? IgnoreList.none()
                : IgnoreList.load(Source.file(ignored));
    }
}
