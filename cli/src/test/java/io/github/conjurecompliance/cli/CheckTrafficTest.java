package io.github.conjurecompliance.cli;

import static io.github.conjurecompliance.cli.HarEntries.at;
import static io.github.conjurecompliance.cli.HarEntries.entry;
import static io.github.conjurecompliance.cli.HarEntries.error;
import static io.github.conjurecompliance.cli.HarEntries.set;
import static io.github.conjurecompliance.cli.HarEntries.with;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.conjurecompliance.wire.fixtures.Irs;
import io.github.conjurecompliance.wire.fixtures.Leak;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckTrafficTest {
    private static final Path SAVED = Launched.ROOT.resolve("cli/src/test/resources/har");
    private static final Path PARCELS =
            Launched.ROOT.resolve("acceptance/src/test/resources/released/1.1.0/parcels.conjure.json");
    private static final String API = """
            enum Size: SMALL, HUGE deprecated
            union Owner: person string, robot integer
            object Pet: name string, age optional<integer>, size optional<Size>, owner optional<Owner>, nick optional<string> deprecated
            object Unreached: x string
            error NoPet NOT_FOUND: id integer
            POST add /pets header returns Pet: body pet Pet
            GET get /pets/{id} header returns Pet: path id integer, query full optional<boolean>
            GET photo /pets/{id}/photo returns binary: path id integer
            GET me /me cookie returns string
            GET all /all returns list<integer>
            """;
    private static final String PET = "{'name':'Rex'}";
    private static final String INVALID = error("INVALID_ARGUMENT", "Default:InvalidArgument", "{}");

    @TempDir
    Path folder;

    private Path ir;
    private Path reports;

    @BeforeEach
    void writeIr() throws IOException {
        ir = Files.writeString(folder.resolve("api.json"), Irs.text(API));
        reports = folder.resolve("reports");
    }

    @ParameterizedTest
    @ValueSource(strings = {"chromium.har", "mitmproxy.har"})
    void findsTheSameBugsInWhatEachProgramSaved(String file) throws IOException {
        Invocation run = Invocation.of("check-traffic", "--ir", PARCELS, "--report-dir", reports, SAVED.resolve(file))
                .exitsWith(1);

        assertThat(HarEntries.findings(reports))
                .containsExactly(
                        "failed client send writes-string-as-double",
                        "failed client GET-parcels-_-history writes-wrong-path",
                        "failed server send accepts-string-as-double",
                        "failed server track writes-number-as-datetime");
        assertThat(run.out())
                .containsPattern("Base URL: https?://127.0.0.1:\\d+/api, found")
                .contains("5 of 5 endpoints");
        assertThat(run.out() + Leak.read(reports)).doesNotContain("s3cr3t", "s3cret");
    }

    @ParameterizedTest
    @ValueSource(strings = {"chromium.har", "mitmproxy.har"})
    void readsSmileBinaryAndCookiesAsEachProgramSavedThem(String file) {
        assertThat(Invocation.of(
                                "check-traffic",
                                "--strict",
                                "--ir",
                                Launched.ROOT.resolve("verification-api.conjure.json"),
                                SAVED.resolve(file))
                        .exitsWith(0)
                        .out())
                .contains("/echo, found", "4 calls of the API", "6 passed, 0 failed")
                .doesNotContain("body is missing");
    }

    @Test
    void saysWhatChromiumLeftOut() {
        assertThat(Invocation.of("check-traffic", "--ir", PARCELS, SAVED.resolve("chromium.har"))
                        .out())
                .contains(
                        "10 calls of the API, 8 preflight requests, 1 request for no endpoint, 7 requests outside the API",
                        "In 10 exchanges, the recording leaves out the Authorization header",
                        "In 1 exchange, the response came from a cache",
                        "In 1 exchange, the call was aborted",
                        "In 1 exchange, the response body is missing");
    }

    @Test
    void theManualShowsTheRealOutput() throws IOException {
        String shown =
                Files.readString(Launched.ROOT.resolve("docs/traffic.md")).split("```\\w*\n", -1)[3];
        String out = Invocation.of("check-traffic", "--ir", PARCELS, SAVED.resolve("chromium.har"))
                .out()
                .replace(SAVED.resolve("chromium.har").toString(), "session.har")
                .replace(PARCELS.toString(), "parcels.conjure.json");

        assertThat(out)
                .containsSubsequence(Stream.of(shown.split("\\.\\.\\.", -1))
                        .map(String::strip)
                        .toList());
    }

    static Stream<Arguments> blames() {
        return Stream.of(
                arguments(
                        "an invalid request that is rejected",
                        entry("POST /pets", "{'name':1}", 400, INVALID),
                        List.of("failed client add writes-number-as-string")),
                arguments(
                        "each mistake of an accepted request, and of its result",
                        entry("POST /pets", "{'name':1,'x':2}", 200, "{'name':'a','age':'1','y':1}"),
                        List.of(
                                "failed client add writes-number-as-string",
                                "failed client add writes-unknown-field",
                                "failed server add accepts-number-as-string",
                                "failed server add accepts-unknown-field",
                                "failed server add writes-string-as-integer",
                                "failed server add writes-unknown-field")),
                arguments(
                        "a 500 for an invalid request",
                        entry("GET /pets/x", "", 500, ""),
                        List.of(
                                "failed client get writes-malformed-integer",
                                "failed server get server-error-on-invalid-integer")),
                arguments(
                        "a 401 for an invalid request",
                        entry("GET /pets/x", "", 401, ""),
                        List.of("failed client get writes-malformed-integer")),
                arguments(
                        "a missing token, where other entries have one",
                        with(entry("GET /pets/1", "", 200, PET), e -> set(e.get("request"), "Authorization")),
                        List.of("failed client get writes-missing-token", "failed server get accepts-missing-token")),
                arguments(
                        "an internal error",
                        entry("GET /pets/1", "", 500, error("INTERNAL", "Default:Internal", "{}")),
                        List.of("failed server get internal-error")),
                arguments(
                        "a rejection with no error",
                        entry("GET /pets/1", "", 400, ""),
                        List.of("failed server get rejects-valid-message")),
                arguments(
                        "a wrong error",
                        entry("GET /pets/1", "", 400, error("NOT_FOUND", "Example:NoPet", "{'id':1}")),
                        List.of("failed server get writes-wrong-error-status")),
                arguments(
                        "a broken should",
                        entry("GET /pets/1?other=1", "", 200, PET),
                        List.of("warned client get writes-undeclared-query-key")),
                arguments(
                        "an unknown path",
                        entry("GET /pets/7/toys/9", "", 200, "[]"),
                        List.of("failed client GET-pets-_-toys-_ writes-wrong-path")),
                arguments(
                        "an unescaped file name",
                        with(
                                entry("GET /pets/a/b.yml", "", 404, ""),
                                e -> set(e.get("request"), "Accept: application/json")),
                        List.of("failed client GET-pets-_-_ writes-wrong-path")),
                arguments(
                        "a wrong method",
                        entry("PUT /pets/7", PET, 200, PET),
                        List.of(
                                "failed client PUT-pets-_ writes-wrong-method",
                                "failed server PUT-pets-_ accepts-wrong-method")),
                arguments(
                        "a lost base path",
                        entry("GET https://api.test/pets/7", "", 404, ""),
                        List.of("warned client GET-pets-_ base-path-lost")),
                arguments(
                        "a failed preflight",
                        entry("OPTIONS /pets/7", "", 401, ""),
                        List.of("failed server get preflight-fails")),
                arguments(
                        "an aborted call with an invalid request",
                        entry("POST /pets", "{}", 0, ""),
                        List.of("failed client add writes-missing-field")),
                arguments(
                        "a wrong status, with the body left out",
                        with(entry("GET /pets/1", "", 201, PET), e -> at(e, "/response/content")
                                .remove("text")),
                        List.of("failed server get writes-other-success-status")),
                arguments(
                        "a wrong result that is still compressed",
                        with(entry("GET /pets/1", "", 200, PET), e -> {
                            set(e.get("response"), "Content-Encoding: gzip");
                            at(e, "/response/content").put("encoding", "base64").put("text", gzip("{}"));
                        }),
                        List.of("failed server get writes-missing-field")));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource
    void blames(String name, ObjectNode entry, List<String> findings) throws IOException {
        check(List.of(entry("POST /pets", PET, 200, PET), entry))
                .exitsWith(findings.get(0).startsWith("failed") ? 1 : 0);
        assertThat(HarEntries.findings(reports)).containsExactlyElementsOf(findings);
    }

    static Stream<Arguments> findsNothingIn() {
        String large = "[" + "1,".repeat(200_001) + "1]";
        return Stream.of(
                arguments(
                        "a declared error",
                        entry("GET /pets/1", "", 404, error("NOT_FOUND", "Example:NoPet", "{'id':1}")),
                        "2 calls"),
                arguments(
                        "a fragment and a default port",
                        entry("GET HTTPS://API.test:443/v1/pets/1#top", "", 200, PET),
                        "2 calls"),
                arguments(
                        "a response body that is left out",
                        with(entry("GET /pets/1", "", 200, PET), e -> at(e, "/response/content")
                                .remove("text")),
                        "response body is missing"),
                arguments(
                        "a response body that is saved as empty",
                        with(entry("GET /pets/1", "", 200, PET), e -> at(e, "/response/content")
                                .put("text", "")),
                        "response body is missing"),
                arguments(
                        "a response body that is cut",
                        with(entry("GET /pets/1", "", 200, PET), e -> at(e, "/response/content")
                                .put("text", "{\"na")),
                        "response body is missing"),
                arguments(
                        "an error whose body is left out",
                        with(entry("GET /pets/1", "", 500, PET), e -> at(e, "/response")
                                .remove("content")),
                        "response body is missing"),
                arguments(
                        "a body in an unknown encoding",
                        with(entry("GET /pets/1", "", 200, PET), e -> {
                            set(e.get("response"), "Content-Encoding: br");
                            at(e, "/response/content").put("encoding", "base64").put("text", "G/8AAA==");
                        }),
                        "response body is missing"),
                arguments(
                        "a body with too many values",
                        entry("GET /all", "", 200, large),
                        "response body is missing or too large"),
                arguments(
                        "a request body that is left out",
                        with(entry("POST /pets", PET, 422, ""), e -> at(e, "/request")
                                .remove("postData")),
                        "request body is missing"),
                arguments(
                        "a redacted token",
                        with(
                                entry("GET /pets/1", "", 200, PET),
                                e -> set(e.get("request"), "Authorization: [REDACTED]")),
                        "Authorization header"),
                arguments("stripped cookies", entry("GET /me", "", 200, "'ann'"), "leaves out the cookies"),
                arguments(
                        "stripped headers",
                        with(entry("POST /pets", PET, 200, PET), e -> {
                            at(e, "/request").putArray("headers");
                            at(e, "/response").putArray("headers");
                        }),
                        "leaves out the response headers"),
                arguments("a revalidated response", entry("GET /pets/1", "", 304, ""), "came from a cache"),
                arguments("a gateway's error", entry("GET /pets/1", "", 503, ""), "before the endpoint saw it"),
                arguments(
                        "a redirect to a login page", entry("GET /pets/1", "", 302, ""), "before the endpoint saw it"),
                arguments("an expired token", entry("GET /pets/1", "", 401, ""), "before the endpoint saw it"),
                arguments(
                        "a browser's user agent",
                        with(
                                entry("GET /pets/1", "", 200, PET),
                                e -> set(e.get("request"), "User-Agent: Mozilla/5.0 Mobile/15E148")),
                        "2 calls"),
                arguments(
                        "a page at an endpoint's path",
                        with(entry("GET /pets/rex", "", 200, "<html>"), e -> {
                            set(e.get("request"), "Sec-Fetch-Dest: document");
                            set(e.get("response"), "Content-Type: text/html");
                        }),
                        "1 request outside the API"),
                arguments(
                        "a file under the base URL",
                        entry("GET /config.json", "", 200, "{}"),
                        "1 request outside the API"),
                arguments(
                        "another host",
                        entry("GET https://cdn.test/v1/nothing", "", 200, "{}"),
                        "1 request outside the API"),
                arguments("a data URL", entry("GET data:text/plain,a", "", 200, ""), "1 request outside the API"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource
    void findsNothingIn(String name, ObjectNode entry, String notice) throws IOException {
        assertThat(check(List.of(entry("POST /pets", PET, 200, PET), entry), "--strict")
                        .exitsWith(0)
                        .out())
                .contains(notice);
    }

    @Test
    void aBodyPastTheLimitIsSkippedAndTheNextEntryIsRead() throws IOException {
        Invocation run = check(
                List.of(entry("GET /pets/1", "", 200, "a".repeat(21_000_000)), entry("POST /pets", PET, 200, "{}")));
        assertThat(run.exitsWith(1).out()).contains("missing or too large");
        assertThat(HarEntries.findings(reports)).containsExactly("failed server add writes-missing-field");
    }

    @Test
    void whatWasNotCheckedDoesNotPass() throws IOException {
        ObjectNode entry = with(entry("POST /pets", PET, 200, PET), e -> at(e, "/response/content")
                .remove("text"));
        assertThat(check(List.of(entry)).exitsWith(0).out())
                .contains("No failures in what was checked", "1 passed, 0 failed, 0 warned, 0 ignored, 9 skipped");
    }

    @Test
    void groupsByEndpointAndSymptomWithACountAndTheSmallestExample() throws IOException {
        String out = check(List.of(
                        entry("GET /pets/1", "", 200, "{'name':'a long name','age':'1'}"),
                        entry("GET /pets/2", "", 200, "{'name':'b','age':'2'}"),
                        entry("GET /pets/3", "", 200, "{'name':'another long name','age':'3'}"),
                        entry("GET /pets/4", "", 200, "{'name':'Flawless'}"),
                        entry("POST /pets", PET, 200, "{'name':'c','age':'4'}")))
                .exitsWith(1)
                .out();

        assertThat(out)
                .containsSubsequence(
                        "the server, on ExampleService.add",
                        "in 1 of 1 exchange",
                        "the server, on ExampleService.get",
                        "run.har:3 (entry 2)",
                        "in 3 of 4 exchanges",
                        "GET /pets/2");
        assertThat(out + Leak.read(reports)).doesNotContain("long name", "Flawless");
    }

    @Test
    void showsWhatTheTrafficUsedAndWhatIsDeprecated() throws IOException {
        Files.writeString(
                ir,
                Irs.text(API)
                        .replace("\"endpointName\":\"add\"", "\"deprecated\":\"Adopt one.\",\"endpointName\":\"add\""));
        String out = check(List.of(
                        entry(
                                "POST /pets",
                                "{'name':'a','size':'HUGE','owner':{'type':'robot','robot':1}}",
                                200,
                                "{'name':'a','size':'HUGE'}"),
                        entry("GET /pets/1", "", 404, error("NOT_FOUND", "Example:NoPet", "{'id':1}"))))
                .exitsWith(0)
                .out();

        assertThat(out)
                .contains(
                        "Coverage: 2 of 5 endpoints, 1 of 3 parameters, 4 of 6 fields, 1 of 2 enum values, 1 of 2 variants, 1 of 1 error.",
                        "2 fields: Pet.age, Pet.nick",
                        "1 variant: Owner.person",
                        "Deprecated, and still in use: ExampleService.add (1 use), Size.HUGE (2 uses)");
        assertThat(reports.resolve("traffic-coverage.json"))
                .content()
                .contains("{\"name\":\"com.example.Pet.nick\",\"uses\":0,\"deprecated\":true}");
    }

    @Test
    void trafficWithNoCallOfTheApiExitsWith2AndLeavesTheListAlone() throws IOException {
        Path list = folder.resolve("ignored.json");
        assertThat(check(List.of()).exitsWith(2).out()).contains("No request reached an endpoint");
        assertThat(check(
                                List.of(entry("GET /pets/1", "", 200, PET)),
                                "--base-url",
                                "https://api.test",
                                "--ignored",
                                list,
                                "--update-ignored")
                        .exitsWith(2)
                        .out())
                .contains(
                        "may also have calls under https://api.test/v1 (1 request)",
                        "The client asked for GET /v1/pets/{}");
        assertThat(list).doesNotExist();
    }

    @Test
    void eachFileHasItsOwnBaseUrl() throws IOException {
        Path other = HarEntries.write(
                folder.resolve("other.har"), List.of(entry("GET http://localhost:8080/pets/1", "", 200, PET)));
        assertThat(check(List.of(entry("POST /pets", PET, 200, PET)), other)
                        .exitsWith(0)
                        .out())
                .contains("http://localhost:8080, found", HarEntries.BASE + ", found", "2 calls");
    }

    @Test
    void unknownRoutesAreCountedTogetherPastTheLimit() throws IOException {
        List<ObjectNode> entries = new ArrayList<>(List.of(entry("POST /pets", PET, 200, PET)));
        IntStream.range(0, 80).forEach(i -> entries.add(entry("GET /word" + i, "", 404, "")));
        check(entries).exitsWith(1);
        assertThat(HarEntries.findings(reports))
                .hasSize(51)
                .contains("failed client other-unknown-routes writes-wrong-path");
    }

    @Test
    void anIgnoreRuleExcusesOneSymptomOnOneSideOfOneEndpointAndIsNeverRemoved() throws IOException {
        Path list = Files.writeString(folder.resolve("ignored.json"), "{\"client\": {\"autoDeserialize\": {}}}");
        ObjectNode known = entry("GET /pets/1", "", 200, "{}");
        check(List.of(known), "--ignored", list, "--update-ignored").exitsWith(0);
        String written = Files.readString(list);
        assertThat(written).contains("server/traffic/com.example.ExampleService.get/*");

        check(List.of(known), "--ignored", list, "--strict").exitsWith(0);
        check(
                        List.of(known, entry("GET /pets/2", "", 200, "[]"), entry("POST /pets", "{}", 200, "{}")),
                        "--ignored",
                        list)
                .exitsWith(1);
        assertThat(HarEntries.findings(reports))
                .filteredOn(finding -> finding.startsWith("ignored"))
                .containsExactly("ignored server get writes-missing-field");

        check(List.of(entry("GET /pets/1", "", 200, PET)), "--ignored", list, "--update-ignored", "--strict")
                .exitsWith(0);
        assertThat(list).hasContent(written);
        Invocation.of("lint", "--ir", ir, "--ignored", list, "--list-only").exitsWith(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ", \"topics\": [\"traffic\"]"})
    void aRuleThatNamesNoEndpointIsAWarning(String scope) throws IOException {
        Path list = Files.writeString(
                folder.resolve("ignored.json"),
                "{\"rules\": [{\"symptoms\": [\"writes-missing-field\"]" + scope + "}]}");
        assertThat(check(List.of(entry("GET /pets/1", "", 200, "{}")), "--ignored", list, "--strict")
                        .exitsWith(1)
                        .out())
                .contains("on every endpoint", "server/traffic/com.example.ExampleService.get/*");
    }

    @Test
    void aBaselineIsSuggestedOnlyIfTheTrafficNamesItsRuntime() throws IOException {
        ObjectNode lenient = entry("POST /pets", "{'name':1}", 200, PET);
        assertThat(check(List.of(lenient), "--only", "server/**").exitsWith(1).out())
                .doesNotContain("--baseline");

        set(
                lenient.get("response"),
                "Content-Security-Policy: default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; frame-ancestors 'self';");
        assertThat(check(List.of(lenient), "--only", "server/**").exitsWith(1).out())
                .contains("--baseline undertow");
    }

    @Test
    void aBaselineExcusesOnlyItsOwnSide() throws IOException {
        check(List.of(entry("POST /pets", "{'name':1}", 200, PET)), "--baseline", "dialogue,undertow")
                .exitsWith(1);
        assertThat(HarEntries.findings(reports))
                .containsExactly(
                        "failed client add writes-number-as-string", "ignored server add accepts-number-as-string");
    }

    static Stream<Arguments> namesThePlaceIn() throws IOException {
        String saved = Files.readString(SAVED.resolve("chromium.har"));
        return Stream.of(
                arguments(
                        saved.lines().limit(700).collect(Collectors.joining("\n")),
                        "bad.har:700: the file is cut off at column 15, in or after entry 5"),
                arguments(
                        "{\"log\":{\"entries\":[{\"request\":{\"url\":\"http://a/hush",
                        "bad.har:1: the file is cut off"),
                arguments(
                        "{\"log\":{\"entries\":[\n{\"request\":hush}]}}",
                        "bad.har:2: the file is not valid JSON at column"),
                arguments(
                        "{\"log\":{\"entries\":[\n\n{\"request\":{}}]}}",
                        "bad.har:3: in entry 1, the request has no url"),
                arguments(
                        "{\"log\":{\"entries\":[]}}\n{\"log\":{}}",
                        "bad.har:2: there is more text after the recording"),
                arguments("", "bad.har:1: this is not a HAR file"),
                arguments("<html>hush", "bad.har:1: this is not a HAR file"),
                arguments(
                        "{\"version\":1,\"types\":[]}",
                        "bad.har:1: this is not a HAR file, because it has no list at log.entries"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource
    void namesThePlaceIn(String content, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("bad.har"), content);
        assertThat(Invocation.of("check-traffic", "--ir", ir, file).exitsWith(2).err())
                .contains(message)
                .doesNotContain("hush");
    }

    @Test
    void readsAFileAsWindowsToolsSaveIt() throws IOException {
        String saved =
                "\uFEFF" + Files.readString(SAVED.resolve("mitmproxy.har")).replace("\n", "\r\n");
        for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16LE)) {
            Path file = Files.writeString(folder.resolve("windows.har"), saved, charset);
            assertThat(Invocation.of("check-traffic", "--ir", PARCELS, file)
                            .exitsWith(1)
                            .out())
                    .contains("7 passed, 4 failed");
        }
    }

    @Test
    void masksSecretsInRequestsAndWhereAnotherExchangeRepeatsThem() throws IOException {
        Files.writeString(
                ir,
                Irs.text(
                        "object Login: user string, pin integer!",
                        "POST login /login header returns bearertoken: body login Login",
                        "GET find /find/{key} header returns integer: path key integer!, query q optional<string>"));
        Invocation run = check(List.of(
                entry(
                        "GET /find/hush1?q=visible&api_key=hush2-of-the-query",
                        "",
                        500,
                        "'hush2-of-the-query for hush-from-a-later-login'"),
                with(
                        entry("GET /find/918273645", "", 200, "'hush-of-the-user'"),
                        e -> set(e.get("request"), "Authorization: hush3 hush4")),
                entry("POST /login", "{'user':'ann','pin':9182736450000}", 200, "'hush-from-a-later-login'"),
                entry("DELETE /find/hush5?q=hush6", "{'pin':'hush7'}", 200, "'hush8'")));

        assertThat(run.exitsWith(1).out() + Leak.read(reports))
                .contains("q=visible", "\"user\":\"ann\"", "server-error-on-invalid-integer")
                .doesNotContainPattern(Leak.SECRET);
    }

    private Invocation check(List<ObjectNode> entries, Object... options) throws IOException {
        return Invocation.of(
                "check-traffic",
                "--ir",
                ir,
                "--report-dir",
                reports,
                List.of(options),
                HarEntries.write(folder.resolve("run.har"), entries));
    }

    private static String gzip(String text) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }
}
