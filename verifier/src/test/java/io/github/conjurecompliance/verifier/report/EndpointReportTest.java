package io.github.conjurecompliance.verifier.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.verifier.result.Verdicts;
import io.github.conjurecompliance.verifier.run.ApplicationRuns;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The reports of an application's run lead with its services and endpoints. */
class EndpointReportTest {
    private static final RunResult MIXED = ApplicationRuns.mixed("**");

    @TempDir
    Path folder;

    @Test
    void theConsoleStartsWithEachEndpointsStateAndBugs() {

        assertThat(List.of(ConsoleSummary.brief(MIXED, null), ConsoleSummary.full(MIXED, null)))
                .allSatisfy(text -> assertThat(text).startsWith("""
                Conjure compliance of Mine

                ExampleService: 3 of 5 endpoints reached
                  failed         getInvoiceWithAllOfItsAttachments (GET /billing/{year}/invoice)
                                   Writes a string where an integer is required.
                                   Accepts an integer that is out of range.
                                   Accepts a malformed integer.
                                   Accepts a fraction where a whole number is required.
                  not reached    getRefund
                  not sent       addNote
                  partly tested  listTags
                  clean          countOrders

                """));
    }

    @Test
    void theMarkdownStartsWithTheSame() throws IOException {
        Reports.write(MIXED, folder);

        assertThat(folder.resolve("summary.md"))
                .content()
                .containsSubsequence(
                        "| **ExampleService** | 3 of 5 endpoints reached | |\n",
                        "| getInvoiceWithAllOfItsAttachments `GET /billing/{year}/invoice` | failed | Writes a string where",
                        "| getRefund | not reached | |\n",
                        "| countOrders | clean | |\n",
                        "| Cases | Status |");
    }

    @Test
    void anEndpointIsNotCleanUnlessAllOfItsCasesRan() {
        String summary = ConsoleSummary.brief(
                ApplicationRuns.mixed("**countOrders/*smallest*").asInterrupted(), null);

        assertThat(summary)
                .contains("partly tested  countOrders", "Interrupted: ", "Cut short")
                .doesNotContain("clean");
    }

    @Test
    void aCurlScriptKeepsItsLines() throws Exception {
        Verdict failed = MIXED.verdicts().stream()
                .filter(verdict -> verdict.curl() != null)
                .findFirst()
                .orElseThrow();
        Verdict scenario = new Verdicts(false, (test, symptom) -> Optional.empty())
                .of(
                        failed.test(),
                        failed.finding(),
                        List.of("> POST /notes", "> Authorization: Bearer token", "< 200", "> GET /notes/1", "< 500"),
                        "ID=$(curl a)\ncurl \"$ID\"\u001b",
                        Duration.ZERO);
        RunResult result = new RunResult("Mine", MIXED.tests(), MIXED.sides(), false, List.of(scenario));
        Reports.write(result, folder);

        assertThat(VerdictText.of(scenario, null))
                .contains("  curl      ID=$(curl a)\n            curl \"$ID\"")
                .doesNotContain("\u001b");
        assertThat(Files.readString(folder.resolve("report.json"))).contains("ID=$(curl a)\\ncurl");
        assertThat(ConsoleSummary.brief(result, null))
                .contains("  example   > POST /notes\n            > GET /notes/1\n            < 500");
    }
}
