package io.github.conjurecompliance.acceptance.project;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.conjurecompliance.acceptance.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Each baseline has just the symptoms that this module's runs of its runtime show. It reads the reports that they left.
 * {@code BaselinesCheck} tests where in a message each symptom is excused.
 */
class BaselinesIT {
    private static final Path FOLDER = Path.of(
            System.getProperty("project.root"),
            "verifier/src/main/resources/io/github/conjurecompliance/verifier/symptom");
    // Whether Node's fetch has this bug depends on its version.
    private static final Map<String, Set<String>> UNSTEADY = Map.of("typescript", Set.of("accepts-body-cut-short"));

    @ParameterizedTest
    @CsvSource({
        "dialogue, conjurejava.DialogueBaselineTest conjurejava.DialogueReferenceTest",
        "jaxrs, conjurejava.JaxRsComplianceTest conjurejava.JaxRsReferenceTest",
        "typescript, typescript.TypeScriptComplianceTest",
        "undertow, conjurejava.UndertowComplianceTest conjurejava.UndertowReferenceTest"
    })
    void aBaselineIsWhatWasMeasured(String name, String tests) throws IOException {
        Set<String> measured = new TreeSet<>(UNSTEADY.getOrDefault(name, Set.of()));
        for (String test : tests.split(" ", -1)) {
            for (JsonNode symptom : Report.leftBy(test).get("symptoms")) {
                // That a call could not be made says nothing about the runtime, so no baseline may excuse it.
                if (!symptom.get("harm").asText().equals("untested")) {
                    measured.add(symptom.get("id").asText());
                }
            }
        }

        assertThat(Files.readAllLines(FOLDER.resolve(name + ".txt")))
                .filteredOn(line -> !line.isBlank() && !line.startsWith("#"))
                .map(line -> line.split(" ", -1)[0])
                .hasSameElementsAs(measured);
    }
}
