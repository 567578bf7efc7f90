package io.github.conjurecompliance.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.engine.toy.ToyClient;
import io.github.conjurecompliance.engine.toy.ToySuite;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ConjureCompliance;
import io.github.conjurecompliance.junit.ServerUnderTest;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.Provider;
import java.security.Security;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TimeZone;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A run changes nothing in the JVM that it shares. The JVM is a new one, since an earlier run would hide a change. */
class SharedJvmTest {
    private static final String OPENSSL = "/usr/bin/openssl";

    @ToySuite
    static class Client {
        @ClientUnderTest
        static ClientAdapter client() {
            return ToyClient.correct();
        }
    }

    @ConjureCompliance(ir = "api.json", insecure = true, only = "**request*")
    static class NamelessServer {
        @ServerUnderTest
        static URI server() {
            return URI.create("https://" + System.getProperty("server.address"));
        }
    }

    @Test
    void propertiesAndProvidersStayEvenAgainstANamelessCertificate(@TempDir Path dir) throws Exception {
        assumeTrue(Files.isExecutable(Path.of(OPENSSL)), "openssl is not installed");
        Files.writeString(dir.resolve("api.json"), """
                {"version": 1, "services": [{"serviceName": {"name": "NameService", "package": "a"}, "endpoints": [
                  {"endpointName": "name", "httpMethod": "GET", "httpPath": "/name",
                   "returns": {"type": "primitive", "primitive": "STRING"}}]}]}
                """);
        Files.writeString(
                dir.resolve("name"),
                "HTTP/1.1 200 OK\r\nContent-Type: application/json\r\nContent-Length: 3\r\nConnection: close\r\n\r\n\"a\"");
        // Java can neither make such a certificate nor serve it.
        assertSucceeds(openssl(dir, "req -x509 -newkey rsa:2048 -nodes -subj / -keyout key.pem -out nameless.pem"));
        Process server = openssl(dir, "s_server -HTTP -cert nameless.pem -key key.pem -accept 127.0.0.1:0");
        try {
            String address = server.inputReader(UTF_8)
                    .lines()
                    .filter(line -> line.startsWith("ACCEPT "))
                    .findFirst()
                    .orElseThrow()
                    .substring("ACCEPT ".length());
            ProcessBuilder java = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-XX:TieredStopAtLevel=1",
                            "-Dserver.address=" + address,
                            SharedJvmTest.class.getName())
                    .directory(dir.toFile())
                    .redirectErrorStream(true);
            java.environment().put("CLASSPATH", System.getProperty("java.class.path"));

            assertSucceeds(java.start());
        } finally {
            server.destroyForcibly().waitFor();
        }
    }

    public static void main(String[] arguments) {
        // The JDK itself sets user.timezone when it is first asked for the zone.
        TimeZone.getDefault();
        Map<Object, Object> properties = new HashMap<>(System.getProperties());
        Set<List<String>> providers = new CopyOnWriteArraySet<>(Set.of(providerNames()));
        // Other tests may run at the same time, so a provider must not be there even for the length of a call.
        ScheduledExecutorService watcher = Executors.newSingleThreadScheduledExecutor();
        var unused = watcher.scheduleAtFixedRate(() -> providers.add(providerNames()), 0, 1, TimeUnit.MILLISECONDS);
        try {
            assertThat(Run.of(Client.class).green().passed()).containsAll(Run.CLIENT_CASES);
            assertThat(Run.of(NamelessServer.class).green().passed()).hasSizeGreaterThanOrEqualTo(2);
        } finally {
            watcher.shutdown();
        }

        assertThat(providers).hasSize(1);
        assertThat(new HashMap<>(System.getProperties())).isEqualTo(properties);
        assertThat(ProcessHandle.current().children()).isEmpty();
    }

    private static List<String> providerNames() {
        return Stream.of(Security.getProviders()).map(Provider::getName).toList();
    }

    private static Process openssl(Path dir, String arguments) throws IOException {
        return new ProcessBuilder((OPENSSL + " " + arguments).split(" "))
                .directory(dir.toFile())
                .redirectErrorStream(true)
                .start();
    }

    private static void assertSucceeds(Process process) throws Exception {
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
    }
}
