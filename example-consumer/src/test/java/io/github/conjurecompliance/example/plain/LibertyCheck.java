package io.github.conjurecompliance.example.plain;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.example.plain.Bench.Result;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A correct implementation never fails, however it uses the room that the spec leaves. Each runs the whole suite. */
class LibertyCheck {
    private static final Bench BENCH = Bench.bundled();

    static List<Liberty> ofClients() {
        return Liberty.ofClients();
    }

    static List<Liberty> ofServers() {
        return Liberty.ofServers();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("ofClients")
    void noCaseFailsAClientThat(Liberty liberty) {
        assertCompliant(BENCH.client(liberty.change()::client, topic -> true, Stream::toList));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("ofServers")
    void noCaseFailsAServerThat(Liberty liberty) {
        assertCompliant(BENCH.server(liberty.change()::server, topic -> true, Stream::toList));
    }

    private static void assertCompliant(List<Result> results) {
        assertThat(results).filteredOn(Result::failed).isEmpty();
        assertThat(results.stream().anyMatch(Result::passed)).isTrue();
    }
}
