package io.github.conjurecompliance.acceptance.plain;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.acceptance.plain.Bench.Result;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A correct implementation never fails, however it uses the room that the spec leaves. Each runs the whole suite. */
class AllowedBehaviourCheck {
    private static final Bench BENCH = Bench.bundled();

    static List<AllowedBehaviour> ofClients() {
        return AllowedBehaviour.ofClients();
    }

    static List<AllowedBehaviour> ofServers() {
        return AllowedBehaviour.ofServers();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("ofClients")
    void noCaseFailsAClientThat(AllowedBehaviour allowed) {
        assertCompliant(BENCH.client(allowed.change()::client, topic -> true, Stream::toList));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("ofServers")
    void noCaseFailsAServerThat(AllowedBehaviour allowed) {
        assertCompliant(BENCH.server(allowed.change()::server, topic -> true, Stream::toList));
    }

    private static void assertCompliant(List<Result> results) {
        assertThat(results).filteredOn(Result::failed).isEmpty();
        assertThat(results.stream().anyMatch(Result::passed)).isTrue();
    }
}
