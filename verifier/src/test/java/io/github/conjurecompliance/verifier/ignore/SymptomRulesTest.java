package io.github.conjurecompliance.verifier.ignore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.plan.TestChoice;
import io.github.conjurecompliance.verifier.report.Runs;
import io.github.conjurecompliance.verifier.report.Runs.Fate;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.scope.DeriveOptions;
import io.github.conjurecompliance.verifier.source.derive.Derivation;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.verifier.symptom.Baseline;
import io.github.conjurecompliance.wire.rule.Side;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SymptomRulesTest {
    private static final String WORD = "client/autoDeserialize/number/word";
    private static final String NUMBER = "client/autoDeserialize/text/number";

    @TempDir
    Path folder;

    private static IgnoreList list(String rules) {
        return IgnoreList.load(Source.of("list.yml", "rules: [" + rules + "]"));
    }

    private static Status word(IgnoreList list, Fate fate) {
        return Runs.small(list, Map.of("word", fate)).verdicts().get(2).status();
    }

    private String updated(String name, String text, Map<String, Fate> fates) throws IOException {
        Path file = Files.writeString(folder.resolve(name), text);
        IgnoreListUpdate.write(file, Runs.small(IgnoreList.none(), fates));
        return Files.readString(file);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ", ids: [" + WORD + "]", ", globs: ['**/word']", ", topics: [casts]", ", side: client"})
    void aCaseThatFailsInAnotherWayFails(String narrowed) {
        IgnoreList list = list("{symptoms: [accepts-number-as-string]" + narrowed + "}");

        assertThat(word(list, Fate.BREAK_MUST)).isEqualTo(Status.IGNORED);
        assertThat(word(list, Fate.BREAK_OTHERWISE)).isEqualTo(Status.FAILED);
        assertThat(word(list, Fate.PASS)).isEqualTo(narrowed.contains("ids") ? Status.FAILED : Status.PASSED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ids: [" + NUMBER + "]", "globs: ['**/text/*']", "topics: [texts]", "side: server"})
    void aNarrowedRuleCoversNoOtherCase(String narrowed) {
        assertThat(word(list("{symptoms: [accepts-number-as-string], " + narrowed + "}"), Fate.BREAK_MUST))
                .isEqualTo(Status.FAILED);
    }

    @Test
    void aMisspelledOrStaleSymptomIsNamed() {
        IgnoreList list = list("{symptoms: [accepts-numbr-as-string, string-trimmed, accepts-number-as-string]}");

        assertThat(list.problems(TestChoice.testsOf(Runs.SMALL)))
                .singleElement()
                .asString()
                .contains("list.yml:1", "is unknown", "\"accepts-number-as-string\"");
        assertThat(list.problems(Runs.small(list, Map.of("word", Fate.BREAK_MUST))))
                .hasSize(2)
                .last()
                .asString()
                .contains("\"string-trimmed\" is stale");
        assertThat(list.problems(Runs.small(list, Map.of("word", Fate.BREAK_MUST, "empty", Fate.SKIP))))
                .hasSize(1);
        assertThat(list.problems(Runs.small(list, Map.of("word", Fate.NOT_SELECTED))))
                .hasSize(1);
    }

    @Test
    void aBaselineExcusesItsOwnSideAndIsNeverStale() throws IOException {
        IgnoreList list = IgnoreList.none().with(Baseline.named("Dialogue"));
        RunResult result = Runs.small(list, Map.of("word", Fate.BREAK_MUST, "one", Fate.BREAK_OTHERWISE));

        assertThat(word(list, Fate.BREAK_MUST)).isEqualTo(Status.IGNORED);
        assertThat(word(IgnoreList.none().with(Baseline.named("undertow")), Fate.BREAK_MUST))
                .isEqualTo(Status.FAILED);
        assertThat(list.problems(result)).isEmpty();
        IgnoreListUpdate.write(folder.resolve("list.yml"), result);
        assertThat(Files.readString(folder.resolve("list.yml")))
                .contains("string-trimmed")
                .doesNotContain("accepts");
        assertThatThrownBy(() -> Baseline.named("feign")).hasMessageContainingAll("\"feign\"", "dialogue, jaxrs");
    }

    @Test
    void anUpdateWritesARuleForEachSymptomAndSaysWhatItExcuses() throws IOException {
        Path file = folder.resolve("list.yml");
        RunResult result = Runs.small(
                IgnoreList.none(),
                Map.of("word", Fate.BREAK_MUST, "number", Fate.BREAK_MUST, "two", Fate.BREAK_OTHERWISE));

        assertThat(IgnoreListUpdate.write(file, result)).startsWith("""
                The update excuses these symptoms, which break valid traffic or leave endpoints untested:
                  string-trimmed (1 case): Trims the white space around a string.
                It excuses these too:
                  accepts-number-as-string (2 cases): Accepts a number where a string is required.
                Created""");
        assertThat(file).hasContent("""
                rules:
                  - symptoms: ['string-trimmed']
                    reason: 'Trims the white space around a string.'
                    ids:
                      - 'client/autoDeserialize/number/two'
                  - symptoms: ['accepts-number-as-string']
                    reason: 'Accepts a number where a string is required.'
                    ids:
                      - 'client/autoDeserialize/number/word'
                      - 'client/autoDeserialize/text/number'
                """);
    }

    @Test
    void newIdsJoinTheRuleOfTheirSymptomAndNoRuleIsEverWidened() throws IOException {
        String list = "rules:\n  - {symptoms: [accepts-number-as-string], reason: Ours., ids: [%s]}\n";

        assertThat(updated("list.yml", list.formatted(WORD), Map.of("number", Fate.BREAK_MUST)))
                .isEqualTo(list.formatted("'" + NUMBER + "'"));
        assertThat(updated("list.yml", list.formatted(WORD), Map.of("word", Fate.BREAK_OTHERWISE)))
                .contains("string-trimmed", WORD)
                .doesNotContain("accepts", "Ours");
        assertThat(updated("list.yml", list.formatted(WORD), Map.of("one", Fate.NOT_SELECTED)))
                .doesNotContain("accepts");
    }

    @Test
    void aDerivedSuitesRuleNamesItsEndpointsAndLosesThoseThatAreGone() throws IOException {
        Suite derived = Derivation.derive(Runs.SMALL.irSource(), DeriveOptions.DEFAULTS, Set.of(Side.CLIENT));
        String glob = "client/responses/example.AutoDeserializeService.";
        String rule = """
                rules:
                  - symptoms: ['string-trimmed']
                    reason: 'Trims the white space around a string.'
                    globs:
                      - '%s'
                """;
        Path file = Files.writeString(
                folder.resolve("list.yml"), rule.formatted(glob + "text/*") + "      - '" + glob + "gone/*'\n");
        RunResult result = Runs.of(
                derived,
                Set.of(Side.CLIENT),
                IgnoreList.none(),
                false,
                testCase -> testCase.id().startsWith(glob + "echo/") ? Fate.BREAK_OTHERWISE : Fate.PASS);

        IgnoreListUpdate.write(file, result);

        assertThat(file).hasContent(rule.formatted(glob + "echo/*"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "symptoms: [string-trimmed], ids: []",
                "symptoms: [string-trimmed], globs: ",
                "symptoms: [], globs: ['**']"
            })
    void anEmptiedKeyDoesNotWidenARule(String rule) {
        assertThatThrownBy(() -> list("{" + rule + "}")).hasMessageContainingAll("list.yml:1", "is empty");
    }

    @Test
    void aMisspelledSymptomCostsItsRuleNothing() throws IOException {
        String rule = "{symptoms: [accepts-numbr-as-string], globs: ['**/word'], reason: why}";
        Map<String, Fate> fates = Map.of("word", Fate.BREAK_MUST);

        assertThat(list(rule).problems(Runs.small(list(rule), fates))).hasSize(1);
        assertThatThrownBy(() -> updated("list.yml", "rules: [" + rule + "]", fates))
                .hasMessageContainingAll("list.yml:1", "not updated", "\"accepts-number-as-string\"");
        assertThat(folder.resolve("list.yml")).hasContent("rules: [" + rule + "]");
    }

    @Test
    void newFailuresAreNobodysChoice() throws IOException {
        String text = "rules:\n  - {symptoms: [accepts-number-as-string], ids: [" + WORD + "], deliberate: true}\n";

        assertThat(updated("list.yml", text, Map.of("word", Fate.BREAK_MUST, "number", Fate.BREAK_MUST)))
                .startsWith(text)
                .contains(NUMBER);
    }

    @Test
    void aListInTheRfcsFormStaysInItWhileItIsEmpty() throws IOException {
        String emptied = updated("list.json", "{\"client\": {\"autoDeserialize\": {\"text\": [\"0\"]}}}", Map.of());

        assertThat(emptied).doesNotContain("text");
        assertThat(updated("list.json", emptied, Map.of("number", Fate.BREAK_MUST)))
                .contains("\"text\"")
                .doesNotContain("rules");
    }

    @Test
    void aSideHasOneBaselineOrNone() {
        assertThat(Baseline.named("none")).isEmpty();
        assertThat(Baseline.named("dialogue, undertow")).hasSize(2);
        assertThatThrownBy(() -> Baseline.named("dialogue,typescript"))
                .hasMessageContaining("two baselines for the client");
    }
}
