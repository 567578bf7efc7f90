package io.github.conjurecompliance.acceptance.conjurejava;

import com.example.compliance.DialogueClients;
import com.palantir.conjure.java.serialization.ObjectMappers;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ConjureCompliance;
import java.net.URI;

/** Dialogue async on conjure-verification's cases. */
@ConjureCompliance(
        name = "Dialogue async",
        testCases = "${reference.dir}/verification-server-test-cases.json",
        ir = "${reference.dir}/verification-server-api.conjure.json",
        ignored = "ignored/dialogue-reference.yml",
        strict = true)
class DialogueAsyncReferenceTest {
    @ClientUnderTest
    static ClientAdapter client(URI baseUri) {
        return ClientAdapter.ofInterfaces(
                ObjectMappers.newClientJsonMapper(), "{package}.{service}Async", new DialogueClients(baseUri)::create);
    }
}
