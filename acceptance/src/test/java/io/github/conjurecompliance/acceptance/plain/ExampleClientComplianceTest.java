package io.github.conjurecompliance.acceptance.plain;

import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ConjureCompliance;

@ConjureCompliance(name = "Example client", ignored = "none", strict = true)
public class ExampleClientComplianceTest {
    @ClientUnderTest
    static ClientAdapter client() {
        return new ExampleAdapter(Api.read(Inputs.bundledIr()), ExampleClient.create());
    }
}
