package io.github.conjurecompliance.verifier.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.result.CaseIds;
import io.github.conjurecompliance.verifier.scenario.ClientStep;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.fixtures.Irs;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.text.Bytes;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SuiteTest {
    private static final Source IR = Source.of(
            "api.json",
            Irs.text(
                    "GET receiveDouble /body/receiveDouble/{index} returns double: path index integer",
                    "GET find /find returns string: query q string",
                    "GET a.Twin.same /a",
                    "GET b.Twin.same /b"));

    private static Suite load(String yaml) {
        return SuiteReader.read(Source.of("cases.yml", yaml), IR);
    }

    private static List<String> ids(String positives) {
        return load("client: {autoDeserialize: {receiveDouble: {positive: [" + positives
                        + "], negative: ['\"1.23\"']}}}")
                .cases()
                .stream()
                .map(Case::id)
                .toList();
    }

    @Test
    void idsSurviveOtherCasesBeingAddedOrMoved() {
        // Users keep these in ignore lists.
        assertThat(ids("'1', '1'"))
                .containsExactly(
                        "client/autoDeserialize/receiveDouble/positive-83dcefb7",
                        "client/autoDeserialize/receiveDouble/positive-83dcefb7-2",
                        "client/autoDeserialize/receiveDouble/negative-" + CaseIds.hash("\"1.23\""));
        assertThat(ids("'2', '1', '3', '1'")).containsAll(ids("'1', '1'"));
    }

    @Test
    void infersWhatAnEntryDoesNotState() {
        Case testCase = load("client:\n  autoDeserialize:\n    receiveDouble:\n      negative:\n        - '\"1.23\"'")
                .cases()
                .get(0);
        assertThat(List.of(
                        testCase.title(), testCase.topic(), testCase.clause(), testCase.level(), testCase.location()))
                .containsExactly("rejects \"1.23\"", "primitives", "5.1", Level.MUST, "cases.yml:5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            autoDeserialize: {receiveDouble: {positive: ['true']}} | it is listed as positive, but a client must reject it
            autoDeserialize: {receiveDouble: {negative: ['1']}} | it is listed as negative, but a client must accept it
            requests: {find: [{args: {q: '1'}}]} | the argument q is not valid
            responses: {find: [{args: {q: '"a"'}, returns: '"a"', response: {body: '"b"'}}]} | the response means "b"
            """)
    void skipsACaseThatContradictsTheSpec(String section, String reason) {
        Case testCase = load("client: {" + section + "}").cases().get(0);
        assertThat(testCase.contradictsTheSpec()).isTrue();
        assertThat(testCase.skipReason()).contains(reason);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            client: {} | the suite has no cases
            formatVersion: 2 | Upgrade the kit
            client: {autoDeserialise: {}} | the nearest is "autoDeserialize"
            client: {autoDeserialize: {recieveDouble: {}}} | the IR api.json has no endpoint "recieveDouble". Correct it (the nearest is "receiveDouble")
            client: {autoDeserialize: {receiveDouble: {positive: [{a: 1}]}}} | Put it in quotes
            client: {autoDeserialize: {find: {positive: ['1']}}} | Move its cases to "responses"
            client: {requests: {Twin.same: [{}]}} | Write one of [a.Twin.same, b.Twin.same]
            client: {requests: {find: [{}]}} | lacks the argument "q"
            client: {requests: {find: [{args: {qq: '1'}}]}} | the nearest is "q"
            client: {requests: {a.Twin.same: [{label: {name: a b}}]}} | cannot be part of an id
            client: {responses: {a.Twin.same: [{response: {headers: {X: ["a\\r\\nb"]}}}]}} | cannot be sent
            client: {requests: {find: [], find: []}} | has the key "find" twice
            client: {responses: {a.Twin.same: [{response: {framing: cut_short}}]}} | a 204 cannot have
            server: {requests: {find: [{request: {target: a/find}}]}} | cannot be sent as it is written
            client: *other | the alias *other is not supported
            """)
    void namesTheFileTheLineAndTheFix(String yaml, String message) {
        assertThatThrownBy(() -> load("# first\n" + yaml))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("cases.yml:2: ")
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsFilesAsPeopleSaveThem(String charset) {
        String typed =
                "\uFEFF// mine\r\n{\"client\": {\"requests\": {\"find\": [{\"args\": {\"q\": \"\\\"é\\\"\"},},]}, \"errors\": null}}\r\n";
        Case testCase = SuiteReader.read(
                        new Source("cases.json", Bytes.of(typed.getBytes(Charset.forName(charset)))), IR)
                .cases()
                .get(0);
        assertThat(((ClientStep) testCase.step()).script().args()).containsEntry("q", "\"é\"");
        assertThat(testCase.location()).isEqualTo("cases.json:2");
    }

    @Test
    void saysWhatIsWrongWithAFileAsAWhole(@TempDir Path folder) {
        assertThatThrownBy(() -> Source.file(folder.resolve("gone.json")))
                .hasMessageContaining("gone.json: there is no such file");
        assertThatThrownBy(() -> SuiteReader.read(IR, IR)).hasMessageContaining("not swapped");
        assertThatThrownBy(() -> SuiteReader.read(Source.of("c.json", "{\n\"client\" {}}"), IR))
                .hasMessageStartingWith("c.json:2: the file cannot be read as JSON");
        assertThatThrownBy(() -> SuiteReader.read(
                        new Source("c.json", Bytes.of("{\n\"é\"".getBytes(StandardCharsets.ISO_8859_1))), IR))
                .hasMessage("c.json:2: this is not UTF-8 text. Save the file as UTF-8.");
    }

    @ParameterizedTest
    @CsvSource({
        "a/*/c,a/b/c,true",
        "a/*,a/b/c,false",
        "a/**,a/b/c,true",
        "**/c*,a/b/c,true",
        "a.b,a-b,false",
        "a,ab,false",
        "*,'',true"
    })
    void aStarStaysWithinAPart(String glob, String id, boolean matches) {
        assertThat(CaseIds.glob(glob).test(id)).isEqualTo(matches);
    }
}
