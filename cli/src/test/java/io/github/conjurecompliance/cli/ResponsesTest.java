package io.github.conjurecompliance.cli;

import static io.github.conjurecompliance.cli.Application.NOTHING;
import static io.github.conjurecompliance.cli.Application.error;
import static io.github.conjurecompliance.cli.Application.json;
import static io.github.conjurecompliance.cli.Application.notFound;
import static io.github.conjurecompliance.cli.Application.status;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.wire.ir.ErrorCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Responses that break off, do not end, or are large. */
class ResponsesTest {
    private static final String ROWS = """
            object Row: id integer, name string
            object Page: rows list<Row>, tags set<integer>, counts map<string;integer>
            GET rows /rows returns list<Row>
            GET page /page returns Page
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "HTTP/1.1 200 OK\r\nContent-Type: application/json\r\nContent-Length: 9\r\n\r\n\"do",
                "HTTP/1.1 200 OK\r\n"
            })
    void aWriteWhoseResponseBreaksOffFailsAndIsNotSentAgain(String start) throws IOException {
        Set<String> jobs = ConcurrentHashMap.newKeySet();
        AtomicInteger last = new AtomicInteger();
        String api = """
                alias JobId: string
                POST createJob /jobs returns JobId
                DELETE removeJob /jobs/{id} returns string: path id JobId
                """;
        try (Application server = new Application(folder, api, call -> {
            if (call.endpoint().equals("createJob")) {
                jobs.add("job" + last.incrementAndGet());
                return json("\"job" + last + "\"");
            } else if (!jobs.remove(call.text("id"))) {
                return notFound();
            }
            call.write(start);
            return null;
        })) {
            assertThat(server.verify("--allow-writes").exitsWith(1).out()).contains("the response was cut short");

            assertThat(server.symptoms()).contains("no-response");
            // A repeat would get a 404 and pass. Only the clean-up may ask again, and no verdict shows that.
            assertThat(server.cases("removeJob"))
                    .filteredOn(each -> each.get("id").asText().contains("/answers-the-smallest"))
                    .singleElement()
                    .satisfies(each -> assertThat(each.get("symptom").asText()).isEqualTo("no-response"));
            assertThat(server.cases("removeJob"))
                    .noneMatch(each -> each.path("exchange").toString().contains("< 404"));
        }
    }

    @Test
    void aWriteThatIsCarriedOutAndNeverAnsweredFails() throws IOException {
        Set<String> deleted = ConcurrentHashMap.newKeySet();
        AtomicInteger last = new AtomicInteger();
        String api =
                "alias JobId: string\nPOST createJob /jobs returns JobId\nDELETE removeJob /jobs/{id}: path id JobId";
        try (Application server = new Application(
                folder,
                api,
                call -> call.endpoint().equals("createJob")
                        ? json("\"job" + last.incrementAndGet() + "\"")
                        : deleted.add(call.text("id")) ? null : notFound())) {
            server.verify("--allow-writes").exitsWith(1);

            assertThat(server.symptoms()).contains("no-response");
        }
    }

    @Test
    void aRequestThatMeetsAClosedConnectionIsSentAgain() throws IOException {
        try (Application server = new Application(folder, "GET ping /ping: query n integer", call -> {
            call.write("HTTP/1.1 204 No Content\r\n\r\n");
            return null;
        })) {
            assertThat(server.verify().exitsWith(0).out()).contains("Compliant");
        }
    }

    @Test
    void aLargeValidResultPasses() throws IOException {
        String rows = rows(300_000, "");
        try (Application server = new Application(folder, ROWS, call -> json(rows))) {
            server.verify("--only", "**.rows/answers-the-smallest*").exitsWith(0);

            assertThat(rows.length()).isGreaterThan(8 << 20);
            assertThat(server.statuses("rows")).containsExactly("passed");
        }
    }

    static Stream<Arguments> largeResults() {
        String numbers = IntStream.range(0, 210_000).mapToObj(Integer::toString).collect(Collectors.joining(","));
        return Stream.of(
                Arguments.of(
                        "rows",
                        rows(70_000, ",{\"id\":\"7\",\"name\":\"a\"}"),
                        "writes-string-as-integer",
                        "$[70000].id is a string"),
                Arguments.of(
                        "rows", rows(70_000, ","), "writes-malformed-json", "is not JSON: Unexpected character (']'"),
                Arguments.of("rows", rows(70_000, "") + "]", "writes-text-after-json", "is not JSON"),
                Arguments.of(
                        "page",
                        "{\"rows\":" + rows(70_000, ",{\"id\":7}") + "}",
                        "writes-missing-field",
                        "$.rows[70000].name is missing"),
                Arguments.of(
                        "page", "{\"tags\":[" + numbers + ",9]}", "writes-duplicate-element", "$.tags[210000] repeats"),
                Arguments.of(
                        "page",
                        "{\"counts\":{" + numbers.replaceAll("\\d+", "\"$0\":1") + ",\"9\":2}}",
                        "writes-duplicate-key",
                        "$.counts.9 repeats"));
    }

    @ParameterizedTest(name = "{3}")
    @MethodSource("largeResults")
    void theEndOfALargeResultIsChecked(String endpoint, String body, String symptom, String place) throws IOException {
        try (Application server = new Application(folder, ROWS, call -> json(body))) {
            assertThat(server.verify("--strict", "--only", "**." + endpoint + "/answers-the-smallest*")
                            .exitsWith(1)
                            .out())
                    .contains(place);
            assertThat(server.symptoms()).containsExactly(symptom);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 20})
    void aBinaryResultNeedNotEnd(int millisBetweenChunks) throws IOException {
        try (Application server = new Application(folder, "GET tail /tail returns binary", call -> {
            call.write(
                    "HTTP/1.1 200 OK\r\nContent-Type: application/octet-stream\r\nTransfer-Encoding: chunked\r\n\r\n");
            while (true) {
                call.write("1000\r\n" + "x".repeat(0x1000) + "\r\n");
                LockSupport.parkNanos(millisBetweenChunks * 1_000_000L);
            }
        })) {
            assertThat(server.verify("--timeout", "2s").exitsWith(0).out())
                    .contains("Compliant: 1 of 1 endpoint reached");
        }
    }

    @Test
    void aSampleOfAnObjectIsMadeInvalidInEachPlace() throws IOException {
        String api = """
                object Address: city string, zip integer
                object Signup: email string, age integer, address Address
                POST createSignup /signups: body signup Signup
                """;
        Path samples = Files.writeString(
                folder.resolve("samples.yml"),
                "Signup: [{email: a@example.com, age: 30, address: {city: Oslo, zip: 150}}]");
        String sample = "{\"email\":\"a@example.com\",\"age\":30,\"address\":{\"city\":\"Oslo\",\"zip\":150}}";
        try (Application server = new Application(
                folder,
                api,
                call -> call.json("signup").toString().equals(sample)
                        ? NOTHING
                        : error(ErrorCode.INVALID_ARGUMENT, "Default:InvalidArgument"))) {
            server.verify("--allow-writes");
            List<String> withoutSample = negativeIds(server);

            assertThat(server.verify("--allow-writes", "--samples", samples)
                            .exitsWith(0)
                            .out())
                    .contains("Compliant");
            assertThat(negativeIds(server)).hasSizeGreaterThan(30).containsAll(withoutSample);

            server.gate = request -> request.body().text().equals(sample.replace("150", "\"41\"")) ? NOTHING : null;
            server.verify("--allow-writes", "--samples", samples).exitsWith(1);
            assertThat(server.symptoms()).containsExactly("accepts-string-as-integer");
        }
    }

    @Test
    void closingTheConnectionOnAnEmptyFirstLineIsOnlyAWarning() throws IOException {
        try (Application server = echo()) {
            assertThat(verifyEcho(server, "**/an-empty-line-first").exitsWith(0).out())
                    .contains("0 failed, 1 warned");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {308, 502, 503})
    void anEchoServerThatIsUnavailableIsNotSaidToRejectAValue(int status) throws IOException {
        try (Application server = echo()) {
            server.gate = request -> request.path().contains("%") ? status(status) : null;
            verifyEcho(server, "server/requests/pathString/*beyond-ascii*", "--only", "**/an-empty-line-first")
                    .exitsWith(1);

            assertThat(server.symptoms()).contains("server-unavailable").noneMatch(id -> id.contains("non-ascii"));
        }
    }

    private Application echo() throws IOException {
        return new Application(
                folder,
                "GET pathString /path/string/{index}/{value} returns string: path index integer, path value string",
                call -> json(call.json("value").toString()));
    }

    private Invocation verifyEcho(Application server, String only, Object... more) {
        return Invocation.of(
                "verify-server",
                "--base-url",
                server.url(),
                "--report-dir",
                folder.resolve("reports"),
                "--only",
                only,
                List.of(more));
    }

    private static List<String> negativeIds(Application server) throws IOException {
        return server.cases("createSignup").stream()
                .filter(each -> each.get("kind").asText().equals("negative"))
                .map(each -> each.get("id").asText())
                .toList();
    }

    private static String rows(int count, String more) {
        return IntStream.range(0, count)
                .mapToObj(id -> "{\"id\":" + id + ",\"name\":\"row-" + id + "\"}")
                .collect(Collectors.joining(",", "[", more + "]"));
    }
}
