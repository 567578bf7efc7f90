package io.github.conjurecompliance.verifier.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.Outcome;
import io.github.conjurecompliance.verifier.check.ClientCall;
import io.github.conjurecompliance.verifier.check.ClientCheck;
import io.github.conjurecompliance.verifier.check.Exchange;
import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.verifier.ignore.IgnoreList;
import io.github.conjurecompliance.verifier.plan.TestChoice;
import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.verifier.scenario.ClientStep;
import io.github.conjurecompliance.verifier.server.ServerHandle;
import io.github.conjurecompliance.verifier.server.StandaloneServer;
import io.github.conjurecompliance.verifier.source.CaseTest;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.verifier.symptom.Symptoms;
import io.github.conjurecompliance.verifier.transport.HttpListener;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.http.ConjureError;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.MediaTypes;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.RequestWriter;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.text.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SymptomRunTest {
    private static final String CASES = """
            client:
              responses:
                get:
                  - {label: {name: plain}, returns: '"a"'}
                  - {label: {name: spaced}, response: {body: ' "b"'}}
                  - {label: {name: wide}, returns: '"\u00e9"'}
            """;
    private static final String API = "GET Texts.get /get returns string";

    /** The controls that tell a symptom are made up, so a server in another process has to be told them. */
    @Test
    void aServerAtAUrlGivesTheSameSymptoms() throws IOException {
        Trial trial = new Trial(CASES, API);
        ClientAdapter picky = call -> {
            try (InputStream body = URI.create(call.baseUri() + "/get").toURL().openStream()) {
                String text = new String(body.readAllBytes(), UTF_8);
                return text.matches("\"\\w+\"") ? Outcome.result(text) : Outcome.failure("no");
            }
        };
        try (HttpListener server = StandaloneServer.start(trial.suite, "127.0.0.1", 0);
                ServerHandle handle =
                        ServerHandle.remote(trial.suite, URI.create("http://127.0.0.1:" + server.port()));
                Runner runner = new Runner(
                                new RunConfig(TestChoice.testsOf(trial.suite), IgnoreList.none(), false, Duration.ZERO))
                        .client(handle, () -> picky)) {
            trial.suite.cases().forEach(each -> runner.verify(new CaseTest(each)));

            assertThat(List.of(runner.result(), trial.client(picky))).allSatisfy(result -> assertThat(
                            Verdict.bySymptom(result.verdicts()).keySet())
                    .extracting(Symptom::id)
                    .containsExactly("rejects-json-spelling", "rejects-non-ascii-text"));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            `#probe` | application/json | ImEi | 204
            `#probe` | application/json | e30= | 400
            `#probe` | application/json | PGI+ | 400
            `#probe` | text/html        | ImEi | 400
            `#probe` | application/json | !    | 400
            `#other` | application/json | ImEi | 400
            `#` | application/json | ImEi | 400
            """)
    void aProbeServesNothingButAValidResponse(String suffix, String mediaType, String base64, int status)
            throws IOException {
        Node response = Node.of("status", 200)
                .with("headers", List.of(List.of("Content-Type", mediaType)))
                .with("body", base64)
                .with("framing", Framing.WHOLE);
        String begin = Node.of("id", "client/responses/get/plain" + suffix)
                .with("response", response)
                .toString();

        try (HttpListener server = StandaloneServer.start(new Trial(CASES, API).suite, "127.0.0.1", 0)) {
            assertThat(OracleClient.send(
                                    URI.create("http://127.0.0.1:" + server.port()),
                                    "POST",
                                    "/conjure-compliance/begin",
                                    begin)
                            .status())
                    .isEqualTo(status);
        }
    }

    @Test
    void aClientThatNeverSerialisesItsBodiesHasOneSymptom() {
        Suite suite = SuiteReader.bundled();
        List<Symptom> symptoms = new ArrayList<>();
        Set<String> topics = new HashSet<>();
        for (Case testCase : suite.cases(Side.CLIENT)) {
            ClientStep client = (ClientStep) testCase.step();
            ClientCall step = client.script().confirm() == null ? null : client.clientCall(true);
            Request right = step == null ? null : RequestWriter.write(suite.ir(), step.endpoint(), step.arguments());
            if (right != null
                    && MediaTypes.JSON.equals(MediaTypes.of(right.headers()))
                    && !right.body().isEmpty()) {
                Request request = new Request(
                        right.method(), right.target(), right.headers(), Bytes.utf8("[object Object]"), Framing.WHOLE);
                Exchange exchange = new Exchange(request, Response.NO_CONTENT, step.violation(request));
                symptoms.add(
                        ClientCheck.judge(step, List.of(exchange)).finding().symptom());
                topics.add(testCase.topic());
            }
        }

        assertThat(topics).hasSizeGreaterThan(10);
        assertThat(symptoms).extracting(Symptom::id).containsOnly("writes-malformed-json");
    }

    @Test
    void aBugInAnArgumentHidesNoBugInAResponse() {
        Trial trial = new Trial("""
                client:
                  responses:
                    get: [{returns: '"a"'}]
                    find: [{returns: '"a"'}, {returns: '" b"'}]
                """, API, "GET find /find returns string: query q optional<string>");
        ClientAdapter twoBugs = call -> {
            String target = call.endpoint().equals("find") ? "/find?q=" : "/get";
            try (InputStream body = URI.create(call.baseUri() + target).toURL().openStream()) {
                return Outcome.result(new String(body.readAllBytes(), UTF_8).replace(" ", ""));
            }
        };

        assertThat(Verdict.bySymptom(trial.client(twoBugs).verdicts()).keySet())
                .extracting(Symptom::id)
                .containsExactlyInAnyOrder("absent-parameter-sent", "string-trimmed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"count":"1","note":"a"}               | error-parameter-as-string
            {"count":"1"}                          | error-parameter-dropped
            {"count":"[object Object]","note":"a"} | error-parameter-changed
            """)
    void anErrorParameterAsAStringHidesNoOtherChange(String parameters, String symptom) {
        Ir ir = new Trial(CASES, API).suite.ir();
        Function<String, ConjureError> error =
                text -> new ConjureError("CONFLICT", "A:B", "", Json.parse(text, new Violations()));
        ConjureError sent = error.apply("{\"count\":1,\"note\":\"a\"}");
        ConjureError got = error.apply(parameters);

        assertThat(Symptoms.ofWrongError(ir, sent.difference(ir, got, Set.of()), sent, got, null)
                        .id())
                .isEqualTo(symptom);
    }
}
