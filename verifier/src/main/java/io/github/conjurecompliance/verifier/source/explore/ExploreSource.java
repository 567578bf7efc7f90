package io.github.conjurecompliance.verifier.source.explore;

import io.github.conjurecompliance.verifier.files.OutputFile;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.run.ComplianceTest;
import io.github.conjurecompliance.verifier.run.TestSource;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.text.Texts;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One test for each endpoint that gets random cases. */
public final class ExploreSource implements TestSource {
    private static final String FILE = "explored-cases.json";

    private final Suite suite;
    private final Explorer explorer;

    public ExploreSource(Suite suite, Explorer explorer) {
        this.suite = suite;
        this.explorer = explorer;
    }

    @Override
    public List<? extends ComplianceTest> tests() {
        return explorer.endpoints().stream()
                .map(plainest -> new RandomSearch(plainest, explorer))
                .toList();
    }

    @Override
    public void writeFiles(RunResult result, @Nullable Path reportDir, Consumer<String> console) {
        Suite saved = SavedCases.of(suite, result);
        if (saved != null) {
            Path file = (reportDir != null ? reportDir : OutputFile.temporaryFolder()).resolve(FILE);
            OutputFile.write(file, "the random cases", saved.casesSource().content());
            console.accept(Texts.oneLine("The random cases that did not pass are saved, shrunk, in " + file
                    + ". Run or commit it as any suite for this IR."));
        } else if (reportDir != null) {
            OutputFile.remove(reportDir.resolve(FILE));
        }
    }
}
