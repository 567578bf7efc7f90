package io.github.conjurecompliance.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.github.conjurecompliance.junit.ConjureTraffic;
import io.github.conjurecompliance.wire.fixtures.Irs;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs ordinary test classes that have the traffic extension. */
class ConjureTrafficTest {
    private static final String IR = "target/traffic-test/counter.json";
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private static HttpServer server;

    @TempDir
    Path reports;

    /** It answers 0 with a string, rejects "bad", and accepts anything else. */
    @BeforeAll
    static void start() throws IOException {
        Files.createDirectories(Path.of(IR).getParent());
        Files.writeString(
                Path.of(IR),
                Irs.text("GET count /count/{n} returns integer: path n integer", "GET other /other returns integer"));
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            try (exchange) {
                String path = exchange.getRequestURI().getPath();
                exchange.getResponseHeaders().add("Content-Type", "application/json");
                exchange.sendResponseHeaders(path.endsWith("/bad") ? 400 : 200, 0);
                exchange.getResponseBody().write((path.endsWith("/0") ? "\"0\"" : "1").getBytes(UTF_8));
            }
        });
        server.start();
    }

    @AfterAll
    static void stop() {
        server.stop(0);
    }

    private static URI serverUri() {
        return URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/api");
    }

    private static void get(URI base, String path) {
        HTTP.sendAsync(
                        HttpRequest.newBuilder(URI.create(base + path))
                                .header("Accept", "application/json")
                                .build(),
                        HttpResponse.BodyHandlers.ofString())
                .join();
    }

    static class Counter {
        @RegisterExtension
        static final ConjureTraffic TRAFFIC = ConjureTraffic.of(IR);

        URI uri;

        @BeforeEach
        void connect() {
            uri = TRAFFIC.proxy(serverUri());
        }

        @RepeatedTest(4)
        void valid() {
            get(uri, "/count/1");
        }

        @Test
        void wrongResponse() {
            get(uri, "/count/0");
        }

        @Test
        void wrongRequest() {
            get(uri, "/count/bad");
        }

        @Test
        void onPurpose() {
            TRAFFIC.expectInvalidRequest();
            get(uri, "/count/bad");
        }

        @Test
        void onPurposeAndAccepted() {
            TRAFFIC.expectInvalidRequest();
            get(uri, "/count/x");
        }

        @Test
        void onPurposeButValid() {
            TRAFFIC.expectInvalidRequest();
            get(uri, "/count/1");
        }

        @Nested
        class Inner {
            @Test
            void nested() {
                get(uri, "/count/0");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aTestFailsForItsOwnExchangesOnly(boolean parallel) {
        Run run = run(Counter.class)
                .parameter("junit.jupiter.execution.parallel.enabled", Boolean.toString(parallel))
                .parameter("junit.jupiter.execution.parallel.mode.default", "concurrent");
        Map<String, String> messages = new HashMap<>();
        IntStream.range(0, run.failed().size())
                .forEach(i ->
                        messages.put(run.failed().get(i), run.failures().get(i).getMessage()));

        assertThat(messages)
                .containsOnlyKeys(
                        "wrongResponse()",
                        "wrongRequest()",
                        "onPurposeAndAccepted()",
                        "onPurposeButValid()",
                        "nested()");
        assertThat(messages.get("wrongResponse()"))
                .contains(
                        "the server, on ExampleService.count",
                        "Counter.wrongResponse",
                        "> GET /count/0",
                        "< 200 application/json \"0\"");
        assertThat(messages.get("wrongRequest()")).contains("the client, on").doesNotContain("the server, on");
        assertThat(messages.get("onPurposeAndAccepted()"))
                .contains("accepts-malformed-integer")
                .doesNotContain("the client, on");
        assertThat(messages.get("onPurposeButValid()")).contains("sent no invalid request");
    }

    static class PerInstance {
        @RegisterExtension
        final ConjureTraffic traffic = ConjureTraffic.of(IR);

        final URI uri = traffic.proxy(serverUri());

        PerInstance() {
            get(uri, "/other");
        }

        @Test
        void callsNothingItself() {
            assertThat(uri).hasPath("/api");
        }
    }

    @Test
    void oneReportCoversEveryClassAndNoThreadIsLeft() throws Exception {
        assertThat(run(Counter.class, PerInstance.class).passed()).contains("callsNothingItself()");

        assertThat(reports.toFile().list()).containsExactly("traffic-counter");
        assertThat(reports.resolve("traffic-counter/summary.md"))
                .content()
                .contains("11 calls of the API", "2 of 2 endpoints");
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (thread.getName().equals("conjure-compliance-proxy")) {
                thread.join(10_000);
                assertThat(thread.isAlive()).isFalse();
            }
        }
    }

    static class WrongInSetUp {
        @RegisterExtension
        @Order(1)
        static final BeforeAllCallback EARLIER = context -> get(WrongInSetUp.TRAFFIC.proxy(serverUri()), "/count/bad");

        @RegisterExtension
        @Order(2)
        static final ConjureTraffic TRAFFIC = ConjureTraffic.of(IR);

        @BeforeEach
        void seed() {
            get(TRAFFIC.proxy(serverUri()), "/count/0");
        }

        @Test
        void test() {
            get(TRAFFIC.proxy(serverUri()), "/count/1");
        }
    }

    @Test
    void setUpCountsForTheTestOrTheClassThatItBelongsTo() {
        Run run = run(WrongInSetUp.class);

        assertThat(run.failed()).containsExactly("test()", "ConjureTrafficTest$WrongInSetUp");
        assertThat(run.failures().get(0)).hasMessageContaining("/count/0");
        assertThat(run.failures().get(1)).hasStackTraceContaining("/count/bad");
    }

    static class NeverBegun {
        @RegisterExtension
        @Order(1)
        static final BeforeEachCallback EARLIER = context -> {
            throw new IllegalStateException("no database");
        };

        @RegisterExtension
        @Order(2)
        static final ConjureTraffic TRAFFIC = ConjureTraffic.of(IR);

        @Test
        void test() {}
    }

    @Test
    void anotherExtensionsFailureStaysTheOnlyOne() {
        assertThat(run(NeverBegun.class).failure()).hasMessage("no database").hasNoSuppressedExceptions();
    }

    static class BypassesTheProxy {
        @RegisterExtension
        static final ConjureTraffic TRAFFIC = ConjureTraffic.of(IR);

        @Test
        void test() {
            get(serverUri(), "/count/0");
        }
    }

    @Test
    void aClassWithNoCallFails() {
        assertThat(run(BypassesTheProxy.class).failure()).hasStackTraceContaining("nothing was checked");
    }

    static class Listed {
        static final Path LIST = Path.of("target/traffic-test/ignored.json").toAbsolutePath();

        @RegisterExtension
        static final ConjureTraffic TRAFFIC = ConjureTraffic.of(IR).ignored(LIST.toString());

        @Test
        void test() {
            get(TRAFFIC.proxy(serverUri()), "/count/0?undeclared=1");
        }
    }

    @Test
    void theUpdateWritesTheListAndStrictFailsOnAWarning() throws IOException {
        Files.deleteIfExists(Listed.LIST);
        assertThat(run(Listed.class).failure()).hasMessageContaining("ignored.json");

        run(Listed.class).set("updateIgnored", true).green();
        assertThat(Listed.LIST).content().contains("server/traffic/com.example.ExampleService.count/*");
        assertThat(run(Listed.class).green().passed()).hasSize(1);
        assertThat(run(Listed.class).set("strict", true).failure()).hasMessageContaining("writes-undeclared-query-key");
    }

    private Run run(Class<?>... types) {
        return Run.of(types).set("reportDir", reports);
    }
}
