package io.github.conjurecompliance.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.conjurecompliance.wire.fixtures.Irs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FindBreaksTest {
    private static final String API = "POST put /a: body body T\nenum T: A";
    private static final String RESULT = "GET get /a returns T\n";

    @TempDir
    Path directory;

    @Test
    void theExitCodeSaysWhichClientsBreak() throws IOException {
        breaking(API, API).exitsWith(0);
        breaking(API + ", B", API).exitsWith(1);
        assertThat(breaking(API, API + ", B").exitsWith(0).out())
                .contains("Deploy the servers first", "Compatible, with warnings");
        breaking(API, API + ", B", "--strict").exitsWith(1);
    }

    @Test
    void writesTheOrdinaryReportsAndKeepsAnApisNamesAsText() throws IOException {
        Path reports = directory.resolve("reports");

        breaking(
                        "POST put /a: body body T\nobject T: <script>\u001b|b string",
                        "POST put /a: body body T\nobject T",
                        "--report-dir",
                        reports)
                .exitsWith(1);

        for (String name : List.of("report.json", "report.html", "summary.md", "junit.xml")) {
            assertThat(reports.resolve(name))
                    .content()
                    .contains("breaks-old-client:T.-script---b:removed")
                    .doesNotContain("\u001b");
        }
        assertThat(reports.resolve("report.html")).content().doesNotContain("T.<script>");
        assertThat(reports.resolve("badge.svg")).content().contains("failing");
        Invocation.of("compare", "--out", directory.resolve("matrix"), reports).exitsWith(0);
    }

    @Test
    void anAcceptedBreakIsGreenUntilAnotherComes() throws IOException {
        Path list = directory.resolve("breaks.yml");

        breaking(API + ", B, C", API + ", C", "--ignored", list, "--update-ignored")
                .exitsWith(0);

        breaking(API + ", B, C", API + ", C", "--ignored", list, "--strict").exitsWith(0);
        assertThat(breaking(API + ", B, C", API, "--ignored", list).exitsWith(1).out())
                .startsWith("Not compatible: 1 breaking change.")
                .containsSubsequence(
                        "Breaking:", "T.C was removed.", "Accepted on the ignore list:", "T.B was removed.");
    }

    @Test
    void strictShowsTheWarningOfAChangeWhoseBreakIsAccepted() throws IOException {
        Path list = directory.resolve("breaks.yml");
        String before = RESULT + "object T: categories list<string>";
        String after = RESULT + "object T: systems list<string>";
        breaking(before, after, "--ignored", list, "--update-ignored").exitsWith(0);

        assertThat(breaking(before, after, "--ignored", list, "--strict")
                        .exitsWith(1)
                        .out())
                .containsSubsequence("does not allow 1 warning", "Needs the servers first:", "renamed to systems")
                .doesNotContain("Accepted on the ignore list");
    }

    @Test
    void aResultsCollectionThatIsRenamedOrRemovedFailsUnlessItWasDeprecated() throws IOException {
        String before = RESULT + "object T: categories list<string>";

        assertThat(breaking(before, RESULT + "object T: systems list<string>")
                        .exitsWith(1)
                        .out())
                .contains(
                        "breaks-old-client:T.categories:removed",
                        "$.categories is read as empty: the server sends $.systems instead",
                        "< 200 application/json {\"systems\":[\"a\"]}",
                        "No order is safe");
        assertThat(breaking(before, RESULT + "object T").exitsWith(1).out())
                .contains("$.categories is always read as empty");
        assertThat(breaking(before + " deprecated", RESULT + "object T")
                        .exitsWith(0)
                        .out())
                .contains("Breaks only what was deprecated or incubating:", "marks it deprecated");
        breaking(before + " deprecated", RESULT + "object T", "--strict").exitsWith(1);
    }

    @Test
    void aHeaderThatTheServerStopsReadingFails() throws IOException {
        assertThat(breaking("GET get /a: header Tenant optional<string>", "GET get /a")
                        .exitsWith(1)
                        .out())
                .contains(
                        "breaks-old-client:ExampleService.get.Tenant:removed",
                        "header Tenant is ignored",
                        "> Tenant: a");
    }

    @Test
    void aResultThatIsNoLongerSentFails() throws IOException {
        assertThat(breaking("GET get /a returns list<string>", "GET get /a")
                        .exitsWith(1)
                        .out())
                .contains("the result is always read as empty");
    }

    @Test
    void anEnumValueOrAVariantThatIsRenamedInAResultFails() throws IOException {
        assertThat(breaking(RESULT + "enum T: CELCIUS", RESULT + "enum T: CELSIUS")
                        .exitsWith(1)
                        .out())
                .contains("is read as unknown: the server sends \"CELSIUS\", and the client knows \"CELCIUS\" instead");
        assertThat(breaking(RESULT + "union T: bake string", RESULT + "union T: roast string")
                        .exitsWith(1)
                        .out())
                .contains("breaks-old-client:T.bake:removed", "{\"type\":\"roast\",\"roast\":\"a\"}");
    }

    @Test
    void aResultIsComparedInSmileToo() throws IOException {
        assertThat(breaking(RESULT + "object T: id string", RESULT + "object T: id uuid")
                        .exitsWith(1)
                        .out())
                .contains(
                        "breaks-old-client:T.id:string-to-uuid",
                        "< 200 application/x-jackson-smile",
                        "{\"id\":\"ASNFZ4mrTe+BI0VniavN7w==\"}");
    }

    @Test
    void theAdviceOnTheOrderOfDeploymentCoversEveryChange() throws IOException {
        assertThat(breaking(API + ", CELCIUS", API + ", CELSIUS").exitsWith(1).out())
                .contains("No order is safe", "Use two releases")
                .doesNotContain("Deploy the servers first");
        assertThat(breaking(API + "\nGET a /a", API + "\nGET b /b").exitsWith(1).out())
                .contains("No order is safe")
                .doesNotContain("Deploy the servers first");
        assertThat(breaking("GET a /a returns string", "GET a /a returns integer")
                        .exitsWith(1)
                        .out())
                .contains("No order is safe");
        assertThat(breaking(API + ", B", API).exitsWith(1).out())
                .contains("Upgrade every client before you deploy the servers");
        assertThat(breaking(API + ", B deprecated", API + ", C").exitsWith(0).out())
                .contains("No order is safe", "Once no client depends on what was removed");
        assertThat(breaking(API + "\nGET a /a", API + "\nGET b /b", "--only", "**/*.b/*")
                        .exitsWith(0)
                        .out())
                .contains("The endpoints that were not compared may need another order.");
        assertThat(breaking(API, API).exitsWith(0).out()).startsWith("Compatible: nothing changed.");
    }

    @Test
    void noOrderIsSafeForTheRenameInTheRecipeApi() {
        assertThat(shared("real-apis/recipes-before-rename.conjure.json", "real-apis/recipes.conjure.json")
                        .exitsWith(1)
                        .out())
                .contains("No order is safe", "Use two releases")
                .doesNotContain("Deploy the servers first");
    }

    @ParameterizedTest
    @CsvSource({
        "request-field-renamed, 1, No order is safe",
        "required-added-both-ways, 1, No order is safe",
        "set-to-list, 0, Deploy the servers first",
        "alias-to-external, 0, Any order of deployment is safe",
        "external-long-base-type, 0, The base type of Long changed from safelong to any",
        "types-only-variant-removed, 1, The variant UnionEventLog.beaconLog was removed",
        "types-only-enum-removed, 1, The enum value ErrorCode.UNAUTHENTICATED was removed"
    })
    void realChangesGetTheRightVerdictAndAdvice(String name, int exitCode, String advice) {
        assertThat(shared("real-changes/" + name + ".old.json", "real-changes/" + name + ".new.json")
                        .exitsWith(exitCode)
                        .out())
                .contains(advice);
    }

    @Test
    void aFileThatIsNoIrIsNamed() throws IOException {
        Path file = Files.writeString(directory.resolve("api.json"), "{\"services\": {}}");

        assertThat(Invocation.of("breaking", "--old", file, "--new", file)
                        .exitsWith(2)
                        .err())
                .contains("api.json", "conjure compile");
    }

    @Test
    void addingEndpointsTakesOneLineForEachAndNoExample() throws IOException {
        String added = IntStream.range(0, 20)
                .mapToObj(i -> "\nGET get" + i + " /b" + i)
                .collect(Collectors.joining());

        assertThat(breaking(API, API + added).exitsWith(0).out().lines())
                .startsWith(
                        "Compatible, with warnings.",
                        "Deploy the servers first, and then the clients.",
                        "",
                        "Needs the servers first:")
                .endsWith("Compared 21 endpoints: new.json against old.json.")
                .hasSize(26);
    }

    @Test
    void anEndpointThatMovesToAnotherModuleIsNoBreak() throws IOException {
        String shared = "\nenum T: A";
        Path before = write("before.json", "GET A.get /a returns T\nGET A.list /b" + shared);
        Path first = write("first.json", "GET A.list /b" + shared);

        Invocation.of("breaking", "--old", before, "--new", first).exitsWith(1);
        assertThat(Invocation.of(
                                "breaking",
                                "--old",
                                before,
                                "--new",
                                first,
                                "--new",
                                write("second.json", "GET B.get /a returns T" + shared))
                        .exitsWith(0)
                        .out())
                .contains("second.json:", "The endpoint A.get was renamed to B.get.");
        assertThat(Invocation.of("breaking", "--old", before, "--new", first, "--new", write("other.json", "enum T: B"))
                        .exitsWith(2)
                        .err())
                .contains("other.json", "com.example.T differs from its definition at " + first);
    }

    @Test
    void theReportsHaveNoScoreAndNoFolderInTheirTitle() throws IOException {
        Path reports = directory.resolve("reports");
        breaking(API + ", B", API, "--report-dir", reports).exitsWith(1);

        assertThat(reports.resolve("report.html"))
                .content()
                .contains("<title>API changes: new.json against old.json</title>");
        assertThat(reports.resolve("summary.md"))
                .content()
                .startsWith("## API changes\n\n**Not compatible: 1 breaking change.**")
                .contains(
                        "### Breaking\n\n- The enum value T.B was removed.",
                        "rules:\n  - symptoms: [breaks-old-client:T.B:removed]")
                .doesNotContain("%", "passed");
        assertThat(reports.resolve("badge.svg")).content().doesNotContain("%");
        assertThat(reports.resolve("report.json")).content().contains("{\"effect\":\"breaking\",\"status\":\"failed\"");
    }

    @Test
    void theSummaryOfThousandsOfChangesFitsInAComment() throws IOException {
        String values = IntStream.range(0, 2000).mapToObj(i -> ", VALUE_" + i).collect(Collectors.joining());
        breaking(API + values, API, "--report-dir", directory.resolve("reports"))
                .exitsWith(1);

        assertThat(directory.resolve("reports/summary.md"))
                .content()
                .hasSizeLessThan(65_536)
                .contains("2000 breaking changes", "</details>");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        --old a.json                           | both --old and --new
        --against main                         | the path of the API
        --against main api --old a.json        | cannot be combined
        --old a.json --new b.json c.json       | Repeat --old or --new
        --old - --new -                        | stdin can be read only once
        --old a.json --new b.json --format xml | Use text or github
        """)
    void wrongUsageSaysWhatToGive(String args, String fix) {
        assertThat(Invocation.of("breaking", List.of(args.split(" ", -1)))
                        .exitsWith(2)
                        .err())
                .contains(fix);
    }

    private Path write(String name, String api) throws IOException {
        return Files.writeString(directory.resolve(name), Irs.text(api));
    }

    private static Invocation shared(String before, String after) {
        Path shared = Path.of(System.getProperty("project.root"), "../shared");
        assumeTrue(Files.exists(shared.resolve(before)), "there is no " + shared.resolve(before));
        return Invocation.of("breaking", "--old", shared.resolve(before), "--new", shared.resolve(after));
    }

    private Invocation breaking(String before, String after, Object... more) throws IOException {
        return Invocation.of(
                "breaking",
                "--old",
                Files.writeString(directory.resolve("old.json"), Irs.text(before)),
                "--new",
                Files.writeString(directory.resolve("new.json"), Irs.text(after)),
                List.of(more));
    }
}
