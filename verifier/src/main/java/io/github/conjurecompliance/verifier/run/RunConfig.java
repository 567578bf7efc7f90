package io.github.conjurecompliance.verifier.run;

import io.github.conjurecompliance.verifier.files.OutputFile;
import io.github.conjurecompliance.verifier.ignore.IgnoreList;
import io.github.conjurecompliance.verifier.ignore.IgnoreListUpdate;
import io.github.conjurecompliance.verifier.model.RunResult;
import io.github.conjurecompliance.verifier.model.Suite;
import io.github.conjurecompliance.verifier.report.Reports;
import io.github.conjurecompliance.wire.text.Texts;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How a run is judged, and what it leaves behind.
 *
 * @param name what reports call the implementation
 * @param timeout for one call; zero lets it take as long as it likes
 * @param listToUpdate the ignore list's file, if the run is to write it
 */
public record RunConfig(
        String name,
        Suite suite,
        IgnoreList ignoreList,
        boolean strict,
        Duration timeout,
        @Nullable Path reportDir,
        @Nullable Path listToUpdate) {
    private static final String EXPLORED = "explored-cases.json";

    public RunConfig {
        name = Texts.withoutPasswords(name);
    }

    /** For a run that writes nothing. */
    public RunConfig(Suite suite, IgnoreList ignoreList, boolean strict, Duration timeout) {
        this(suite.name(), suite, ignoreList, strict, timeout, null, null);
    }

    /** A front does this before anything can go wrong, or CI would publish the last run's score for this one. */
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
        if (suite.explorer() != null) {
            saveExplored(result, console);
        }
        if (listToUpdate != null) {
            console.accept(
                    result.standing().isTested()
                            ? IgnoreListUpdate.write(listToUpdate, result)
                            : "The ignore list is left as it was, since the implementation could not be tested.");
        }
    }

    private void saveExplored(RunResult result, Consumer<String> console) {
        Suite saved = SavedCases.of(result);
        if (saved != null) {
            Path file = (reportDir != null ? reportDir : OutputFile.temporaryFolder()).resolve(EXPLORED);
            OutputFile.write(file, "the random cases", saved.casesSource().content());
            console.accept(Texts.oneLine("The random cases that did not pass are saved, shrunk, in " + file
                    + ". Run or commit it as any suite for this IR."));
        } else if (reportDir != null) {
            OutputFile.remove(reportDir.resolve(EXPLORED));
        }
    }
}
