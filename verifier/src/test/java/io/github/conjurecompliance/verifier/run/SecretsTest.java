package io.github.conjurecompliance.verifier.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.verifier.report.ConsoleSummary;
import io.github.conjurecompliance.verifier.report.JunitXml;
import io.github.conjurecompliance.verifier.report.Reports;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.wire.http.Request;
import io.github.conjurecompliance.wire.http.Response;
import io.github.conjurecompliance.wire.json.Node;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No credential that the user supplied reaches a report. */
class SecretsTest {
    private static final String SECRET = "hunter2-" + "0123456789".repeat(12);

    @TempDir
    Path folder;

    private String everythingWritten(RunResult result) throws IOException {
        Reports.write(result, folder);
        JunitXml.write(result, folder.resolve("junit.xml"));
        StringBuilder all = new StringBuilder(ConsoleSummary.full(result, null));
        for (File file : folder.toFile().listFiles()) {
            all.append(Files.readString(file.toPath()));
        }
        return all.toString();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void notAPasswordInTheBaseUrlNorATokenInTheSuite(boolean works) throws IOException {
        Trial trial = new Trial("""
                server:
                  requests:
                    echo:
                      - {args: {body: '"a"'}, request: {headers: {Authorization: ['Bearer SECRET']}}}
                      - {args: {body: '"b"'}, request: {headers: {Cookie: ['id=SECRET; pin=q7z']}}}
                """.replace("SECRET", SECRET), "POST echo /echo returns string: body body string");
        OracleServer.Bug tells = (request, right) ->
                works && request.headers().get("Cookie") == null ? right : Response.json(200, Node.string(SECRET));
        try (OracleServer server = new OracleServer(trial.suite.ir(), tells)) {
            assertThat(everythingWritten(
                            trial.server(URI.create(server.uri().toString().replace("//", "//me:hunter2@")))))
                    .contains(works ? "-H 'Cookie: id=***; pin=***'" : "returned: \"***\"")
                    .doesNotContain("hunter2", "0123456789", "q7z");
        }
    }

    @Test
    void notATokenThatTheClientAddsButOneThatItGarblesStays() throws IOException {
        Trial trial = new Trial(SuiteReader.bundled()).only("client/requests/*eaderAuth*/*");
        BiFunction<String, String, OracleClient> sending = (from, to) -> new OracleClient(request -> {
            String given = request.headers().get("Authorization");
            return given == null
                    ? request
                    : new Request(
                            request.method(),
                            request.target(),
                            request.headers().with("Authorization", given.replaceAll(from, to)),
                            request.body(),
                            request.framing());
        });
        assertThat(everythingWritten(trial.client(sending.apply(" .*", " " + SECRET))))
                .contains("Authorization: Bearer ***")
                .doesNotContain("hunter2");
        assertThat(everythingWritten(trial.client(sending.apply("$", "%3D"))))
                .contains("%3D")
                .doesNotContain("Bearer ***");
    }

    @Test
    void notTheTokenThatAClientWasToSend() throws IOException {
        Trial trial = new Trial(
                "client: {requests: {me: [{auth: " + SECRET + "}], open: [{}]}}",
                "POST me /me auth header",
                "POST open /open");

        assertThat(everythingWritten(trial.client(new OracleClient(request -> new Request(
                        request.method(),
                        request.target(),
                        request.target().equals("/me")
                                ? request.headers().with("Authorization", "Bearer other")
                                : request.headers(),
                        request.body(),
                        request.framing())))))
                .contains("instead of")
                .doesNotContain("hunter2");
    }

    @Test
    void notTheTokenOfACaseThatIsSkipped() throws IOException {
        Trial trial = new Trial(
                "server: {requests: {me: [{auth: " + SECRET + "}, {auth: " + SECRET + ", returns: '\"other\"'}]}}",
                "GET me /me header returns string");

        assertThat(everythingWritten(trial.server((request, right) -> right)))
                .contains("contradicts the spec")
                .doesNotContain("hunter2");
    }
}
