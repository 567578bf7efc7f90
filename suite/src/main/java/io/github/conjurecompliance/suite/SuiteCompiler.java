package io.github.conjurecompliance.suite;

import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.EndpointNames;
import io.github.conjurecompliance.verifier.model.Suite;
import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.ir.Ir;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Compiles suite/ to the files that are published. */
public final class SuiteCompiler {
    static final String CASES = "test-cases.json";
    static final String IR = "verification-api.conjure.json";
    static final String LOCK = "suite/version.lock";
    static final String COVERAGE = "docs/spec-coverage.md";

    private SuiteCompiler() {}

    /** Rewrites the compiled files. Takes the root of the checkout and the folder of the Conjure compiler. */
    public static void main(String[] args) throws IOException, InterruptedException {
        Path root = Path.of(args[0]).normalize();
        for (Map.Entry<String, String> file : compile(root, Path.of(args[1])).entrySet()) {
            Files.writeString(root.resolve(file.getKey()), file.getValue());
        }
    }

    /** The text of each compiled file, by its path from the root. Writes nothing there. */
    static Map<String, String> compile(Path root, Path conjureHome) throws IOException, InterruptedException {
        Path folder = root.resolve("suite");
        Source ir = Source.of(IR, ApiCompiler.compile(folder, conjureHome));
        String version = Documents.read(Source.file(folder.resolve("suite.yml")), node -> Shape.text(node, "version"));
        Suite suite = suite(folder, ir, version);
        VersionLock lock = VersionLock.of(suite);
        if (Files.exists(root.resolve(LOCK))) {
            VersionLock.read(Source.file(root.resolve(LOCK))).allow(lock);
        }
        Map<String, String> files = new LinkedHashMap<>();
        files.put(IR, ir.text());
        files.put(CASES, suite.casesSource().text());
        files.put(LOCK, lock.text());
        files.put(COVERAGE, Documents.read(Source.file(folder.resolve("coverage.yml")), new SpecCoverage(suite)::page));
        return files;
    }

    static Suite suite(Path folder, Source irSource, String version) throws IOException {
        Ir ir = Documents.read(irSource, Ir::read);
        EndpointNames names = new EndpointNames(ir, IR);
        List<Draft> drafts = new ArrayList<>();
        for (Line line : CaseFiles.read(folder)) {
            drafts.addAll(Drafter.drafts(ir, names, line));
        }
        Suite.Header header = new Suite.Header(CASES, version, false, List.of(), Suite.Origin.BUNDLED);
        return Draft.suite(header, ir, irSource, Review.sound(drafts, Draft.suite(header, ir, irSource, drafts)));
    }
}
