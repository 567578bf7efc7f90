package io.github.conjurecompliance.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.conjurecompliance.cli.ReferenceRequests.Probe;
import io.github.conjurecompliance.cli.Wire.Answer;
import io.github.conjurecompliance.cli.Wire.Ask;
import io.github.conjurecompliance.verifier.Limits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.ConnectException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar's {@code serve}, under a small heap. */
class ServeIT {
    private static final int CONNECTIONS = 64;
    private static final int REQUESTS_PER_ROUND = 120;
    private static final Ask GOOD = Ask.get("/body/receiveBooleanExample/0");
    private static final String CONFIRM = "POST /confirm/receiveBooleanExample/0 HTTP/1.1\r\n";
    private static final List<String> MALFORMED = List.of(
            "\u0000\u0001 not HTTP at all\r\n\r\n",
            "GET /body/with a space/0 HTTP/1.1\r\n\r\n",
            "GET /body/receiveBooleanExample/0 HTTP/1.1\r\nBad\u0001Name: x\r\n\r\n",
            CONFIRM + "Content-Length: many\r\n\r\n",
            CONFIRM + "Transfer-Encoding: chunked\r\n\r\nzz\r\n",
            CONFIRM + "Content-Encoding: gzip\r\nContent-Length: 2\r\n\r\nno");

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
                // By default the collector leaves some garbage in place, which a histogram counts.
                List.of("-Xmx64m", "-XX:+ExitOnOutOfMemoryError", "-XX:MarkSweepDeadRatio=0"),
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
        assertRejected(413, "past a limit", ("GET /" + "x".repeat(Limits.HEAD_BYTES)).getBytes(UTF_8));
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

    @Test
    void answersRightlyUnderLoadWithFlatMemory() throws Exception {
        List<Probe> probes = new ArrayList<>(ReferenceRequests.all());
        probes.removeIf(probe -> probe.ask().body().length > 1000);
        Collections.shuffle(probes, new Random(1));
        List<Ask> asks =
                probes.stream().limit(REQUESTS_PER_ROUND).map(Probe::ask).toList();
        List<Answer> alone = new ArrayList<>();
        try (Wire wire = new Wire(port)) {
            for (Ask ask : asks) {
                alone.add(wire.ask(ask));
            }
        }
        assertThat(alone).extracting(Answer::status).contains(200, 204, 400);

        round(asks, alone);
        long before = liveBytes();
        for (int i = 0; i < 3; i++) {
            round(asks, alone);
        }
        long after = liveBytes();
        System.out.printf(
                Locale.ROOT,
                "Live heap of serve: %d kB after one round, %d kB after four%n",
                before / 1000,
                after / 1000);
        // Less than 20 bytes for each request, and so less than any object that a request could leave behind.
        assertThat(after - before).isLessThan(20L * 3 * CONNECTIONS * REQUESTS_PER_ROUND);
    }

    private void round(List<Ask> asks, List<Answer> alone) throws Exception {
        List<Callable<Void>> clients = new ArrayList<>();
        for (int i = 0; i < CONNECTIONS; i++) {
            int client = i;
            clients.add(() -> {
                try (Wire wire = new Wire(port)) {
                    for (int step = 0; step < asks.size(); step++) {
                        int at = (step + client) % asks.size();
                        Answer answer = wire.ask(asks.get(at)
                                .withTarget("/_run/" + client + asks.get(at).target()));
                        assertThat(answer.status() + answer.text())
                                .isEqualTo(
                                        alone.get(at).status() + alone.get(at).text());
                        if (at % 10 == 0) {
                            misbehave(wire, at / 10);
                        }
                    }
                }
                return null;
            });
        }
        ExecutorService pool = Executors.newFixedThreadPool(CONNECTIONS);
        try {
            for (Future<Void> client : pool.invokeAll(clients, 2, TimeUnit.MINUTES)) {
                client.get();
            }
        } finally {
            pool.shutdownNow();
        }
    }

    private static void misbehave(Wire wire, int how) throws IOException {
        int choice = how % (MALFORMED.size() + 1);
        if (choice < MALFORMED.size()) {
            assertThat(wire.send(MALFORMED.get(choice).getBytes(UTF_8)).status())
                    .as(MALFORMED.get(choice))
                    .isEqualTo(400);
        } else {
            wire.write((CONFIRM + "Content-Length: 9000\r\n\r\n" + "x".repeat(4000)).getBytes(UTF_8));
        }
        wire.close();
    }

    /** What is left of the server's heap after a full collection. */
    private long liveBytes() throws Exception {
        Path jcmd = Path.of(Launched.JAVA).resolveSibling("jcmd");
        assumeTrue(Files.exists(jcmd) || Files.exists(Path.of(jcmd + ".exe")), "Skipped: this runtime has no jcmd");
        List<String> command = Invocation.words(jcmd, server.process().pid(), "GC.class_histogram");
        try (Launched histogram = new Launched(directory, Map.of(), command)) {
            assertThat(histogram.exitCode()).isZero();
            String total = histogram.out().strip();
            return Long.parseLong(total.substring(total.lastIndexOf(' ') + 1));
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
