package io.github.conjurecompliance.junit.internal;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.input.Texts;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.CaseIds;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.rule.Side;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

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
        this.settings = Settings.read(owner, parameters);
        this.files = new ProjectFiles(owner.type().getClassLoader(), Layout.of(owner.type()));
        this.suite = suites.load(settings, files);
        List<Case> all = new ArrayList<>();
        for (Side side : owner.implementations().keySet()) {
            if (!all.addAll(suite.cases(side))) {
                throw owner.mistake(
                        "the class has a " + side.label() + " under test, but "
                                + suite.casesSource().name() + " has no cases for a " + side.label(),
                        "Choose a suite that has some, or remove the method "
                                + requireNonNull(owner.implementations().get(side))
                                        .getName());
            }
        }
        this.cases = settings.only().isEmpty() || all.isEmpty() ? all : only(all, settings.only());
    }

    public ComplianceClass owner() {
        return owner;
    }

    /** In the order of the suite. */
    public List<Case> cases() {
        return Collections.unmodifiableList(cases);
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

    ProjectFiles files() {
        return files;
    }

    Suite suite() {
        return suite;
    }

    private List<Case> only(List<Case> all, String glob) {
        Predicate<String> matches = CaseIds.glob(glob);
        List<Case> chosen =
                all.stream().filter(testCase -> matches.test(testCase.id())).toList();
        if (chosen.isEmpty()) {
            throw owner.mistake(
                    "the setting only, \"" + Texts.oneLine(glob) + "\", matches none of the class's cases",
                    "Match ids such as " + all.get(0).id() + ", where * stays within a part and ** crosses parts");
        }
        return chosen;
    }
}
