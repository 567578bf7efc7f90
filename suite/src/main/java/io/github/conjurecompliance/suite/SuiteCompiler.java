package io.github.conjurecompliance.suite;

import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.BundledSuite;
import io.github.conjurecompliance.verifier.format.EndpointNames;
import io.github.conjurecompliance.verifier.generate.ShapeCases;
import io.github.conjurecompliance.verifier.suite.Suite;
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
    static final String CASES = BundledSuite.CORE.casesFile();
    static final String IR = BundledSuite.CORE.irFile();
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
        Map<String, String> files = new LinkedHashMap<>();
        publish(root, suite, LOCK, files);
        publish(root, shapes(folder, conjureHome, version), "suite/shapes.lock", files);
        files.put(COVERAGE, Documents.read(Source.file(folder.resolve("coverage.yml")), new SpecCoverage(suite)::page));
        return files;
    }

    private static void publish(Path root, Suite suite, String lockFile, Map<String, String> files) {
        VersionLock lock = VersionLock.of(suite);
        if (Files.exists(root.resolve(lockFile))) {
            VersionLock.read(Source.file(root.resolve(lockFile))).allow(lock);
        }
        files.put(suite.irSource().name(), suite.irSource().text());
        files.put(suite.name(), suite.casesSource().text());
        files.put(lockFile, lock.text());
    }

    private static Suite shapes(Path folder, Path conjureHome, String version)
            throws IOException, InterruptedException {
        ShapesApi api = new ShapesApi();
        ShapeRules.addTo(api);
        Documents.read(Source.file(folder.resolve("shapes.yml")), table -> NameRules.addTo(api, table));
        Source ir = Source.of(BundledSuite.SHAPES.irFile(), ApiCompiler.compile(api.files(), conjureHome));
        return ShapeCases.suite(
                Suite.Header.bundled(BundledSuite.SHAPES.casesFile(), version),
                ir,
                endpoint -> new ShapeCases.Purpose(api.topic(endpoint), true, false));
    }

    static Suite suite(Path folder, Source irSource, String version) throws IOException {
        Ir ir = Documents.read(irSource, Ir::read);
        EndpointNames names = new EndpointNames(ir, IR);
        List<Draft> drafts = new ArrayList<>();
        for (CaseEntry line : CaseFiles.read(folder)) {
            drafts.addAll(Drafter.drafts(ir, names, line));
        }
        Suite.Header header = Suite.Header.bundled(CASES, version);
        return Draft.suite(header, ir, irSource, DraftChecks.check(drafts, Draft.suite(header, ir, irSource, drafts)));
    }
}
