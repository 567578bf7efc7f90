package io.github.conjurecompliance.cli;

import static io.github.conjurecompliance.cli.Application.NOTHING;
import static io.github.conjurecompliance.cli.Application.error;
import static io.github.conjurecompliance.cli.Application.json;
import static io.github.conjurecompliance.cli.Application.notFound;
import static io.github.conjurecompliance.cli.Application.status;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.ir.ErrorCode;
import io.github.conjurecompliance.wire.text.Bytes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A run of an application is green only as far as it got. */
class ReachTest {
    private static final String API = """
            object Order: id string, total integer
            error DatabaseDown INTERNAL
            GET health /health returns string
            GET listOrders /orders header returns list<Order>: query limit optional<integer>
            GET getOrder /orders/{id} header returns optional<Order>: path id string
            GET count /count header returns integer
            """;
    private static final String ORDER = "{\"id\":\"o-7\",\"total\":1}";
    private static final Response LOGIN =
            Response.of(200, "text/html; charset=utf-8", Bytes.utf8("<html>Log in</html>"));

    @TempDir
    Path folder;

    @Test
    void aServerThatAnswersEverywhereIsCompliantAndTheHeadlineStartsWithItsReach() throws IOException {
        try (Application server = start(ReachTest::right)) {
            assertThat(server.verify("--strict").exitsWith(0).out())
                    .contains("Compliant: 4 of 4 endpoints reached, 4 of 4 results decoded; 100% (");
            assertThat(folder.resolve("reports/summary.md")).content(UTF_8).contains("4 of 4 endpoints reached");
            assertThat(folder.resolve("reports/badge.svg")).content(UTF_8).contains("4/4 endpoints, 100%");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "NOT_FOUND, Default:NotFound, 'ExampleService.getOrder.id: [VALUE]'",
        "INVALID_ARGUMENT, Default:InvalidArgument, --samples",
        "INTERNAL, Example:DatabaseDown, the server's log"
    })
    void anEndpointThatOnlyGivesErrorsFailsAndNoneOfItsCasesPasses(ErrorCode code, String name, String fix)
            throws IOException {
        try (Application server = start(call -> call.endpoint().equals("health") ? right(call) : error(code, name))) {
            assertThat(server.verify().exitsWith(1).out())
                    .contains(
                            "Not compliant: 1 of 4 endpoints reached, 1 of 4 results decoded;",
                            "ExampleService.count: " + code.status() + " " + name,
                            fix);

            assertThat(server.symptoms()).containsExactly("endpoint-not-reached");
            for (String endpoint : List.of("listOrders", "getOrder", "count")) {
                assertThat(server.statuses(endpoint))
                        .containsOnly("skipped", "failed")
                        .containsOnlyOnce("failed");
            }
        }
    }

    @Test
    void errorsStopCountingOnceTheEndpointStopsSucceeding() throws IOException {
        AtomicInteger calls = new AtomicInteger();
        try (Application server = start(call -> call.endpoint().equals("getOrder") && calls.incrementAndGet() > 1
                ? error(ErrorCode.INTERNAL, "Example:DatabaseDown")
                : right(call))) {
            assertThat(server.verify().out()).contains("No failures in a partial run", "500 Example:DatabaseDown");

            assertThat(server.statuses("getOrder")).filteredOn("passed"::equals).hasSize(2);
        }
    }

    @Test
    void anEndpointThatWasNotReachedGoesOnTheIgnoreListByNameAndRunsAlone() throws IOException {
        String id = "server/application/com.example.ExampleService.getOrder/succeeds";
        Path list = Files.writeString(folder.resolve("ignored.yml"), "rules: [{ids: ['" + id + "']}]");
        try (Application server = start(call -> call.endpoint().equals("getOrder") ? notFound() : right(call))) {
            assertThat(server.verify("--ignored", list, "--strict").exitsWith(0).out())
                    .contains("No failures in a partial run: 3 of 4 endpoints reached");
            assertThat(server.verify("--only", id).exitsWith(1).out()).contains("404 Default:NotFound");
        }
    }

    @Test
    void theEntryThatTheFailureAsksForReachesTheEndpoint() throws IOException {
        Path samples = Files.writeString(folder.resolve("samples.yml"), "ExampleService.getOrder.id: [o-7]\nid: [o-8]");
        Path suite = folder.resolve("suite.json");
        try (Application server = start(call ->
                call.endpoint().equals("getOrder") && !call.text("id").equals("o-7") ? notFound() : right(call))) {
            assertThat(server.verify("--samples", samples).exitsWith(0).out()).contains("Compliant: 4 of 4");

            Invocation.of("derive", "--ir", folder.resolve("api.json"), "--samples", samples, "--out", suite)
                    .exitsWith(0);
            assertThat(server.verify("--test-cases", suite).exitsWith(0).out()).contains("Compliant: 4 of 4");
        }
    }

    @Test
    void emptyResultsAreNoFailureAndShowNothingOfTheirType() throws IOException {
        try (Application server = start(call -> call.endpoint().contains("Order") ? NOTHING : right(call))) {
            assertThat(server.verify().exitsWith(0).out())
                    .contains("No failures in a partial run: 4 of 4 endpoints reached, 2 of 4 results decoded;")
                    .containsPattern("No result: .*ExampleService.getOrder, ExampleService.listOrders");
            assertThat(server.report().get("partial").asBoolean()).isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource({"--exclude, count", "--include, *Order*", "--exclude-type, Order"})
    void aRunThatLeavesSomethingOutIsNotCalledCompliant(String option, String value) throws IOException {
        try (Application server = start(ReachTest::right)) {
            assertThat(server.verify(option, value).exitsWith(0).out()).contains("No failures in a partial run");
            assertThat(server.report().get("partial").asBoolean()).isTrue();
        }
    }

    static Stream<Arguments> obstacles() {
        return Stream.of("/nowhere", "/health")
                .flatMap(open -> Stream.of(
                        Arguments.of(open, status(401), "rejects the token with 401"),
                        Arguments.of(
                                open,
                                error(ErrorCode.PERMISSION_DENIED, "Default:PermissionDenied"),
                                "rejects the token with 403"),
                        Arguments.of(open, LOGIN, "such as a login page"),
                        Arguments.of(
                                open,
                                Response.of(200, "text/plain", Bytes.utf8("Please log in")),
                                "such as a login page"),
                        Arguments.of(open, status(302, "Location", "/sso/login"), "Location: /sso/login"),
                        Arguments.of(open, status(308, "Location", "/other-node"), "Location: /other-node")));
    }

    @ParameterizedTest(name = "{2}, with {0} open")
    @MethodSource("obstacles")
    void aRunThatIsShutOutEndsWith2AndUpdatesNoList(String open, Response obstacle, String message) throws IOException {
        Path list = folder.resolve("ignored.yml");
        try (Application server = start(ReachTest::right)) {
            server.gate = request -> request.path().equals(open) ? null : obstacle;

            assertThat(server.verify("--ignored", list, "--update-ignored")
                            .exitsWith(2)
                            .out())
                    .contains(message);
            assertThat(list).doesNotExist();
            assertThat(server.symptoms()).containsExactly("not-tested");
        }
    }

    @Test
    void anEndpointThatDoesNotCheckTheTokenDoesNotVouchForIt() throws IOException {
        try (Application server = start(ReachTest::right)) {
            server.gate = request -> request.path().equals("/count") ? json("1") : status(401);

            assertThat(server.verify().exitsWith(2).out()).contains("rejects the token with 401");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {401, 403})
    void aTokenThatWorksElsewhereFailsOnlyTheEndpointThatRefusesIt(int status) throws IOException {
        try (Application server = start(call -> call.endpoint().equals("count") ? status(status) : right(call))) {
            assertThat(server.verify().exitsWith(1).out()).contains("3 of 4 endpoints reached", "--token-env");
            assertThat(server.symptoms()).containsExactly("endpoint-not-reached");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {502, 503, 504})
    void anEndpointThatIsUnavailableIsNotReachedAndNoValueIsBlamed(int status) throws IOException {
        try (Application server = start(ReachTest::right)) {
            server.gate = request -> request.path().equals("/orders") ? status(status) : null;

            assertThat(server.verify().exitsWith(1).out()).contains("ExampleService.listOrders: " + status);
            assertThat(server.symptoms()).containsExactly("endpoint-not-reached");
        }
    }

    @ParameterizedTest
    @CsvSource({"308, 0, skipped", "503, 0, skipped", "502, 1, failed", "504, 1, failed"})
    void oneRequestThatIsNeverServedFailsOnlyIfAProxySaysThatTheServerDied(int status, int exit, String verdict)
            throws IOException {
        try (Application server = start(ReachTest::right)) {
            server.gate = request -> request.query().equals("limit=0") ? status(status) : null;

            assertThat(server.verify().exitsWith(exit).out()).doesNotContain("Compliant");
            assertThat(server.statuses("listOrders")).containsOnly("passed", verdict);
            assertThat(server.symptoms()).isSubsetOf("server-unavailable");
        }
    }

    @Test
    void aBodyThatBringsDownTheServerBehindAProxyFails() throws IOException {
        try (Application server =
                new Application(folder, "POST createNote /notes: body text string", call -> NOTHING)) {
            server.gate = request -> request.body().text().equals("41") ? status(502) : null;
            server.verify("--allow-writes").exitsWith(1);

            assertThat(server.symptoms()).containsExactly("server-unavailable");
        }
    }

    @Test
    void aGatewayThatWantsATokenEndsTheRunThoughTheIrDeclaresNoAuth() throws IOException {
        try (Application server = new Application(folder, API.replace(" header", ""), ReachTest::right)) {
            server.gate = request -> request.path().equals("/health") ? null : status(401);

            assertThat(server.verify().exitsWith(2).out()).contains("--header");
        }
    }

    @Test
    void a403ForAnUnknownIdIsNoRejectedToken() throws IOException {
        try (Application server = start(call -> call.endpoint().equals("getOrder") ? status(403) : right(call))) {
            assertThat(server.verify("--include", "getOrder", "--include", "health")
                            .exitsWith(1)
                            .out())
                    .contains("ExampleService.getOrder.id: [VALUE]");
        }
    }

    @Test
    void textInPlaceOfOneResultIsABugOfThatEndpoint() throws IOException {
        Response text = Response.of(200, "text/html", Bytes.utf8("up"));
        try (Application server = start(call -> call.endpoint().equals("health") ? text : right(call))) {
            assertThat(server.verify().exitsWith(1).out()).contains("3 of 4 endpoints reached");
        }
    }

    @Test
    void anEmptyPageIsAnEmptyResult() throws IOException {
        String api =
                "object Page: items list<string>, total integer, next optional<string>\nGET page /page returns Page";
        try (Application server = new Application(folder, api, call -> json("{\"items\":[],\"total\":0}"))) {
            assertThat(server.verify().exitsWith(0).out())
                    .contains("No failures in a partial run", "0 of 1 result decoded");
        }
    }

    private Application start(Application.Logic logic) throws IOException {
        return new Application(folder, API, logic);
    }

    private static Response right(Application.Call call) {
        return json(
                switch (call.endpoint()) {
                    case "health" -> "\"up\"";
                    case "listOrders" -> "[" + ORDER + "]";
                    case "getOrder" -> ORDER;
                    default -> "1";
                });
    }
}
