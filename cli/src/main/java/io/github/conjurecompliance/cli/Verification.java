package io.github.conjurecompliance.cli;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.ignore.IgnoreList;
import io.github.conjurecompliance.verifier.ignore.IgnoreListUpdate;
import io.github.conjurecompliance.verifier.input.Texts;
import io.github.conjurecompliance.verifier.report.ConsoleSummary;
import io.github.conjurecompliance.verifier.report.JunitXml;
import io.github.conjurecompliance.verifier.report.Reports;
import io.github.conjurecompliance.verifier.run.RunResult;
import io.github.conjurecompliance.verifier.run.Runner;
import io.github.conjurecompliance.verifier.run.Status;
import io.github.conjurecompliance.verifier.run.Verdict;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.rule.Side;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/** One run from the command line, from the choice of cases to the exit code. */
final class Verification {
    private final Suite suite;
    private final RunOptions options;
    private final Terminal terminal;
    private final Duration timeout;
    private final IgnoreList ignoreList;
    private final List<Case> selected;

    /** Finds the mistakes that it can before anything is started. */
    Verification(Suite suite, Side side, RunOptions options, Terminal terminal) {
        this.suite = suite;
        this.options = options;
        this.terminal = terminal;
        this.timeout = options.timeout();
        this.ignoreList = options.ignoreList(suite);
        this.selected = options.select(suite, side);
        if (options.reportDir != null) {
            Outputs.folder(options.reportDir);
        }
    }

    int run(String defaultName, Consumer<Runner> plugIn) {
        RunResult result;
        List<Case> missed = List.of();
        try (Runner runner = new Runner(suite, ignoreList, options.strict, timeout)) {
            plugIn.accept(runner);
            Progress progress = new Progress(selected, terminal);
            selected.forEach(testCase -> progress.finished(runner.verify(progress.starting(testCase))));
            result = runner.result(Objects.requireNonNullElse(options.name, defaultName));
            if (!result.isPartial() && result.count(Status.FAILED) == 0) {
                missed = runner.missed();
            }
        }
        List<String> warnings = ignoreList.problems(result);
        report(result, warnings);
        if (result.hadOutage() || result.testedNothing()) {
            terminal.error(whyUntested(result) + (options.updateIgnored ? " The ignore list is left as it was." : ""));
            return Exit.UNTESTED;
        } else if (options.updateIgnored) {
            terminal.print(Texts.oneLine(IgnoreListUpdate.write(requireNonNull(options.ignored), result)));
            return Exit.COMPLIANT;
        }
        missed.forEach(testCase -> terminal.print("Missed: the verification server never saw " + testCase.id()));
        boolean staleList = options.strict && !warnings.isEmpty();
        if (staleList) {
            terminal.print("Under --strict, the problems of the ignore list fail the run.");
        }
        return result.count(Status.FAILED) > 0 || staleList || !missed.isEmpty() ? Exit.NOT_COMPLIANT : Exit.COMPLIANT;
    }

    private void report(RunResult result, List<String> warnings) {
        Path html = null;
        try {
            if (options.reportDir != null) {
                html = Reports.write(result, warnings, options.reportDir);
                JunitXml.write(result, warnings, options.reportDir.resolve("junit.xml"));
            }
        } finally {
            // The verdicts are shown even if the reports cannot be written.
            terminal.print("");
            terminal.print(ConsoleSummary.full(result, warnings, html));
        }
    }

    private static String whyUntested(RunResult result) {
        return result.verdicts().stream()
                .filter(Verdict::outage)
                .map(Verdict::headline)
                .findFirst()
                .orElse("Every selected case was skipped, so nothing was tested.");
    }
}
