package io.github.conjurecompliance.acceptance.conjurejava;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.acceptance.Report;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The run finds two known faults of conjure-java's Undertow server, and says what they are. */
class UndertowFaultsTest {
    @TempDir
    Path reports;

    @Test
    void errorParametersAreWrittenWithToString() throws IOException {
        Report report = Report.of(UndertowComplianceTest.class, reports, Map.of("only", "server/errors/**"));

        for (String spelling : List.of("[b, a]", "{}", "Optional.empty")) {
            assertThat(report.withStatus("failed"))
                    .extracting(Report.Case::rule)
                    .anyMatch(
                            rule -> rule.contains("a display string") && rule.contains('"' + spelling + '"'), spelling);
        }
    }

    @Test
    void anIntegerThatOverflowsGetsA500() throws IOException {
        Report report = Report.of(UndertowComplianceTest.class, reports, Map.of("only", "server/*/*Integer*/*"));

        assertThat(report.withStatus("failed"))
                .filteredOn(each -> each.text("title").contains("2147483648"))
                .anySatisfy(each -> {
                    assertThat(each.rule()).contains("the status is 500 where the answer is a 4xx");
                    assertThat(each.text("curl")).startsWith("curl ").contains("2147483648");
                });
    }
}
