package io.github.conjurecompliance.cli;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.files.OutputFile;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.ignore.IgnoreList;
import io.github.conjurecompliance.verifier.report.ConsoleSummary;
import io.github.conjurecompliance.verifier.report.JunitXml;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.run.ComplianceTest;
import io.github.conjurecompliance.verifier.run.RunConfig;
import io.github.conjurecompliance.verifier.run.Runner;
import io.github.conjurecompliance.verifier.run.TestSet;
import io.github.conjurecompliance.verifier.source.traffic.Traffic;
import io.github.conjurecompliance.verifier.symptom.Baseline;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.rule.Side;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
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
            description = "Runs the cases whose id matches; * stays within a part, ** crosses parts. May be repeated.")
    List<String> only = new ArrayList<>();

    @Option(
            names = "--report-dir",
            paramLabel = "DIR",
            description = "Writes the reports here: JSON, HTML, Markdown, a badge and JUnit XML.")
    @Nullable
    Path reportDir;

    @Option(names = "--name", paramLabel = "TEXT", description = "What the reports call the implementation under test.")
    @Nullable
    String name;

    @Spec(Spec.Target.MIXEE)
    @Nullable
    CommandSpec command;

    /** The run stops when this many tests have failed. The rest get no verdict, like those that were not selected. */
    int maxFailures = Integer.MAX_VALUE;

    /** How many requests to a server may be under way at a time. */
    int workers = 1;

    /** Gets the result after the summary is printed. */
    Consumer<RunResult> afterSummary = result -> {};

    void removeOldReports() {
        if (reportDir != null) {
            RunConfig.removeOldReports(reportDir);
        }
    }

    /** Finds the mistakes that it can before anything is started, runs the cases, and gives the exit code. */
    int run(
            TestSet tests,
            Side side,
            String defaultName,
            ImplementationOptions implementation,
            BiConsumer<Runner, List<ComplianceTest>> plugIn,
            Terminal terminal) {
        Set<Baseline> baselines = implementation.baselines(side);
        RunConfig config = new RunConfig(
                Objects.requireNonNullElse(name, defaultName),
                tests,
                ignoreList().with(baselines),
                strict,
                implementation.timeout(),
                reportDir,
                updateIgnored ? ignored : null,
                List.of());
        List<ComplianceTest> selected = tests.select(Set.of(side), only, "--only");
        if (reportDir != null) {
            OutputFile.makeFolder(reportDir);
        }
        RunResult result;
        try (Runner runner = new Runner(config)) {
            plugIn.accept(runner, selected);
            Progress progress = new Progress(selected, terminal);
            runner.verifyAll(
                    selected,
                    workers,
                    test -> {
                        progress.starting(test);
                        return progress.failed() < maxFailures && !runner.isInterrupted();
                    },
                    progress::finished);
            if (!runner.isInterrupted()) {
                progress.explainEarlyEnd();
            }
            result = runner.result().withRerun(new RerunCommand(requireNonNull(command))::of);
        }
        return publish(config, result, terminal);
    }

    /** Reads the ignore list and makes the folder for the reports, so that a mistake in either shows before any traffic is checked. */
    Traffic.Policy trafficPolicy(String baseline) {
        Traffic.Policy policy = new Traffic.Policy(ignoreList().with(Baseline.named(baseline)), strict, false);
        if (reportDir != null) {
            OutputFile.makeFolder(reportDir);
        }
        return policy;
    }

    /** Reports on traffic that has been checked, and gives the exit code. */
    int report(Traffic traffic, Traffic.Policy policy, String defaultName, Terminal terminal) {
        TestSet tests = traffic.testSet();
        RunConfig config = new RunConfig(
                Objects.requireNonNullElse(name, defaultName),
                tests,
                policy.ignoreList(),
                strict,
                Duration.ZERO,
                reportDir,
                updateIgnored ? ignored : null);
        return publish(config, traffic.result(config, select(tests)), terminal);
    }

    List<ComplianceTest> select(TestSet tests) {
        return tests.select(EnumSet.allOf(Side.class), only, "--only");
    }

    private int publish(RunConfig config, RunResult result, Terminal terminal) {
        if (!result.comparesVersions()) {
            terminal.print("");
        }
        config.publish(result, ConsoleSummary::full, terminal::print);
        afterSummary.accept(result);
        if (reportDir != null && ModuleLayer.boot().findModule("java.xml").isEmpty()) {
            terminal.error("junit.xml was not written, since this Java runtime lacks the module java.xml.");
        } else if (reportDir != null) {
            JunitXml.write(result, reportDir.resolve("junit.xml"));
        }
        result.failures().forEach(failure -> terminal.error(failure.headline()));
        return result.passed() ? Exit.COMPLIANT : result.status().isTested() ? Exit.NOT_COMPLIANT : Exit.UNTESTED;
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
