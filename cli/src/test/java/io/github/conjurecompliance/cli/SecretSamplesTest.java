package io.github.conjurecompliance.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.wire.fixtures.Irs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Samples that are secrets get into no id, and into no file that a run writes. */
class SecretSamplesTest {
    @TempDir
    Path folder;

    @Test
    void neitherAsTheKeyOfAMapNorAsAParameter() throws IOException {
        String api = """
                alias Password: string!
                POST createLimits /limits: body limits map<Password;integer>
                GET lookUp /look-up returns integer: query pin string!, query count integer
                """;
        Path samples = Files.writeString(folder.resolve("samples.yml"), "Password: [hunter2x]\npin: [pin9876x]");
        try (Application server = new Application(folder, api, call -> Application.json("\"wrong\""))) {
            String out = server.verify("--disposable", "--samples", samples, "--explore", 40)
                    .exitsWith(1)
                    .out();

            assertThat(server.requests.stream()
                            .map(request -> request.target() + request.body().text())
                            .toList()
                            .toString())
                    .contains("hunter2x", "pin9876x");
            assertThat(out).doesNotContain("hunter2x", "pin9876x");
            try (Stream<Path> files = Files.list(folder.resolve("reports"))) {
                assertThat(files)
                        .contains(folder.resolve("reports/explored-cases.json"))
                        .allSatisfy(file -> assertThat(file).content(UTF_8).doesNotContain("hunter2x", "pin9876x"));
            }
        }
    }

    @Test
    void deriveWritesThemOnlyWhenToldTo() throws IOException {
        Path ir = Files.writeString(
                folder.resolve("api.json"), Irs.text("GET lookUp /look-up returns integer: query pin string!"));
        Path samples = Files.writeString(folder.resolve("samples.yml"), "pin: [pin9876x]");
        Path suite = folder.resolve("suite.json");
        List<String> derive = Invocation.words("derive", "--ir", ir, "--samples", samples, "--out", suite);

        assertThat(Invocation.of(derive).exitsWith(2).err())
                .contains("samples.yml", "--write-secrets")
                .doesNotContain("pin9876x");
        assertThat(suite).doesNotExist();
        Invocation.of(derive, "--write-secrets").exitsWith(0);
        assertThat(suite).content(UTF_8).contains("pin9876x");
    }
}
