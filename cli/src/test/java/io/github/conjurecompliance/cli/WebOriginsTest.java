package io.github.conjurecompliance.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.cli.Wire.Ask;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.verifier.server.ServerHandle;
import io.github.conjurecompliance.verifier.suite.Suite;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which web pages may call the verification server. Every request goes to a server of the test, on loopback. */
class WebOriginsTest {
    private static final Ask VERDICTS = Ask.get("/conjure-compliance/verdicts");
    private static final Ask RESET = Ask.post("/conjure-compliance/reset", "");
    private static final Ask CASE = Ask.get("/body/receiveBooleanExample/0");
    private static final String ALLOW = "access-control-allow-origin";

    @TempDir
    Path folder;

    @Test
    void serveAnswersOnlyLoopbackAndTheOriginsThatItWasGiven() throws Exception {
        List<String> serve = Invocation.words(
                "serve",
                "--port",
                0,
                "--allow-origin",
                "https://tests.example",
                "--test-cases",
                ReferenceRequests.CASES,
                "--ir",
                ReferenceRequests.IR);
        try (Launched server = Launched.unpackaged(folder, serve);
                Wire wire = new Wire(server.port())) {
            answersOnlyLoopback(wire);
            assertThat(wire.ask(VERDICTS.withHeader("Origin: https://tests.example"))
                            .headers())
                    .containsEntry(ALLOW, "https://tests.example");

            // More runs than the server keeps.
            for (int run = 0; run < 300; run++) {
                wire.ask(CASE.withTarget("/_run/r" + run + CASE.target()).withHeader("Origin: https://other.example"));
            }
            assertThat(wire.ask(VERDICTS).text()).contains("\"served\"");
        }
    }

    @Test
    void soDoesTheEmbeddedServer() throws IOException {
        Suite suite = SuiteReader.read(
                Source.file(Path.of(ReferenceRequests.CASES)), Source.file(Path.of(ReferenceRequests.IR)));
        try (ServerHandle server = ServerHandle.embedded(suite);
                Wire wire = new Wire(server.baseUri().getPort())) {
            answersOnlyLoopback(wire);
        }
    }

    @Test
    void anOriginHasNoPathAndNoStar() {
        for (String origin : List.of("*", "tests.example", "https://tests.example/page")) {
            assertThat(Invocation.of("serve", "--allow-origin", origin)
                            .exitsWith(2)
                            .err())
                    .contains("one origin");
        }
    }

    private static void answersOnlyLoopback(Wire wire) throws IOException {
        wire.ask(CASE);
        String before = wire.ask(VERDICTS).text();
        Ask another = Ask.get("/body/receiveBooleanExample/1");
        for (String header : List.of(
                "Origin: https://other.example",
                "Origin: null",
                "Origin: http://localhost.example",
                "Origin: http://127.0.0.1.example",
                "Sec-Fetch-Site: cross-site")) {
            for (Ask ask : List.of(VERDICTS, RESET, RESET.withMethod("OPTIONS"), another)) {
                Wire.Answer answer = wire.ask(ask.withHeader(header));
                assertThat(answer.status())
                        .as("%s with %s", ask.target(), header)
                        .isEqualTo(403);
                assertThat(answer.headers()).doesNotContainKey(ALLOW);
            }
        }
        String renamed = "GET " + VERDICTS.target() + " HTTP/1.1\r\nHost: other.example\r\n\r\n";
        assertThat(wire.send(renamed.getBytes(UTF_8)).status()).isEqualTo(403);
        assertThat(wire.ask(VERDICTS).text()).isEqualTo(before);

        for (String origin :
                List.of("http://localhost:9876", "https://127.0.0.1", "http://[::1]:3000", "http://app.localhost")) {
            for (Ask ask : List.of(VERDICTS, RESET.withMethod("OPTIONS"), CASE)) {
                Wire.Answer answer =
                        wire.ask(ask.withHeader("Origin: " + origin).withHeader("Sec-Fetch-Site: cross-site"));
                assertThat(answer.status()).isBetween(200, 204);
                assertThat(answer.headers()).containsEntry(ALLOW, origin);
            }
        }
    }
}
