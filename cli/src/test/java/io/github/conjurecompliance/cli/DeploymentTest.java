package io.github.conjurecompliance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.text.Bytes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a deployed server asks of a run: tokens that expire, a proxy, patience, and a way to stop. */
@DisabledOnOs(
        value = OS.WINDOWS,
        disabledReason = "the token's command is for a POSIX shell, and Windows has no signals")
class DeploymentTest {
    private static final String API = """
            GET count /count header returns integer: query limit integer
            GET find /find/{name} cookie returns integer: path name string
            """;

    @TempDir
    Path folder;

    private Application application() throws IOException {
        return new Application(folder, API, call -> Application.json("1"));
    }

    private static String token(Request request) {
        return Stream.of("Authorization", "Cookie")
                .flatMap(name -> request.headers().all(name).stream())
                .findFirst()
                .orElse("");
    }

    /** It prints secret-1-of-the-command, then secret-2-of-the-command, and so on. */
    private String tokenCommand() {
        return "PASSWORD=hunter2; cd '" + folder
                + "'; echo >> runs; printf 'Bearer secret-%d-of-the-command\\r\\n' $(wc -l < runs)";
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anExpiredTokenIsRenewedAndNoneIsShown(boolean repeatsTheToken) throws IOException {
        AtomicInteger uses = new AtomicInteger();
        try (Application app = new Application(
                folder,
                API,
                call -> repeatsTheToken && call.endpoint().equals("find")
                        ? Response.of(500, "text/plain", Bytes.utf8("no access for " + token(call.request())))
                        : Application.json("1"))) {
            // Each token lasts for five requests.
            app.gate = request -> !token(request).contains("secret-")
                    ? null
                    : !token(request).contains("secret-" + (uses.get() / 5 + 1) + "-")
                            ? Application.status(401)
                            : uses.incrementAndGet() < 0 ? Application.NOTHING : null;

            Invocation run = app.verify("--token-command", tokenCommand()).exitsWith(repeatsTheToken ? 1 : 0);

            assertThat(uses.get()).isGreaterThan(15);
            assertThat(Files.readAllLines(folder.resolve("runs")).size()).isBetween(uses.get() / 5, uses.get() / 5 + 1);
            assertThat(app.statuses("count")).containsOnly("passed");
            assertThat(run.out() + run.err() + app.report()).doesNotContainPattern("secret-\\d|of-the-command|hunter2");
            assertThat(run.out().contains("\"$TOKEN\"")).isEqualTo(repeatsTheToken);
        }
    }

    @Test
    void aTokenThatCannotBeRenewedStopsTheRun() throws IOException {
        try (Application app = application()) {
            app.gate = request -> app.requests.size() > 5 ? Application.status(401) : null;

            assertThat(app.verify("--token-command", "mkdir '" + folder + "/once' 2>/dev/null && echo first-token")
                            .exitsWith(2)
                            .out())
                    .contains("The token could not be renewed", "--token-command exited with code 1");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --token-command~exit 3 # s3cr3t                  | exited with code 3
            --token-command~true                             | does not contain a token
            --token-command~echo {token:s3cr3t}              | does not contain a token
            --token-command~true~--token-env~A               | Keep one
            --other-token-env~UNSET                          | the variable UNSET is not set
            --token-env~A~--other-token-env~SAME             | the same as the first
            --client-key~key.pem                             | Add --client-cert
            --rate~0                                         | requests a second
            --rate~10/s                                      | requests a second
            --wait~soon                                      | Give a time like
            --max-failures~0                                 | Give 1 or more
            """)
    void aMistakeIsNamedBeforeAnythingIsSent(String options, String message) throws IOException {
        try (Application app = application()) {
            Invocation run = Invocation.in(
                    Map.of("A", "s3cr3t", "SAME", "s3cr3t\n"),
                    "verify-server",
                    "--base-url",
                    app.url(),
                    List.of(options.split("~")));

            assertThat(run.exitsWith(2).err()).contains(message).doesNotContain("s3cr3t");
            assertThat(app.requests).isEmpty();
        }
    }

    @Test
    void aRunWaitsUntilTheServerBehindAGatewayHasStarted() throws IOException {
        try (Application app = application()) {
            app.gate = request -> app.requests.size() <= 2 ? Application.status(502) : null;

            assertThat(app.verify("--wait", "2m", "--rate", "1000").exitsWith(0).err())
                    .contains("Waiting up to 2m");
            assertThat(app.requests.subList(0, 3))
                    .allMatch(request -> request.method().equals("OPTIONS"));
        }
        Invocation gone = Invocation.of(
                "verify-server",
                "--base-url",
                "http://127.0.0.1:" + Launched.freePort(),
                "--wait",
                "300ms",
                "--only",
                "server/*/headerAuth/token");
        assertThat(gone.exitsWith(2).err()).contains("did not answer within 300ms", "cannot be reached");
    }

    /** A slow machine can only make this pass, since the time has a lower bound alone. */
    @Test
    void theRateSpacesOutTheRequests() throws IOException {
        try (Application app = application()) {
            List<Long> times = new CopyOnWriteArrayList<>();
            app.gate = request -> times.add(System.nanoTime()) ? null : Application.NOTHING;
            app.verify("--rate", "20", "--only", "**count/**").exitsWith(0);

            assertThat(times).hasSizeGreaterThan(8);
            assertThat(times.get(times.size() - 1) - times.get(0)).isGreaterThan((times.size() - 1) * 50_000_000L / 2);
        }
    }

    @Test
    void maxFailuresStopsTheRunAndRemovesNoRuleOfATestThatWasNotRun() throws IOException {
        AtomicBoolean countIsBroken = new AtomicBoolean();
        try (Application app = new Application(
                folder,
                API,
                call -> Application.json(
                        call.endpoint().equals("find")
                                ? "\"one\""
                                : countIsBroken.get() && !call.text("limit").equals("1") ? "1.5" : "1"))) {
            Path list = folder.resolve("ignored.yml");
            app.verify("--ignored", list, "--update-ignored").exitsWith(0);
            List<String> rules = Files.readAllLines(list);
            countIsBroken.set(true);

            Invocation run = app.verify("--ignored", list, "--max-failures", "2", "--strict")
                    .exitsWith(1);

            assertThat(run.out())
                    .contains("Stopped by --max-failures after 2 failures", "Not compliant")
                    .doesNotContain("out of date");
            assertThat(app.statuses("count")).filteredOn("failed"::equals).hasSize(2);
            assertThat(app.statuses("find")).isEmpty();
            app.verify("--ignored", list, "--max-failures", "2", "--update-ignored");
            assertThat(Files.readAllLines(list)).containsAll(rules);
        }
    }

    @Test
    void requestsGoThroughTheProxyUnlessTheServerIsOnLoopback() throws IOException {
        try (Application app = new Application(
                        folder,
                        "POST find /find header returns integer: body name string",
                        call -> Application.json("1"));
                ForwardProxy proxy = new ForwardProxy(app.port())) {
            List<String> verify = Invocation.words(
                    "verify-server",
                    "--disposable",
                    "--ir",
                    folder.resolve("api.json"),
                    "--report-dir",
                    folder.resolve("reports"),
                    "--base-url");
            Map<String, String> environment = Map.of("http_proxy", proxy.url());

            Invocation.in(environment, verify, app.url()).exitsWith(0);
            assertThat(proxy.asked).as("loopback is never proxied").isEmpty();
            List<String> direct = app.statuses("find");

            Invocation.in(environment, verify, "http://api.test").exitsWith(0);
            assertThat(proxy.asked).isNotEmpty().anyMatch(line -> line.startsWith("POST http://api.test/find"));
            assertThat(app.statuses("find")).isEqualTo(direct);

            Invocation refused = Invocation.in(
                    Map.of("HTTP_PROXY", "me:wrong-word@127.0.0.1:" + proxy.port()), verify, "http://api.test");
            assertThat(refused.exitsWith(2).out())
                    .contains("407", "(from HTTP_PROXY)")
                    .doesNotContain("wrong-word");
        }
    }

    @Test
    void aRequestThatNeedsARawSocketGoesThroughATunnelOrIsSkipped() throws IOException {
        try (Application app = application();
                ForwardProxy proxy = new ForwardProxy(app.port())) {
            app.gate = request -> Response.of(200, "application/json", request.body());
            List<String> verify = Invocation.words(
                    "verify-server",
                    "--base-url",
                    "http://api.test",
                    "--report-dir",
                    folder.resolve("reports"),
                    "--only",
                    "server/**/a-body-after-100-continue");

            Invocation.in(Map.of("http_proxy", proxy.url()), verify).exitsWith(0);
            assertThat(proxy.asked).contains("CONNECT api.test:80 HTTP/1.1");
            assertThat(app.report().get("cases").findValuesAsText("status")).containsOnly("passed");

            proxy.tunnels = false;
            Invocation.in(Map.of("http_proxy", proxy.url()), verify).exitsWith(2);
            assertThat(app.report().get("cases").findValuesAsText("status")).containsOnly("skipped");
            assertThat(app.report().toString()).contains("opens no tunnel").doesNotContain("s-word");
        }
    }

    @Test
    void aSignalEndsTheRunAfterTheCurrentTestWithItsResultsSoFar() throws Exception {
        CountDownLatch underWay = new CountDownLatch(1);
        Semaphore release = new Semaphore(0);
        try (Application app = application()) {
            app.gate = request -> {
                if (app.requests.size() == 6) {
                    underWay.countDown();
                    release.acquireUninterruptibly();
                }
                return null;
            };
            try (Launched run = Launched.unpackaged(
                    folder,
                    Invocation.words(
                            "verify-server",
                            "--ir",
                            "api.json",
                            "--base-url",
                            app.url(),
                            "--report-dir",
                            "reports",
                            "--ignored",
                            "list.yml",
                            "--update-ignored"))) {
                assertThat(underWay.await(2, TimeUnit.MINUTES)).isTrue();
                run.process().toHandle().destroy();
                while (run.process().isAlive() && !run.err().contains("Stopping after")) {
                    Thread.sleep(20);
                }
                release.release();

                assertThat(run.exitCode()).as(run.out() + run.err()).isEqualTo(143);
                assertThat(run.out())
                        .contains("Cut short", "the run was interrupted", " 0 failed")
                        .doesNotContain("Compliant");

                assertThat(app.statuses("count")).contains("passed");
                assertThat(app.statuses("find")).isEmpty();
                assertThat(folder.resolve("reports/junit.xml")).content().contains("The run was interrupted");
                assertThat(app.requests).noneMatch(request -> request.path().startsWith("/find"));
                assertThat(folder.resolve("list.yml")).doesNotExist();
            }
        }
    }
}
