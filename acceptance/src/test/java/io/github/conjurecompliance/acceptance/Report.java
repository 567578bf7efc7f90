package io.github.conjurecompliance.acceptance;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.testkit.engine.EngineTestKit;

/**
 * Runs a compliance class from within another test, and reads its report.json.
 *
 * @param red whether the run would have failed a build
 * @param summary the text of summary.md
 */
public record Report(List<Case> cases, boolean red, String summary, Path file) {
    /** One case of the report. */
    public record Case(JsonNode json) {
        public String id() {
            return text("id");
        }

        public String section() {
            return id().split("/", -1)[1];
        }

        public String endpoint() {
            return id().split("/", -1)[2];
        }

        public boolean is(String status) {
            return text("status").equals(status);
        }

        public String text(String key) {
            return json.path(key).asText();
        }

        public String rule() {
            return json.path("rule").path("text").asText();
        }

        @Override
        public String toString() {
            return json.toString();
        }
    }

    /** The settings are named as in the annotation. Unless they name an ignore list, the run has none. */
    public static Report of(Class<?> complianceClass, Path reportDir, Map<String, String> settings) throws IOException {
        Path folder = Files.createTempDirectory(reportDir, "run");
        Map<String, String> parameters = new HashMap<>();
        parameters.put("conjure.compliance.ignored", "none");
        settings.forEach((name, value) -> parameters.put("conjure.compliance." + name, value));
        parameters.put("conjure.compliance.reportDir", folder.toString());
        boolean red = EngineTestKit.engine("conjure-compliance")
                        .selectors(DiscoverySelectors.selectClass(complianceClass))
                        .configurationParameters(parameters)
                        .execute()
                        .allEvents()
                        .failed()
                        .count()
                > 0;
        try (Stream<Path> files = Files.walk(folder)) {
            Path file = files.filter(path -> path.endsWith("report.json"))
                    .findFirst()
                    .orElseThrow();
            List<Case> cases = new ArrayList<>();
            new ObjectMapper().readTree(file.toFile()).get("cases").forEach(json -> cases.add(new Case(json)));
            return new Report(cases, red, Files.readString(file.resolveSibling("summary.md")), file);
        }
    }

    /** The report.json that a compliance class of this module wrote earlier in the build. */
    public static JsonNode leftBy(String test) throws IOException {
        Path file = Path.of("target/conjure-compliance", Report.class.getPackageName() + "." + test, "report.json");
        assumeTrue(Files.exists(file), test + " has not been run");
        return new ObjectMapper().readTree(file.toFile());
    }

    public List<String> symptoms(String status) {
        return withStatus(status).stream()
                .map(each -> each.text("symptom"))
                .distinct()
                .sorted()
                .toList();
    }

    public List<Case> withStatus(String status) {
        return cases.stream().filter(each -> each.is(status)).toList();
    }
}
