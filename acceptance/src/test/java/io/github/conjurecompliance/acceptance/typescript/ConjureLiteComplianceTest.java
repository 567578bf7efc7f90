package io.github.conjurecompliance.acceptance.typescript;

import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ConjureCompliance;
import org.junit.jupiter.api.BeforeAll;

/** The client that conjure-lite generates, driven through its adapter. */
@ConjureCompliance(name = "conjure-lite", ignored = "typescript/lite-ignored-test-cases.yml")
class ConjureLiteComplianceTest {
    @BeforeAll
    static void build() throws Exception {
        TypeScript.generateLiteOrSkip();
    }

    @ClientUnderTest
    static ClientAdapter client() {
        return ClientAdapter.ofCommand("node", "../adapters/conjure-lite.js", TypeScript.LITE);
    }
}
