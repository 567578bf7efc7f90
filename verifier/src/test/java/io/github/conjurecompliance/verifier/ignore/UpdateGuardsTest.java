package io.github.conjurecompliance.verifier.ignore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.verifier.check.EndpointCall;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.plan.TestChoice;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.run.OracleClient;
import io.github.conjurecompliance.verifier.run.RunConfig;
import io.github.conjurecompliance.verifier.run.Runner;
import io.github.conjurecompliance.verifier.scope.DeriveOptions;
import io.github.conjurecompliance.verifier.server.ServerHandle;
import io.github.conjurecompliance.verifier.source.CaseTest;
import io.github.conjurecompliance.verifier.source.derive.Derivation;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.fixtures.Irs;
import io.github.conjurecompliance.wire.rule.Side;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An update must not lose a list's entries to a run that was about something else. */
class UpdateGuardsTest {
    private static final Source IR =
            Source.of("api.json", Irs.text("GET Left.get /left returns string", "GET Right.get /right returns string"));

    @TempDir
    Path folder;

    private static RunResult run(List<String> include, Function<URI, URI> base) {
        Suite suite = Derivation.derive(
                IR,
                new DeriveOptions(0, DeriveOptions.DEFAULT_BUDGET, include, List.of(), List.of(), null),
                Set.of(Side.CLIENT));
        OracleClient client = new OracleClient();
        try (client;
                ServerHandle handle = ServerHandle.embedded(suite);
                Runner runner = new Runner(
                        new RunConfig(TestChoice.testsOf(suite), IgnoreList.none(), true, Limits.CASE_TIME))) {
            runner.client(handle, () -> given -> {
                EndpointCall call = (EndpointCall) given;
                return client.call(new EndpointCall(
                        base.apply(call.baseUri()), call.ir(), call.definition(), call.args(), call.auth()));
            });
            suite.cases().forEach(each -> runner.verify(new CaseTest(each)));
            return runner.result();
        }
    }

    @Test
    void entriesOfServicesThatWereLeftOutStayAndAreNotStale() throws IOException {
        String text =
                "client:\n  responses:\n    com.example.Right.get: [some-case]\nrules:\n  - {globs: ['**/com.example.Right.*/*'], reason: known}\n";
        Path file = Files.writeString(folder.resolve("list.yml"), text);
        RunResult result = run(List.of("Left"), base -> base);

        assertThat(IgnoreList.load(Source.file(file)).problems(result)).isEmpty();
        IgnoreListUpdate.write(file, result);
        assertThat(file).hasContent(text);
    }

    @Test
    void aListForAnotherApiIsNotEmptied() throws IOException {
        String text = "client:\n  autoDeserialize:\n    one: ['1'] # why\n    two: ['2']\n    three: ['3']\n";
        Path file = Files.writeString(folder.resolve("list.yml"), text);

        assertThatThrownBy(() -> IgnoreListUpdate.write(file, run(List.of(), base -> base)))
                .hasMessageContaining("only 0 of the 3 endpoints");
        assertThat(file).hasContent(text);
    }

    @Test
    void aClientWithAWrongBaseUrlIsNotAdopted() {
        Path file = folder.resolve("list.yml");

        assertThatThrownBy(() -> IgnoreListUpdate.write(file, run(List.of(), base -> URI.create(base + "/api"))))
                .hasMessageContaining("the implementation was not tested");
        assertThat(file).doesNotExist();
    }

    @Test
    void aListOfGlobsForAnotherApiIsNotEmptied() throws IOException {
        String text =
                "rules:\n  - {globs: ['client/*/com.other.Shop.*/*'], reason: why, link: 'https://example.com/1'}\n";
        Path file = Files.writeString(folder.resolve("list.yml"), text);
        assertThatThrownBy(() -> IgnoreListUpdate.write(file, run(List.of(), base -> base)))
                .hasMessageContaining("only 0 of the 1 endpoints and globs");
        assertThat(file).hasContent(text);
    }

    @Test
    void aPatternWithAReasonOutlivesItsCases() throws IOException {
        Path file = Files.writeString(
                folder.resolve("list.yml"),
                "rules:\n  - {topics: [gone], side: client, reason: why}\n  - {topics: [forgotten], side: client}\n");
        IgnoreListUpdate.write(file, run(List.of(), base -> base));
        assertThat(file).hasContent("rules:\n  - {topics: [gone], side: client, reason: why}\n");
    }

    @Test
    void aListOfAFewIdsForAnotherApiIsNotEmptied() throws IOException {
        String text = "rules:\n  - {ids: [client/responses/com.other.Shop.buy/x], reason: why}\n";
        Path file = Files.writeString(folder.resolve("list.yml"), text);

        assertThatThrownBy(() -> IgnoreListUpdate.write(file, run(List.of(), base -> base)))
                .hasMessageContaining("only 0 of the 1 endpoints");
        assertThat(file).hasContent(text);
    }
}
