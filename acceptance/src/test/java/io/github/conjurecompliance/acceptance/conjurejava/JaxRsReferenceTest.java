package io.github.conjurecompliance.acceptance.conjurejava;

import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ConjureCompliance;
import java.net.URI;

/** JAX-RS on conjure-verification's cases. */
@ConjureCompliance(
        name = "JAX-RS",
        testCases = "${reference.dir}/verification-server-test-cases.json",
        ir = "${reference.dir}/verification-server-api.conjure.json",
        ignored = "ignored/jaxrs-reference.yml",
        strict = true)
class JaxRsReferenceTest {
    @ClientUnderTest
    static ClientAdapter client(URI baseUri) {
        return JaxRsComplianceTest.client(baseUri);
    }
}
