package io.github.conjurecompliance.acceptance.conjurejava;

import static org.assertj.core.api.Assertions.assertThat;

import com.example.compliance.ParcelServer;
import io.github.conjurecompliance.acceptance.Example;
import io.github.conjurecompliance.acceptance.Report;
import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.junit.ConjureCompliance;
import io.github.conjurecompliance.junit.ServerUnderTest;
import io.undertow.Undertow;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.testkit.engine.EngineTestKit;

/** The example's class for a team's own server, as a build runs it. */
class OwnServerTest {
    @TempDir
    Path reports;

    @Test
    void everyEndpointSucceedsWithNoSamplesAndTheRunIsGreen() throws IOException {
        Report report = Report.of(Example.test("ParcelsServerComplianceTest"), reports, Map.of());

        assertThat(report.red()).isFalse();
        assertThat(report.summary()).contains("5 of 5 endpoints");
    }

    @Test
    void theSettingsTakeWritesAwayAndAddHeaders() throws IOException {
        Report report = Report.of(
                Example.test("ParcelsServerComplianceTest"),
                reports,
                Map.of("allowWrites", "false", "baseline", "none", "headers", "Via: a, b,Api-Key: s3cr3t"));

        assertThat(report.summary()).contains("1 of 3 endpoints", "2 more endpoints");
        assertThat(report.withStatus("failed")).isNotEmpty().allSatisfy(each -> assertThat(each.text("curl"))
                .contains("-H 'Via: ***' -H 'Api-Key: ***'"));
    }

    @Test
    void aCaseThatTheLauncherSelectsCallsNoOtherEndpoint() {
        NotFound.REQUESTS.clear();
        EngineTestKit.engine("conjure-compliance")
                .selectors(DiscoverySelectors.selectClass(NotFound.class))
                .configurationParameter("conjure.compliance.reportDir", reports.toString())
                .filters((PostDiscoveryFilter) test -> FilterResult.includedIf(
                        !test.isTest() || test.getUniqueId().toString().contains("ParcelService.search")))
                .execute()
                .testEvents()
                .assertStatistics(tests -> tests.succeeded(0).failed(1));

        assertThat(NotFound.REQUESTS).containsOnly("GET /parcels");
    }

    /** A server that turns every request away. */
    @ConjureCompliance(ir = "target/ir/parcels.conjure.json", allowWrites = true, ignored = "none")
    static class NotFound {
        static final List<String> REQUESTS = new CopyOnWriteArrayList<>();

        @ServerUnderTest
        static RunningServer server() {
            Undertow server = ParcelServer.start(exchange -> {
                REQUESTS.add(exchange.getRequestMethod() + " " + exchange.getRequestPath());
                exchange.setStatusCode(404);
            });
            return RunningServer.of(ParcelServer.baseUri(server), server::stop);
        }
    }
}
