package io.github.conjurecompliance.acceptance.plain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.conjurecompliance.acceptance.plain.Bench.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReportedFaultsTest {
    private static final Map<String, List<Bench>> SUITES = Map.of(
            "core", List.of(Bench.bundled()),
            "shapes", List.of(Bench.shapes()),
            "generated", List.of(Bench.generated(0), Bench.generated(1), Bench.generated(2)));
    private static final Fault.Change NONE = new Fault.Change() {};

    static List<ReportedFaults.Entry> faults() {
        return ReportedFaults.all();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("faults")
    void catchesA(ReportedFaults.Entry entry) {
        Fault fault = entry.fault();
        Optional<Result> failure = SUITES.get(entry.suite()).stream()
                .map(bench -> entry.side().equals("client")
                        ? bench.client(fault.change()::client, fault.topic()::equals, Bench::firstFailure)
                        : bench.server(fault.change()::server, fault.topic()::equals, Bench::firstFailure))
                .flatMap(Optional::stream)
                .findFirst();

        assertThat(failure)
                .hasValueSatisfying(result ->
                        assertThat(result.untested()).as(result.text()).isFalse());
    }

    @ParameterizedTest
    @ValueSource(strings = {"shapes", "generated"})
    void theExampleClientAndServerPassEveryCaseOf(String suite) {
        SUITES.get(suite).forEach(ReportedFaultsTest::assertExamplesPass);
    }

    static void assertExamplesPass(Bench bench) {
        List<Result> client = bench.client(NONE::client, topic -> true, Stream::toList);
        List<Result> server = bench.server(NONE::server, topic -> true, Stream::toList);

        assertThat(Math.min(client.size(), server.size())).isGreaterThan(1000);
        assertThat(Stream.concat(client.stream(), server.stream())
                        .filter(result -> !result.passed())
                        .map(Result::text))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"../shared/missed-bugs.tsv", "../shared/missed-bugs-1.1.0.tsv"})
    void everyMissedBugIsAFaultOnItsSide(String file) throws IOException {
        Path table = Inputs.root().resolve(file);
        assumeTrue(Files.exists(table), "there is no " + file);

        assertThat(faults().stream().map(entry -> entry.report() + "\t" + entry.side()))
                .containsAll(Files.readAllLines(table).stream()
                        .skip(1)
                        .map(row -> row.replaceFirst("(\t\\w+)\t.*", "$1"))
                        .toList());
    }
}
