package io.github.conjurecompliance.acceptance.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.conjurecompliance.acceptance.Example;
import io.github.conjurecompliance.acceptance.Jar;
import io.github.conjurecompliance.acceptance.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.testkit.engine.EngineTestKit;

/** The counts and scores in the manual are the measured ones. It reads the reports that this module's tests left. */
class FiguresIT {
    private static final Path ROOT = Path.of(System.getProperty("project.root"));
    private static final ObjectMapper MAPPER = new ObjectMapper();

    @TempDir
    Path folder;

    @Test
    void theMatrixIsWhatCompareWrites() throws Exception {
        Report.of(
                Example.test("DialogueComplianceTest"),
                folder,
                Map.of("ignored", Example.DIALOGUE_LIST, "strict", "true"));
        Path dialogue;
        try (Stream<Path> files = Files.walk(folder)) {
            dialogue = files.filter(path -> path.endsWith("report.json"))
                    .findFirst()
                    .orElseThrow();
        }

        Jar.run(
                "compare",
                "--out",
                folder.toString(),
                dialogue.toString(),
                report("conjurejava.JaxRsComplianceTest").toString(),
                report("typescript.TypeScriptComplianceTest").toString(),
                report("typescript.ConjureLiteComplianceTest").toString(),
                report("plain.ExampleClientComplianceTest").toString());

        assertThat(MAPPER.readTree(dialogue.toFile()).get("warnings")).isEmpty();
        String matrix = Files.readString(folder.resolve("matrix.md"));
        assertThat(page("docs/matrix.md")).endsWith(matrix.substring(matrix.indexOf("| Topic")));
    }

    @ParameterizedTest
    @CsvSource({
        "test-a-client, Dialogue, DialogueReferenceTest, dialogue-reference",
        "test-a-client, JAX-RS, JaxRsReferenceTest, jaxrs-reference",
        "test-a-server, bundled | 1438, UndertowComplianceTest, undertow",
        "test-a-server, 0.19.0 | 481, UndertowReferenceTest, undertow-reference"
    })
    void theGuidesGiveTheMeasuredCounts(String guide, String row, String test, String list) throws IOException {
        JsonNode report = MAPPER.readTree(report("conjurejava." + test).toFile());
        JsonNode counts = report.get("counts");
        long reasons = report.get("cases").findParents("listed").stream()
                .filter(each -> each.get("status").asText().equals("ignored"))
                .map(each -> each.at("/listed/reason"))
                .distinct()
                .count();

        assertThat(page("docs/" + guide + ".md"))
                .contains("%s | %s | %s | %s | [%s](../acceptance/src/test/resources/ignored/%s.yml)"
                        .formatted(
                                row,
                                counts.get("passed"),
                                counts.get("ignored"),
                                counts.get("skipped"),
                                reasons,
                                list));
        assertThat(row).matches("\\D+|.* " + report.get("total"));
    }

    @Test
    void theReadmeGivesTheSuitesSizeAndTheCataloguesFigures() throws IOException {
        String readme = page("README.md").replaceAll("\\s+", " ");

        assertThat(readme)
                .contains(String.format(
                        Locale.ROOT,
                        "%,d cases for clients and %,d for servers",
                        total("plain.ExampleClientComplianceTest"),
                        total("plain.ExampleServerComplianceTest")));
        // FaultCatalogueTest and ReferenceComparisonCheck hold that page to the runs.
        List<MatchResult> rows = Pattern.compile("\\| (client|server) \\| (\\d+) \\| (\\d+) \\| (\\d+) \\|")
                .matcher(page("docs/fault-catalogue.md"))
                .results()
                .toList();
        assertThat(rows).hasSize(2).allSatisfy(row -> assertThat(readme)
                .contains(row.group(3) + " of " + row.group(2) + " seeded " + row.group(1) + " faults"));
    }

    @Test
    void theReadmesFailureIsARealOne() throws IOException {
        String readme = page("README.md");
        Matcher id = Pattern.compile("\n  id +(\\S+)").matcher(readme);
        assertThat(id.find()).isTrue();

        Throwable failure = EngineTestKit.engine("conjure-compliance")
                .selectors(DiscoverySelectors.selectClass(Example.test("DialogueComplianceTest")))
                .configurationParameters(Map.of(
                        "conjure.compliance.only", id.group(1), "conjure.compliance.reportDir", folder.toString()))
                .execute()
                .testEvents()
                .failed()
                .list()
                .get(0)
                .getRequiredPayload(TestExecutionResult.class)
                .getThrowable()
                .orElseThrow();

        assertThat(readme).contains("```\n" + failure.getMessage() + "\n```");
    }

    private static int total(String test) throws IOException {
        return MAPPER.readTree(report(test).toFile()).get("total").asInt();
    }

    static Path report(String test) {
        Path file = Path.of("target/conjure-compliance/io.github.conjurecompliance.acceptance." + test, "report.json");
        assumeTrue(Files.exists(file), "Skipped: " + test + " has not been run");
        return file;
    }

    private static String page(String name) throws IOException {
        return Files.readString(ROOT.resolve(name));
    }
}
