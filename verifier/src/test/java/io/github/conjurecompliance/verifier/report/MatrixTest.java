package io.github.conjurecompliance.verifier.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.ignore.IgnoreList;
import io.github.conjurecompliance.verifier.report.Runs.Fate;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Side;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatrixTest {
    @TempDir
    Path folder;

    private Source report(String place, RunResult result) {
        return Source.file(Reports.write(result, folder.resolve(place)).resolveSibling("report.json"));
    }

    private String matrix(Source... reports) throws IOException {
        assertThat(Matrix.write(List.of(reports), folder))
                .isEqualTo(folder.resolve("matrix.html"))
                .exists();
        return Files.readString(folder.resolve("matrix.md"));
    }

    @Test
    void twoRunsShowWhatBrokeAndWhatWasFixed() throws IOException {
        IgnoreList list = IgnoreList.load(Source.of("list.yml", "client: {autoDeserialize: {text: [0]}}"));
        Source before = report("before", Runs.small(list, Map.of("word", Fate.BREAK_MUST, "number", Fate.BREAK_MUST)));
        Source after = report("after", Runs.small(list, Map.of("one", Fate.BREAK_SHOULD, "empty", Fate.NOT_SELECTED)));
        assertThat(matrix(before, after))
                .contains("**Partial run:** Example (after): 4 of the suite's 5 cases ran", """
                        | Topic | Example (before) | Example (after) |
                        |---|--:|--:|
                        | **All** | **60.0% (3/5)** | **50.0% (2/4)** |
                        | casts | 0.0% (0/2) | 50.0% (1/2) |
                        | numbers | 100% (2/2) | 50.0% (1/2) |
                        | texts | 100% (1/1) | not run |
                        """, """
                        #### Broke: 1 case

                        - Does not keep 0.0 and -0.0 apart. (1 case)
                          - `client/autoDeserialize/number/one`: passed, now warned.

                        #### Fixed: 2 cases

                        - Accepts a number where a string is required. (2 cases)
                          - `client/autoDeserialize/number/word`: failed, now passed.
                          - `client/autoDeserialize/text/number`: ignored, now passed, but still listed.

                        #### No longer tested: 1 case
                        """);
    }

    @Test
    void anUnreachableImplementationBreaksNothing() throws IOException {
        RunResult down = Runs.of(Runs.SMALL, Set.of(Side.CLIENT), IgnoreList.none(), false, each -> Fate.UNREACHABLE);
        assertThat(matrix(report("a", Runs.small(IgnoreList.none(), Map.of())), report("b", down)))
                .contains("**Not tested:**", "**not tested**", "Broke: 0 cases", "No longer tested: 5 cases")
                .doesNotContain(" 0.0%");
    }

    @Test
    void readsAReportWithOnlyIdsAndStatusesOrWithKeysThatItDoesNotKnow() throws IOException {
        Source bare = Source.of("old/bare.json", """
                {"formatVersion": 1, "cases": [{"id": "client/autoDeserialize/number/one", "status": "ignored"}]}""");
        Source other = Source.of("go/report.json", """
                {"formatVersion": 1, "suite": "mine", "later": [], "cases": [
                  {"id": "server/errors/a/b", "status": "passed", "rule": "a text", "topic": 7}]}""");
        assertThat(matrix(bare, bare))
                .contains("| Topic | bare 1 | bare 2 |", "| autoDeserialize | 0.0% (0/1) | 0.0% (0/1) |");
        assertThat(matrix(report("full", Runs.small(IgnoreList.none(), Map.of())), bare, other))
                .contains(
                        "| Topic | Example | bare | go |",
                        "| client: numbers | 100% (2/2) | 0.0% (0/1), 1 not run | not run |",
                        "| server: errors | not run | not run | 100% (1/1) |",
                        "Different cases")
                .doesNotContain("Broke");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"formatVersion": 2, "results": []}                        | format version 2, and this kit reads version 1. Upgrade
            {"cases": []}                                              | it lacks "formatVersion"
            {"formatVersion": 1, "client": {}}                         | it lacks "cases"
            {"formatVersion": 1, "cases": [{"status": "passed"}]}      | "id" is missing
            {"formatVersion": 1, "cases": [{"id": "a", "status": "ok"}]} | unknown value "ok"
            {"formatVersion": 1, "cases": [{"id": "a", "status": "passed"}, {"id": "a", "status": "failed"}]} | appears twice
            {"formatVersion": 1, "cases": [                            | cannot be read as JSON
            """)
    void rejectsWhatIsNotAVersionOneReportAndWritesNothing(String text, String message) {
        assertThatThrownBy(() -> matrix(Source.of("r.json", text)))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("r.json:1: ")
                .hasMessageContaining(message);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void hostileTextStaysText() throws IOException {
        assertThat(MarkdownTest.tags(matrix(hostile("passed"), hostile("ignored"))))
                .isSubsetOf(MarkdownTest.OWN_TAGS);
        String html = Files.readString(folder.resolve("matrix.html"));
        assertThat(html.split("</script>", -1)).hasSize(3);
        assertThat(html).doesNotContain("<img", "<!--");
    }

    /** A report that someone else made, with hostile text in each place. */
    static Source hostile(String status) {
        String text = Runs.HOSTILE;
        Node listed = Node.of("reason", text).with("link", "javascript:window.hacked=1");
        Node only = Node.of("id", text)
                .with("status", status)
                .with("topic", text)
                .with("title", text)
                .with("message", text)
                .with("listed", listed);
        Node suite = Node.of("version", text).with("notes", List.of(text));
        return Source.of(
                status + ".json",
                Node.of("formatVersion", 1)
                        .with("name", text)
                        .with("suite", suite)
                        .with("cases", List.of(only))
                        .toString());
    }
}
