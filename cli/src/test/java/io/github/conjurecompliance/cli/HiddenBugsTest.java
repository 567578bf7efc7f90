package io.github.conjurecompliance.cli;

import static io.github.conjurecompliance.cli.OfficeServer.glob;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A rule or a baseline excuses what was seen and nothing wider, and what was not tested removes no rule. */
class HiddenBugsTest {
    private static final String UPDATE = "--update-ignored";

    private OfficeServer office;
    private Path list;

    @BeforeEach
    void start(@TempDir Path directory) throws IOException {
        office = new OfficeServer(directory);
        list = directory.resolve("ignored.yml");
    }

    @AfterEach
    void stop() {
        office.close();
    }

    private Invocation verify(Object... options) {
        return office.verify("--ignored", list, "--strict", Invocation.words(options));
    }

    private String listed() throws IOException {
        return Files.readString(list);
    }

    @Test
    void anUpdateNamesTheEndpointsThatHaveTheBugAsTheyChange() throws IOException {
        office.open.add("status");
        assertThat(verify(UPDATE).exitsWith(0).out()).contains("on a.Office.status");
        verify().exitsWith(0);

        office.open.add("salaries");
        verify().exitsWith(1);
        verify(UPDATE).exitsWith(0);
        assertThat(listed()).containsOnlyOnce("['accepts-missing-token']").contains(glob("status"), glob("salaries"));

        office.open.remove("status");
        assertThat(verify().exitsWith(1).out()).contains(glob("status") + "\" is stale");
        verify(UPDATE).exitsWith(0);
        assertThat(listed()).contains(glob("salaries")).doesNotContain("status");
    }

    @Test
    void aReasonForOneEndpointIsNotGivenForAnother() throws IOException {
        String rule = "rules:\n  - {symptoms: [accepts-missing-token], reason: It is public., globs: ['%s']}\n"
                .formatted(glob("status"));
        Files.writeString(list, rule);
        office.open.addAll(List.of("status", "salaries"));

        verify(UPDATE).exitsWith(0);

        assertThat(listed()).startsWith(rule).contains(glob("salaries")).containsOnlyOnce("It is public.");
    }

    @Test
    void theRuleToPasteNamesItsEndpoint() {
        office.stuck.put("status", 500);

        assertThat(office.verify().exitsWith(1).out())
                .contains("{\"symptoms\": [\"internal-error\"], \"globs\": [\"" + glob("status") + "\"]}");
    }

    @Test
    void aRuleCoversTheRandomCasesOfItsOwnEndpointOnly() throws IOException {
        List<String> random = List.of("--explore", "60", "--only", "*/explore/**");
        office.failOnNegative.add("desk");
        verify(UPDATE).exitsWith(0);
        verify(random).exitsWith(0);

        office.failOnNegative.add("room");
        verify(random).exitsWith(1);
        verify(random, UPDATE).exitsWith(0);
        assertThat(listed()).contains("server/explore/a.Office.room/*").doesNotContain("topics");
        verify(random).exitsWith(0);

        // A run that draws no random case cannot tell whether the bug is still there.
        office.failOnNegative.clear();
        verify(UPDATE).exitsWith(0);
        assertThat(listed()).contains("server/explore/a.Office.room/*").doesNotContain("desk");
    }

    @Test
    void aRuleWithNoEndpointGetsAWarningAndTheUpdateNarrowsItInPlace() throws IOException {
        String rule = """
                rules:
                  # Agreed with the load balancer's team.
                  - symptoms: ['accepts-missing-token']
                    reason: It is public.
                    deliberate: true
                """;
        Files.writeString(list, rule);
        office.open.add("status");

        assertThat(office.verify("--ignored", list).out())
                .contains("ignored.yml:3", "on every endpoint", glob("status"));
        verify(UPDATE).exitsWith(0);

        // The write was not sent, so the rule may be there for it.
        assertThat(listed())
                .startsWith(rule + "    globs:\n")
                .contains(glob("status"), glob("hire"))
                .doesNotContain("salaries");
        verify().exitsWith(0);
        office.open.add("salaries");
        verify().exitsWith(1);
    }

    @Test
    void aRuleInJsonWithSeveralSymptomsIsNarrowedToo() throws IOException {
        list = list.resolveSibling("ignored.json");
        Files.writeString(list, """
                {"rules": [{"symptoms": ["accepts-missing-token", "internal-error"], "deliberate": true}]}
                """);
        office.open.add("status");

        verify(UPDATE).exitsWith(0);

        assertThat(listed()).contains("internal-error", glob("status")).doesNotContain("salaries");
        verify().exitsWith(0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "symptoms: [accepts-missing-token]",
                "symptoms: [internal-error]",
                "symptoms: [internal-error, accepts-missing-token]",
                "symptoms: [internal-error, accepts-missing-token], topics: [explore]",
                "ids: [server/explore/a.Office.desk/random]"
            })
    void aRuleForCasesThatWereNotSentIsKeptAndIsNotStale(String scope) throws IOException {
        String rules = "rules:\n  - {" + scope + ", reason: Ours.}\n";
        Files.writeString(list, rules);

        verify().exitsWith(0);
        verify(UPDATE).exitsWith(0);

        assertThat(list).hasContent(rules);
    }

    /** With 401 and 403 its cases prove nothing, and with 500 they fail in another way. */
    @ParameterizedTest
    @ValueSource(ints = {401, 403, 500})
    void aRuleForAnEndpointThatNeverSucceededIsKept(int status) throws IOException {
        String rules = """
                rules:
                  - {symptoms: [accepts-missing-token], globs: ['%s'], reason: Ours.}
                  - {symptoms: [accepts-out-of-range-integer], reason: Theirs.}
                """.formatted(glob("desk"));
        Files.writeString(list, rules);
        office.stuck.put("desk", status);

        assertThat(verify().out()).doesNotContain("stale");
        verify(UPDATE);

        assertThat(listed()).startsWith(rules);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--exclude=status", "--include=salaries", "--only=**.salaries/*"})
    void aRuleForAnEndpointThatWasLeftOutIsKept(String option) throws IOException {
        office.open.add("status");
        verify(UPDATE).exitsWith(0);
        String rules = listed();

        verify(option).exitsWith(0);
        verify(option, UPDATE).exitsWith(0);

        assertThat(list).hasContent(rules);
    }

    @Test
    void aRuleThatNoSkippedCaseCouldNeedIsStale() throws IOException {
        Files.writeString(list, "rules: [{symptoms: [accepts-out-of-range-integer]}]");

        assertThat(verify().exitsWith(1).out()).contains("\"accepts-out-of-range-integer\" is stale");
    }

    /** Undertow has this symptom only for an integer that overflows in a JSON body. */
    @Test
    void aBaselineDoesNotExcuseItsSymptomInAnotherPartOfTheMessage() {
        office.statusForInvalidNumber = 500;

        assertThat(office.verify("--baseline", "undertow").exitsWith(1).out())
                .contains("server-error-on-invalid-integer");
        assertThat(office.verify().exitsWith(1).out()).doesNotContain("--baseline undertow");
    }
}
