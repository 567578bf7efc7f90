package io.github.conjurecompliance.acceptance.plain;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.acceptance.plain.Bench.Result;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExampleServerTest {
    @Test
    void passesEveryCaseOfTheReferenceThatTheSpecAllows() {
        List<Result> results = Bench.referenceForServers()
                .server(api -> ExampleServer.start(EchoHandler.create(api)), topic -> true, Stream::toList);

        assertThat(results).hasSize(481).noneMatch(Result::failed);
        assertThat(results).filteredOn(Result::passed).hasSize(481 - 37);
    }

    @ParameterizedTest
    @ValueSource(ints = {400, 404})
    void aServerThatRejectsEverythingPassesNoNegativeCase(int status) {
        List<Result> results = Bench.bundled()
                .server(
                        api -> ExampleServer.start(request -> ServerResponse.empty(status)),
                        topic -> true,
                        Stream::toList);

        assertThat(results).filteredOn(Result::negative).isNotEmpty().allMatch(Result::failed);
        assertThat(results).noneMatch(Result::passed);
    }
}
