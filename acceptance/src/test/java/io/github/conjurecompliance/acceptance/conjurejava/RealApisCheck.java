package io.github.conjurecompliance.acceptance.conjurejava;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.example.compliance.ParcelClients;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.palantir.conjure.java.serialization.ObjectMappers;
import io.github.conjurecompliance.acceptance.Example;
import io.github.conjurecompliance.acceptance.Report;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ConjureCompliance;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A team's first run, on public APIs that are no part of the project. */
class RealApisCheck {
    @TempDir
    Path folder;

    @ConjureCompliance
    static class Stock {
        @ClientUnderTest
        static ClientAdapter client(URI baseUri) {
            return Example.dialogue(baseUri);
        }
    }

    @ConjureCompliance
    static class StrictMapper {
        @ClientUnderTest
        static ClientAdapter client(URI baseUri) {
            ObjectMapper mapper = ObjectMappers.newServerJsonMapper();
            return ClientAdapter.ofInterfaces(mapper, ParcelClients.using(mapper, baseUri)::create);
        }
    }

    @Test
    void theBaselineExcusesStockDialogue() throws IOException {
        Report report = Report.of(
                Stock.class, folder, Map.of("ir", ir("open-faith-map"), "baseline", "dialogue", "strict", "true"));

        assertThat(report.withStatus("failed")).isEmpty();
        assertThat(report.red()).isFalse();
        assertThat(report.withStatus("ignored")).hasSizeGreaterThan(500);
        assertThat(report.summary()).contains("No other symptom was seen.");
    }

    @Test
    void theBaselineDoesNotExcuseAStrictMapper() throws IOException {
        Report report =
                Report.of(StrictMapper.class, folder, Map.of("ir", ir("open-faith-map"), "baseline", "dialogue"));

        assertThat(report.red()).isTrue();
        assertThat(report.symptoms("failed")).containsExactly("rejects-unknown-field");
        assertThat(report.summary()
                        .lines()
                        .filter(line -> line.matches("\\| \\d.*"))
                        .findFirst()
                        .orElseThrow())
                .contains("Rejects an unknown field.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"list.yml", "list.json"})
    void anUpdateWritesOneRuleForEachSymptomWithItsEndpoints(String name) throws IOException {
        Path list = folder.resolve(name);
        Report report = Report.of(
                Stock.class,
                folder,
                Map.of("ir", ir("open-faith-map"), "ignored", list.toString(), "updateIgnored", "true"));

        JsonNode rules =
                new ObjectMapper(new YAMLFactory()).readTree(list.toFile()).get("rules");
        assertThat(rules)
                .hasSameSizeAs(report.symptoms("failed"))
                .allMatch(rule -> rule.size() == 3 && rule.hasNonNull("reason"));
        assertThat(rules.findValues("globs").stream().mapToLong(JsonNode::size).sum())
                .isEqualTo(report.withStatus("failed").stream()
                        .map(each -> List.of(each.text("symptom"), each.section(), each.endpoint()))
                        .distinct()
                        .count());
        assertThat(report.summary()).contains("--baseline dialogue");
    }

    @Test
    void noFailureComesFromAnExternalType(@TempDir Path files) throws IOException {
        Path samples = Files.writeString(files.resolve("samples.yml"), "java.lang.Long: [0, 9007199254740991]\n");
        for (String file : List.of("", samples.toString())) {
            Report report =
                    Report.of(Stock.class, folder, Map.of("ir", ir("ete"), "baseline", "dialogue", "samples", file));

            assertThat(report.withStatus("failed")).isEmpty();
            assertThat(report.cases())
                    .filteredOn(each -> each.endpoint().contains("External")
                            && !each.section().equals("errors"))
                    .isNotEmpty()
                    .allMatch(each ->
                            each.is("passed") || !each.text("symptom").matches("(rejects|cannot|adapter|changes).*"));
        }
    }

    private static String ir(String name) {
        Path file = Path.of(System.getProperty("project.root"), "../shared/real-apis", name + ".conjure.json");
        assumeTrue(Files.exists(file), "there is no " + file);
        return file.toString();
    }
}
