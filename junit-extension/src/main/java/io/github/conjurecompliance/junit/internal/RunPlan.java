package io.github.conjurecompliance.junit.internal;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.ignore.IgnoreList;
import io.github.conjurecompliance.verifier.plan.TestChoice;
import io.github.conjurecompliance.verifier.run.ComplianceTest;
import io.github.conjurecompliance.verifier.run.RunConfig;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.input.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a class is to run: its settings, its suite, and the cases and checks that follow from them. Starts nothing. */
public final class RunPlan {
    private final ComplianceClass owner;
    private final Settings settings;
    private final Parameters parameters;
    private final InputList inputs;
    private final ProjectFiles files;
    private final TestChoice.Loaded loaded;
    private final List<ComplianceTest> cases;

    /** Throws {@code InputException} if a setting or a file is wrong, or if an implementation would get no case. */
    public RunPlan(ComplianceClass owner, Parameters parameters, Suites suites) {
        this.owner = owner;
        this.parameters = parameters;
        this.inputs = new InputList(parameters.text(Parameters.INPUT_LIST, ""));
        this.files = new ProjectFiles(owner.type().getClassLoader(), ProjectLayout.of(owner.type()), inputs);
        this.settings = Settings.read(owner, parameters, files);
        this.loaded = suites.load(settings.suite());
        List<String> only = settings.only().isEmpty() ? List.of() : List.of(settings.only());
        this.cases = loaded.tests().select(owner.sides(), only, "the setting only");
    }

    /** Comes first, and reads no other setting, so that a run that cannot be set up leaves no old score behind. */
    public static void removeOldReports(Class<?> type, Parameters parameters) {
        try {
            RunConfig.removeOldReports(reportDir(
                    type, parameters.text("reportDir", Settings.annotation(type).reportDir())));
        } catch (InputException e) {
            // The run gets the same exception, and reports it as a test's failure.
        }
    }

    private static Path reportDir(Class<?> type, String setting) {
        Path reports = setting.isEmpty()
                ? ProjectLayout.of(type).buildDir().resolve("conjure-compliance")
                : ProjectFiles.path("reportDir", setting);
        return reports.resolve(type.getName());
    }

    public ComplianceClass owner() {
        return owner;
    }

    /** In the order of the suite. */
    public List<ComplianceTest> cases() {
        return cases;
    }

    /** The cases by section and then by endpoint. Each inner list's first case tells what the group is. */
    public static List<List<List<ComplianceTest>>> tree(List<ComplianceTest> cases) {
        Map<String, Map<String, List<ComplianceTest>>> sections = new LinkedHashMap<>();
        for (ComplianceTest test : cases) {
            sections.computeIfAbsent(Names.section(test), key -> new LinkedHashMap<>())
                    .computeIfAbsent(Names.endpoint(test), key -> new ArrayList<>())
                    .add(test);
        }
        return sections.values().stream()
                .map(endpoints -> List.copyOf(endpoints.values()))
                .toList();
    }

    /** The tests that follow the cases when all of them are run. */
    public List<EndCheck> checks() {
        if (cases.isEmpty() || !settings.only().isEmpty()) {
            return List.of();
        }
        return settings.strict() ? List.of(EndCheck.values()) : List.of(EndCheck.NO_CASE_MISSED);
    }

    Suite suite() {
        return loaded.requireSuite();
    }

    InputList inputs() {
        return inputs;
    }

    Settings settings() {
        return settings;
    }

    /** Reads the ignore list, and so finds its mistakes before a case is run. */
    RunConfig config() {
        Path listToUpdate =
                settings.updateIgnored() && !cases.isEmpty() ? files.ignoreListSource(settings.ignored()) : null;
        Optional<Source> list = listToUpdate != null || cases.isEmpty()
                ? Optional.ofNullable(listToUpdate).filter(Files::exists).map(Source::file)
                : files.ignoreList(settings.ignored());
        return new RunConfig(
                settings.name(),
                loaded.tests(),
                list.map(IgnoreList::load).orElseGet(IgnoreList::none).with(settings.baselines()),
                settings.strict(),
                settings.timeout(),
                reportDir(owner.type(), settings.reportDir()),
                listToUpdate,
                listToUpdate == null ? List.of() : ListReaders.besides(owner, listToUpdate, parameters, files));
    }
}
