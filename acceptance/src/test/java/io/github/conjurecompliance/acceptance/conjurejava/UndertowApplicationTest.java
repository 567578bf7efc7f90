package io.github.conjurecompliance.acceptance.conjurejava;

import io.github.conjurecompliance.adapter.EchoServices;
import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.junit.ConjureCompliance;
import io.github.conjurecompliance.junit.ServerUnderTest;

/**
 * The echo server taken for an application, so that the baseline is measured on every shape of the bundled API and on
 * the cases that a team's own server gets.
 */
@ConjureCompliance(
        ir = "../verification-api.conjure.json",
        exclude = {"AutoDeserialize*", "*Control*", "receiveError"},
        budget = 12,
        baseline = "undertow",
        ignored = "ignored/undertow-application.yml")
class UndertowApplicationTest {
    @ServerUnderTest
    static RunningServer server(EchoServices echo) {
        return UndertowComplianceTest.server(echo).disposable();
    }
}
