package io.github.conjurecompliance.junit.internal;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.ignore.IgnoreList;
import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.verifier.model.Suite;
import io.github.conjurecompliance.verifier.run.RunConfig;
import io.github.conjurecompliance.verifier.run.SuiteChoice;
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
    private final ProjectFiles files;
    private final Suite suite;
    private final List<Case> cases;

    /** Throws {@code InputException} on a bad setting or file, and rather than give an implementation no case. */
    public RunPlan(ComplianceClass owner, Parameters parameters, Suites suites) {
        this.owner = owner;
        this.files = new ProjectFiles(owner.type().getClassLoader(), Layout.of(owner.type()));
        this.settings = Settings.read(owner, parameters, files);
        this.suite = suites.load(settings.suite());
        List<String> only = settings.only().isEmpty() ? List.of() : List.of(settings.only());
        this.cases = SuiteChoice.select(suite, owner.sides(), only, "the setting only");
    }

    /** Comes first, and reads no other setting, so that a run that cannot be set up leaves no old score behind. */
    public static void removeOldReports(Class<?> type, Parameters parameters) {
        try {
            RunConfig.removeOldReports(reportDir(
                    type, parameters.text("reportDir", Settings.annotation(type).reportDir())));
        } catch (InputException e) {
            // The run meets the same trouble, and shows it as a test's failure.
        }
    }

    private static Path reportDir(Class<?> type, String setting) {
        Path reports = setting.isEmpty()
                ? Layout.of(type).buildDir().resolve("conjure-compliance")
                : ProjectFiles.path("reportDir", setting);
        return reports.resolve(type.getName());
    }

    public ComplianceClass owner() {
        return owner;
    }

    /** In the order of the suite. */
    public List<Case> cases() {
        return cases;
    }

    /** The cases by section and then by endpoint. Each inner list's first case tells what the group is. */
    public static List<List<List<Case>>> tree(List<Case> cases) {
        Map<String, Map<String, List<Case>>> sections = new LinkedHashMap<>();
        for (Case testCase : cases) {
            sections.computeIfAbsent(Names.section(testCase), key -> new LinkedHashMap<>())
                    .computeIfAbsent(Names.endpoint(testCase), key -> new ArrayList<>())
                    .add(testCase);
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
                suite,
                list.map(IgnoreList::load).orElseGet(IgnoreList::none).with(settings.baselines()),
                settings.strict(),
                settings.timeout(),
                reportDir(owner.type(), settings.reportDir()),
                listToUpdate);
    }
}
