package io.github.conjurecompliance.verifier.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.verifier.report.VerdictText;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.RunStatus;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.scope.DeriveOptions;
import io.github.conjurecompliance.verifier.transport.Trust;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.http.ResponseWriter;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.value.Value;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A real deployment's token and headers reach it, and reach no report. */
class ServerAccessTest {
    private static final String SECRET = "s3cr3t.+1-of-the-run==";
    private static final Map<String, String> ENVIRONMENT = Map.of("TOKEN", SECRET + "\n", "SPACED", "two words");

    private static ServerAccess access(String variable, String... headers) {
        return ServerAccess.of(true, variable, ENVIRONMENT, List.of(headers), Trust.JVM);
    }

    @Test
    void theTokenAndTheHeadersGoWhereACaseLeavesRoomForThem() {
        Trial trial = Library.trial(DeriveOptions.DEFAULTS).disposable();
        trial.access = access("TOKEN", "Via-Gateway: a, b", "Tenant: north", "Cookie: zone=1");
        try (Library library = new Library((request, right) -> {
            String sent =
                    request.headers().get("Authorization") + request.headers().get("Cookie");
            boolean admitted = "a, b".equals(request.headers().get("Via-Gateway")) && sent.contains("zone=1");
            return !admitted
                    ? OracleServer.status(403)
                    : request.method().equals("OPTIONS") || sent.contains(SECRET) ? right : OracleServer.status(401);
        })) {
            assertThat(trial.server(library.server.uri()).status()).isEqualTo(RunStatus.COMPLIANT);
            assertThat(library.server.requests)
                    .filteredOn(request ->
                            request.method().equals("GET") && request.path().startsWith("/tags/"))
                    .map(request -> request.headers().get("Tenant"))
                    .contains("north", "plum", null)
                    .doesNotContain("a");
        }
    }

    @Test
    void credentialsGivenAsHeadersStayOutOfTheCasesThatLackThem() {
        Trial trial = Library.trial(DeriveOptions.DEFAULTS).disposable();
        trial.access = access(null, "Authorization: Bearer mine", "Cookie: SESSION=mine");
        try (Library library = new Library()) {
            assertThat(trial.server(library.server.uri()).status()).isEqualTo(RunStatus.COMPLIANT);
            assertThat(library.server.requests.toString())
                    .contains("Bearer mine", "SESSION=mine")
                    .doesNotContain("Bearer token", "SESSION=token");
        }
    }

    @Test
    void noSecretIsShownEvenWhereTheServerRepeatsIt() {
        Trial trial = Library.trial(DeriveOptions.DEFAULTS);
        trial.access = access("TOKEN", "Api-Key: key-of-the-gateway", "Pin: pin47", "Cookie: a=b; site=crumbs");
        for (String broken : List.of("/tags", "/")) {
            try (Library library = new Library((request, right) -> request.path()
                            .startsWith(broken)
                    ? Response.of(
                            500, "text/plain", Bytes.utf8(request.headers().toString()))
                    : right)) {
                RunResult result = trial.server(library.server.uri());
                String shown = result.verdicts().stream()
                        .map(verdict -> VerdictText.of(verdict, null))
                        .collect(Collectors.joining());

                assertThat(shown).contains("Api-Key").doesNotContain("s3cr3t", "key-of-the", "pin47", "crumbs");
                assertThat(shown.contains("-H 'Pin: ***' -H 'Cookie: SESSION='\"$TOKEN\"'; ***; ***'"))
                        .isEqualTo(broken.equals("/tags"));
            }
        }
    }

    @Test
    void theBundledSuiteTakesTheTokenToo() {
        Trial trial = new Trial(SuiteReader.bundled()).within("server/*/*Auth/*");
        trial.access = access("TOKEN");
        try (OracleServer server = new OracleServer(
                trial.suite.ir(),
                (endpoint, arguments) -> endpoint.auth() == null
                        ? ResponseWriter.write(arguments
                                .values()
                                .get(endpoint.body().orElseThrow().name()))
                        : SECRET.equals(arguments.auth())
                                ? ResponseWriter.write(new Value.Text(SECRET))
                                : OracleServer.status(401),
                (request, right) -> right)) {
            RunResult result = trial.server(server.uri());

            assertThat(result.count(Status.PASSED)).isGreaterThan(20);
            assertThat(result.verdicts())
                    .filteredOn(verdict -> verdict.status() != Status.PASSED)
                    .isNotEmpty()
                    .allMatch(verdict -> verdict.headline().contains("tests a specific token"));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "UNSET, A: b, the variable UNSET is not set",
        "SPACED, A: b, does not contain a token",
        "ey.s3cr3t, A: b, the token's variable is not set",
        "TOKEN, s3cr3t, header 1 of those given is not a header line",
        "TOKEN, 'A: s3cr3t\nB: c', is not a header line",
        "TOKEN, A: ***, the real value",
        "TOKEN, content-type: s3cr3t, each case sets for itself"
    })
    void aMistakeIsNamedWithoutItsSecret(String variable, String header, String message) {
        assertThatThrownBy(() -> access(variable, header))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message)
                .hasMessageNotContaining("s3cr3t");
    }
}
