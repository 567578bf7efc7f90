package io.github.conjurecompliance.acceptance.conjurejava;

import com.example.compliance.DialogueClients;
import com.palantir.conjure.java.serialization.ObjectMappers;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.EchoServices;
import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ConjureCompliance;
import io.github.conjurecompliance.junit.ServerUnderTest;
import java.net.URI;
import prefixed.com.example.quirks.QuirkServiceEndpoints;
import prefixed.com.example.quirks.UndertowQuirkService;

/**
 * Both ends of an API whose Java differs from its IR: a package prefix, reordered parameters, keywords, external
 * classes, staged builders and async handlers.
 */
@ConjureCompliance(testCases = "quirks-test-cases.yml", ir = "target/ir/quirks.conjure.json", strict = true)
class QuirksTest {
    @ClientUnderTest
    static ClientAdapter client(URI baseUri) {
        return ClientAdapter.ofInterfaces(
                ObjectMappers.newClientJsonMapper(),
                "prefixed.{package}.{service}Blocking",
                new DialogueClients(baseUri)::create);
    }

    @ServerUnderTest
    static RunningServer server(EchoServices echo) {
        return UndertowServers.start(QuirkServiceEndpoints.of(echo.implement(UndertowQuirkService.class)));
    }
}
