package io.github.conjurecompliance.acceptance.plain;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.acceptance.plain.Bench.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** One bug should read as one, and two bugs as two. Each fault runs the whole suite, and docs/figures.md has the figures. */
class SymptomsCheck {
    private static final int PAIRS = 10_000;

    @Test
    void aFaultHasFewSymptomsAndAnotherFaultHasOthers() throws IOException {
        Bench bench = Bench.bundled();
        Function<Stream<Result>, Set<String>> symptoms = results ->
                results.filter(Result::failed).map(Result::symptom).collect(Collectors.toCollection(TreeSet::new));
        List<Fault> clients = Inputs.sampleOf(FaultCatalogueTest.clientFaults());
        List<Fault> servers = Inputs.sampleOf(FaultCatalogueTest.serverFaults());
        List<Set<String>> ofClients = clients.parallelStream()
                .map(fault -> bench.client(fault.change()::client, topic -> true, symptoms))
                .toList();
        List<Set<String>> ofServers = servers.parallelStream()
                .map(fault -> bench.server(fault.change()::server, topic -> true, symptoms))
                .toList();
        Files.write(
                Path.of("target/fault-symptoms.tsv"),
                Stream.concat(rows("client", clients, ofClients), rows("server", servers, ofServers))
                        .toList());

        List<Set<String>> all =
                Stream.concat(ofClients.stream(), ofServers.stream()).toList();
        long few = all.stream()
                .filter(found -> found.size() == 1 || found.size() == 2)
                .count();
        long differing = differingPairs(ofClients) + differingPairs(ofServers);
        assertThat(all)
                .allMatch(found -> !found.isEmpty() && Bench.knownSymptoms().containsAll(found));
        assertThat(100.0 * few / all.size()).isGreaterThanOrEqualTo(85);
        assertThat(100.0 * differing / (2 * PAIRS)).isGreaterThanOrEqualTo(90);
        if (Inputs.sample() > 1) {
            return;
        }
        assertThat(Files.readString(Inputs.root().resolve("docs/figures.md")))
                .contains(
                        String.format(Locale.ROOT, "| %d of %d (%.1f%%) |", few, all.size(), 100.0 * few / all.size()),
                        String.format(Locale.ROOT, "| %.1f%% |", 100.0 * differing / (2 * PAIRS)));
    }

    /** Both of a pair are from one catalogue, since a user never has to tell a client's bug from a server's. */
    private static long differingPairs(List<Set<String>> faults) {
        Random random = new Random(1);
        return Stream.generate(
                        () -> random.ints(0, faults.size()).distinct().limit(2).toArray())
                .limit(PAIRS)
                .filter(pair -> !faults.get(pair[0]).equals(faults.get(pair[1])))
                .count();
    }

    private static Stream<String> rows(String side, List<Fault> faults, List<Set<String>> symptoms) {
        return IntStream.range(0, faults.size())
                .mapToObj(i -> side + "\t" + faults.get(i) + "\t" + String.join(" ", symptoms.get(i)));
    }
}
