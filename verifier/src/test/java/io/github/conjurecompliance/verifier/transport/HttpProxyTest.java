package io.github.conjurecompliance.verifier.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which proxy is chosen. Nothing here connects, or looks up a name. */
@Isolated("it sets system properties")
class HttpProxyTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            http://api.corp.test       | ''                     | plain.test:3128
            https://api.corp.test      | ''                     | secure.test:8080
            https://localhost:8443     | ''                     |
            http://127.1.2.3           | ''                     |
            http://[::1]:8080          | ''                     |
            http://api.corp.test       | *                      |
            http://api.corp.test       | other.test, CORP.test  |
            http://api.corp.test       | .corp.test             |
            http://api.corp.test       | *.corp.test            |
            http://api.corp.test       | orp.test,,             | plain.test:3128
            http://api.corp.test:81    | api.corp.test:81       |
            http://api.corp.test       | api.corp.test:81       | plain.test:3128
            http://192.0.2.7           | 192.0.2.0/24           |
            http://192.0.2.7           | 192.0.2.8/29 2.7       | plain.test:3128
            http://[2001:db8::7]       | 2001:db8::/32          |
            http://[2001:db8::7]:81    | [2001:db8::7]:81       |
            """)
    void theEnvironmentChoosesByTheSchemeAndTheHost(URI server, String exceptions, String expected) {
        for (String noProxy : List.of("no_proxy", "NO_PROXY")) {
            HttpProxy proxy = HttpProxy.of(
                    server,
                    Map.of(
                            "http_proxy",
                            "plain.test:3128",
                            "HTTP_PROXY",
                            "second.test:1",
                            "HTTPS_PROXY",
                            "http://secure.test:8080/",
                            noProxy,
                            exceptions));

            assertThat(
                            proxy == null
                                    ? null
                                    : proxy.url().host() + ":" + proxy.url().port())
                    .isEqualTo(expected);
        }
    }

    @Test
    void theJvmsPropertiesComeFirst() {
        Properties before = (Properties) System.getProperties().clone();
        System.setProperty("https.proxyHost", "jvm.test");
        System.setProperty("https.proxyPort", "99");
        System.setProperty("http.nonProxyHosts", "*.inside.test");
        try {
            assertThat(HttpProxy.of(URI.create("https://api.test"), Map.of("HTTPS_PROXY", "other.test:1")))
                    .hasToString("the proxy jvm.test:99 (from the JVM's https.proxyHost)");
            assertThat(HttpProxy.of(URI.create("https://api.inside.test"), Map.of()))
                    .isNull();
        } finally {
            System.setProperties(before);
        }
    }

    @Test
    void anotherKindOfProxyIsRefusedWithoutShowingItsPassword() {
        assertThatThrownBy(() -> HttpProxy.of(
                        URI.create("https://api.test"), Map.of("https_proxy", "socks5://me:s3cr3t@proxy.test")))
                .hasMessageContaining("https_proxy")
                .hasMessageContaining("NO_PROXY")
                .hasMessageNotContaining("s3cr3t");
    }
}
