package io.github.conjurecompliance.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.conjurecompliance.verifier.check.Expectation;
import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.scenario.ClientStep;
import io.github.conjurecompliance.verifier.scenario.ServerStep;
import io.github.conjurecompliance.verifier.scenario.Step;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.http.ConjureError;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.rule.Side;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SuiteCompilerTest {
    private static final String GROUP = "- clause: '5.1'\n  accept:\n    control: {type: Integer, json: '1'}\n";

    @TempDir
    Path folder;

    private Suite compile(String yaml) throws IOException {
        return Checkout.compile(folder, "1.0.0", yaml);
    }

    private static Step step(Suite suite, String id) {
        return suite.find(id).orElseThrow().step();
    }

    @Test
    void oneEntryYieldsACaseForEachSide() throws IOException {
        assertThat(compile(GROUP + "  reject:\n    quoted: {type: Integer, json: '\"1\"'}\n")
                        .cases())
                .extracting(testCase -> String.join(" ", testCase.id(), testCase.topic(), testCase.title()))
                .containsExactly(
                        "client/autoDeserialize/receiveInteger/control trial accepts 1",
                        "client/autoDeserialize/receiveInteger/quoted trial rejects \"1\"",
                        "server/autoDeserialize/echoInteger/control trial accepts 1",
                        "server/autoDeserialize/echoInteger/quoted trial rejects \"1\"");
    }

    @Test
    void aClientToleratesWhatAServerRejects() throws IOException {
        Suite suite = compile("""
                - type: Empty
                  clause: {client: '4.1', server: '4.2'}
                  accept: {plain: '{}'}
                  tolerate: {extra: '{"a":1}'}
                """);
        assertThat(suite.cases())
                .filteredOn(testCase -> testCase.name().equals("extra"))
                .extracting(testCase -> testCase.kind() + " " + testCase.clause())
                .containsExactly("POSITIVE 4.1", "NEGATIVE 4.2");
    }

    @Test
    void aSideOnWhichTheSpecIsUndecidedIsLeftOut() throws IOException {
        assertThat(compile("- {type: Colour, clause: '4.1', accept: {later: '\"TEAL\"'}}")
                        .cases())
                .extracting(Case::id)
                .containsExactly("client/autoDeserialize/receiveColour/later");
    }

    @Test
    void templatesExpandOverTheTaggedValues() throws IOException {
        Suite suite = compile("""
                - each: once
                  types: [boolean]
                  type: EachMapKey
                  clause: '7'
                  accept: {$type-$name: '{"$type":{$key:"$repeat(3,ab)"}}'}
                  reject: {$type-$name: '{"$type":{$key:"$Type"}}'}
                """);
        assertThat(suite.cases(Side.CLIENT))
                .extracting(testCase -> testCase.name() + " " + testCase.text())
                .containsExactly(
                        "boolean-false {\"boolean\":{\"false\":\"ababab\"}}",
                        "boolean-other-word {\"boolean\":{\"maybe\":\"Boolean\"}}");
    }

    @Test
    void plainTextReachesAServerAsItIsSpelled() throws IOException {
        Suite suite = compile("""
                - {endpoint: queryDouble, clause: '7', accept: {odd: {json: '2.5', plain: 0.25e+1}}}
                """);
        assertThat(((ServerStep) step(suite, "server/requests/queryDouble/odd"))
                        .request()
                        .target())
                .isEqualTo("/query/double/0?value=0.25e%2B1");
        assertThat(((ClientStep) step(suite, "client/requests/queryDouble/odd"))
                        .script()
                        .args())
                .isEqualTo(Map.of("index", "0", "value", "2.5"));
    }

    @Test
    void anErrorIsSentToAClientAndThrownByAServer() throws IOException {
        Suite suite = compile("- {error: WithList, clause: '5.5', accept: {two: '{\"value\":[\"a\",\"b\"]}'}}");
        assertThat(suite.cases())
                .extracting(Case::id)
                .containsExactly("client/errors/receiveError/two", "server/errors/throwWithList/two");
        for (Case testCase : suite.cases()) {
            ConjureError error =
                    ((Expectation.Raises) testCase.step().expected().outcome()).error();
            assertThat(error.name() + " " + error.parameters())
                    .isEqualTo("Compliance:WithList {\"value\":[\"a\",\"b\"]}");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            accept | {type: Integer, json: '1.5'}                      | listed as positive, but a client must reject
            reject | {type: Integer, json: '2'}                        | listed as negative, but a client must accept
            reject | {type: Colour, json: '"red"'}                     | the spec supports only should
            reject | {type: Integer, json: 'true', level: should}      | the spec makes it a must for a client
            accept | {type: Integer, json: '1.0'}                      | a correct implementation could fail it
            reject | {type: String, json: '1'}                         | no control for a client on receiveString
            reject | {type: Integer, json: 'true', smile: []}          | receiveInteger in Smile
            accept | {type: Integr, json: '1'}                         | receiveInteger
            accept | {type: Integer, jsno: '1'}                        | unknown key "jsno"
            accept | {type: Integer}                                   | has no "json"
            accept | {json: '1'}                                       | no type, endpoint or error
            accept | {endpoint: pathTwo, json: '"a"'}                  | 2 arguments of pathTwo
            accept | {endpoint: pathString, args: {vlaue: '"a"'}}      | has no argument "vlaue"
            accept | {endpoint: pathInteger, json: '"a"'}              | the argument value is not valid
            accept | {type: Integer, hex: 3}                           | "hex" is not bytes
            accept | {type: Integer, json: '1', checks: [acept]}       | unknown value "acept"
            accept | {type: Integer, status: 204, only: server}        | neither a client nor a server
            """)
    void aMistakeNamesItsFileAndLine(String verb, String line, String message) {
        assertThatThrownBy(() -> compile(GROUP + "- clause: '5.1'\n  " + verb + ":\n    wrong: " + line + "\n"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("trial.yml:6: ")
                .hasMessageContaining(message);
    }

    @Test
    void twoCasesCannotShareAnId() {
        assertThatThrownBy(() -> compile(GROUP + GROUP))
                .hasMessageContaining("trial.yml:6: ")
                .hasMessageContaining("trial.yml:3 has the id client/autoDeserialize/receiveInteger/control too");
    }

    @Test
    void anEndpointWithNoIndexTakesOneClientCase() {
        assertThatThrownBy(() -> compile("- {endpoint: root, clause: '2', accept: {one: {}, two: {}}}"))
                .hasMessageContaining("two: root has no index");
    }

    @Test
    void coverageRejectsASelectorThatMatchesNothingAndAClauseThatItLacks() throws IOException {
        SpecCoverage coverage = new SpecCoverage(compile(GROUP));
        Function<String, String> page = yaml -> Documents.read(Source.of("coverage.yml", yaml), coverage::page);
        assertThat(page.apply("'5.1': [{says: A rule., cases: ['client/**']}]"))
                .contains("| 5.1 | A rule. | 1 | 0 | `client/**` |");
        assertThatThrownBy(() -> page.apply("'5.1': [{says: A rule., cases: ['topic:other']}]"))
                .hasMessageContaining("coverage.yml:1: topic:other matches no case");
        assertThatThrownBy(() -> page.apply("'5.1': [{says: A rule.}]"))
                .hasMessageContaining("either \"cases\" or \"none\"");
        assertThatThrownBy(() -> page.apply("'5': [{says: A rule., none: No need.}]"))
                .hasMessageContaining("cites the clause 5.1");
    }
}
