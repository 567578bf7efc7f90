package io.github.conjurecompliance.verifier.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.adapter.Call;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.Outcome;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.verifier.ignore.IgnoreList;
import io.github.conjurecompliance.verifier.plan.TestChoice;
import io.github.conjurecompliance.verifier.report.VerdictText;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.verifier.server.ServerHandle;
import io.github.conjurecompliance.verifier.source.CaseTest;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.fixtures.Irs;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.text.Bytes;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The edges between a broken must, a broken should and a case that could not be run. */
class EvidenceTest {
    private static final Source IR = Source.of(
            "api.json",
            Irs.text(
                    "enum Colour: RED",
                    "object Row: colour Colour, count integer",
                    "GET row /row/{index} returns Row: path index integer",
                    "GET maybe /maybe returns optional<integer>"));
    private static final String UNKNOWN = "autoDeserialize: {row: {positive: ['{\"colour\":\"TEAL\",\"count\":1}']}}";

    private final OracleClient correct = new OracleClient();

    private static List<Verdict> run(String sections, ClientAdapter adapter, int... positions) {
        Suite suite = SuiteReader.read(Source.of("cases.yml", "client: {" + sections + "}"), IR);
        try (ServerHandle handle = ServerHandle.embedded(suite);
                Runner runner = new Runner(new RunConfig(
                                TestChoice.testsOf(suite), IgnoreList.none(), false, Duration.ofSeconds(1)))
                        .client(handle, () -> adapter)) {
            return Arrays.stream(positions)
                    .mapToObj(
                            position -> runner.verify(new CaseTest(suite.cases().get(position))))
                    .toList();
        }
    }

    private Status afterCalling(Callable<Outcome> outcome) {
        try (OracleClient client = new OracleClient()) {
            ClientAdapter adapter = call -> {
                Outcome right = client.call(call);
                return right.text().contains("TEAL") ? outcome.call() : right;
            };
            return run(UNKNOWN, adapter, 0).get(0).status();
        }
    }

    @Test
    void onlyTheLossOfAnUnknownVariantIsAWarning() {
        assertThat(afterCalling(() -> Outcome.unsupported("cannot write it"))).isEqualTo(Status.WARNED);
        assertThat(afterCalling(() -> Outcome.result("{\"colour\":null,\"count\":1}")))
                .isEqualTo(Status.WARNED);
        assertThat(afterCalling(() -> Outcome.result("{\"colour\":null}"))).isEqualTo(Status.FAILED);
        assertThat(afterCalling(() -> Outcome.result("null"))).isEqualTo(Status.FAILED);
        assertThat(afterCalling(() -> Outcome.failure("no such constant"))).isEqualTo(Status.FAILED);
        assertThat(afterCalling(() -> {
                    throw new IllegalArgumentException("no such constant");
                }))
                .isEqualTo(Status.FAILED);
    }

    @Test
    void aControlThatHangsDoesNotFailARightRejection() {
        String row = "'{\"colour\":\"RED\",\"count\":1}'";
        List<Verdict> verdicts = run(
                "autoDeserialize: {row: {positive: [" + row + ", " + row + "], negative: ['1']}}",
                call -> {
                    Thread.sleep(call.args().get("index").equals("0") ? 60_000 : 0);
                    return correct.call(call);
                },
                2);
        assertThat(verdicts.get(0).status()).isEqualTo(Status.PASSED);
    }

    @Test
    void aControlThatMayBeDeclinedIsNotTheOnlyOne() {
        List<Verdict> verdicts = run(
                "responses: {maybe: [{response: {body: 'null'}}, {kind: negative, response: {body: 'true'}}]}",
                new ClientAdapter() {

                    @Override
                    public Outcome call(Call call) {
                        Outcome outcome = correct.call(call);
                        return outcome.text().equals("null") ? Outcome.failure("200 with null") : outcome;
                    }
                },
                0,
                1);
        assertThat(verdicts).extracting(Verdict::status).containsExactly(Status.WARNED, Status.PASSED);
    }

    @Test
    void aCaseAfterATimeOutKeepsItsOwnRequestThoughItLooksTheSame() {
        AtomicInteger calls = new AtomicInteger();
        OracleClient nameless = new OracleClient(request -> new Request(
                "GET", request.target(), request.headers().with("User-Agent", "?"), Bytes.EMPTY, Framing.WHOLE));
        List<Verdict> verdicts = run(
                "requests: {maybe: [{}, {}, {label: {checks: [user_agent]}}]}",
                call -> {
                    Outcome outcome = nameless.call(call);
                    Thread.sleep(calls.getAndIncrement() == 1 ? 60_000 : 0);
                    return outcome;
                },
                0,
                1,
                2);
        assertThat(verdicts).extracting(Verdict::status).containsExactly(Status.PASSED, Status.FAILED, Status.WARNED);
    }

    @Test
    void aPathThatReplacesTheEndOfTheBaseUrlIsExplained() {
        Verdict verdict = run(
                        UNKNOWN,
                        call -> Outcome.failure("status "
                                + OracleClient.send(call.baseUri().resolve("row"), "GET", "/0", "")
                                        .status()),
                        0)
                .get(0);
        assertThat(VerdictText.of(verdict, null))
                .contains("the path is \"/_run/row/0\", which does not fit /row/{index}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ["RED",null,"GREEN"] | WARNED
            ["GREEN",null,"RED"] | FAILED
            ["RED",7,"RED"]      | FAILED
            """)
    void anUnreadablePartDoesNotStopTheComparisonOfItsSiblings(String returned, Status status) {
        Trial trial = new Trial(
                "client: {autoDeserialize: {get: {positive: ['[\"RED\"]', '[\"RED\",\"TEAL\",\"GREEN\"]']}}}",
                "enum Colour: RED, GREEN",
                "GET get /get/{index} returns list<Colour>: path index integer");
        assertThat(Trial.statuses(trial.client(Trial.changing(
                        outcome -> outcome.text().contains("TEAL") ? Outcome.result(returned) : outcome))))
                .containsExactly(Status.PASSED, status);
    }

    @Test
    void manyWarningsHideNoFailure() {
        String row = "{\"colour\":\"TEAL\",\"count\":1},";
        Trial trial = new Trial(
                "client: {autoDeserialize: {get: {positive: ['[{\"colour\":\"RED\",\"count\":1}]', '[" + row.repeat(9)
                        + "{\"colour\":\"RED\",\"count\":2}]']}}}",
                "enum Colour: RED",
                "object Row: colour Colour, count integer",
                "GET get /get/{index} returns list<Row>: path index integer");
        ClientAdapter client = Trial.changing(outcome ->
                Outcome.result(outcome.text().replace("\"TEAL\"", "0").replace(":2", ":\"2\"")));
        assertThat(trial.client(client).verdicts().get(1).finding().rule().toString())
                .contains("(must): $[9].count is a string");
    }

    @Test
    void aWrappedCrashOrTimeOutIsNeitherAWarningNorARejection() {
        for (Throwable cause : List.of(new NoClassDefFoundError("a/Library"), new SocketTimeoutException())) {
            RuntimeException wrapped = new IllegalStateException(cause);
            assertThat(afterCalling(() -> Outcome.unsupported(wrapped))).isEqualTo(Status.FAILED);
            ClientAdapter client = Trial.changing(
                    outcome -> outcome.kind() == Outcome.Kind.RESULT ? outcome : Outcome.failure(wrapped));
            assertThat(run("autoDeserialize: {row: {negative: ['1']}}", client, 0)
                            .get(0)
                            .status())
                    .isEqualTo(Status.FAILED);
        }
    }

    @Test
    void aPathArgumentThatHappensToBeNamedIndexIsShownLikeAnyOther() {
        Trial trial = new Trial(
                "client: {requests: {page: [{args: {index: '\"a\"', size: 1}}, {args: {index: '\"b\"', size: 1}}, {args: {index: '\"\"', size: 1}}]}}",
                "GET page /page/{index}: path index string, query size integer");
        RunResult result = trial.client(
                new OracleClient(request -> request.withTarget(request.target().replace("/b", "/c"))));
        assertThat(result.verdicts().get(1).finding().difference())
                .isEqualTo(new Finding.Difference("{\"index\":\"b\",\"size\":1}", "{\"index\":\"c\",\"size\":1}"));
        assertThat(new Trial(
                                "client: {requests: {page: [{args: {index: '\"\"'}}]}}",
                                "GET page /page/{index}: path index string")
                        .suite
                        .cases()
                        .get(0)
                        .level())
                .isEqualTo(Level.SHOULD);
    }
}
