package io.github.conjurecompliance.acceptance.conjurejava;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.example.compliance.DialogueClients;
import com.example.counter.v1.CounterServiceBlocking;
import com.example.counter.v1.Increment;
import com.example.counter.v1.Owner;
import com.example.counter.v1.Unit;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.palantir.conjure.java.api.errors.RemoteException;
import com.palantir.conjure.java.lib.Bytes;
import com.palantir.conjure.java.lib.SafeLong;
import com.palantir.conjure.java.serialization.ObjectMappers;
import io.github.conjurecompliance.acceptance.Report;
import io.github.conjurecompliance.adapter.RunningServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Dialogue and Undertow code from two versions of an API fails on each witness, and works beside it. */
class BreakingChangesTest {
    private static final ObjectMapper MAPPER = ObjectMappers.newServerJsonMapper();
    private static final UUID ID = UUID.fromString("01234567-89ab-4def-8123-456789abcdef");
    private static final com.example.counter.v2.Owner OWNER = com.example.counter.v2.Owner.builder()
            .id(ID)
            .badge(ID)
            .key(ID)
            .photo(Bytes.from(new byte[] {1, 2, 3}))
            .scores(ID, 1)
            .systems("metric")
            .unit(com.example.counter.v2.Unit.CELSIUS)
            .build();

    private static Report report;

    @BeforeAll
    static void compare(@TempDir Path folder) throws IOException {
        report = Report.of(CounterCompatibilityTest.class, folder, Map.of());
        assertThat(report.symptoms("failed"))
                .containsExactlyInAnyOrder(
                        "breaks-old-client:CounterService.owner.tenant:removed",
                        "breaks-old-client:Owner.badge:string-to-UUID",
                        "breaks-old-client:Owner.categories:removed",
                        "breaks-old-client:Owner.id:string-to-uuid",
                        "breaks-old-client:Owner.photo:string-to-binary",
                        "breaks-old-client:Unit.CELCIUS:removed",
                        "breaks-old-client:Increment.note:removed",
                        "breaks-old-client:Total.count:integer-to-safelong");
        assertThat(report.symptoms("warned"))
                .containsExactlyInAnyOrder(
                        "breaks-new-client:Increment.reason:added",
                        "breaks-new-client:Owner.key:UUID-to-uuid",
                        "breaks-new-client:Owner.scores:map-string-integer-to-map-uuid-integer",
                        "breaks-new-client:Owner.systems:added",
                        "breaks-new-client:Unit.CELSIUS:added");
    }

    @Test
    void aNewServerRejectsTheRequestOfAnOldClient() throws Exception {
        Increment witness = MAPPER.readValue(body("breaks-old-client:Increment.note:removed"), Increment.class);
        try (RunningServer older = oldServer();
                RunningServer newer = newServer("{\"count\":1}")) {
            oldClient(older).add(witness);
            oldClient(newer).add(Increment.builder().by(1).build());

            assertThatThrownBy(() -> oldClient(newer).add(witness))
                    .isInstanceOfSatisfying(RemoteException.class, e -> assertThat(e.getStatus())
                            .isEqualTo(422));
        }
    }

    @Test
    void anOldClientRejectsTheResultOfANewServer() throws Exception {
        try (RunningServer plain = newServer("{\"count\":1}");
                RunningServer witness = newServer(body("breaks-old-client:Total.count:integer-to-safelong"))) {
            assertThat(oldClient(plain).total().getCount()).isEqualTo(1);
            assertThat(newClient(witness).total().getCount()).isGreaterThan(SafeLong.of(Integer.MAX_VALUE));

            assertThatThrownBy(() -> oldClient(witness).total())
                    .rootCause()
                    .hasMessageContaining("out of range of int");
        }
    }

    @Test
    void anOldServerRejectsTheRequestOfANewClient() throws Exception {
        var witness = MAPPER.readValue(
                body("breaks-new-client:Increment.reason:added"), com.example.counter.v2.Increment.class);
        try (RunningServer older = oldServer();
                RunningServer newer = newServer("{\"count\":1}")) {
            newClient(newer).add(witness);
            newClient(older)
                    .add(com.example.counter.v2.Increment.builder().by(1).build());

            assertThatThrownBy(() -> newClient(older).add(witness))
                    .isInstanceOfSatisfying(RemoteException.class, e -> assertThat(e.getStatus())
                            .isEqualTo(422));
        }
    }

    @Test
    void anOldClientGetsNoErrorForWhatIsRenamedOrForAHeaderThatIsIgnored() throws Exception {
        try (RunningServer newer = newServer("{\"count\":1}")) {
            Owner owner = oldClient(newer).owner(Optional.of("north"));

            assertThat(owner.getCategories()).isEmpty();
            assertThat(owner.getUnit().get()).isEqualTo(Unit.Value.UNKNOWN);
        }
    }

    @Test
    void anOldClientSilentlyMisreadsAUuidInSmileButNotInJsonOrAsAKey() throws Exception {
        try (RunningServer newer = newServer("{\"count\":1}")) {
            Owner inSmile = oldClient(newer).owner(Optional.empty());
            Owner inJson = ObjectMappers.newClientJsonMapper().readValue(MAPPER.writeValueAsString(OWNER), Owner.class);

            assertThat(List.of(inJson.getId(), inJson.getBadge())).containsOnly(ID.toString());
            assertThat(List.of(inSmile.getId(), inSmile.getBadge())).containsOnly("ASNFZ4mrTe+BI0VniavN7w==");
            assertThat(inSmile.getKey()).isEqualTo(ID);
            assertThat(inSmile.getScores()).containsOnlyKeys(ID.toString());
            // The spec allows no cast from binary to a string, but Jackson's happens to give the text that JSON has.
            assertThat(inSmile.getPhoto()).isEqualTo(inJson.getPhoto());
        }
    }

    private static String body(String symptom) {
        return report.cases().stream()
                .filter(each -> each.text("symptom").equals(symptom))
                .flatMap(
                        each -> StreamSupport.stream(each.json().get("exchange").spliterator(), false))
                .map(JsonNode::asText)
                .filter(line -> line.endsWith("}"))
                .map(line -> line.substring(line.indexOf('{')))
                .findFirst()
                .orElseThrow();
    }

    private static CounterServiceBlocking oldClient(RunningServer server) {
        return new DialogueClients(server.baseUri()).create(CounterServiceBlocking.class);
    }

    private static com.example.counter.v2.CounterServiceBlocking newClient(RunningServer server) {
        return new DialogueClients(server.baseUri()).create(com.example.counter.v2.CounterServiceBlocking.class);
    }

    private static RunningServer oldServer() {
        return UndertowServers.start(
                com.example.counter.v1.CounterServiceEndpoints.of(new com.example.counter.v1.UndertowCounterService() {
                    @Override
                    public void add(Increment increment) {}

                    @Override
                    public com.example.counter.v1.Total total() {
                        return com.example.counter.v1.Total.of(1);
                    }

                    @Override
                    public Owner owner(Optional<String> tenant) {
                        throw new UnsupportedOperationException();
                    }
                }));
    }

    private static RunningServer newServer(String result) throws IOException {
        var total = MAPPER.readValue(result, com.example.counter.v2.Total.class);
        return UndertowServers.start(
                com.example.counter.v2.CounterServiceEndpoints.of(new com.example.counter.v2.UndertowCounterService() {
                    @Override
                    public void add(com.example.counter.v2.Increment increment) {}

                    @Override
                    public com.example.counter.v2.Total total() {
                        return total;
                    }

                    @Override
                    public com.example.counter.v2.Owner owner() {
                        return OWNER;
                    }
                }));
    }
}
