package io.github.conjurecompliance.example.conjurejava;

import com.palantir.conjure.java.serialization.ObjectMappers;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ConjureCompliance;
import java.net.URI;

/** Dialogue's async clients have the same faults as the blocking ones, and no others. */
@ConjureCompliance(name = "Dialogue async", ignored = "ignored/dialogue.yml", strict = true)
class DialogueAsyncComplianceTest {
    @ClientUnderTest
    static ClientAdapter client(URI baseUri) {
        DialogueClients clients = new DialogueClients(baseUri);
        return ClientAdapter.ofInterfaces(
                ObjectMappers.newClientJsonMapper(), "{package}.{service}Async", clients::create);
    }
}
