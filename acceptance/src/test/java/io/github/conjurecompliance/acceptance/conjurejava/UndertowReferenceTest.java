package io.github.conjurecompliance.acceptance.conjurejava;

import io.github.conjurecompliance.adapter.EchoServices;
import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.junit.ConjureCompliance;
import io.github.conjurecompliance.junit.ServerUnderTest;
import server.com.palantir.conjure.verification.client.AutoDeserializeServiceEndpoints;
import server.com.palantir.conjure.verification.client.UndertowAutoDeserializeService;

/** conjure-java's Undertow server on conjure-verification's cases. */
@ConjureCompliance(
        name = "Undertow",
        testCases = "${reference.dir}/verification-client-test-cases.json",
        ir = "${reference.dir}/verification-client-api.conjure.json",
        ignored = "ignored/undertow-reference.yml",
        strict = true)
class UndertowReferenceTest {
    @ServerUnderTest
    static RunningServer server(EchoServices echo) {
        return UndertowServers.start(
                AutoDeserializeServiceEndpoints.of(echo.implement(UndertowAutoDeserializeService.class)));
    }
}
