package io.github.conjurecompliance.verifier.run;

import static io.github.conjurecompliance.verifier.result.Status.FAILED;
import static io.github.conjurecompliance.verifier.result.Status.PASSED;
import static io.github.conjurecompliance.verifier.result.Status.SKIPPED;
import static io.github.conjurecompliance.verifier.run.Trial.statuses;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import io.github.conjurecompliance.adapter.Outcome;
import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.verifier.result.Kind;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.scenario.ClientStep;
import io.github.conjurecompliance.verifier.scenario.ControlSteps;
import io.github.conjurecompliance.verifier.scenario.Step;
import io.github.conjurecompliance.verifier.server.ServedCall;
import io.github.conjurecompliance.verifier.server.ServerHandle;
import io.github.conjurecompliance.verifier.server.StandaloneServer;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.verifier.transport.HttpListener;
import io.github.conjurecompliance.wire.codec.Smile;
import io.github.conjurecompliance.wire.http.MediaTypes;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.value.Value;
import java.net.URI;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A rejection counts only if the nearest valid message is accepted. */
class ControlsTest {
    private static final String[] MAPS = {
        "object Maps: words map<string;string>, reals map<double;string>",
        "GET get /get/{index} returns Maps: path index integer",
        "POST echo /echo returns Maps: body body Maps"
    };
    private static final String COMMA =
            "{positive: ['{\"words\":{\"a\":\"b\"}}'], negative: ['{\"reals\":{\"1,5\":\"b\"}}']}";

    @Test
    void anotherFieldThatWorksVouchesForNothing() {
        Trial trial = new Trial(
                "{client: {autoDeserialize: {get: " + COMMA + "}}, server: {autoDeserialize: {echo: " + COMMA + "}}}",
                MAPS);
        assertThat(statuses(trial.client(new OracleClient()))).containsExactly(PASSED, PASSED);
        assertThat(statuses(trial.server((request, right) -> right))).containsExactly(PASSED, PASSED);

        String keyed = "\"reals\":{\"";
        assertThat(statuses(trial.client(Trial.changing(
                        outcome -> outcome.text().contains(keyed) ? Outcome.failure("no such keys") : outcome))))
                .containsExactly(PASSED, FAILED);
        assertThat(statuses(trial.server(
                        (request, right) -> request.body().text().contains(keyed) ? OracleServer.status(400) : right)))
                .containsExactly(PASSED, FAILED);
    }

    @Test
    void aValidCaseWithTheSameFieldButWithoutTheRestVouchesForNothing() {
        String cases = """
                {positive: ['{"words":{"a":"b"}}'], negative: ['{"words":{"a":1},"reals":{"1.5":"b"}}']}""";
        Trial trial = new Trial(
                "{client: {autoDeserialize: {get: " + cases + "}}, server: {autoDeserialize: {echo: " + cases + "}}}",
                MAPS);

        assertThat(statuses(trial.client(Trial.changing(
                        outcome -> outcome.text().contains("1.5") ? Outcome.failure("no such keys") : outcome))))
                .containsExactly(PASSED, FAILED);
        assertThat(statuses(trial.server(
                        (request, right) -> request.body().text().contains("1.5") ? OracleServer.status(400) : right)))
                .containsExactly(PASSED, FAILED);
    }

    @Test
    void aServerThatValidatesMoreThanTheIrIsVouchedForByAWrittenCase() {
        Trial trial = new Trial(
                "server: {autoDeserialize: {echo: {positive: ['\"me@example.com\"'], negative: ['5']}}}",
                "POST echo /echo returns string: body body string");

        assertThat(statuses(trial.server(
                        (request, right) -> request.body().text().contains("@") ? right : OracleServer.status(400))))
                .containsExactly(PASSED, PASSED);
    }

    @Test
    void aControlHasAPlainValueWhateverTheSuiteHolds() {
        Trial trial = new Trial("""
                server:
                  requests:
                    real: [{args: {x: '"-Infinity"'}}, {kind: negative, request: {target: /real/word}}]
                """, "GET real /real/{x} returns double: path x double");
        assertThat(statuses(trial.server(
                        (request, right) -> request.target().contains("Inf") ? OracleServer.status(400) : right)))
                .containsExactly(FAILED, PASSED);
    }

    @Test
    void aControlUsesTheSamplesThatTheSuiteWasMadeWith() {
        Trial trial = new Trial(
                """
                client:
                  autoDeserialize:
                    one: {positive: ['"PX-1"']}
                    many: {positive: ['[]'], negative: ['[null]']}
                """,
                "alias Code: string",
                "GET one /one/{index} returns Code: path index integer",
                "GET many /many/{index} returns list<Code>: path index integer");
        assertThat(statuses(trial.client(Trial.changing(
                        outcome -> outcome.text().contains("\"a\"") ? Outcome.failure("not a code") : outcome))))
                .containsOnly(PASSED);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            list<double>        | [2.5,"x"]                       | [2.5,1.5]
            optional<integer>   | {                               | 1
            set<integer>        | [4,4]                           | [4]
            map<double;integer> | {"1,5":7}                       | {"1.5":7}
            Row                 | {"count":3,"note":4}            | {"count":3,"note":"a"}
            Row                 | {"note":"b"}                    | {"count":1,"note":"b"}
            Choice              | {"type":"row","row":{}}         | {"type":"row","row":{"count":1}}
            Choice              | {"row":{"count":2}}             | {"type":"row","row":{"count":2}}
            """)
    void theControlIsTheSameMessageWithTheWrongPlaceMadePlain(String type, String invalid, String control) {
        Suite suite = new Trial(
                        "client: {autoDeserialize: {get: {negative: ['" + invalid + "']}}}",
                        "object Row: count integer, note optional<string>",
                        "union Choice: flag boolean, row Row",
                        "GET get /get/{index} returns " + type + ": path index integer")
                .suite;
        Step madeUp =
                ControlSteps.nearest(suite.cases().get(0).step()).findFirst().orElseThrow();
        assertThat(madeUp.message().body().text()).isEqualTo(control);
    }

    @Test
    void everyNegativeCaseOfTheBundledSuiteHasAControlThatAnotherProcessCanFind() {
        Suite suite = SuiteReader.bundled();
        try (HttpListener server = StandaloneServer.start(suite, "127.0.0.1", 0);
                ServerHandle remote = ServerHandle.remote(suite, URI.create("http://127.0.0.1:" + server.port()))) {
            assertThat(suite.cases())
                    .filteredOn(each -> each.kind() == Kind.NEGATIVE)
                    .isNotEmpty()
                    .allSatisfy(each -> {
                        Step control =
                                ControlSteps.nearest(each.step()).findFirst().orElseThrow();
                        assertThat(control.expected().level()).as(each.id()).isEqualTo(Level.MUST);
                        if (control instanceof ClientStep client) {
                            assertThatNoException().isThrownBy(() -> remote.begin(new ServedCall(client, false)));
                        }
                    });
        }
    }

    @Test
    void aCaseAboutSmileIsSkippedWhereTheSameHappensInJson() {
        Trial trial = new Trial("""
                server:
                  responses:
                    echo:
                      - {args: {body: '1.5'}}
                      - label: {clause: '6.1'}
                        args: {body: '2.5'}
                        request: {headers: {Accept: ['application/x-jackson-smile, application/json']}}
                """, "POST echo /echo returns double: body body double");
        Function<Function<Request, Response>, Status> second = answer -> statuses(trial.server(
                        (request, right) -> request.body().text().equals("2.5") && answer.apply(request) != null
                                ? answer.apply(request)
                                : right))
                .get(1);
        Function<Response, Status> whereOffered =
                response -> second.apply(request -> MediaTypes.offersSmile(request.headers()) ? response : null);
        Bytes smile = Smile.write(new Value.Real(2.5), Set.of());

        assertThat(second.apply(request -> null)).isEqualTo(SKIPPED);
        assertThat(second.apply(request -> OracleServer.status(400))).isEqualTo(SKIPPED);
        assertThat(whereOffered.apply(Response.of(200, MediaTypes.SMILE, smile)))
                .isEqualTo(PASSED);
        assertThat(whereOffered.apply(Response.of(200, MediaTypes.JSON, smile))).isEqualTo(FAILED);
        assertThat(whereOffered.apply(OracleServer.status(500))).isEqualTo(FAILED);
    }
}
