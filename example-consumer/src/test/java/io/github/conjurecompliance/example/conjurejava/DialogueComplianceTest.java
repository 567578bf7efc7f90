package io.github.conjurecompliance.example.conjurejava;

import com.palantir.conjure.java.serialization.ObjectMappers;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ConjureCompliance;
import java.net.URI;

/** Dialogue's blocking clients, as conjure-java generates them. */
@ConjureCompliance(name = "Dialogue", ignored = "ignored/dialogue.yml")
class DialogueComplianceTest {
    @ClientUnderTest
    static ClientAdapter client(URI baseUri) {
        DialogueClients clients = new DialogueClients(baseUri);
        return ClientAdapter.ofInterfaces(ObjectMappers.newClientJsonMapper(), clients::create);
    }
}
