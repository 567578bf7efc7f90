package io.github.conjurecompliance.acceptance.project;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Checks what docs/architecture.md says exists only once: the oracle, the rule about controls, the generator, the mutator, the shrinker, the verdict and the runner. */
class OnePlaceTest {
    private static final Path ROOT = Path.of(System.getProperty("project.root"));

    @Test
    void onlyTheOracleStatesAViolation() {
        assertThat(users("Violation\\.(<init>|citing)|Rule\\.at|Violations\\.add"))
                .isNotEmpty()
                .allMatch(user -> user.startsWith("wire."));
    }

    @Test
    void onlyTheOracleKnowsTheNumberOfAClause() throws IOException {
        assertThat(sourcesWith("[\"'][2-7](\\.\\d){1,2}[\"']")).containsExactly("wire/rule/Clause.java");
    }

    /** The others ask the oracle for one, to label a case or a bar of the report. */
    @Test
    void noCheckChoosesAClause() {
        assertThat(users("Clause\\..*"))
                .isNotEmpty()
                .allMatch(
                        user -> user.matches(
                                "wire\\..*|verifier\\.(source\\..*|format.ReferenceSections|suite.(Section|Case)|scenario.(StepResolver|ControlSteps)|value.Mutator|report.Reports)"));
    }

    @Test
    void noCodeBranchesOnTextThatIsMeantForPeople() throws IOException {
        String text = "\\.(message|headline|sentence|clause|location|title)\\(\\)\\s*(\\.toString\\(\\)\\s*)?";

        assertThat(sourcesWith(text)).isNotEmpty();
        assertThat(sourcesWith(text + "\\.(equals\\(\"|contains|startsWith|endsWith|matches|replace)"))
                .isEmpty();
    }

    @Test
    void everyRuleKeepsItsId() throws IOException {
        List<String> ids =
                ArchitectureTest.KIT.get("io.github.conjurecompliance.wire.rule.Rule").getEnumConstants().stream()
                        .map(rule -> rule.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                        .toList();

        assertThat(ids)
                .as("Add a new rule to rule-ids.txt, and take none out")
                .containsExactlyInAnyOrderElementsOf(Files.readAllLines(Path.of("rule-ids.txt")));
    }

    @Test
    void theModelReadsNoFileFormatAndNothingPrintsASuiteToParseIt() {
        assertThat(users("(Shape|Documents)\\..*")).isNotEmpty().noneMatch(user -> user.startsWith("verifier.suite."));
        assertThat(users("SuiteReader\\.read")).containsOnly("verifier.plan.TestChoice", "verifier.format.SuiteReader");
    }

    @Test
    void theReferencesSectionsStayInTheFormat() throws IOException {
        assertThat(sourcesWith("autoDeserialize\"|single(Header|PathParam|QueryParam)Service"))
                .containsExactly("verifier/format/ReferenceSections.java");
        assertThat(users("ReferenceSections\\..*")).isNotEmpty().allMatch(user -> user.startsWith("verifier.format."));
    }

    @Test
    void onePlaceGivesAVerdictAndOneSaysWhetherARunPassed() {
        assertThat(users("Verdict\\.<init>")).containsOnly("verifier.result.Verdicts");
        assertThat(users("Failure\\.<init>")).containsOnly("verifier.result.RunResult");
        assertThat(users("RunResult\\.passed")).contains("cli.RunOptions");
        assertThat(users("RunResult\\.failures")).contains("junit.internal.CaseTests", "verifier.report.JunitXml");
    }

    @Test
    void theFrontsLeaveLoadingSelectingAndCheckingToTheRunner() {
        assertThat(users("(ClientCheck|ResponseChecks|ControlPolicy|Verdicts|Reports|IgnoreListUpdate)\\..*"))
                .isNotEmpty()
                .allMatch(user -> user.startsWith("verifier."));
        assertThat(users("TestSet\\.select")).contains("cli.RunOptions", "junit.internal.RunPlan");
    }

    @Test
    void runsAndTheControlApiShareTheRuleAboutControls() {
        assertThat(users("ControlPolicy\\.apply"))
                .containsOnly("verifier.run.Executor", "verifier.server.RecordedVerdicts");
    }

    @Test
    void onlyThatRuleSaysWhatAControlProves() throws IOException {
        assertThat(sourcesWith("\".*nearest valid (request|one).*proves nothing"))
                .containsExactly("verifier/scenario/ControlPolicy.java");
    }

    /** Whoever needs other values gives the generator other choices, and has no code of its own that walks a type. */
    @Test
    void oneGeneratorAsksForChoices() {
        assertThat(users("Choices\\.(expands|size|variant)")).containsOnly("verifier.value.Generator");
    }

    @Test
    void derivedAndRandomCasesShareOneMutator() {
        assertThat(users("(Mutation|RandomEdits)\\.<init>"))
                .containsOnly("verifier.value.Mutator", "verifier.value.Mutation");
        assertThat(users("Mutator\\.<init>"))
                .containsOnly("verifier.source.derive.CaseValues", "verifier.source.explore.Explorer");
    }

    @Test
    void valuesRandomCasesAndScenariosShareOneShrinker() {
        assertThat(users("Shrinker\\.shrink"))
                .contains("verifier.source.explore.RandomSearch", "verifier.source.application.ScenarioFailures")
                .anyMatch(user -> user.startsWith("verifier.symptom."));
    }

    @Test
    void onlySuitesAndRandomCasesMakeACase() {
        assertThat(users("Case\\.<init>"))
                .isNotEmpty()
                .allMatch(user -> user.matches("verifier\\.(suite|source\\.explore)\\..*"));
    }

    /** The top-level classes that use a member, which is named as {@code Owner.member}. */
    private static Set<String> users(String member) {
        Pattern pattern = Pattern.compile(member);
        return ArchitectureTest.KIT.stream()
                .flatMap(type -> type.getAccessesFromSelf().stream())
                .filter(access -> pattern.matcher(access.getTargetOwner().getSimpleName() + "." + access.getName())
                        .matches())
                .map(JavaAccess::getOriginOwner)
                .map(user -> user.getName()
                        .replace("io.github.conjurecompliance.", "")
                        .replaceFirst("\\$.*", ""))
                .collect(Collectors.toSet());
    }

    private static List<String> sourcesWith(String regex) throws IOException {
        Pattern pattern = Pattern.compile(regex);
        List<String> found = new ArrayList<>();
        for (String module : List.of("wire", "verifier", "junit-extension", "test-engine", "cli")) {
            try (Stream<Path> files = Files.walk(ROOT.resolve(module).resolve("src/main"))) {
                for (Path file : files.filter(path -> path.toString().matches(".*\\.(java|js)"))
                        .toList()) {
                    if (pattern.matcher(Files.readString(file)).find()) {
                        found.add(file.toString().replace('\\', '/').replaceFirst(".*/conjurecompliance/", ""));
                    }
                }
            }
        }
        return found;
    }
}
