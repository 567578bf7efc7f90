package com.example.compliance;

import com.palantir.conjure.java.serialization.ObjectMappers;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ConjureComplianceExtension;
import java.net.URI;
import org.junit.jupiter.api.extension.ExtendWith;

/** The extension alone is enough where the default settings serve. The async clients have the same bugs. */
@ExtendWith(ConjureComplianceExtension.class)
class DialogueAsyncComplianceTest {
    @ClientUnderTest
    static ClientAdapter client(URI baseUri) {
        DialogueClients clients = new DialogueClients(baseUri);
        return ClientAdapter.ofInterfaces(
                ObjectMappers.newClientJsonMapper(), "{package}.{service}Async", clients::create);
    }
}
