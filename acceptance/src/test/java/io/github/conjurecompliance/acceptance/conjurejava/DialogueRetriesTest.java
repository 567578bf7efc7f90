package io.github.conjurecompliance.acceptance.conjurejava;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.github.conjurecompliance.acceptance.Report;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ConjureCompliance;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** By default, Dialogue repeats a request that gets a 503, and the back-off would slow each error case. */
class DialogueRetriesTest {
    private static final AtomicInteger CALLS = new AtomicInteger();
    private static final AtomicInteger REQUESTS = new AtomicInteger();
    private static URI unavailable;

    @Test
    void ofDialogueSendsOneRequestForEachCall(@TempDir Path reports) throws IOException {
        HttpServer server =
                HttpServer.create(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
        server.createContext("/", exchange -> {
            REQUESTS.incrementAndGet();
            exchange.sendResponseHeaders(503, -1);
            exchange.close();
        });
        server.start();
        unavailable = URI.create("http://127.0.0.1:" + server.getAddress().getPort());
        try {
            Report.of(CountsCalls.class, reports, Map.of());
        } finally {
            server.stop(0);
        }

        assertThat(REQUESTS.get()).isPositive().isEqualTo(CALLS.get());
    }

    @ConjureCompliance(only = "client/autoDeserialize/receiveStringField/number")
    static class CountsCalls {
        @ClientUnderTest
        static ClientAdapter client() {
            ClientAdapter real = ClientAdapter.ofDialogue(unavailable);
            return call -> {
                CALLS.incrementAndGet();
                return real.call(call);
            };
        }
    }
}
