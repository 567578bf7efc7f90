package com.example.compliance;

import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ConjureCompliance;
import java.net.URI;

/** Dialogue's blocking clients on the bundled suite. Their known bugs are in ignored-test-cases.json. */
@ConjureCompliance(name = "Dialogue")
class DialogueComplianceTest {
    @ClientUnderTest
    static ClientAdapter client(URI baseUri) {
        return ClientAdapter.ofDialogue(baseUri);
    }
}
