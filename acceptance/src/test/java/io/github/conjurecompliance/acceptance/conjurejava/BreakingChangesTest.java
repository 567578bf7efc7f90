package io.github.conjurecompliance.acceptance.conjurejava;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.example.compliance.DialogueClients;
import com.example.counter.v1.CounterServiceBlocking;
import com.example.counter.v1.Increment;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.palantir.conjure.java.api.errors.RemoteException;
import com.palantir.conjure.java.lib.SafeLong;
import com.palantir.conjure.java.serialization.ObjectMappers;
import io.github.conjurecompliance.acceptance.Report;
import io.github.conjurecompliance.adapter.RunningServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Dialogue and Undertow code from two versions of an API fails on each witness, and works beside it. */
class BreakingChangesTest {
    private static final ObjectMapper MAPPER = ObjectMappers.newServerJsonMapper();

    private static Report report;

    @BeforeAll
    static void compare(@TempDir Path folder) throws IOException {
        report = Report.of(CounterCompatibilityTest.class, folder, Map.of());
        assertThat(report.symptoms("failed"))
                .containsExactly(
                        "breaks-old-client:Increment.note:removed",
                        "breaks-old-client:Total.count:integer-to-safelong");
        assertThat(report.symptoms("warned")).containsExactly("breaks-new-client:Increment.reason:added");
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
                }));
    }
}
