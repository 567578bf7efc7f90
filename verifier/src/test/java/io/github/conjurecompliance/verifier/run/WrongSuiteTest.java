package io.github.conjurecompliance.verifier.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.verifier.report.ConsoleSummary;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.RunStatus;
import io.github.conjurecompliance.verifier.suite.Case;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A suite that contradicts the spec says so, and blames nothing else. */
class WrongSuiteTest {
    private static final String[] API = {
        "GET get /get/{index} returns integer: path index integer", "POST echo /echo returns integer: body body integer"
    };

    @Test
    void wrongCasesAreAWarningAndFailUnderStrictUnlessTheyAreListed() {
        Trial trial = new Trial("client: {autoDeserialize: {get: {positive: ['1', 'true'], negative: ['2']}}}", API);
        RunResult result = trial.client(new OracleClient());
        assertThat(result.passed()).isTrue();
        assertThat(ConsoleSummary.brief(result, null))
                .contains("Compliant, with warnings", "Skipped 2 cases", "cases.yml:1: The case contradicts the spec");

        trial.strict = true;
        assertThat(trial.client(new OracleClient()).status()).isEqualTo(RunStatus.NOT_COMPLIANT);
        trial.list = Examples.list("client: {autoDeserialize: {get: ['true', '2']}}");
        assertThat(trial.client(new OracleClient()).status()).isEqualTo(RunStatus.COMPLIANT);
    }

    @Test
    void aValidNegativeIsNotBlamedOnAHeader() {
        Case testCase = new Trial("server: {autoDeserialize: {echo: {negative: ['2']}}}", API)
                .suite
                .cases()
                .get(0);
        assertThat(testCase.skipReason()).contains("the message is valid").doesNotContain("User-Agent");
    }

    @Test
    void aResultThatIsNotTheEchoIsAContradiction() {
        List<Case> cases = new Trial(
                        "server: {requests: {echo: [{args: {body: 1}, returns: 2}, {args: {body: 1}, returns: 1}]}}",
                        API)
                .suite.cases();
        assertThat(cases.get(0).skipReason()).contains("a server echoes 1");
        assertThat(cases.get(1).skipReason()).isNull();
    }
}
