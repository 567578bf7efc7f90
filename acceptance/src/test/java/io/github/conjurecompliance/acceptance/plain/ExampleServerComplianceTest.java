package io.github.conjurecompliance.acceptance.plain;

import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.junit.ConjureCompliance;
import io.github.conjurecompliance.junit.ServerUnderTest;

@ConjureCompliance(name = "Example server", ignored = "none", strict = true)
class ExampleServerComplianceTest {
    @ServerUnderTest
    static RunningServer server() {
        return ExampleServer.start(EchoHandler.create(Api.read(Inputs.bundledIr())));
    }
}
