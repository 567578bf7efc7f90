package io.github.conjurecompliance.acceptance.conjurejava;

import static org.assertj.core.api.Assertions.assertThat;

import com.example.compliance.ParcelDepot;
import com.example.compliance.ParcelServer;
import com.example.parcels.ParcelServiceEndpoints;
import com.example.parcels.UndertowParcelService;
import com.palantir.conjure.java.api.errors.ErrorType;
import com.palantir.conjure.java.api.errors.ServiceException;
import com.palantir.conjure.java.undertow.lib.UndertowRuntime;
import com.palantir.conjure.java.undertow.runtime.ConjureExceptions;
import com.palantir.conjure.java.undertow.runtime.ConjureHandler;
import com.palantir.conjure.java.undertow.runtime.ConjureUndertowRuntime;
import io.github.conjurecompliance.acceptance.Example;
import io.github.conjurecompliance.acceptance.Report;
import io.github.conjurecompliance.adapter.RunningServer;
import io.github.conjurecompliance.junit.ConjureCompliance;
import io.github.conjurecompliance.junit.ServerUnderTest;
import io.undertow.Undertow;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestExecutionResult;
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
        assertThat(skipped(report)).isEmpty();
    }

    @Test
    void withoutThePromiseThatDataMayBeLostOnlyTheRunsOwnParcelsAreCancelled() throws IOException {
        Report report = Report.of(Writing.class, reports, Map.of());

        assertThat(report.red()).isFalse();
        assertThat(report.summary()).contains("5 of 5 endpoints");
        assertThat(skipped(report)).isNotEmpty().allMatch(each -> each.endpoint()
                .endsWith(".cancel"));
    }

    @Test
    void theSettingsTakeWritesAwayAndAddHeaders() throws IOException {
        Report report = Report.of(
                Writing.class,
                reports,
                Map.of("allowWrites", "false", "baseline", "none", "headers", "Via: a, b,Api-Key: s3cr3t"));

        assertThat(report.summary()).contains("1 of 5 endpoints", "2 more endpoints");
        assertThat(report.withStatus("failed")).isNotEmpty().allSatisfy(each -> assertThat(each.text("curl"))
                .contains("-H 'Via: ***' -H 'Api-Key: ***'"));
    }

    @Test
    void aFailureCarriesTheServersOwnException() {
        List<Throwable> failures = EngineTestKit.engine("conjure-compliance")
                .selectors(DiscoverySelectors.selectClass(Crashing.class))
                .configurationParameter("conjure.compliance.reportDir", reports.toString())
                .execute()
                .testEvents()
                .failed()
                .stream()
                .map(event -> event.getRequiredPayload(TestExecutionResult.class)
                        .getThrowable()
                        .orElseThrow())
                .toList();

        assertThat(failures).anySatisfy(failure -> {
            assertThat(failure).hasMessageContaining("ArithmeticException: no pages for");
            assertThat(failure.getCause().toString()).startsWith("java.lang.ArithmeticException: no pages for");
            assertThat(failure.getCause().getStackTrace()[0].getFileName()).isEqualTo("OwnServerTest.java");
        });
        assertThat(failures).allSatisfy(failure -> assertThat(failure).hasMessageNotContaining("s3cr3t"));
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

    /** The parcel service validates nothing and has no users, so the scenarios about those do not apply. */
    private static List<Report.Case> skipped(Report report) {
        return report.withStatus("skipped").stream()
                .filter(each -> !each.id().matches(".*/(refuses-an.*|stores-no-rejected-request)"))
                .toList();
    }

    @ConjureCompliance(
            ir = "target/ir/parcels.conjure.json",
            allowWrites = true,
            baseline = "undertow",
            ignored = "none")
    static class Writing {
        @ServerUnderTest
        static RunningServer server() {
            Undertow server = ParcelServer.start(new ParcelDepot());
            return RunningServer.of(ParcelServer.baseUri(server), server::stop);
        }
    }

    /** The exception handler only watches, so the responses are those of the stock runtime. */
    @ConjureCompliance(ir = "target/ir/parcels.conjure.json", baseline = "undertow", ignored = "none")
    static class Crashing {
        @ServerUnderTest
        static RunningServer server() {
            UndertowParcelService broken = (UndertowParcelService) Proxy.newProxyInstance(
                    UndertowParcelService.class.getClassLoader(),
                    new Class<?>[] {UndertowParcelService.class},
                    (self, method, args) -> {
                        if (method.getName().equals("search")) {
                            throw new ArithmeticException("no pages for " + args[0]);
                        }
                        throw new ServiceException(ErrorType.NOT_FOUND);
                    });
            Map<String, Throwable> thrown = new ConcurrentHashMap<>();
            UndertowRuntime runtime = ConjureUndertowRuntime.builder()
                    .exceptionHandler((exchange, exception) -> {
                        thrown.put(exchange.getResponseHeaders().getFirst("X-B3-TraceId"), exception);
                        ConjureExceptions.INSTANCE.handle(exchange, exception);
                    })
                    .build();
            Undertow server = ParcelServer.start(ConjureHandler.builder()
                    .runtime(runtime)
                    .services(ParcelServiceEndpoints.of(broken))
                    .build());
            return RunningServer.of(ParcelServer.baseUri(server), server::stop)
                    .exceptions(thrown::get)
                    .token("s3cr3t-of-the-test");
        }
    }

    /** A server that rejects every request. */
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
