package io.github.conjurecompliance.acceptance.project;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each baseline holds just the symptoms that this module's runs of its runtime show. It reads the reports that they left. */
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
            for (JsonNode symptom :
                    new ObjectMapper().readTree(FiguresIT.report(test).toFile()).get("symptoms")) {
                // That a call could not be made says nothing about the runtime, so no baseline may excuse it.
                if (!symptom.get("harm").asText().equals("untested")) {
                    measured.add(symptom.get("id").asText());
                }
            }
        }
        Path written =
                Files.write(Files.createDirectories(Path.of("target/baselines")).resolve(name + ".txt"), measured);

        assertThat(Files.readAllLines(FOLDER.resolve(name + ".txt")))
                .as("If the change is right, copy %s to %s", written, FOLDER)
                .containsExactlyElementsOf(measured);
    }
}
