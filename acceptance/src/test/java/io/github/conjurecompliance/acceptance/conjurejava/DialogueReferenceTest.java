package io.github.conjurecompliance.acceptance.conjurejava;

import io.github.conjurecompliance.acceptance.Example;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ConjureCompliance;
import java.net.URI;

/** Dialogue on conjure-verification's cases. */
@ConjureCompliance(
        name = "Dialogue",
        testCases = "${reference.dir}/verification-server-test-cases.json",
        ir = "${reference.dir}/verification-server-api.conjure.json",
        ignored = "ignored/dialogue-reference.yml",
        strict = true)
class DialogueReferenceTest {
    @ClientUnderTest
    static ClientAdapter client(URI baseUri) {
        return Example.dialogue(baseUri);
    }
}
