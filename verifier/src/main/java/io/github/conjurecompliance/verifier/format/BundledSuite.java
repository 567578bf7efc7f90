package io.github.conjurecompliance.verifier.format;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.stream.Stream;

/** The suites that come with the kit. Their build has checked every case. */
public enum BundledSuite {
    CORE("test-cases.json", "verification-api.conjure.json"),
    SHAPES("shapes-test-cases.json", "shapes-api.conjure.json");

    private final String casesFile;
    private final String irFile;

    BundledSuite(String casesFile, String irFile) {
        this.casesFile = casesFile;
        this.irFile = irFile;
    }

    public static BundledSuite named(String name) {
        return Stream.of(values())
                .filter(suite -> suite.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() ->
                        new InputException("there is no bundled suite " + Texts.quote(name), "Give core or shapes"));
    }

    public String casesFile() {
        return casesFile;
    }

    public String irFile() {
        return irFile;
    }

    public Source ir() {
        return SuiteReader.bundledFile(irFile);
    }

    /** Uses the index that the build wrote. Without a matching index, it parses the whole file. */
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
