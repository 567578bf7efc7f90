package io.github.conjurecompliance.acceptance.typescript;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.conjurecompliance.acceptance.Jar;
import io.github.conjurecompliance.acceptance.Report;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandLineAndJunitIT {
    @Test
    void giveTheTypeScriptClientIdenticalVerdicts(@TempDir Path reports) throws Exception {

        TypeScript.buildOrSkip();
        JsonNode junit = Report.leftBy("typescript.TypeScriptComplianceTest");

        Jar.run(
                "verify-client",
                "--ignored",
                TypeScript.IGNORED,
                "--report-dir",
                reports.toString(),
                "--",
                "node",
                "../adapters/conjure-typescript.js",
                "typescript/target/core/client");
        JsonNode commandLine =
                new ObjectMapper().readTree(reports.resolve("report.json").toFile());

        assertThat(junit.at("/counts/failed").asInt(-1)).isZero();
        assertThat(junit.at("/counts/passed").asInt()).isPositive();
        assertThat(junit.at("/counts/ignored").asInt()).isPositive();
        assertThat(verdicts(junit)).containsExactlyElementsOf(verdicts(commandLine));
    }

    private static List<String> verdicts(JsonNode report) {
        List<String> verdicts = new ArrayList<>();
        for (JsonNode each : report.get("cases")) {
            verdicts.add(
                    each.get("id") + " " + each.get("status") + " " + each.path("message") + " " + each.path("rule"));
        }
        return verdicts;
    }
}
