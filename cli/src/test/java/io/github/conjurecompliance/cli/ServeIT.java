package io.github.conjurecompliance.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.conjurecompliance.cli.Wire.Answer;
import io.github.conjurecompliance.cli.Wire.Ask;
import io.github.conjurecompliance.verifier.Limits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.ConnectException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar's {@code serve}, under a small heap. */
class ServeIT {
    private static final Ask GOOD = Ask.get("/body/receiveBooleanExample/0");
    private static final String CONFIRM = "POST /confirm/receiveBooleanExample/0 HTTP/1.1\r\n";

    @TempDir
    Path directory;

    private Launched server;
    private int port;

    @BeforeEach
    void serve() throws Exception {
        // The flag wins over the variable.
        server = Launched.jar(
                directory,
                Map.of("PORT", "not read"),
                List.of("-Xmx64m", "-XX:+ExitOnOutOfMemoryError"),
                List.of("serve", "--port", "0", "--test-cases", ReferenceRequests.CASES, "--ir", ReferenceRequests.IR));
        port = server.port();
    }

    @AfterEach
    void printedOneLine() throws IOException {
        try (Launched ending = server) {
            assertThat(ending.err()).isEmpty();
            assertThat(ending.out().lines()).containsExactly("Listening on http://127.0.0.1:" + port);
        }
    }

    @Test
    void runsDoNotMixAndSigtermStopsIt() throws Exception {
        try (Wire wire = new Wire(port)) {
            Ask missedByOne = Ask.get("/_run/one/conjure-compliance/missed");
            String untouched = wire.ask(missedByOne).text();
            wire.ask(GOOD.withTarget("/_run/one" + GOOD.target()));
            wire.ask(Ask.json("/_run/two/confirm/receiveBooleanExample/0", "{\"value\":7}"));
            assertThat(wire.ask(missedByOne).text().split(",", -1)).hasSize(untouched.split(",", -1).length - 1);
            assertThat(wire.ask(Ask.get("/conjure-compliance/missed")).text()).isEqualTo(untouched);
            assertThat(wire.ask(Ask.get("/_run/one/conjure-compliance/verdicts"))
                            .text())
                    .contains("\"served\"")
                    .doesNotContain("\"failed\"");

            wire.ask(Ask.post("/_run/one/conjure-compliance/reset", ""));
            assertThat(wire.ask(missedByOne).text()).isEqualTo(untouched);
            assertThat(wire.ask(Ask.get("/_run/two/conjure-compliance/verdicts"))
                            .text())
                    .contains("\"failed\"")
                    .doesNotContain("\"served\"");

            // With a connection open and a request half sent.
            wire.write(CONFIRM.getBytes(UTF_8));
            server.process().destroy();
            assertThat(server.exitCode()).isEqualTo(server.process().supportsNormalTermination() ? 143 : 1);
        }
        try (Wire wire = new Wire(port)) {
            assertThatThrownBy(() -> wire.ask(GOOD)).isInstanceOf(ConnectException.class);
        }
    }

    @Test
    void requestsPastTheLimitsAreRejected() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(packed)) {
            for (int mebibytes = 0; mebibytes < 100; mebibytes++) {
                gzip.write(new byte[1 << 20]);
            }
        }
        String confirm = "/confirm/receiveAnyExample/0";
        String chunked = CONFIRM + "Transfer-Encoding: chunked\r\n\r\n7fffffff\r\n" + "x".repeat(Limits.BODY_BYTES + 1);
        assertRejected(413, "limit of 8 MiB", (CONFIRM + "Content-Length: 9999999999\r\n\r\n").getBytes(UTF_8));
        assertRejected(413, "limit of 8 MiB", chunked.getBytes(UTF_8));
        assertRejected(
                413,
                "limit of 8 MiB",
                new Ask("POST", confirm, List.of("Content-Encoding: gzip"), packed.toByteArray()).bytes());
        assertRejected(413, "exceeds a limit", ("GET /" + "x".repeat(Limits.HEAD_BYTES)).getBytes(UTF_8));
        assertRejected(
                400,
                "InvalidRequestBody",
                Ask.json(confirm, "[".repeat(1 << 20)).bytes());
    }

    @Test
    void stalledUploadsGiveWay() throws IOException {
        String stalled =
                CONFIRM + "Content-Length: " + Limits.BODY_BYTES + "\r\n\r\n" + " ".repeat(Limits.BODY_BYTES - 1);
        try (Wire first = new Wire(port);
                Wire second = new Wire(port);
                Wire third = new Wire(port)) {
            first.write(stalled.getBytes(UTF_8));
            second.write(stalled.getBytes(UTF_8));
            String padded = third.ask(GOOD).text() + " ".repeat(Limits.BODY_BYTES / 2);

            assertThat(third.ask(Ask.json("/confirm/receiveBooleanExample/0", padded))
                            .status())
                    .isEqualTo(204);
        }
    }

    private void assertRejected(int status, String cause, byte[] request) throws IOException {
        try (Wire wire = new Wire(port)) {
            Answer answer = wire.send(request);
            assertThat(answer.text()).contains(cause);
            assertThat(answer.status()).isEqualTo(status);
            assertThat(wire.ask(GOOD).status()).isEqualTo(200);
        }
    }
}
