package io.github.conjurecompliance.acceptance.typescript;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.conjurecompliance.acceptance.Jar;
import io.github.conjurecompliance.acceptance.Report;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandLineAndJunitIT {
    @Test
    void giveTheTypeScriptClientIdenticalVerdicts(@TempDir Path reports) throws Exception {

        TypeScript.buildOrSkip();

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
        List<String> commandLine = new ArrayList<>();
        new ObjectMapper()
                .readTree(reports.resolve("report.json").toFile())
                .get("cases")
                .forEach(each -> commandLine.add(verdict(each)));
        Report junit = Report.of(TypeScriptComplianceTest.class, reports, Map.of("ignored", TypeScript.IGNORED));

        assertThat(junit.red()).isFalse();
        assertThat(junit.withStatus("passed")).isNotEmpty();
        assertThat(junit.withStatus("ignored")).isNotEmpty();
        assertThat(junit.cases().stream().map(each -> verdict(each.json()))).containsExactlyElementsOf(commandLine);
    }

    private static String verdict(JsonNode each) {
        return each.get("id") + " " + each.get("status") + " " + each.path("message") + " " + each.path("rule");
    }
}
