package io.github.conjurecompliance.acceptance.conjurejava;

import static org.assertj.core.api.Assertions.assertThat;

import com.example.compliance.DialogueClients;
import com.palantir.conjure.java.serialization.ObjectMappers;
import io.github.conjurecompliance.acceptance.Example;
import io.github.conjurecompliance.acceptance.Report;
import io.github.conjurecompliance.adapter.Call;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.Outcome;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ConjureCompliance;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Clients that throw for the wrong reason, or never ask the server, earn nothing. All have Dialogue's interfaces. */
class NoEvidenceTest {
    @TempDir
    Path reports;

    @BeforeAll
    static void recordTheRealClient(@TempDir Path folder) throws IOException {
        assertThat(Report.of(Recording.class, folder, Map.of()).withStatus("passed"))
                .isNotEmpty();
    }

    @ParameterizedTest
    @ValueSource(classes = {DeadPort.class, ThrowsWithoutCalling.class, CannedValues.class})
    void aClientThatNeverReachesTheServerPassesNoCase(Class<?> client) throws IOException {
        // Not even Dialogue's own ignore list excuses a case.
        Report report = Report.of(client, reports, Map.of("ignored", Example.DIALOGUE_LIST));

        assertThat(report.red()).isTrue();
        assertThat(report.cases()).isNotEmpty().allMatch(each -> each.is("failed") || each.is("skipped"));
        assertThat(report.withStatus("failed").get(0).text("message")).contains("No request from the client ever");
    }

    @Test
    void aClientThatCallsAndThenAlwaysThrowsPassesNoNegativeCase() throws IOException {
        Report report = Report.of(CallsThenThrows.class, reports, Map.of());

        assertThat(report.red()).isTrue();
        assertThat(report.cases())
                .filteredOn(each -> each.text("kind").equals("negative"))
                .anyMatch(each -> each.text("message").contains("got no valid call right"))
                .noneMatch(each -> each.is("passed"));
    }

    private static ClientAdapter adapter(Function<Class<?>, InvocationHandler> behaviour) {
        return ClientAdapter.ofInterfaces(
                ObjectMappers.newClientJsonMapper(),
                service -> Proxy.newProxyInstance(
                        service.getClassLoader(), new Class<?>[] {service}, behaviour.apply(service)));
    }

    @ConjureCompliance
    static class DeadPort {
        // Bound, so that nothing else can take the port, but not listening.
        private static Socket reserved;

        @BeforeAll
        static void reserve() throws IOException {
            reserved = new Socket();
            reserved.bind(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0));
        }

        @AfterAll
        static void release() throws IOException {
            reserved.close();
        }

        @ClientUnderTest
        static ClientAdapter client() {
            return Example.dialogue(URI.create("http://127.0.0.1:" + reserved.getLocalPort()));
        }
    }

    @ConjureCompliance
    static class ThrowsWithoutCalling {
        @ClientUnderTest
        static ClientAdapter client() {
            return adapter(service -> (proxy, method, arguments) -> {
                throw new IllegalArgumentException("rejected");
            });
        }
    }

    /** Gives the very outcome that the real client gave for the same call in an earlier run. */
    @ConjureCompliance
    static class CannedValues {
        private static final Map<List<?>, Outcome> CANNED = new HashMap<>();

        @ClientUnderTest
        static ClientAdapter client() {
            return call -> CANNED.get(key(call));
        }

        private static List<?> key(Call call) {
            return List.of(call.service(), call.endpoint(), call.args(), call.auth());
        }
    }

    @ConjureCompliance
    static class Recording {
        @ClientUnderTest
        static ClientAdapter client(URI baseUri) {
            ClientAdapter real = Example.dialogue(baseUri);
            return call -> {
                Outcome outcome = real.call(call);
                CannedValues.CANNED.put(CannedValues.key(call), outcome);
                return outcome;
            };
        }
    }

    @ConjureCompliance
    static class CallsThenThrows {
        @ClientUnderTest
        static ClientAdapter client(URI baseUri) {
            DialogueClients clients = new DialogueClients(baseUri);
            return adapter(service -> {
                Object real = clients.create(service);
                return (proxy, method, arguments) -> {
                    try {
                        if (method.invoke(real, arguments) instanceof AutoCloseable stream) {
                            stream.close();
                        }
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                    throw new IllegalArgumentException("rejected");
                };
            });
        }
    }
}
