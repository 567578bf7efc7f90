package io.github.conjurecompliance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An error in the kit's own server is not the client's failure. A class file that cannot be loaded causes one here. */
class ServerCrashTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(strings = {"transport/RequestDecoder", "transport/ResponseSender"})
    void aRunEndsAsNotTestedAndNamesTheError(String broken) throws Exception {
        corrupt(broken);
        String ir = Launched.ROOT.resolve("verification-api.conjure.json").toString();
        List<String> args = Invocation.words(
                "verify-client", "--only", "**/receiveStringField/*", "--", OracleClient.command(ir, "right"));

        try (Launched run = Launched.unpackaged(directory, args)) {
            assertThat(run.exitCode()).as(run.out() + run.err()).isEqualTo(Exit.UNTESTED);
            assertThat(run.out()).contains("The kit's own verification server failed", "ClassFormatError");
        }
    }

    @Test
    void theControlApiGivesNoVerdictsForThatRunUntilItIsReset() throws Exception {
        corrupt("server/ReferenceQuirks");
        try (Launched server = Launched.unpackaged(directory, List.of("serve", "--port", "0"))) {
            String runs = "http://127.0.0.1:" + server.port() + "/_run/";
            assertThat(send("GET", runs + "a/body/receiveStringField/0")).startsWith("500");

            assertThat(send("GET", runs + "a/conjure-compliance/verdicts"))
                    .startsWith("500")
                    .contains("ClassFormatError");
            assertThat(send("POST", runs + "a/conjure-compliance/end")).startsWith("500");
            assertThat(send("POST", runs + "b/conjure-compliance/end")).startsWith("200");
            assertThat(send("POST", runs + "a/conjure-compliance/reset")).startsWith("204");
            assertThat(send("POST", runs + "a/conjure-compliance/end")).startsWith("200");
        }
    }

    private void corrupt(String name) throws IOException {
        Path file = directory.resolve("io/github/conjurecompliance/verifier/" + name + ".class");
        Files.createDirectories(file.getParent());
        Files.writeString(file, "not a class");
    }

    private static String send(String method, String url) throws Exception {
        HttpResponse<String> response = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .proxy(HttpClient.Builder.NO_PROXY)
                .build()
                .send(
                        HttpRequest.newBuilder(URI.create(url))
                                .method(method, HttpRequest.BodyPublishers.noBody())
                                .build(),
                        HttpResponse.BodyHandlers.ofString());
        return response.statusCode() + " " + response.body();
    }
}
