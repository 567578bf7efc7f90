package io.github.conjurecompliance.verifier.suite;

import io.github.conjurecompliance.verifier.input.Background;
import io.github.conjurecompliance.verifier.input.Documents;
import io.github.conjurecompliance.verifier.input.Source;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.tree.InputException;
import io.github.conjurecompliance.wire.tree.Node;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The cases of one test-cases.json, with the IR that they belong to. */
public final class Suite {
    /** The newest format that this version reads, and the one that it writes. */
    public static final int FORMAT_VERSION = 1;

    private static final String MADE_UP = "#control";

    private final Source casesSource;
    private final Source irSource;
    private final Ir ir;
    private final Lowering lowering;
    private final SuiteReader.Content content;
    private final Map<String, Case> byId = new HashMap<>();

    private Suite(Source casesSource, Source irSource) {
        this.casesSource = casesSource;
        this.irSource = irSource;
        Background<Node> document = Background.start("suite", () -> Documents.parse(casesSource));
        this.ir = Documents.read(irSource, Ir::read);
        this.lowering = new Lowering(ir, irSource.name());
        try {
            this.content = new SuiteReader(casesSource.name(), lowering).read(document.get());
        } catch (InputException e) {
            throw e.in(casesSource.name());
        }
        for (Case testCase : content.cases()) {
            byId.put(testCase.id(), testCase);
        }
    }

    /** Throws {@code InputException} on the first mistake in either file. A suite with no case is a mistake. */
    public static Suite load(Source cases, Source ir) {
        Suite suite = new Suite(cases, ir);
        suite.cases().forEach(Case::plan);
        return suite;
    }

    /** The published suite. Its build has checked every case, so they are lowered only as they are needed. */
    public static Suite bundled() {
        return new Suite(bundledCases(), bundledIr());
    }

    public static Source bundledCases() {
        return Source.bundled(Suite.class, "test-cases.json");
    }

    public static Source bundledIr() {
        return Source.bundled(Suite.class, "verification-api.conjure.json");
    }

    public Ir ir() {
        return ir;
    }

    public Source casesSource() {
        return casesSource;
    }

    public Source irSource() {
        return irSource;
    }

    /** The suite's own SemVer version, if it states one. */
    public @Nullable String version() {
        return content.version();
    }

    /** Whether it is part of a larger suite, so that an ignore list may rightly name cases that it lacks. */
    public boolean isPartial() {
        return content.partial();
    }

    /** What the suite says that it leaves out. */
    public List<String> notes() {
        return content.notes();
    }

    /** Tells whether two processes hold the same files. */
    public String digest() {
        return CaseIds.hash(casesSource.content()) + CaseIds.hash(irSource.content());
    }

    /** By side, then section, then in the order of the file. */
    public List<Case> cases() {
        return content.cases();
    }

    public List<Case> cases(Side side) {
        return cases().stream().filter(testCase -> testCase.side() == side).toList();
    }

    public Optional<Case> find(String id) {
        return Optional.ofNullable(byId.get(id));
    }

    /** A valid case made up for the endpoint of this one, to be its control where the suite has none. */
    public Optional<Case> madeUpControl(Case testCase) {
        return lowering.madeUpControl(testCase)
                .map(entry -> new Case(testCase.id() + MADE_UP, entry, casesSource.name(), lowering));
    }

    /** Finds a case of the file, or a made-up control. */
    public Optional<Case> findPlayable(String id) {
        if (id.endsWith(MADE_UP)) {
            return find(id.substring(0, id.length() - MADE_UP.length())).flatMap(this::madeUpControl);
        }
        return find(id);
    }
}
