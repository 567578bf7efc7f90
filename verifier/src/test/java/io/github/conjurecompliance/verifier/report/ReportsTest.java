package io.github.conjurecompliance.verifier.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.ignore.IgnoreList;
import io.github.conjurecompliance.verifier.model.RunResult;
import io.github.conjurecompliance.verifier.model.Status;
import io.github.conjurecompliance.verifier.model.Suite;
import io.github.conjurecompliance.verifier.report.Runs.Fate;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
                         "topic": "casts", "clause": "5.1", "level": "must", "location": "cases.json:3",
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
                  Partly compliant: 50.0% (2 of 4 cases passed)
                  2 passed, 0 failed, 1 warned, 1 ignored (1 by choice), 1 skipped
                  Warning: careful
                  Report:\s""" + html);
        assertThat(xml("badge.svg").getAttribute("aria-label")).isEqualTo("conjure compliance: 50.0%");
        assertThat(file("summary.md"))
                .contains(
                        "**Partly compliant: 50.0% (2 of 4 cases passed)**",
                        "| 1 | ignored by choice | We coerce. ([link](<https://example.com/1>)) |",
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
    void theFullSummaryGroupsFailuresByCauseAndHasATableByTopic() {
        RunResult result =
                Runs.small(LIST, Map.of("one", Fate.BREAK_MUST, "two", Fate.BREAK_MUST, "word", Fate.BREAK_MUST));
        assertThat(ConsoleSummary.full(result, null))
                .startsWith(
                        "2 failed: It broke a must. (numbers; wire spec 5.1)\n  rule      wire spec 5.1 (must): $ is wrong\n")
                .contains("""
                          likewise  client/autoDeserialize/number/two

                        1 ignored by choice: We coerce.

                        topic     passed   failed   warned  ignored  skipped    score
                        casts          1        .        .        1        .    50.0%
                        numbers        .        2        .        .        .     0.0%
                        texts          1        .        .        .        .     100%
                        """);
    }

    @Test
    void longListsAreCutAndSaySo() throws IOException {
        Suite suite = Runs.texts(
                IntStream.range(0, 100).mapToObj(i -> "\"" + i + "\"").toList(), List.of());
        List<Node> rules = suite.cases().stream()
                .map(each -> Node.of("ids", List.of(each.id())).with("reason", "Reason " + each.position()))
                .toList();
        IgnoreList list =
                IgnoreList.load(Source.of("list.json", Node.of("rules", rules).toString()));
        RunResult result = Runs.of(suite, Set.of(Side.CLIENT), list, false, each -> Fate.BREAK_MUST);
        List<String> warnings = Collections.nCopies(25, "stale");
        Path html = Reports.write(result.withWarnings(warnings), folder);
        assertThat(ConsoleSummary.brief(result.withWarnings(warnings), html)).contains("(and 5 more in the report)");
        assertThat(ConsoleSummary.full(result.withWarnings(warnings), html))
                .contains("Reason 29\n(and 70 more causes)");
        assertThat(file("summary.md")).contains("The HTML page has 80 more.", "The HTML page has 15 more.");
        assertThat(file("report.html")).contains("Reason 99");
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
                .hasMessageStartingWith(taken + ": the folder cannot be made");
    }
}
