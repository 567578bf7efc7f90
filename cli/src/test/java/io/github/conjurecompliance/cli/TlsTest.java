package io.github.conjurecompliance.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs over real TLS, with certificates that are made for the test. */
class TlsTest {
    private static final char[] PASSWORD = "changeit".toCharArray();
    private static final Set<Integer> CLIENT_PORTS = ConcurrentHashMap.newKeySet();

    @TempDir
    static Path folder;

    private static HttpsServer server;
    private static Path pem;
    private static List<String> verify;

    @BeforeAll
    static void start() throws Exception {
        Path store = folder.resolve("server.p12");
        run(Path.of(System.getProperty("java.home"), "bin", "keytool")
                + "|-genkeypair|-keyalg|EC|-alias|a|-dname|CN=test|-ext|san=ip:127.0.0.1|-storepass|changeit|-keystore|"
                + store);
        KeyStore keys = KeyStore.getInstance(store.toFile(), PASSWORD);
        byte[] certificate = keys.getCertificate("a").getEncoded();
        Files.write(folder.resolve("ca.der"), certificate);
        pem = Files.writeString(
                folder.resolve("ca.pem"),
                "\uFEFF# ours\r\n-----BEGIN PRIVATE KEY-----\r\nMAA=\r\n-----END PRIVATE KEY-----\r\n"
                        + "  -----BEGIN CERTIFICATE-----\r\n"
                        + Base64.getMimeEncoder().encodeToString(certificate).replace("\n", "\n>\u00a0")
                        + "\r\n-----END CERTIFICATE-----");
        KeyManagerFactory managers = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        managers.init(keys, PASSWORD);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(managers.getKeyManagers(), null, null);
        server = HttpsServer.create(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(context));
        server.createContext("/", exchange -> {
            try (exchange) {
                CLIENT_PORTS.add(exchange.getRemoteAddress().getPort());
                exchange.getRequestBody().readAllBytes();
                exchange.getResponseHeaders().add("Content-Type", "application/json");
                exchange.sendResponseHeaders(200, 3);
                exchange.getResponseBody().write("\"a\"".getBytes(UTF_8));
            }
        });
        server.start();
        Path ir = Files.writeString(folder.resolve("api.json"), """
                {"version": 1, "services": [{"serviceName": {"name": "NameService", "package": "a"}, "endpoints": [
                  {"endpointName": "name", "httpMethod": "GET", "httpPath": "/name",
                   "returns": {"type": "primitive", "primitive": "STRING"}}]}]}
                """);
        verify = Invocation.words("verify-server", "--ir", ir, "--base-url");
    }

    @AfterAll
    static void stop() {
        server.stop(0);
    }

    private static String url(String host) {
        return "https://" + host + ":" + server.getAddress().getPort();
    }

    @Test
    void aTrustedServerIsTestedOverOneConnection() {
        for (List<String> trust : List.of(
                Invocation.words("--ca-cert", pem),
                Invocation.words("--ca-cert", folder.resolve("ca.der")),
                List.of("--insecure"))) {
            CLIENT_PORTS.clear();

            assertThat(Invocation.of(verify, url("127.0.0.1"), trust)
                            .exitsWith(0)
                            .out())
                    .contains("Compliant: 1 of 1 endpoint reached, 1 of 1 result decoded; 100% (5 of 5");
            assertThat(CLIENT_PORTS).hasSize(1);
        }
    }

    @Test
    void theBundledSuiteRunsOverTlsAndItsCurlLineTrustsTheSame() {
        assertThat(Invocation.of(
                                "verify-server",
                                "--base-url",
                                url("127.0.0.1"),
                                "--ca-cert",
                                pem,
                                "--header",
                                "Api-Key: s3cr3t",
                                "--only",
                                "server/*/headerAuth/token")
                        .exitsWith(1)
                        .out())
                .contains("--cacert '" + pem + "'", "--header 'Api-Key: ***'")
                .doesNotContain("s3cr3t");
    }

    @Test
    void aHeaderWithoutItsQuotesIsNotShown() {
        assertThat(Invocation.of(verify, url("127.0.0.1"), "--header", "Api-Key:", "s3cr3t")
                        .exitsWith(2)
                        .err())
                .contains("in quotes")
                .doesNotContain("s3cr3t");
    }

    @Test
    void eachHandshakeThatFailsSaysWhatToDo() {
        assertThat(Invocation.of(verify, url("127.0.0.1")).exitsWith(2).out()).contains("not trusted", "--ca-cert");
        assertThat(Invocation.of(verify, url("localhost"), "--ca-cert", pem)
                        .exitsWith(2)
                        .out())
                .contains("not for this host");
        assertThat(Invocation.of(verify, url("127.0.0.1"), "--ca-cert", folder.resolve("api.json"))
                        .exitsWith(2)
                        .err())
                .contains("api.json", "contains no certificate");
        assertThat(Invocation.of(verify, url("127.0.0.1"), "--ca-cert", pem, "--insecure")
                        .exitsWith(2)
                        .err())
                .contains("Keep one");
    }

    /** Java can neither make such a certificate nor serve it. */
    @Test
    void aCertificateWithNoNamesNeedsAnInsecureRunAndGetsThroughInOne() throws Exception {
        assumeTrue(Files.isExecutable(Path.of("/usr/bin/openssl")), "openssl is not installed");
        run("/usr/bin/openssl|req|-x509|-newkey|rsa:2048|-nodes|-subj|/|-keyout|key.pem|-out|nameless.pem");
        Files.writeString(
                folder.resolve("name"),
                "HTTP/1.1 200 OK\r\nContent-Type: application/json\r\nContent-Length: 3\r\nConnection: close\r\n\r\n\"a\"");
        int port = Launched.freePort();
        try (Launched nameless = new Launched(
                folder,
                Map.of(),
                List.of(("/usr/bin/openssl s_server -HTTP -cert nameless.pem -key key.pem -accept 127.0.0.1:" + port)
                        .split(" ")))) {
            while (nameless.process().isAlive() && !nameless.out().contains("ACCEPT")) {
                Thread.sleep(20);
            }
            List<String> reads = Invocation.words(verify, "https://127.0.0.1:" + port, "--only", "**request*");

            assertThat(Invocation.of(reads).exitsWith(2).out()).contains("witchcraft", "--insecure");
            // Only a process of its own adds the security provider to its JVM.
            try (Launched run = Launched.unpackaged(folder, Invocation.words(reads, "--insecure"))) {
                assertThat(run.exitCode()).as(run.out() + run.err()).isZero();
                assertThat(run.out()).contains("2 passed");
            }
        }
    }

    private static void run(String command) throws Exception {
        try (Launched tool = new Launched(folder, Map.of(), List.of(command.split("\\|")))) {
            assertThat(tool.exitCode()).as(tool.err()).isZero();
        }
    }
}
