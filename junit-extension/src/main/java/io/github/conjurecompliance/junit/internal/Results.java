package io.github.conjurecompliance.junit.internal;

import io.github.conjurecompliance.verifier.ignore.IgnoreList;
import io.github.conjurecompliance.verifier.ignore.IgnoreListUpdate;
import io.github.conjurecompliance.verifier.input.Source;
import io.github.conjurecompliance.verifier.report.ConsoleSummary;
import io.github.conjurecompliance.verifier.report.Reports;
import io.github.conjurecompliance.verifier.run.RunResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A class's ignore list, and what its run leaves behind: the reports, the summary and the list's update. */
final class Results {
    private static final String FOLDER = "conjure-compliance";

    private final Path reportDir;
    private final @Nullable Path listToUpdate;
    private final IgnoreList ignoreList;

    /** Finds every mistake that it can before a case is run. */
    Results(RunPlan plan) {
        Settings settings = plan.settings();
        Path buildFolder = plan.files().layout().buildDir().resolve(FOLDER);
        this.reportDir = (settings.reportDir().isEmpty()
                        ? buildFolder
                        : ProjectFiles.path("reportDir", settings.reportDir()))
                .resolve(plan.owner().type().getName());
        Optional<Source> list;
        if (settings.updateIgnored() && !plan.cases().isEmpty()) {
            this.listToUpdate = plan.files().ignoreListSource(settings.ignored());
            list = Optional.of(listToUpdate).filter(Files::exists).map(Source::file);
        } else {
            this.listToUpdate = null;
            list = plan.cases().isEmpty() ? Optional.empty() : plan.files().ignoreList(settings.ignored());
        }
        this.ignoreList =
                list.map(source -> IgnoreList.load(source, plan.suite())).orElseGet(IgnoreList::none);
    }

    IgnoreList ignoreList() {
        return ignoreList;
    }

    void write(RunResult result) {
        if (result.verdicts().isEmpty()) {
            return;
        }
        List<String> warnings = ignoreList.problems(result);
        Path html = null;
        try {
            html = Reports.write(result, warnings, reportDir);
        } finally {
            System.out.println(ConsoleSummary.brief(result, warnings, html).stripTrailing());
        }
        if (listToUpdate != null) {
            System.out.println(
                    result.hadOutage()
                            ? "The ignore list was not updated, since an implementation could not be tested."
                            : IgnoreListUpdate.write(listToUpdate, result));
        }
    }
}
