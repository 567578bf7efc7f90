package io.github.conjurecompliance.acceptance.plain;

import static org.assertj.core.api.Assertions.assertThat;

import com.example.compliance.ParcelDepot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Records the run of each fault through the proxy, and checks the recording with no knowledge of the cases. The suite says
 * what shows on the wire: a failure whose symptom is about the form of a message, and not about the value that it should have had.
 */
class TrafficFaultsCheck {
    private static final Bench BENCH = Bench.bundled();
    private static final Pattern OF_SERVER =
            Pattern.compile("(writes|accepts|server-error-on)-.*|preflight-fails|unusual-rejection-status");
    private static final Pattern OF_CLIENT = Pattern.compile("writes-.*|base-path-lost");
    /** The suite knows which error a server had to send. Traffic does not, so it names two faults differently. */
    private static final Map<String, String> OTHER_NAMES = Map.of(
            "server writes-failure-without-error", "server rejects-valid-message",
            "server unusual-rejection-status", "server writes-wrong-error-status");

    private static final Fault.Change NONE = new Fault.Change() {};

    @TempDir
    Path folder;

    @Test
    void aCorrectClientIsNeverBlamed() {
        assertThat(client(NONE, topic -> true).found()).isNotEmpty().allMatch(finding -> finding.startsWith("server "));
    }

    @Test
    void aCorrectServerIsNeverBlamed() {
        assertThat(server(NONE, topic -> true).found()).isNotEmpty().allMatch(finding -> finding.startsWith("client "));
    }

    @Test
    void findsTheFaultsOfClients() throws IOException {
        check(
                "client",
                Fault.ofClients().stream().filter(Fault::showsInTheBundledApi).toList(),
                fault -> client(fault.change(), fault.topic()::equals));
    }

    @Test
    void findsTheFaultsOfServers() throws IOException {
        check("server", Fault.ofServers(), fault -> server(fault.change(), fault.topic()::equals));
    }

    @Test
    void findsTheFaultsOfAnApplication() {
        Set<String> withoutFault = application(new ParcelDepot(), server -> server);
        // Traffic has no simpler request to compare with, so it does not name the value that a server fails on.
        // Nor does it see that one cause is behind the 500s to all kinds of invalid input.
        assertThat(Inputs.sampleOf(ApplicationFaults.all())).allSatisfy(fault -> {
            String finding = "server "
                    + fault.symptom()
                            .replaceFirst("^internal-error.*", "internal-error")
                            .replace("server-error-on-any-invalid-input", "server-error-on-malformed-json")
                            .replaceFirst("^rejects-.*|endpoint-not-found", "rejects-valid-message");
            assertThat(withoutFault).doesNotContain(finding);
            assertThat(application(fault.depot().get(), fault.around())).contains(finding);
        });
    }

    @Test
    void whatTheSpecAllowsIsNeverBlamed() {
        assertThat(Inputs.sampleOf(AllowedBehaviour.ofClients())).allSatisfy(allowed -> assertThat(
                        client(allowed.change(), topic -> true).found())
                .noneMatch(finding -> finding.startsWith("client ")));
        assertThat(Inputs.sampleOf(AllowedBehaviour.ofServers())).allSatisfy(allowed -> assertThat(
                        server(allowed.change(), topic -> true).found())
                .noneMatch(finding -> finding.startsWith("server ")));
    }

    private Set<String> application(ParcelDepot depot, UnaryOperator<ExampleServer.Handler> around) {
        Path ir = Path.of("target/ir/parcels.conjure.json");
        try (BenchRecording recording = new BenchRecording(ir, folder)) {
            Bench.ofApplication(ir, "undertow")
                    .server(
                            api -> recording.around(ApplicationFaultsTest.start(depot, around)),
                            topic -> true,
                            Stream::toList);
            return recording.findings();
        }
    }

    /** {@code onTheWire} is what the suite's run found in the form of the side's messages. */
    private record Recorded(Set<String> onTheWire, Set<String> found) {}

    private static void check(String side, List<Fault> faults, Function<Fault, Recorded> record) throws IOException {
        List<String> missed = new ArrayList<>();
        int onTheWire = 0;
        int blamed = 0;
        for (Fault fault : Inputs.sampleOf(faults)) {
            Recorded run;
            try {
                run = record.apply(fault);
            } catch (AssertionError e) {
                missed.add(fault + ": " + e.getMessage());
                continue;
            }
            onTheWire += run.onTheWire().isEmpty() ? 0 : 1;
            blamed += run.found().stream().anyMatch(finding -> finding.startsWith(side)) ? 1 : 0;
            if (!run.onTheWire().stream()
                    .allMatch(finding -> run.found().contains(finding)
                            || run.found().contains(OTHER_NAMES.getOrDefault(finding, finding)))) {
                missed.add(fault + ": " + run.onTheWire() + ", but the recording shows "
                        + run.found().stream()
                                .filter(finding -> finding.startsWith(side))
                                .toList());
            }
        }
        assertThat(missed).isEmpty();
        assertThat(onTheWire).isPositive();
        if (Inputs.sample() == 1) {
            String row = "| %s | %s | %s | %3$s | %s |".formatted(side, faults.size(), onTheWire, blamed);
            assertThat(Files.readString(Inputs.root().resolve("docs/figures.md"))
                            .contains(row))
                    .as("docs/figures.md has the row %s", row)
                    .isTrue();
        }
    }

    private Recorded client(Fault.Change change, Predicate<String> topics) {
        try (BenchRecording recording = new BenchRecording(Inputs.bundledIr(), folder)) {
            // Other failures are about what the client handed to its caller.
            Set<String> symptoms = BENCH.client(
                    api -> recording.around(change.client(api)),
                    topics,
                    results -> symptoms("client", OF_CLIENT, results.filter(result -> result.text()
                            .matches("(?s)The client (sent a wrong request|did not send back|left).*"))));
            return new Recorded(symptoms, recording.findings());
        }
    }

    private Recorded server(Fault.Change change, Predicate<String> topics) {
        try (BenchRecording recording = new BenchRecording(Inputs.bundledIr(), folder)) {
            Set<String> symptoms = BENCH.server(
                    api -> recording.around(change.server(api)),
                    topics,
                    results -> symptoms("server", OF_SERVER, results));
            return new Recorded(symptoms, recording.findings());
        }
    }

    private static Set<String> symptoms(String side, Pattern onTheWire, Stream<Bench.Result> results) {

        return results.filter(result -> result.failed()
                        && result.symptom() != null
                        && onTheWire.matcher(result.symptom()).matches())
                .map(result -> side + " " + result.symptom())
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
