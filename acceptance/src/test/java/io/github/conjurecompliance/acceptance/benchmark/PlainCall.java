package io.github.conjurecompliance.acceptance.benchmark;

import static org.junit.jupiter.api.Assertions.assertNotNull;

import com.example.compliance.DialogueClients;
import io.github.conjurecompliance.api.services.AutoDeserializeConfirmServiceBlocking;
import io.github.conjurecompliance.api.services.AutoDeserializeServiceBlocking;
import java.net.URI;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** The baseline of a rerun: a Jupiter test that makes one case's calls to a server that is already running. */
@EnabledIfSystemProperty(named = "benchmark.uri", matches = ".+")
class PlainCall {
    @Test
    void receivesAndConfirms() throws Exception {
        DialogueClients clients = new DialogueClients(URI.create(System.getProperty("benchmark.uri")));
        String endpoint = System.getProperty("benchmark.endpoint");
        Object value = ReferenceHarness.call(clients.create(AutoDeserializeServiceBlocking.class), endpoint, 0);
        assertNotNull(value);
        ReferenceHarness.call(clients.create(AutoDeserializeConfirmServiceBlocking.class), endpoint, 0, value);
    }
}
