package io.github.conjurecompliance.acceptance.conjurejava;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.acceptance.Report;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ConjureCompliance;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A derived suite knows java.time.Month only as a string, and the generated client takes just twelve of those. */
class ExternalTypeTest {
    @TempDir
    Path folder;

    @Test
    void theFailureSaysHowToFixIt() throws IOException {
        Report report = Report.of(Derived.class, folder, Map.of());

        assertThat(report.red()).isTrue();
        assertThat(report.cases().toString()).contains("give the derived suite samples of Month");
    }

    @Test
    void samplesFixIt() throws IOException {
        Path samples = Files.writeString(folder.resolve("samples.json"), "{\"Month\": [\"MAY\"]}");

        Report report = Report.of(Derived.class, folder, Map.of("samples", samples.toString()));

        assertThat(report.cases())
                .filteredOn(each ->
                        each.endpoint().endsWith(".month") && !each.section().equals("errors"))
                .isNotEmpty()
                .allMatch(each -> each.is("passed"));
    }

    @ConjureCompliance(
            ir = "target/ir/quirks.conjure.json",
            include = {"QuirkService.month", "QuirkService.complaint"})
    static class Derived {
        @ClientUnderTest
        static ClientAdapter client(URI baseUri) {
            return QuirksTest.client(baseUri);
        }
    }
}
