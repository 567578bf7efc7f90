package io.github.conjurecompliance.verifier.run;

import static io.github.conjurecompliance.verifier.result.Status.FAILED;
import static io.github.conjurecompliance.verifier.result.Status.IGNORED;
import static io.github.conjurecompliance.verifier.result.Status.PASSED;
import static io.github.conjurecompliance.verifier.result.Status.SKIPPED;
import static io.github.conjurecompliance.verifier.result.Status.WARNED;
import static io.github.conjurecompliance.verifier.run.Examples.SUITE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.conjurecompliance.adapter.Call;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.Outcome;
import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.verifier.ignore.IgnoreList;
import io.github.conjurecompliance.verifier.plan.TestChoice;
import io.github.conjurecompliance.verifier.report.VerdictText;
import io.github.conjurecompliance.verifier.result.CaseIds;
import io.github.conjurecompliance.verifier.result.Finding;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.verifier.server.ServerHandle;
import io.github.conjurecompliance.verifier.server.StandaloneServer;
import io.github.conjurecompliance.verifier.source.CaseTest;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.verifier.transport.HttpListener;
import io.github.conjurecompliance.wire.http.Framing;
import io.github.conjurecompliance.wire.http.Headers;
import io.github.conjurecompliance.wire.http.MediaTypes;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.text.Bytes;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClientRunTest {
    private static final String NEGATIVE = "{\"value\":\"1.23\"}";

    private final OracleClient correct = new OracleClient();
    private final ServerHandle handle = ServerHandle.embedded(SUITE);
    private IgnoreList list = IgnoreList.none();
    private boolean strict;
    private Duration timeout = Limits.CASE_TIME;

    @AfterEach
    void stop() {
        handle.close();
    }

    private Runner runner(ClientAdapter adapter) {
        return new Runner(new RunConfig(TestChoice.testsOf(SUITE), list, strict, timeout))
                .client(handle, () -> adapter);
    }

    private List<Verdict> all(ClientAdapter adapter) {
        try (Runner runner = runner(adapter)) {
            return SUITE.cases(Side.CLIENT).stream()
                    .map(each -> runner.verify(new CaseTest(each)))
                    .toList();
        }
    }

    private Verdict one(String text, ClientAdapter adapter) {
        try (Runner runner = runner(adapter)) {
            return runner.verify(Examples.find(Side.CLIENT, text));
        }
    }

    /** Answers so where a correct client rejects the response. */
    private static ClientAdapter answering(Outcome outcome) {
        return Trial.changing(right -> right.kind() == Outcome.Kind.FAILURE ? outcome : right);
    }

    @Test
    void aCorrectClientPassesWhateverAppliesToIt() {
        assertThat(all(correct))
                .extracting(Verdict::status)
                .containsExactly(PASSED, PASSED, PASSED, PASSED, SKIPPED, PASSED, PASSED, PASSED, SKIPPED);
        assertThat(one(
                                "smile",
                                new OracleClient(request -> new Request(
                                        "GET",
                                        request.target(),
                                        Headers.NONE.plus("Accept", MediaTypes.SMILE),
                                        Bytes.EMPTY,
                                        Framing.WHOLE)))
                        .status())
                .isEqualTo(PASSED);
    }

    @Test
    void aFailureReadsAsDesigned() {
        assertThat(VerdictText.of(one(NEGATIVE, answering(Outcome.result("{\"value\":1.23}"))), "again"))
                .isEqualTo("""
                The client accepted a response that it must reject.
                  symptom   accepts-string-as-double (tolerates)
                  rule      wire spec 5.1 (must): $.value is a string where a double is required
                  decoded   {"value":1.23}
                  exchange  > GET /body/receiveBox/2
                            < 200 application/json {"value":"1.23"}
                  case      test-cases.yml:5
                  id        client/autoDeserialize/receiveBox/negative-%s
                  rerun     again
                  ignore    {"symptoms": ["accepts-string-as-double"], "ids": ["client/autoDeserialize/receiveBox/negative-%1$s"]}""".formatted(CaseIds.hash(NEGATIVE)));
    }

    @Test
    void aClientThatNeverCallsIsAnOutageWhateverTheIgnoreListSays() {
        list = Examples.EVERYTHING;
        for (Outcome canned : List.of(Outcome.failure("rejected"), Outcome.result("{\"value\":1.5}"))) {
            assertThat(all(call -> canned))
                    .filteredOn(verdict -> verdict.status() != SKIPPED)
                    .hasSize(8)
                    .allMatch(verdict -> verdict.untested() && verdict.status() == FAILED);
        }
    }

    @Test
    void aClientThatCannotMakeOneCallIsNoOutage() {
        list = Examples.EVERYTHING;
        assertThat(one(
                                NEGATIVE,
                                call -> call.endpoint().equals("find")
                                        ? correct.call(call)
                                        : Outcome.failure("no decoder"))
                        .status())
                .isEqualTo(IGNORED);
    }

    @Test
    void aRejectionNeedsAnAcceptedControl() {
        assertThat(all(Trial.changing(right -> Outcome.failure("always"))))
                .noneMatch(verdict -> verdict.status() == PASSED);
        List<String> calls = new ArrayList<>();
        assertThat(one(NEGATIVE, call -> {
                            calls.add(call.args().get("index"));
                            return correct.call(call);
                        })
                        .status())
                .isEqualTo(PASSED);
        assertThat(calls).containsExactly("2", "2");
    }

    @Test
    void troubleAfterTheCallIsNoRejection() {
        IllegalStateException thrown = new IllegalStateException("null field");
        Verdict verdict = one(NEGATIVE, call -> {
            Outcome outcome = correct.call(call);
            if (outcome.kind() == Outcome.Kind.FAILURE) {
                throw thrown;
            }
            return outcome;
        });
        assertThat(verdict.status()).isEqualTo(FAILED);
        assertThat(verdict.finding().cause()).isSameAs(thrown);
    }

    @Test
    void theValueIsSentBackAndCompared() {
        Verdict verdict = one(
                "{\"value\":1.5}",
                new OracleClient(request -> request.body().isEmpty()
                        ? request
                        : new Request(
                                "POST",
                                request.target(),
                                request.headers(),
                                Bytes.utf8("{\"value\":2}"),
                                Framing.WHOLE)));
        assertThat(verdict.status()).isEqualTo(FAILED);
        assertThat(verdict.finding().difference())
                .isEqualTo(new Finding.Difference("{\"value\":1.5}", "{\"value\":2.0}"));
        assertThat(verdict.exchange().get(3)).contains("< 400", "ConjureVerification:ConfirmationFailure");
    }

    @Test
    void statusesComeInTheirOrder() {
        ClientAdapter keepsBoth = answering(Outcome.result("[1,1]"));
        assertThat(one("[1,1]", answering(Outcome.result("[1]"))).status()).isEqualTo(PASSED);
        assertThat(one("[1,1]", keepsBoth).status()).isEqualTo(WARNED);
        strict = true;
        assertThat(one("[1,1]", keepsBoth).status()).isEqualTo(FAILED);
        list = Examples.EVERYTHING;
        assertThat(one("[1,1]", keepsBoth).status()).isEqualTo(IGNORED);
        assertThat(one("[1,1]", correct).status()).isEqualTo(PASSED);
        list = Examples.list("client: {autoDeserialize: {receiveSet: ['null', '[1,1]']}}");
        assertThat(one("null", correct).status()).isEqualTo(SKIPPED);
        assertThat(one("[1,1]", correct).headline()).contains("take it off the ignore list");
    }

    @Test
    void aGarbledUrlIsAttributedAndExplained() {
        Verdict verdict = one(
                "space",
                call -> Outcome.failure(raw(call, "GET " + call.baseUri().getPath() + "/find/a b HTTP/1.1\r\n\r\n")));
        assertThat(VerdictText.of(verdict, null))
                .contains("The client sent a wrong request.", "is not valid HTTP", "> GET /find/a b");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sleeps", "waits on its socket", "retries", "sends without end"})
    void aClientThatDoesNotFinishCostsOnlyItsOwnCase(String how) {
        timeout = Duration.ofSeconds(1);
        List<Verdict> verdicts = all(call -> {
            if (!"\"a b\"".equals(call.args().get("name"))) {
                return correct.call(call);
            }
            String start = "GET " + call.baseUri().getPath() + "/find/a%20b HTTP/1.1\r\n";
            switch (how) {
                case "sleeps" -> Thread.sleep(60_000);
                case "waits on its socket" -> raw(call, start + "Content-Length: 5\r\n\r\n");
                case "retries" -> {
                    while (correct.call(call).kind() == Outcome.Kind.RESULT) {
                        Thread.onSpinWait();
                    }
                }
                default -> flood(call, start);
            }
            return Outcome.result("\"a\"");
        });
        assertThat(verdicts)
                .filteredOn(verdict -> verdict.status() == FAILED)
                .singleElement()
                .satisfies(verdict -> {
                    assertThat(verdict.test().name()).isEqualTo("space");
                    assertThat(VerdictText.of(verdict, null)).contains("limit");
                });
        assertThat(Thread.interrupted()).isFalse();
    }

    @Test
    void theServerShowsWhatWasMissed() {
        try (Runner runner = runner(correct)) {
            SUITE.cases(Side.CLIENT).stream()
                    .filter(testCase -> !testCase.name().equals("chunks"))
                    .forEach(each -> runner.verify(new CaseTest(each)));
            assertThat(handle.missed()).containsExactly("client/responses/find/chunks");
            assertThat(runner.result().isPartial()).isTrue();
            runner.verify(Examples.find(Side.CLIENT, "chunks"));
            assertThat(handle.missed()).isEmpty();
            assertThat(runner.result().passed()).isTrue();
        }
    }

    @Test
    void aServerAtAUrlGivesTheSameVerdicts() {
        UnaryOperator<Request> plus =
                request -> request.withTarget(request.target().replace("%20", "+"));
        try (HttpListener server = StandaloneServer.start(SUITE, "127.0.0.1", 0);
                ServerHandle remote = ServerHandle.remote(SUITE, URI.create("http://127.0.0.1:" + server.port()));
                Runner runner = new Runner(new RunConfig(TestChoice.testsOf(SUITE), list, false, timeout))
                        .client(remote, () -> new OracleClient(plus))) {
            List<String> there = SUITE.cases(Side.CLIENT).stream()
                    .map(each -> runner.verify(new CaseTest(each)))
                    .map(verdict -> VerdictText.of(verdict, null))
                    .toList();
            assertThat(there)
                    .anyMatch(text -> text.contains("is \"a+b\" instead of \"a b\""))
                    .isEqualTo(all(new OracleClient(plus)).stream()
                            .map(verdict -> VerdictText.of(verdict, null))
                            .toList());
            Suite other = SuiteReader.read(
                    Source.of("other.yml", "client: {requests: {find: [{args: {name: '\"x\"'}}]}}"), SUITE.irSource());
            assertThatThrownBy(() -> ServerHandle.remote(other, URI.create("http://127.0.0.1:" + server.port())))
                    .hasMessageContaining("has another suite");
        }
    }

    private static String raw(Call call, String request) throws IOException {
        try (Socket socket = new Socket(
                InetAddress.getByName(call.baseUri().getHost()), call.baseUri().getPort())) {
            socket.getOutputStream().write(request.getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    private static void flood(Call call, String start) throws IOException {
        try (Socket socket = new Socket(
                InetAddress.getByName(call.baseUri().getHost()), call.baseUri().getPort())) {
            socket.getOutputStream().write((start + "Transfer-Encoding: chunked\r\n\r\n").getBytes(UTF_8));
            byte[] chunk = ("10000\r\n" + "x".repeat(0x10000) + "\r\n").getBytes(UTF_8);
            for (int i = 0; i < 10_000; i++) {
                socket.getOutputStream().write(chunk);
            }
        }
    }

    @Test
    void noIgnoreListExcusesAClientWhoseEveryPathIsWrong() {
        list = Examples.EVERYTHING;
        List<Verdict> verdicts = all(new OracleClient(request -> request.withTarget("/api" + request.target())));
        assertThat(verdicts)
                .filteredOn(verdict -> verdict.status() != SKIPPED)
                .hasSize(8)
                .allMatch(verdict -> verdict.status() == FAILED);
        assertThat(VerdictText.of(verdicts.get(0), null)).contains("got no valid call right", "path included");
    }

    @Test
    void aClientThatDiesDuringTheRunIsAnOutage() {
        list = Examples.EVERYTHING;
        List<Call> calls = new ArrayList<>();
        List<Verdict> verdicts = all(
                call -> calls.add(call) && calls.size() <= 2 ? correct.call(call) : Outcome.failure("pool exhausted"));
        assertThat(verdicts).extracting(Verdict::status).startsWith(PASSED, FAILED);
        assertThat(verdicts.get(1).untested()).isTrue();
        assertThat(VerdictText.of(verdicts.get(1), null)).contains("stopped working", "pool exhausted");
    }

    @Test
    void aLateCopyOfARequestIsNotChargedToTheNextCase() {
        List<Call> calls = new ArrayList<>();
        ClientAdapter hedging = call -> {
            for (Call earlier : calls.subList(Math.max(0, calls.size() - 2), calls.size())) {
                correct.call(earlier);
            }
            calls.add(call);
            return correct.call(call);
        };
        assertThat(all(hedging)).extracting(Verdict::status).containsOnly(PASSED, SKIPPED);
    }

    @Test
    void anEarlierRequestInPlaceOfTheCasesOwnIsStillWrong() {
        List<Verdict> verdicts = all(new OracleClient(
                request -> request.withTarget(request.target().replace("receiveBox/1", "receiveBox/0"))));
        assertThat(verdicts.get(1).headline()).isEqualTo("The client sent a wrong request.");
    }

    @Test
    void anHttp10ClientGetsNoChunks() {
        Verdict verdict = one("chunks", call -> {
            String response =
                    raw(call, "GET " + call.baseUri().getPath() + "/find/a HTTP/1.0\r\nConnection: keep-alive\r\n\r\n");
            return Outcome.result(response.substring(response.indexOf("\r\n\r\n") + 4));
        });
        assertThat(verdict.status()).isEqualTo(PASSED);
    }

    @Test
    void aVerificationServerThatKnowsNoControlsIsRejectedAtOnce() throws IOException {
        String health = "{\"version\": \"1.0.0\", \"suiteDigest\": \"" + SUITE.digest() + "\"}";
        try (ScriptedServer old =
                new ScriptedServer((head, body, socket) -> ScriptedServer.reply(socket, 200, health))) {
            assertThatThrownBy(() -> ServerHandle.remote(SUITE, old.uri()))
                    .hasMessageContainingAll("is of version 1.0.0", "the same version");
        }
    }
}
