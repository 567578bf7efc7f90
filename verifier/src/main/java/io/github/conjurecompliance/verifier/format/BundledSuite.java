package io.github.conjurecompliance.verifier.format;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.suite.Suite;
import java.util.Locale;

/** The suites that come with the kit. Their build has checked every case. */
public enum BundledSuite implements BuiltInSuite {
    CORE("test-cases.json", "verification-api.conjure.json"),
    SHAPES("shapes-test-cases.json", "shapes-api.conjure.json");

    private final String casesFile;
    private final String irFile;

    BundledSuite(String casesFile, String irFile) {
        this.casesFile = casesFile;
        this.irFile = irFile;
    }

    @Override
    public String options() {
        return "--suite " + name().toLowerCase(Locale.ROOT);
    }

    public String casesFile() {
        return casesFile;
    }

    public String irFile() {
        return irFile;
    }

    @Override
    public Source ir() {
        return SuiteReader.bundledFile(irFile);
    }

    /** Uses the index that the build wrote. Without a matching index, it parses the whole file. */
    @Override
    public Suite load() {
        Source cases = SuiteReader.bundledFile(casesFile);
        Suite indexed = SuiteReader.class.getResource(indexFile()) == null
                ? null
                : SuiteIndex.read(SuiteReader.bundledFile(indexFile()).text(), cases, ir());
        return indexed != null ? indexed : SuiteReader.unchecked(cases, ir(), true);
    }

    String indexFile() {
        return casesFile + ".index";
    }
}
