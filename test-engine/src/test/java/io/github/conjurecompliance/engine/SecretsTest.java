package io.github.conjurecompliance.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.Outcome;
import io.github.conjurecompliance.engine.toy.ToyClient;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ConjureCompliance;
import io.github.conjurecompliance.junit.ServerUnderTest;
import io.github.conjurecompliance.wire.fixtures.Irs;
import io.github.conjurecompliance.wire.fixtures.Leak;
import io.github.conjurecompliance.wire.fixtures.LeakyServer;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.opentest4j.AssertionFailedError;

/** No secret reaches a test's name, its message, its diff, its cause or a report. */
class SecretsTest {
    @TempDir
    Path inputs;

    @TempDir
    Path outputs;

    @ConjureCompliance(
            ir = "${api}",
            budget = 12,
            headers = {"Authorization: Bearer " + Leak.TOKEN, "Api-Key: " + Leak.KEY})
    static class Application {
        static URI uri;

        @ServerUnderTest
        static URI server() {
            return uri;
        }
    }

    /** Changes a user's name in one result, and throws on the others with the result in the message. */
    @ConjureCompliance(ir = "${api}", explore = 10)
    static class Client {
        @ClientUnderTest
        static ClientAdapter client() {
            return call -> {
                try {
                    String body = ToyClient.get(URI.create(call.baseUri() + "/user"));
                    return body.contains("hush/2")
                            ? Outcome.failure(new IOException("cannot decode", new IllegalStateException(body)))
                            : Outcome.result(body.replace("plum", "pear"));
                } catch (IOException e) {
                    return Outcome.failure(e);
                }
            };
        }
    }

    @ParameterizedTest
    @MethodSource("io.github.conjurecompliance.wire.fixtures.Leak#all")
    void anApplicationsSecretsAreMaskedAndTheRestIsReadable(Leak leak) throws IOException {
        List<Path> files = leak.writeInputs(inputs);
        try (LeakyServer server = new LeakyServer(leak)) {
            Application.uri = server.uri();

            assertThat(shown(run(Application.class, files.get(0), files.get(1))))
                    .contains(leak.readable())
                    .doesNotContainPattern(Leak.SECRET);
        }
    }

    @Test
    void aClientsSamplesAreMaskedInDiffsAndCauses() throws IOException {
        Path api = Files.writeString(
                inputs.resolve("api.json"),
                Irs.text(
                        "alias Password: string!",
                        "object User: name string, password Password",
                        "GET get /user returns User"));
        Run run =
                run(Client.class, api, Files.writeString(inputs.resolve("samples.yml"), "Password: [hush/1, hush/2]"));

        assertThat(shown(run))
                .contains(
                        "diff {\"name\":\"plum\",\"password\":\"***\"} {\"name\":\"pear\",\"password\":\"***\"}",
                        "Caused by: java.lang.IllegalStateException: {\"name\":\"a\",\"password\":\"***\"}",
                        "SecretsTest$Client.lambda")
                .doesNotContainPattern(Leak.SECRET);
    }

    private Run run(Class<?> type, Path api, Path samples) {
        return Run.of(type)
                .parameter("api", api.toString())
                .set("samples", samples)
                .set("reportDir", outputs);
    }

    private String shown(Run run) throws IOException {
        StringWriter all = new StringWriter();
        for (Throwable failure : run.failures()) {
            failure.printStackTrace(new PrintWriter(all));
            if (failure instanceof AssertionFailedError diff && diff.isExpectedDefined()) {
                all.append("diff " + diff.getExpected().getValue() + " "
                        + diff.getActual().getValue());
            }
        }
        return all + "\n" + run.tests() + run.abortMessages() + run.skipReasons() + Leak.read(outputs);
    }
}
