package io.github.conjurecompliance.acceptance.typescript;

import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ConjureCompliance;
import org.junit.jupiter.api.BeforeAll;

/** The client that conjure-typescript generates, driven through its adapter. */
@ConjureCompliance(name = "TypeScript", ignored = TypeScript.IGNORED)
class TypeScriptComplianceTest {
    @BeforeAll
    static void build() throws Exception {
        TypeScript.buildOrSkip();
    }

    @ClientUnderTest
    static ClientAdapter client() {
        return ClientAdapter.ofCommand("node", "../adapters/conjure-typescript.js", "typescript/target/core/client");
    }
}
