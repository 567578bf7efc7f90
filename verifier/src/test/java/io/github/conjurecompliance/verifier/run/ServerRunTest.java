package io.github.conjurecompliance.verifier.run;

import static io.github.conjurecompliance.verifier.result.Status.FAILED;
import static io.github.conjurecompliance.verifier.result.Status.PASSED;
import static io.github.conjurecompliance.verifier.run.Examples.SUITE;
import static io.github.conjurecompliance.verifier.run.ScriptedServer.reply;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.verifier.ignore.IgnoreList;
import io.github.conjurecompliance.verifier.plan.TestChoice;
import io.github.conjurecompliance.verifier.report.VerdictText;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.result.Verdict;
import io.github.conjurecompliance.verifier.source.CaseTest;
import io.github.conjurecompliance.wire.rule.Side;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServerRunTest {
    /** Right on the two valid cases; the invalid one gets the given treatment. */
    private static ScriptedServer server(ScriptedServer.Behaviour onInvalid) throws IOException {
        return new ScriptedServer((head, body, socket) -> {
            if (body.contains("HOME")) {
                onInvalid.answer(head, body, socket);
            } else {
                reply(socket, 200, body.isEmpty() ? "\"a b\"" : body);
            }
        });
    }

    private static List<Verdict> run(URI uri, IgnoreList list) {
        try (Runner runner = new Runner(new RunConfig(TestChoice.testsOf(SUITE), list, false, Duration.ofSeconds(2)))
                .server(() -> RunningServer.at(uri))) {
            return SUITE.cases(Side.SERVER).stream()
                    .map(each -> runner.verify(new CaseTest(each)))
                    .toList();
        }
    }

    @ParameterizedTest
    @CsvSource({"400,PASSED", "422,PASSED", "404,WARNED", "200,FAILED", "307,FAILED", "500,FAILED", "502,FAILED"})
    void onlyA4xxIsARejectionAndOnlyWhatLooksLikeAnOutageIsRepeated(int status, Status expected) throws IOException {
        try (ScriptedServer server = server((head, body, socket) -> reply(socket, status, "{}"))) {
            assertThat(run(server.uri(), IgnoreList.none()))
                    .extracting(Verdict::status)
                    .containsExactly(PASSED, expected, PASSED);
            assertThat(server.requests)
                    .filteredOn(request -> request.contains("HOME"))
                    .hasSize(status == 200 || expected == PASSED ? 1 : 3);
        }
    }

    @Test
    void aServerThatRejectsEverythingPassesNothing() throws IOException {
        try (ScriptedServer server = new ScriptedServer((head, body, socket) -> reply(socket, 400, "{}"))) {
            assertThat(run(server.uri(), IgnoreList.none()))
                    .extracting(Verdict::status)
                    .containsOnly(FAILED);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "hangs,time limit",
        "resets,no whole response",
        "floods,larger than the limit of 8 MiB",
        "babbles,no whole response"
    })
    void aServerThatDoesNotAnswerCostsOnlyItsOwnCase(String how, String message) throws IOException {
        try (ScriptedServer server = server((head, body, socket) -> {
            switch (how) {
                case "hangs" -> socket.getInputStream().readAllBytes();
                case "resets" -> socket.setSoLinger(true, 0);
                case "babbles" -> socket.getOutputStream().write("hello\r\n\r\n".getBytes(UTF_8));
                default -> {
                    socket.getOutputStream().write("HTTP/1.1 400 X\r\n\r\n".getBytes(UTF_8));
                    for (int i = 0; i < 10_000; i++) {
                        socket.getOutputStream().write(new byte[1 << 16]);
                    }
                }
            }
        })) {
            List<Verdict> verdicts = run(server.uri(), IgnoreList.none());
            assertThat(verdicts).extracting(Verdict::status).containsExactly(PASSED, FAILED, PASSED);
            assertThat(VerdictText.of(verdicts.get(1), null)).contains(message);
        }
    }

    @Test
    void aServerThatIsNotThereIsOneOutage() throws IOException {
        URI gone;
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            gone = URI.create("http://127.0.0.1:" + socket.getLocalPort());
        }
        List<Verdict> verdicts = run(gone, Examples.EVERYTHING);
        assertThat(verdicts).allMatch(verdict -> verdict.untested() && verdict.status() == FAILED);
        assertThat(verdicts.stream().map(Verdict::headline).distinct())
                .containsExactly("The server under test cannot be reached at " + gone + ".");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theCurlCommandRepeatsTheRequestByteForByte() throws Exception {
        assumeTrue(shell("command -v curl") == 0, "curl is not installed");
        ScriptedServer.Behaviour onlyTheControl =
                (head, body, socket) -> reply(socket, head.contains("/find/a ") ? 200 : 500, "\"a\"");
        try (ScriptedServer server = new ScriptedServer(onlyTheControl)) {
            List<Verdict> verdicts = run(server.uri(), IgnoreList.none());
            List<String> sent = server.requests.stream()
                    .filter(request -> !request.contains("/find/a "))
                    .distinct()
                    .toList();
            server.requests.clear();
            for (Verdict verdict : verdicts) {
                assertThat(shell(verdict.curl())).isZero();
            }
            assertThat(server.requests).hasSize(3).containsExactlyInAnyOrderElementsOf(sent);
        }
    }

    private static int shell(String command) throws Exception {
        ProcessBuilder builder =
                new ProcessBuilder("sh", "-c", command).redirectOutput(ProcessBuilder.Redirect.DISCARD);
        builder.environment().put("no_proxy", "*");
        return builder.start().waitFor();
    }

    @Test
    void noIgnoreListExcusesAServerThatAcceptsNothing() throws IOException {
        try (ScriptedServer server = new ScriptedServer((head, body, socket) -> reply(socket, 404, "{}"))) {
            assertThat(run(server.uri(), Examples.EVERYTHING))
                    .extracting(Verdict::status)
                    .containsOnly(FAILED);
        }
    }

    @Test
    void aServerThatDiesBehindAnOpenPortIsAnOutage() throws IOException {
        AtomicInteger requests = new AtomicInteger();
        try (ScriptedServer server = new ScriptedServer((head, body, socket) -> {
                    if (requests.incrementAndGet() == 1) {
                        reply(socket, 200, body);
                    }
                });
                Runner runner = new Runner(
                                new RunConfig(TestChoice.testsOf(SUITE), IgnoreList.none(), false, Duration.ZERO))
                        .server(() -> RunningServer.at(server.uri()))) {
            List<Verdict> verdicts = Stream.of(0, 1, 2, 1)
                    .map(SUITE.cases(Side.SERVER)::get)
                    .map(each -> runner.verify(new CaseTest(each)))
                    .toList();
            assertThat(verdicts).extracting(Verdict::untested).containsExactly(false, true, true, true);
        }
    }
}
