package io.github.conjurecompliance.acceptance.plain;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.acceptance.plain.Bench.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Runs every fault against conjure-verification's cases, and holds docs/figures.md to what it finds. */
class ReferenceComparisonCheck {
    /** A catalogue, and the part of it that any of the reference's cases catches. */
    private record Tally(List<Fault> all, List<Fault> caught) {
        static Tally of(List<Fault> faults, Function<Fault, Optional<Result>> firstFailure) {
            return new Tally(
                    faults,
                    faults.parallelStream()
                            .filter(fault -> firstFailure.apply(fault).isPresent())
                            .toList());
        }

        String summary(String end) {
            // FaultCatalogueTest shows that the bundled suite catches each of these.
            long ours = all.stream().filter(Fault::showsInTheBundledApi).count();
            return "| %s | %s | %s | %s |\n".formatted(end, all.size(), ours, caught.size());
        }
    }

    @Test
    void theDocsGiveWhatTheReferenceCatches() throws IOException {
        Bench forClients = Bench.referenceForClients();
        Bench forServers = Bench.referenceForServers();
        Tally clients = Tally.of(
                Fault.ofClients(),
                fault -> forClients.client(fault.change()::client, topic -> true, Bench::firstFailure));
        Tally servers = Tally.of(
                Fault.ofServers(),
                fault -> forServers.server(fault.change()::server, topic -> true, Bench::firstFailure));
        String summary = clients.summary("client") + servers.summary("server");

        assertThat(Files.readString(Inputs.root().resolve("docs/figures.md")).replace("\r", ""))
                .withFailMessage("Put these rows in the table of docs/figures.md:%n%s", summary)
                .contains("-|\n" + summary + "\n");
    }
}
