package io.github.conjurecompliance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.wire.fixtures.Irs;
import io.github.conjurecompliance.wire.fixtures.Leak;
import io.github.conjurecompliance.wire.fixtures.LeakyServer;
import io.github.conjurecompliance.wire.http.MediaTypes;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.text.Bytes;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** No secret reaches the console or a file that a run writes. */
class SecretsTest {
    private static final String USERS = """
            alias Password: string!
            object User: name string, password Password
            POST put /users returns User: body body User
            """;

    @TempDir
    Path inputs;

    @TempDir
    Path outputs;

    @ParameterizedTest
    @MethodSource("io.github.conjurecompliance.wire.fixtures.Leak#all")
    void anApplicationsSecretsAreMaskedAndTheRestIsReadable(Leak leak) throws IOException {
        assertThat(verify(leak, List.of())).contains(leak.readable()).doesNotContainPattern(Leak.SECRET);
    }

    @Test
    void anUpdatedIgnoreListAndTheSavedRandomCasesHaveNoSecret() throws IOException {
        Leak leak = Leak.all()
                .filter(each -> each.name().equals("samples"))
                .findFirst()
                .orElseThrow();
        Path list = outputs.resolve("ignored.yml");

        assertThat(verify(leak, List.of("--explore", 10, "--ignored", list, "--update-ignored")))
                .contains("/explore/")
                .doesNotContainPattern(Leak.SECRET);
        assertThat(list).content().contains("internal-error");
    }

    @Test
    void aSecretInASuiteOfOnesOwnIsMaskedInTitlesAndDifferences() throws IOException {
        Path cases = Files.writeString(inputs.resolve("cases.yml"), """
                server:
                  requests:
                    put:
                    - args: {body: '{"name":"ann","password":"plum"}'}
                    - args: {body: '{"name":"bob","password":"hush/1"}'}
                      returns: '{"name":"bob","password":"hush/1"}'
                """);
        Leak echo = new Leak(
                "echo",
                "",
                "",
                request -> Response.of(
                        200,
                        MediaTypes.JSON,
                        Bytes.utf8(request.substring(request.indexOf('{')).replace("bob", "eve"))),
                List.of());

        try (LeakyServer server = new LeakyServer(echo)) {
            assertThat(run("verify-server", "--base-url", server.uri(), "--test-cases", cases, "--ir", users()))
                    .contains("returned  {\"name\":\"eve\",\"password\":\"***\"}", "\"password\":\"plum\"")
                    .doesNotContainPattern(Leak.SECRET);
        }
    }

    @Test
    void aMistakeInASuiteIsNamedWithoutItsSecret() throws IOException {
        Path api = Files.writeString(inputs.resolve("api.json"), Irs.text("POST put /keys: body key bearertoken"));
        Path cases = Files.writeString(
                inputs.resolve("cases.yml"), "client: {requests: {put: [{args: {key: '\"hush hush\"'}}]}}");

        assertThat(Invocation.of("lint", "--test-cases", cases, "--ir", api).toString())
                .contains("\"***\", which is not a bearer token")
                .doesNotContainPattern(Leak.SECRET);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"tags": ["do-not-log"]} | ***
            {"markers": [{"type": "external", "external": {"externalReference": {"package": "com.palantir.logsafe", "name": "DoNotLog"}}}]} | ***
            {"safety": "UNSAFE"} | plain-sample
            """)
    void aTagOrAMarkerMakesAnArgumentSecretButUnsafeDoesNot(String keys, String shown) throws IOException {
        String api = Irs.text("alias Word: string", "GET get /words/{word} returns string: path word Word")
                .replace("\"argName\"", keys.substring(1, keys.length() - 1) + ",\"argName\"");
        Path ir = Files.writeString(inputs.resolve("api.json"), api);
        Path samples = Files.writeString(inputs.resolve("samples.yml"), "Word: [plain-sample]");

        try (LeakyServer server = new LeakyServer(
                new Leak("words", "", "", request -> Response.json(200, Node.string("a")), List.of()))) {
            assertThat(run("verify-server", "--base-url", server.uri(), "--ir", ir, "--samples", samples))
                    .contains("> GET /words/" + shown);
        }
    }

    private Path users() throws IOException {
        return Files.writeString(inputs.resolve("users.json"), Irs.text(USERS));
    }

    private String verify(Leak leak, List<Object> more) throws IOException {
        List<Path> files = leak.writeInputs(inputs);
        try (LeakyServer server = new LeakyServer(leak)) {
            String shown = run(
                    List.of("verify-server", "--base-url", server.uri(), "--budget", 12),
                    List.of("--ir", files.get(0), "--samples", files.get(1)),
                    List.of("--token-env", "TOKEN", "--header", "Api-Key: " + Leak.KEY),
                    more);
            assertThat(server.requests).noneMatch(request -> request.contains("***"));
            return shown;
        }
    }

    /** All that the command prints and writes. */
    private String run(Object... args) throws IOException {
        StringWriter console = new StringWriter();
        List<String> words = new ArrayList<>(Invocation.words(args));
        words.addAll(List.of("--report-dir", outputs.toString()));
        Main.run(
                words,
                Map.of("TOKEN", Leak.TOKEN),
                new Terminal(new PrintWriter(console), new PrintWriter(console), true));
        return console + Leak.read(outputs);
    }
}
