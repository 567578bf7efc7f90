package io.github.conjurecompliance.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import io.github.conjurecompliance.wire.fixtures.Irs;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.List;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A server that wants a client certificate, and keys in each form that OpenSSL writes. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the certificates are made in a POSIX shell")
class ClientCertificateTest {
    private static final String MAKE = """
            set -e
            openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=ca -keyout ca.key -out ca.pem \
                -addext subjectAltName=IP:127.0.0.1,DNS:api.test
            openssl pkcs12 -export -in ca.pem -inkey ca.key -passout pass:changeit -out server.p12
            openssl genpkey -algorithm RSA -out rsa.key
            openssl rsa -in rsa.key -traditional -out old-rsa.key
            openssl ecparam -genkey -name secp384r1 -out ec.key
            openssl genpkey -algorithm ed25519 -out ed.key
            for k in rsa ec ed; do
                openssl req -new -key $k.key -subj /CN=$k | openssl x509 -req -CA ca.pem -CAkey ca.key -set_serial 1 -out $k.pem
            done
            openssl pkey -in rsa.key -aes128 -passout pass:abcd -out locked.key
            openssl rsa -in rsa.key -traditional -aes128 -passout pass:abcd -out old-locked.key
            (printf '\\357\\273\\277Bag Attributes\\n'; cat ca.pem ec.key ec.pem) | awk '{ print "  " $0 "\\r" }' > all.pem
            """;

    @TempDir
    static Path folder;

    private static HttpsServer server;

    @BeforeAll
    static void start() throws Exception {
        shell(MAKE);
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        KeyStore store = KeyStore.getInstance(folder.resolve("server.p12").toFile(), "changeit".toCharArray());
        keys.init(store, "changeit".toCharArray());
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        server = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(context) {
            @Override
            public void configure(HttpsParameters parameters) {
                SSLParameters wanted = context.getDefaultSSLParameters();
                wanted.setNeedClientAuth(true);
                parameters.setSSLParameters(wanted);
            }
        });
        server.createContext("/", exchange -> {
            try (exchange) {
                boolean leaks = exchange.getRequestHeaders().containsKey("Proxy-Authorization");
                exchange.getResponseHeaders().add("Content-Type", "application/json");
                exchange.sendResponseHeaders(leaks ? 500 : 200, 3);
                exchange.getResponseBody()
                        .write((exchange.getRequestURI().getPath().endsWith("wrong") ? "123" : "\"a\"")
                                .getBytes(UTF_8));
            }
        });
        server.start();
        Files.writeString(
                folder.resolve("api.json"),
                Irs.text("GET name /name returns string", "GET wrong /wrong returns string"));
    }

    @AfterAll
    static void stop() {
        server.stop(0);
    }

    private static String shell(String script) throws Exception {
        try (Launched tool = new Launched(folder, Map.of("no_proxy", "*"), List.of("sh", "-c", script))) {
            assertThat(tool.exitCode()).as(tool.err()).isZero();
            return tool.out();
        }
    }

    private static List<String> verify(String host, String endpoint, String certificate, String key) {
        return Invocation.words(
                "verify-server",
                "--ir",
                folder.resolve("api.json"),
                "--base-url",
                "https://" + host + ":" + server.getAddress().getPort(),
                "--ca-cert",
                folder.resolve("ca.pem"),
                "--only",
                "**." + endpoint + "/**",
                certificate == null ? List.of() : List.of("--client-cert", folder.resolve(certificate)),
                key == null ? List.of() : List.of("--client-key", folder.resolve(key)));
    }

    @ParameterizedTest
    @CsvSource({"rsa.pem, rsa.key", "rsa.pem, old-rsa.key", "ec.pem, ec.key", "ed.pem, ed.key", "all.pem,"})
    void eachFormOfKeyGetsIn(String certificate, String key) {
        Invocation.of(verify("127.0.0.1", "name", certificate, key)).exitsWith(0);
    }

    @ParameterizedTest
    @CsvSource({
        ",, --client-cert",
        "rsa.pem,, rsa.pem: the file contains no private key",
        "rsa.pem, ec.key, does not belong to a certificate",
        "ec.pem, ca.key, does not belong to a certificate",
        "rsa.pem, locked.key, Decrypt it",
        "rsa.pem, old-locked.key, Decrypt it",
        "rsa.key, rsa.pem, contains no certificate",
        "server.p12,, openssl pkcs12"
    })
    void aMistakeSaysWhatToDo(String certificate, String key, String advice) {
        Invocation run =
                Invocation.of(verify("127.0.0.1", "name", certificate, key)).exitsWith(2);

        assertThat(run.out() + run.err()).contains(advice);
    }

    @Test
    void theCurlLinePresentsTheCertificateToo() throws Exception {
        String out = Invocation.of(
                        verify("127.0.0.1", "wrong", "rsa.pem", "rsa.key"), "--report-dir", folder.resolve("reports"))
                .out();
        String curl = new ObjectMapper()
                .readTree(folder.resolve("reports/report.json").toFile())
                .findValuesAsText("curl")
                .get(0);

        assertThat(shell(curl)).as(out).startsWith("HTTP/1.1 200").endsWith("123");
    }

    @Test
    void theCertificateGoesThroughAProxysTunnelAndTheProxysPasswordDoesNot() throws Exception {
        try (ForwardProxy proxy = new ForwardProxy(server.getAddress().getPort())) {
            Invocation.in(Map.of("HTTPS_PROXY", proxy.url()), verify("api.test", "name", "ec.pem", "ec.key"))
                    .exitsWith(0);
            assertThat(proxy.asked).isNotEmpty().allMatch(line -> line.startsWith("CONNECT api.test:"));

            proxy.tunnels = false;
            assertThat(Invocation.in(Map.of("HTTPS_PROXY", proxy.url()), verify("api.test", "name", "ec.pem", "ec.key"))
                            .exitsWith(2)
                            .out())
                    .contains("403", "(from HTTPS_PROXY)", "NO_PROXY");
        }
    }

    @Test
    void theProxyTakesTheSameOptions() throws Exception {
        List<String> upstream = Invocation.words(
                "--ir",
                folder.resolve("api.json"),
                "--upstream",
                "https://127.0.0.1:" + server.getAddress().getPort());
        RunningProxy proxy = new RunningProxy(
                upstream,
                "--ca-cert",
                folder.resolve("ca.pem"),
                "--client-cert",
                folder.resolve("ec.pem"),
                "--client-key",
                folder.resolve("ec.key"));

        assertThat(ProxyTest.get(proxy.url + "/name").body()).isEqualTo("\"a\"");
        assertThat(proxy.stop().exitsWith(0).out()).contains("1 call of the API");
        assertThat(Invocation.of("proxy", upstream).exitsWith(2).err()).contains("not trusted", "--ca-cert");
    }
}
