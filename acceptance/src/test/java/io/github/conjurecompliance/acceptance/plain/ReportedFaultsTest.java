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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReportedFaultsTest {
    private static final Map<String, Bench> SUITES = Map.of("core", Bench.bundled(), "shapes", Bench.shapes());
    private static final Fault.Change NONE = new Fault.Change() {};

    static List<ReportedFaults.Entry> faults() {
        return ReportedFaults.all();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("faults")
    void catchesA(ReportedFaults.Entry entry) {
        Bench bench = SUITES.get(entry.suite());
        Fault fault = entry.fault();
        Optional<Result> failure = entry.side().equals("client")
                ? bench.client(fault.change()::client, fault.topic()::equals, Bench::firstFailure)
                : bench.server(fault.change()::server, fault.topic()::equals, Bench::firstFailure);

        assertThat(failure)
                .hasValueSatisfying(result ->
                        assertThat(result.untested()).as(result.text()).isFalse());
    }

    @Test
    void theExampleClientAndServerPassEveryCaseOfShapes() {
        List<Result> client = SUITES.get("shapes").client(NONE::client, topic -> true, Stream::toList);
        List<Result> server = SUITES.get("shapes").server(NONE::server, topic -> true, Stream::toList);

        assertThat(Stream.concat(client.stream(), server.stream())
                        .filter(result -> !result.passed())
                        .map(Result::text))
                .isEmpty();
    }

    @Test
    void everyMissedBugIsAFaultOnItsSide() throws IOException {
        Path table = Inputs.root().resolve("../shared/missed-bugs.tsv");
        assumeTrue(Files.exists(table), "there is no ../shared/missed-bugs.tsv");

        assertThat(faults().stream().map(entry -> entry.report() + "\t" + entry.side()))
                .containsAll(Files.readAllLines(table).stream()
                        .skip(1)
                        .map(row -> row.replaceFirst("(\t\\w+)\t.*", "$1"))
                        .toList());
    }
}
