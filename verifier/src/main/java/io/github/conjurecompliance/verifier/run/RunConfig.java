package io.github.conjurecompliance.verifier.run;

import io.github.conjurecompliance.verifier.ignore.IgnoreList;
import io.github.conjurecompliance.verifier.ignore.IgnoreListUpdate;
import io.github.conjurecompliance.verifier.ignore.ListUpdater;
import io.github.conjurecompliance.verifier.report.Reports;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.wire.text.Texts;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How a run is judged, and what it leaves behind.
 *
 * @param name what reports call the implementation
 * @param timeout for one call; zero lets it take as long as it likes
 * @param listToUpdate the ignore list's file, if the run is to write it
 * @param otherReaders the other implementations that are known to read that list, or null if the run tests no one implementation
 */
public record RunConfig(
        String name,
        TestSet tests,
        IgnoreList ignoreList,
        boolean strict,
        Duration timeout,
        @Nullable Path reportDir,
        @Nullable Path listToUpdate,
        @Nullable List<String> otherReaders) {

    public RunConfig {
        name = Texts.withoutPasswords(name);
    }

    /** For a run that tests no one implementation. */
    public RunConfig(
            String name,
            TestSet tests,
            IgnoreList ignoreList,
            boolean strict,
            Duration timeout,
            @Nullable Path reportDir,
            @Nullable Path listToUpdate) {
        this(name, tests, ignoreList, strict, timeout, reportDir, listToUpdate, null);
    }

    /** For a run that writes nothing. */
    public RunConfig(TestSet tests, IgnoreList ignoreList, boolean strict, Duration timeout) {
        this(tests.origin().name(), tests, ignoreList, strict, timeout, null, null);
    }

    /** JUnit and the command line do this before anything can go wrong, or CI would publish the last run's score for this one. */
    public static void removeOldReports(Path reportDir) {
        Reports.remove(reportDir);
    }

    /** Writes the reports, prints the summary even if that fails, and updates the ignore list. */
    public void publish(
            RunResult result, BiFunction<RunResult, @Nullable Path, String> summary, Consumer<String> console) {
        Path html = null;
        try {
            html = reportDir == null ? null : Reports.write(result, reportDir);
        } finally {
            console.accept(summary.apply(result, html));
        }
        tests.writeFiles(result, reportDir, console);

        if (listToUpdate != null) {
            console.accept(
                    result.status().isTested()
                            ? IgnoreListUpdate.write(
                                    listToUpdate,
                                    result,
                                    otherReaders == null ? null : new ListUpdater(name, otherReaders))
                            : "The ignore list is left as it was, since the "
                                    + (result.interrupted()
                                            ? "run was interrupted."
                                            : "implementation could not be tested."));
        }
    }
}
