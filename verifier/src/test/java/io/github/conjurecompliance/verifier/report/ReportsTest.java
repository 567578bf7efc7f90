package io.github.conjurecompliance.verifier.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.ignore.IgnoreList;
import io.github.conjurecompliance.verifier.plan.TestChoice;
import io.github.conjurecompliance.verifier.report.Runs.Fate;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.verifier.result.Verdicts;
import io.github.conjurecompliance.verifier.source.CaseTest;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.verifier.symptom.Baseline;
import io.github.conjurecompliance.verifier.symptom.Symptoms;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;

class ReportsTest {
    private static final IgnoreList LIST = IgnoreList.load(Source.of(
            "list.yml",
            "rules: [{topics: [casts], reason: We coerce., link: 'https://example.com/1', deliberate: true}]"));
    private static final RunResult MIXED =
            Runs.small(LIST, Map.of("two", Fate.BREAK_SHOULD, "word", Fate.BREAK_MUST, "empty", Fate.SKIP));

    @TempDir
    Path folder;

    private String file(String name) throws IOException {
        return Files.readString(folder.resolve(name));
    }

    private Element xml(String name) throws Exception {
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve(name).toFile())
                .getDocumentElement();
    }

    @Test
    void reportJsonHoldsTheRun() throws Exception {
        assertThat(Reports.write(MIXED.withWarnings(List.of("careful")), folder))
                .isEqualTo(folder.resolve("report.html"));
        Node report = JsonText.parse(file("report.json"));
        assertThat(report.get("formatVersion")).hasToString("1");
        assertThat(report.get("counts"))
                .hasToString("{\"passed\":2,\"failed\":0,\"warned\":1,\"ignored\":1,\"skipped\":1,\"deliberate\":1}");
        assertThat(report.get("warnings")).hasToString("[\"careful\"]");
        assertThat(report.get("cases").items().stream()
                        .map(each -> each.get("status").text()))
                .containsExactly("passed", "warned", "ignored", "skipped", "passed");
        assertThat(report.get("cases").items().get(2))
                .hasToString(JsonText.parse("""
                        {"id": "client/autoDeserialize/number/word", "status": "ignored", "title": "word", "kind": "negative",
                         "topic": "casts", "clause": "5.1", "level": "must", "location": "cases.json:3", "symptom": "accepts-number-as-string",
                         "message": "It broke a must.", "rule": {"id": "wrong-type", "clause": "5.1", "level": "must", "text": "$ is wrong"},
                         "exchange": ["> GET /body/number/2", "< 200"],
                         "listed": {"location": "list.yml:1", "reason": "We coerce.", "link": "https://example.com/1",
                                    "deliberate": true}}
                        """).toString());
    }

    @Test
    void ignoredAndWarnedCasesCountAgainstTheScoreAndSkippedOnesDoNot() throws Exception {
        Path html = Reports.write(MIXED.withWarnings(List.of("careful")), folder);
        assertThat(ConsoleSummary.brief(MIXED.withWarnings(List.of("careful")), html))
                .isEqualTo("""
                Conjure compliance of Example

                1 warned: Does not keep 0.0 and -0.0 apart.
                  symptom   zero-sign-lost (breaks)
                  example   > GET /body/number/1
                            < 200
                            $ is wrong

                  Warning: careful
                  Partly compliant: 50.0% (2 of 4 cases passed)
                  2 passed, 0 failed, 1 warned, 1 ignored (1 by choice), 1 skipped
                  Report:\s""" + html);
        assertThat(xml("badge.svg").getAttribute("aria-label")).isEqualTo("conjure compliance: 50.0%");
        assertThat(file("summary.md"))
                .contains(
                        "**Partly compliant: 50.0% (2 of 4 cases passed)**",
                        "| 1 | ignored by choice | tolerates | Accepts a number where a string is required. `accepts-number-as-string` We coerce. ([link](<https://example.com/1>)) |",
                        "| numbers | 50.0% | 1 |  | 1 |  |  |",
                        "- careful");
    }

    @Test
    void onlyAPerfectRunScoresAHundred() {
        Tally tally = new Tally();
        IntStream.range(0, 9999).forEach(i -> tally.add(Status.PASSED, false));
        assertThat(tally.score()).isEqualTo("100%");
        tally.add(Status.IGNORED, false);
        assertThat(tally.score()).isEqualTo("99.9%");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            PASS         | PASS         | Compliant: 100%                  | 100%
            BREAK_SHOULD | PASS         | Compliant, with warnings: 80.0%  | 80.0%
            BREAK_MUST   | PASS         | Not compliant: 80.0%             | 80.0%, failing
            PASS         | NOT_SELECTED | 1 of the suite's 5 cases ran     | 100%, partial run
            PASS         | UNREACHABLE       | Cut short                        | cut short
            UNREACHABLE       | UNREACHABLE       | It did not start.                | not tested
            SKIP         | SKIP         | Every case was skipped.          | not tested
            NOT_SELECTED | NOT_SELECTED | No case was run.                 | not tested
            """)
    void everyReportSaysWhatKindOfRunItWas(Fate first, Fate rest, String words, String badge) throws Exception {
        RunResult result = Runs.of(
                Runs.SMALL,
                Set.of(Side.CLIENT),
                IgnoreList.none(),
                false,
                each -> each.name().equals("one") ? first : rest);
        Reports.write(result, folder);
        JunitXml.write(result, folder.resolve("junit.xml"));
        assertThat(List.of(
                        ConsoleSummary.brief(result, null),
                        ConsoleSummary.full(result, null),
                        file("summary.md"),
                        file("report.html"),
                        file("junit.xml")))
                .allSatisfy(text -> assertThat(text).contains(words));
        assertThat(xml("badge.svg").getAttribute("aria-label")).isEqualTo("conjure compliance: " + badge);
        assertThat(JsonText.parse(file("report.json")).get("partial")).hasToString("" + (rest == Fate.NOT_SELECTED));
        assertThat(!xml("junit.xml").getAttribute("failures").equals("0"))
                .isEqualTo(badge.matches(".*(failing|cut short|not tested)"));
    }

    @Test
    void warningsFailAStrictRun() throws Exception {
        RunResult result = Runs.of(Runs.SMALL, Set.of(Side.CLIENT), IgnoreList.none(), true, each -> Fate.PASS);
        assertThat(ConsoleSummary.brief(result.withWarnings(List.of("stale")), null))
                .contains("Not compliant", "fail the run");
        JunitXml.write(result.withWarnings(List.of("stale")), folder.resolve("junit.xml"));
        assertThat(xml("junit.xml").getElementsByTagName("failure").item(0).getTextContent())
                .endsWith("\n  stale");
    }

    @Test
    void everyReportLeadsWithTheWorstSymptomItsSmallestExampleAndItsRerun() throws Exception {
        RunResult result = Runs.small(
                        LIST,
                        Map.of(
                                "one",
                                Fate.BREAK_MUST,
                                "empty",
                                Fate.BREAK_MUST,
                                "two",
                                Fate.BREAK_OTHERWISE,
                                "word",
                                Fate.BREAK_MUST))
                .withRerun(testCase -> "again " + testCase.name());
        Reports.write(result, folder);

        assertThat(List.of(
                        ConsoleSummary.brief(result, null),
                        ConsoleSummary.full(result, null),
                        file("summary.md"),
                        file("report.html")))
                .allSatisfy(text -> assertThat(text)
                        .containsSubsequence(
                                "Trims the white space",
                                "again two",
                                "Accepts a number where",
                                "GET /body/text/0",
                                "again empty"));
        assertThat(ConsoleSummary.full(result, null))
                .containsSubsequence(
                        "2 failed: Accepts a number where a string is required.\n  symptom   accepts-number-as-string (tolerates)\n  rule ",
                        "\n\n1 ignored by choice: Accepts a number where a string is required. (accepts-number-as-string) We coerce.\n\ntopic ",
                        "\nnumbers        .        2        .        .        .     0.0%\n",
                        "\n  Not compliant");
        assertThat(JsonText.parse(file("report.json"))
                        .get("cases")
                        .items()
                        .get(1)
                        .toString())
                .contains("\"symptom\":\"string-trimmed\"", "\"rerun\":\"again two\"", "\"ignore\":\"{\\\"symptoms");
    }

    @Test
    void notesTakeOneLineBeforeTheVerdict() throws IOException {
        String[] notes = IntStream.range(0, 62).mapToObj(i -> "Note " + i + ".").toArray(String[]::new);
        RunResult result = Runs.of(
                Runs.texts(List.of("\"a\""), List.of(), notes),
                Set.of(Side.CLIENT),
                IgnoreList.none(),
                false,
                each -> Fate.PASS);
        Reports.write(result, folder);

        assertThat(ConsoleSummary.brief(result, null).lines())
                .hasSize(4)
                .element(1)
                .asString()
                .contains("Note 0.", "61 more");
        assertThat(file("summary.md"))
                .containsSubsequence("Note 0.", "Compliant")
                .doesNotContain("Note 1.");
        assertThat(file("report.html")).contains("Note 61.");
    }

    @Test
    void aBaselineIsSuggestedOnlyWhereTheHeadersNameItsRuntime() {
        Suite numbers = Runs.texts(List.of("\"a\""), List.of("1", "2"));

        assertThat(summaryOfGullibleClient(numbers, "User-Agent", "app/1.0.0 dialogue/3.137.0"))
                .contains("2 of the 2 failures match known bugs of Dialogue", "--baseline dialogue");
        assertThat(summaryOfGullibleClient(numbers, "Fetch-User-Agent", "app/1.0.0 conjure-typescript-runtime/2.18.0"))
                .contains("--baseline typescript");
        for (String unnamed : List.of("toy/1.0.0", "Go-http-client/1.1", "my-dialogue/1.0.0")) {
            assertThat(summaryOfGullibleClient(numbers, "User-Agent", unnamed))
                    .contains("2 failed")
                    .doesNotContain("aseline");
        }
    }

    @Test
    void aNamedRuntimesBaselineIsNotSuggestedForBugsThatItDoesNotHave() {
        Suite numbers = Runs.texts(List.of("\"a\""), List.of("1", "2"));

        assertThat(summaryOfGullibleClient(numbers, "User-Agent", "app/1.0.0 conjure-go-runtime/2"))
                .contains("2 failed")
                .doesNotContain("aseline");
        assertThat(summaryOfGullibleClient(
                        Runs.texts(List.of("\"a\""), List.of("1", "[]")), "User-Agent", "dialogue/3.137.0"))
                .contains("2 failed")
                .doesNotContain("aseline");
    }

    private static String summaryOfGullibleClient(Suite suite, String header, String value) {
        return ConsoleSummary.brief(
                Runs.ofGullibleClient("Mine", suite, IgnoreList.none(), false, Map.of(header, value)), null);
    }

    @Test
    void aBaselineIsAccountedForOnceSet() {
        Map<String, Fate> fates = Map.of("one", Fate.BREAK_MUST, "word", Fate.BREAK_MUST, "two", Fate.BREAK_OTHERWISE);
        IgnoreList baseline = IgnoreList.none().with(Set.of(Baseline.DIALOGUE));

        assertThat(ConsoleSummary.brief(Runs.small(baseline, fates), null))
                .contains("Baseline: 1 known bug of Dialogue, in 2 cases.\n");
        assertThat(ConsoleSummary.brief(Runs.small(baseline, Map.of("one", Fate.BREAK_MUST)), null))
                .contains("in 1 case. No other symptom was seen.");
    }

    @Test
    void longListsAreCutAndSaySo() throws IOException {
        Suite suite = Runs.texts(
                IntStream.range(0, 100).mapToObj(i -> "\"" + i + "\"").toList(), List.of());
        List<Symptom> symptoms = List.copyOf(Symptoms.byId().values());
        List<Verdict> verdicts = suite.cases().stream()
                .map(each -> new Verdicts(false, IgnoreList.none()::find)
                        .of(
                                new CaseTest(each),
                                Finding.of(symptoms.get(each.position()), "It broke.", null),
                                List.of(),
                                null,
                                Duration.ZERO))
                .toList();
        RunResult result = new RunResult("Example", TestChoice.testsOf(suite), Set.of(Side.CLIENT), false, verdicts)
                .withWarnings(Collections.nCopies(25, "stale"));
        Path html = Reports.write(result, folder);

        assertThat(ConsoleSummary.brief(result, html)).contains("(and 50 more symptoms)", "(and 5 more in the report)");
        assertThat(file("summary.md")).contains("The HTML page has 80 more.", "The HTML page has 15 more.");
        assertThat(file("report.html")).contains(symptoms.get(99).sentence());
    }

    @Test
    void junitXmlHasATestForEachCase() throws Exception {
        JunitXml.write(MIXED, folder.resolve("new/junit.xml"));
        Element suite = xml("new/junit.xml");
        assertThat(Stream.of("tests", "failures", "skipped", "time").map(suite::getAttribute))
                .containsExactly("5", "0", "3", "6.000");
        assertThat(suite.getElementsByTagName("testcase").getLength()).isEqualTo(5);
        assertThat(((Element) suite.getElementsByTagName("skipped").item(1)).getAttribute("message"))
                .isEqualTo("Ignored by choice: We coerce.");
    }

    @Test
    void hostileTextStaysText() throws Exception {
        RunResult result = Runs.hostile();
        List<String> warnings = List.of(Runs.HOSTILE);
        String shown = Texts.oneLine(Runs.HOSTILE);
        Path html = Reports.write(result.withWarnings(warnings), folder);
        JunitXml.write(result.withWarnings(warnings), folder.resolve("junit.xml"));

        assertThat(ConsoleSummary.full(result.withWarnings(warnings), html)).contains(shown);
        assertThat(ConsoleSummary.full(result.withWarnings(warnings), null)).matches("[ -~\n]*");
        assertThat(JsonText.parse(file("report.json")).get("name").text()).isEqualTo(shown);
        assertThat(xml("junit.xml").getAttribute("name")).isEqualTo(shown);
        assertThat(xml("junit.xml").getElementsByTagName("failure").item(0).getTextContent())
                .contains("</script><script>");
        assertThat(xml("badge.svg").getTextContent()).doesNotContain("script");
        assertThat(file("report.html").split("</script>", -1)).hasSize(3);
        assertThat(file("report.html")).doesNotContain("<img", "<!--");
        assertThat(MarkdownTest.tags(file("summary.md"))).isSubsetOf(MarkdownTest.OWN_TAGS);
    }

    @Test
    void aFolderThatCannotBeWrittenIsNamed() throws IOException {
        Path taken = Files.createFile(folder.resolve("taken"));
        assertThatThrownBy(() -> Reports.write(MIXED, taken))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(taken + ": the folder cannot be created");
    }
}
