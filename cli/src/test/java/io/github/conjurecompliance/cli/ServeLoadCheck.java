package io.github.conjurecompliance.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.conjurecompliance.cli.ReferenceRequests.Probe;
import io.github.conjurecompliance.cli.Wire.Answer;
import io.github.conjurecompliance.cli.Wire.Ask;
import java.io.IOException;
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
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar's {@code serve}, with many clients at once and a small heap. */
class ServeLoadCheck {
    private static final int CONNECTIONS = 64;
    private static final int REQUESTS_PER_ROUND = 120;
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
        server = Launched.jar(
                directory,
                Map.of(),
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
        assumeTrue(Files.exists(jcmd) || Files.exists(Path.of(jcmd + ".exe")), "this runtime has no jcmd");
        List<String> command = Invocation.words(jcmd, server.process().pid(), "GC.class_histogram");
        try (Launched histogram = new Launched(directory, Map.of(), command)) {
            assertThat(histogram.exitCode()).isZero();
            String total = histogram.out().strip();
            return Long.parseLong(total.substring(total.lastIndexOf(' ') + 1));
        }
    }
}
