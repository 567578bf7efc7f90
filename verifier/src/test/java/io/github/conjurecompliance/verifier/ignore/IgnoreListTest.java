package io.github.conjurecompliance.verifier.ignore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.verifier.plan.TestChoice;
import io.github.conjurecompliance.verifier.report.Runs;
import io.github.conjurecompliance.verifier.report.Runs.Fate;
import io.github.conjurecompliance.verifier.result.IgnoreEntry;
import io.github.conjurecompliance.verifier.source.CaseTest;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.text.Bytes;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IgnoreListTest {
    private static IgnoreList yaml(String text) {
        return IgnoreList.load(Source.of("list.yml", text));
    }

    private static List<String> covered(IgnoreList list) {
        return Runs.SMALL.cases().stream()
                .filter(testCase -> list.find(new CaseTest(testCase), null).isPresent())
                .map(Case::name)
                .toList();
    }

    private static IgnoreEntry find(IgnoreList list, String id) {
        return list.find(new CaseTest(Runs.SMALL.find(id).orElseThrow()), null).orElseThrow();
    }

    private static List<String> problems(String text, Map<String, Fate> fates) {
        IgnoreList list = yaml(text);
        return list.problems(Runs.small(list, fates));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            client: {autoDeserialize: {number: ['1', '"word"']}}         | one word
            client: {autoDeserialize: {number: [1], text: [0]}}          | one number
            client: {autoDeserialize: {number: [1], number: [2]}}        | one two
            client: {autoDeserialize: {text: ['1']}, errors: {number: [1]}} | ``
            server: {autoDeserialize: {echo: [5]}}                       | five
            rules: [{ids: [client/autoDeserialize/number/two]}]          | two
            rules: [{globs: ['client/*/text/*']}]                        | empty number
            rules: [{globs: ['client/*']}]                               | ``
            rules: [{globs: ['**/t*']}]                                  | two
            rules: [{topics: [casts]}]                                   | word number five
            rules: [{topics: [casts], side: server}]                     | five
            rules: [{topics: [texts], globs: ['**/one'], side: client}]  | one empty
            {client: , server: {autoDeserialize: []}, rules: }           | ``
            `# nothing yet`                                              | ``
            """)
    void coversWhatItNames(String list, String names) {
        assertThat(String.join(" ", covered(yaml(list)))).isEqualTo(names);
    }

    @Test
    void anExactEntryComesBeforeAPatternAndTakesItsReason() {
        IgnoreList list = yaml("""
                client:
                  autoDeserialize:
                    text: ['0']
                rules:
                  - topics: [casts]
                    reason: >
                      We coerce.
                    link: https://example.com/1
                    deliberate: true
                  - ids: [server/autoDeserialize/echo/five]
                    reason: A bug.
                """);
        assertThat(find(list, "client/autoDeserialize/text/number"))
                .isEqualTo(new IgnoreEntry(true, "list.yml:3", "We coerce.", "https://example.com/1", true));
        assertThat(find(list, "client/autoDeserialize/number/word"))
                .isEqualTo(new IgnoreEntry(false, "list.yml:5", "We coerce.", "https://example.com/1", true));
        assertThat(find(list, "server/autoDeserialize/echo/five"))
                .isEqualTo(new IgnoreEntry(true, "list.yml:10", "A bug.", null, false));
    }

    @Test
    void unquotedScalarsAreTextsAndATextCoversItsRepeats() {
        Suite suite = Runs.texts(List.of("\"a\""), List.of("null", "0", "true", "1.0", "10e0", "0", "1.00"));
        IgnoreList list =
                IgnoreList.load(Source.of("list.yml", "client: {autoDeserialize: {text: [null, 0, true, 1.0, 10e0]}}"));
        assertThat(suite.cases().stream()
                        .filter(each -> list.find(new CaseTest(each), null).isPresent())
                        .map(Case::text))
                .containsExactly("null", "0", "true", "1.0", "10e0", "0");
        assertThat(list.problems(TestChoice.testsOf(suite))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsJsonAsWindowsToolsSaveAndPeopleTypeIt(String charset) {
        String text = "\uFEFF// why\r\n{\"client\": {\"autoDeserialize\": {/* a */ \"text\": [\"0\",],},},}\r\n";
        Source source = new Source("list.json", Bytes.of(text.getBytes(Charset.forName(charset))));
        assertThat(covered(IgnoreList.load(source))).containsExactly("number");
    }

    @Test
    void readsYamlWithASurrogatePairAtAnyOffset() {
        for (int padding = 1015; padding < 1030; padding++) {
            assertThat(covered(yaml("#" + "x".repeat(padding) + "\ud83d\ude00\nrules: [{topics: [numbers]}]")))
                    .containsExactly("one", "two");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            client: {autoDeserialize: {text: [{"value":1}]}}    | Put it in quotes, as in "{\\"value\\":1}"
            client: {autoDeserialize: {text: [[]]}}             | is an array where the case's exact text is required
            client: {autoDeserialize: {text: '0'}}              | Write it as a list
            client: {autoDeserialize: {text: {positive: [a]}}}  | as in a suite
            {version: 1, services: []}                          | this is a Conjure IR
            [client/autoDeserialize/text/number]                | the ignore list is an array
            rules: [{glob: [a]}]                                | the nearest is "globs"
            rules: [{reason: none}]                             | the rule names no case
            rules: [{topics: [a], side: both}]                  | Use one of CLIENT, SERVER
            rules: [{topics: [a], deliberate: maybe}]           | Write true or false
            rules: [{ids: [server/a/b/c], side: client}]        | names the server in a rule for the client
            rules: [{globs: [**/one]}]                          | quote
            rules: [{globs: [*/*/text/*]}]                      | quote
            """)
    void aMistakeIsNamedWithItsLine(String list, String message) {
        assertThatThrownBy(() -> yaml("\n" + list))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("list.yml:2: ")
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            client: {autoDeserialise: {}}                   | the nearest is "autoDeserialize"
            client: {singleQueryService: }                  | the nearest is "singleQueryParamService"
            clients: {}                                     | the nearest is "client"
            autoDeserialize: {text: [0]}                    | Move it under "client" or "server"
            client: {rules: []}                             | Move it to the top level
            client: {autoDeserialize: {numbr: [1, 2]}}      | no endpoint "numbr" in client/autoDeserialize. Correct it (the nearest is "number")
            client: {responses: {number: [one]}}            | Move it to "autoDeserialize"
            client: {autoDeserialize: {number: ['"ward"']}} | has no case '"ward"'. Correct it (the nearest is '"word"')
            client: {autoDeserialize: {number: ["word"]}}   | The double quotes are part of the case's text
            rules: [{ids: [client/autoDeserialize/txt/emty]}] | the nearest is "client/autoDeserialize/text/empty"
            rules: [{ids: ['client/**']}]                   | Move it to "globs"
            rules: [{globs: ['**/numbr/*']}]                | matches no case. Correct it (the nearest is "client/autoDeserialize/number/
            rules: [{topics: [cast]}]                       | the nearest is "casts"
            """)
    void whatNamesNothingIsAProblemWithOrWithoutARun(String list, String message) {
        assertThat(problems("\n" + list, Map.of()))
                .isEqualTo(yaml("\n" + list).problems(TestChoice.testsOf(Runs.SMALL)))
                .singleElement()
                .asString()
                .startsWith("list.yml:2: ")
                .contains(message);
    }

    @Test
    void aPatternIsStaleOnlyWhenAllOfItsCasesRanAndPassed() {
        String list = "rules: [{topics: [numbers]}]";
        assertThat(problems(list, Map.of()))
                .containsExactly(
                        "list.yml:1: the topic \"numbers\" is stale: all of its 2 cases pass. Remove it, or give its rule a \"side\" if it is there for the other end.");
        for (Fate fate : EnumSet.complementOf(EnumSet.of(Fate.PASS))) {
            assertThat(problems(list, Map.of("two", fate))).as("%s", fate).isEmpty();
        }
        assertThat(yaml(list).problems(TestChoice.testsOf(Runs.SMALL))).isEmpty();
    }

    @Test
    void whatIsThereForASideThatIsNotTestedIsLeftAlone() {
        assertThat(problems("""
                        server: {autoDeserialize: {gone: [a]}, misnamed: {}}
                        rules:
                          - {ids: [server/a/b/c], globs: ['server/gone/**']}
                          - {topics: [gone], side: server}
                          - {topics: [casts]}
                        """, Map.of())).isEmpty();
        assertThat(problems("rules: [{topics: [casts]}]", Map.of()))
                .singleElement()
                .asString()
                .contains("all of its 2 cases pass", "give its rule a \"side\"");
    }

    @ParameterizedTest
    @CsvSource({
        "conjure-java--client-ignored-test-cases.yml, server, 102, 4",
        "conjure-java--server-ignored-test-cases.yml, client, 21, 1",
        "conjure-java-runtime--ignored-test-cases.jersey.yml, server, 76, 1",
        "conjure-python--ignored_test_cases.yml, server, 72, 2"
    })
    void theListsOfRealProjectsLoadAsTheyAre(String file, String tester, int covered, int problems) {
        Path path = Path.of(System.getProperty("project.root"), "..", "shared", "ignored-lists", file);
        assumeTrue(Files.exists(path), "there is no ../shared/ignored-lists");
        Path reference = Path.of(System.getProperty("reference.dir"));
        Suite suite = SuiteReader.read(
                Source.file(reference.resolve("verification-" + tester + "-test-cases.json")),
                Source.file(reference.resolve("verification-" + tester + "-api.conjure.json")));
        IgnoreList list = IgnoreList.load(Source.file(path));
        assertThat(suite.cases().stream()
                        .filter(each -> list.find(new CaseTest(each), null).isPresent()))
                .hasSize(covered);
        assertThat(list.problems(TestChoice.testsOf(suite)))
                .hasSize(problems)
                .allMatch(problem -> problem.contains("the nearest is"));
    }
}
