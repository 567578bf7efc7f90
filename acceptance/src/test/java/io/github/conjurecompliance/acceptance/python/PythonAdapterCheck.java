package io.github.conjurecompliance.acceptance.python;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.acceptance.Jar;
import io.github.conjurecompliance.acceptance.Report;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ConjureCompliance;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The ready adapter on the client that conjure-python generates, where its runtime is installed. */
class PythonAdapterCheck {
    @ConjureCompliance(excludeTypes = ConjurePython.LEFT_OUT)
    static class Python {
        @ClientUnderTest
        static ClientAdapter client() throws Exception {
            return ConjurePython.coreClientOrSkip(Files.createDirectories(Path.of("target/python")));
        }
    }

    @BeforeEach
    void skipWithoutRuntime() throws InterruptedException {
        ConjurePython.skipWithoutRuntime();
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
        String generated = ConjurePython.generate(ir, folder);

        // It exits with 0 only if each case passes.
        Jar.run("verify-client", "--ir", ir, "--", "python3", "-B", "../adapters/conjure-python.py", generated);
    }

    @Test
    void makesEveryCallAndShowsThatOtherSpellingsAreNotReadAsAField(@TempDir Path folder) throws Exception {
        Report report = Report.of(Python.class, folder, Map.of());

        assertThat(report.withStatus("passed")).hasSizeGreaterThan(1000);
        assertThat(report.symptoms("failed")).doesNotContain("adapter-cannot-call", "request-not-sent");
        assertThat(report.summary()).contains("--baseline python");
        assertThat(report.cases())
                .filteredOn(each ->
                        each.text("topic").equals("field-names") && each.id().contains("kebab-case"))
                .hasSizeGreaterThan(5)
                .allMatch(each -> each.is("passed"));
    }
}
