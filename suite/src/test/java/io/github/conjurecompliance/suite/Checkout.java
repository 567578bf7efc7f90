package io.github.conjurecompliance.suite;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.verifier.suite.Suite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The checkout that the tests run in. */
final class Checkout {
    static final Path ROOT = Path.of(System.getProperty("project.root"));
    static final Source IR = Source.file(ROOT.resolve(SuiteCompiler.IR));

    private Checkout() {}

    static Suite published() {
        return SuiteReader.read(Source.file(ROOT.resolve(SuiteCompiler.CASES)), IR);
    }

    /** Compiles one file of cases, for the topic {@code trial}, with the real API and values. */
    static Suite compile(Path folder, String version, String yaml) throws IOException {
        Path suite = Files.createTempDirectory(folder, "suite");
        Files.copy(ROOT.resolve("suite/values.yml"), suite.resolve("values.yml"));
        Files.writeString(Files.createDirectory(suite.resolve("cases")).resolve("trial.yml"), yaml);
        return SuiteReader.read(SuiteCompiler.suite(suite, IR, version).casesSource(), IR);
    }
}
