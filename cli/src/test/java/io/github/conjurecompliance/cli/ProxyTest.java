package io.github.conjurecompliance.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.github.conjurecompliance.wire.fixtures.Leak;
import io.github.conjurecompliance.wire.fixtures.LeakyServer;
import io.github.conjurecompliance.wire.http.MediaTypes;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.text.Bytes;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProxyTest {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final Leak COUNTER = new Leak(
            "a counter",
            "GET count /count/{n} returns integer: path n integer",
            "{}",
            request -> Response.of(200, MediaTypes.JSON, Bytes.utf8(request.contains("/count/1 ") ? "1" : "\"2\"")),
            List.of());

    @TempDir
    Path inputs;

    @TempDir
    Path outputs;

    @ParameterizedTest
    @ValueSource(strings = {"INT", "TERM"})
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "it has no such signals")
    void printsEachSymptomOnceAndEndsWithTheVerdictOnASignal(String signal) throws Exception {
        assumeFalse(
                signal.equals("INT") && ignoresInterrupts(),
                "SIGINT is ignored here, as in the background of a script");
        Path har = outputs.resolve("run.har");
        Path ir = COUNTER.writeInputs(inputs).get(0);
        try (LeakyServer server = new LeakyServer(COUNTER);
                Launched proxy = Launched.unpackaged(
                        inputs,
                        Invocation.words(
                                "proxy",
                                "--ir",
                                ir,
                                "--upstream",
                                server.uri() + "/api",
                                "--record",
                                har,
                                "--report-dir",
                                outputs))) {
            int port = proxy.port();
            for (int n = 1; n <= 3; n++) {
                assertThat(get("http://127.0.0.1:" + port + "/api/count/" + n).body())
                        .isEqualTo(n == 1 ? "1" : "\"2\"");
            }
            // The recording is a whole file while the proxy still runs.
            for (int tries = 0; Invocation.of("check-traffic", "--ir", ir, har).exit() != 1; tries++) {
                assertThat(tries).isLessThan(300);
                Thread.sleep(100);
            }
            new ProcessBuilder(
                            "sh",
                            "-c",
                            "kill -" + signal + " " + proxy.process().pid())
                    .start()
                    .waitFor();

            assertThat(proxy.exitCode()).as(proxy.err()).isEqualTo(1);
            assertThat(proxy.out())
                    .containsOnlyOnce("\nfailed: The server writes a string where an integer is required.")
                    .contains("in 2 of 3 exchanges", "Not compliant");
        }
        assertThat(HarEntries.findings(outputs)).containsExactly("failed server count writes-string-as-integer");
    }

    @Test
    void aProxyWithNoTrafficExitsWith2() throws Exception {
        Invocation run = new RunningProxy(
                        "--ir",
                        COUNTER.writeInputs(inputs).get(0),
                        "--upstream",
                        "http://127.0.0.1:" + Launched.freePort())
                .stop();
        assertThat(run.exitsWith(2).out()).contains("No request reached an endpoint");
    }

    @Test
    void aMistakeLeavesTheOldRecordingAndTheIrAlone() throws Exception {
        Path ir = COUNTER.writeInputs(inputs).get(0);
        Path old = Files.writeString(outputs.resolve("old.har"), "old");
        try (LeakyServer server = new LeakyServer(COUNTER)) {
            List<String> proxy = Invocation.words("proxy", "--ir", ir, "--upstream", server.uri());
            assertThat(Invocation.of(
                                    proxy,
                                    "--record",
                                    old,
                                    "--port",
                                    server.uri().getPort())
                            .exitsWith(2)
                            .err())
                    .contains("cannot listen");
            assertThat(Invocation.of(proxy, "--record", old, "--only", "typo")
                            .exitsWith(2)
                            .err())
                    .contains("matches no");
            assertThat(Invocation.of(proxy, "--record", ir).exitsWith(2).err()).contains("would overwrite");
        }
        int port = Launched.freePort();
        assertThat(Invocation.of("proxy", "--ir", ir, "--upstream", "http://127.0.0.1:" + port, "--port", port)
                        .exitsWith(2)
                        .err())
                .contains("its own port");
        assertThat(old).hasContent("old");
    }

    /** The others send no request, or have a secret that only the kit's own run knows for one. */
    static Stream<Leak> leaks() {
        return Leak.all()
                .filter(
                        leak -> !leak.name()
                                .matches(
                                        "the token of the run, as a real .*|a run that stops|a sample.* (wrong|malformed)|the bodies of cases that pass"));
    }

    /** The kit's own run is the client here, and tries each way in which a server can give a secret away. */
    @ParameterizedTest
    @MethodSource("leaks")
    void noSecretIsShownOrRecordedAndTheRecordingHasTheSameFindings(Leak leak) throws Exception {
        List<Path> files = leak.writeInputs(inputs);
        Path har = outputs.resolve("run.har");
        Invocation live;
        try (LeakyServer server = new LeakyServer(leak)) {
            RunningProxy proxy = new RunningProxy(
                    "--ir",
                    files.get(0),
                    "--upstream",
                    server.uri(),
                    "--record",
                    har,
                    "--report-dir",
                    outputs.resolve("live"));
            Main.run(
                    Invocation.words(
                            "verify-server",
                            "--ir",
                            files.get(0),
                            "--samples",
                            files.get(1),
                            "--base-url",
                            proxy.url,
                            "--disposable",
                            "--budget",
                            12,
                            "--token-env",
                            "TOKEN",
                            "--header",
                            "X-Api-Key: " + Leak.KEY),
                    Map.of("TOKEN", Leak.TOKEN),
                    new Terminal(new PrintWriter(Writer.nullWriter()), new PrintWriter(Writer.nullWriter()), false));
            live = proxy.stop();
        }
        Invocation replayed =
                Invocation.of("check-traffic", "--ir", files.get(0), "--report-dir", outputs.resolve("replayed"), har);

        assertThat(live.out()).containsPattern("Traffic: [1-9]");
        assertThat(Leak.SECRET
                        .matcher(live + Leak.read(outputs) + replayed + decodedBodies(har))
                        .results())
                .map(MatchResult::group)
                .isEmpty();
        assertThat(HarEntries.findings(outputs.resolve("replayed")))
                .isEqualTo(HarEntries.findings(outputs.resolve("live")));
    }

    private static String decodedBodies(Path har) throws IOException {
        return HarEntries.MAPPER.readTree(har.toFile()).findParents("text").stream()
                .filter(content -> content.has("encoding") || content.has("_encoding"))
                .map(content -> new String(
                        Base64.getDecoder().decode(content.get("text").asText()), UTF_8))
                .collect(Collectors.joining());
    }

    private static boolean ignoresInterrupts() throws IOException, InterruptedException {
        return new ProcessBuilder("sh", "-c", "kill -INT $$").start().waitFor() == 0;
    }

    static HttpResponse<String> get(String url) throws IOException, InterruptedException {
        return HTTP.send(
                HttpRequest.newBuilder(URI.create(url))
                        .header("Accept", "application/json")
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }
}
