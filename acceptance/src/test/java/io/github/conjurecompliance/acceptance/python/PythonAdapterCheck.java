package io.github.conjurecompliance.acceptance.python;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.conjurecompliance.acceptance.Commands;
import io.github.conjurecompliance.acceptance.Jar;
import io.github.conjurecompliance.acceptance.Report;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ConjureCompliance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The ready adapter on the client that conjure-python generates, where its runtime is installed. */
class PythonAdapterCheck {
    private static final String GENERATOR = "target/tools/conjure-python-3.11.6/bin/conjure-python";
    private static final String GENERATED = "target/python/generated";
    // Its field named self makes the generated code a syntax error.
    private static final String LEFT_OUT = "KeywordNames";

    @ConjureCompliance(excludeTypes = LEFT_OUT)
    static class Python {
        @ClientUnderTest
        static ClientAdapter client() {
            return ClientAdapter.ofCommand("python3", "-B", "../adapters/conjure-python.py", GENERATED);
        }
    }

    @BeforeEach
    void skipWithoutRuntime() throws InterruptedException {
        assumeTrue(hasRuntime(), "python3 cannot import conjure_python_client");
    }

    @Test
    void takesNoObjectForAStreamAndNoEndpointForItsLookalike(@TempDir Path folder) throws Exception {
        String ir = Files.writeString(folder.resolve("ir.json"), """
{"version": 1,
 "types": [{"type": "object", "object": {"typeName": %1$s, "fields": [
   {"fieldName": "read", "type": {"type": "primitive", "primitive": "BOOLEAN"}}]}}],
 "services": [{"serviceName": {"name": "AclService", "package": "com.example.acl"}, "endpoints": [
   {"endpointName": "getAcl", "httpMethod": "GET", "httpPath": "/a", "returns": {"type": "reference", "reference": %1$s}},
   {"endpointName": "getacl", "httpMethod": "GET", "httpPath": "/b", "returns": {"type": "reference", "reference": %1$s}}]}]}
""".formatted(
                                "{\"name\": \"Acl\", \"package\": \"com.example.acl\"}"))
                .toString();
        String generated = Files.createDirectory(folder.resolve("generated")).toString();
        Commands.run(List.of(GENERATOR, "generate", ir, generated, "--rawSource"));

        // It exits with 0 only if each case passes.
        Jar.run("verify-client", "--ir", ir, "--", "python3", "-B", "../adapters/conjure-python.py", generated);
    }

    @Test
    void makesEveryCallAndShowsThatOtherSpellingsAreNotReadAsAField(@TempDir Path folder) throws Exception {
        String ir = folder.resolve("ir.json").toString();
        Jar.run("ir", "--exclude-type", LEFT_OUT, "--out", ir);
        Files.createDirectories(Path.of(GENERATED));
        Commands.run(List.of(GENERATOR, "generate", ir, GENERATED, "--rawSource"));

        Report report = Report.of(Python.class, folder, Map.of());

        assertThat(report.withStatus("passed")).hasSizeGreaterThan(1000);
        assertThat(report.cases()).noneMatch(each -> each.text("symptom").equals("adapter-cannot-call"));
        assertThat(report.cases())
                .filteredOn(each ->
                        each.text("topic").equals("field-names") && each.id().contains("kebab-case"))
                .hasSizeGreaterThan(5)
                .allMatch(each -> each.is("passed"));
    }

    private static boolean hasRuntime() throws InterruptedException {
        try {
            return new ProcessBuilder("python3", "-B", "-c", "import conjure_python_client")
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException e) {
            return false;
        }
    }
}
