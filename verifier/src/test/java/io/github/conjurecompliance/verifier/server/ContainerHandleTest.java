package io.github.conjurecompliance.verifier.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.input.InputException;
import java.io.File;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a user reads who asks for a container and lacks something. A real engine is tested in acceptance/. */
class ContainerHandleTest {
    private static final List<String> CLASSPATH =
            List.of(System.getProperty("java.class.path").split(File.pathSeparator, -1));

    @TempDir
    Path directory;

    /** Runs in a JVM of its own, since Testcontainers remembers what it has found. */
    public static final class Asker {
        private Asker() {}

        public static void main(String[] args) {
            Suite suite = SuiteReader.read(
                    Source.file(Path.of(args[0], "verification-server-test-cases.json")),
                    Source.file(Path.of(args[0], "verification-server-api.conjure.json")));
            // Hides Testcontainers' list of usual places, so that only DOCKER_HOST is tried and no real engine is
            // found.
            Thread.currentThread().setContextClassLoader(ClassLoader.getPlatformClassLoader());
            try {
                ServerHandle.container(suite, args[1]).close();
            } catch (InputException e) {
                System.out.println("rejected: " + e.getMessage());
            }
        }
    }

    @Test
    void withoutTestcontainers() throws Exception {
        List<String> without = CLASSPATH.stream()
                .filter(entry -> !entry.matches(".*(testcontainers|docker-java)[^/\\\\]*jar"))
                .toList();
        assertThat(ask(without, "some-image"))
                .contains("rejected: ", "needs Testcontainers", "org.testcontainers:testcontainers");
    }

    @Test
    void withoutDocker() throws Exception {
        assertThat(ask(CLASSPATH, "some-image")).contains("rejected: ", "needs Docker", "set DOCKER_HOST");
    }

    @Test
    void withANameThatNoImageCanHave() throws Exception {
        assertThat(ask(CLASSPATH, "Some Image")).contains("rejected: ", "is not the name of an image");
    }

    private String ask(List<String> classpath, String image) throws Exception {
        ProcessBuilder builder = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Duser.home=" + directory,
                        "-cp",
                        String.join(File.pathSeparator, classpath),
                        Asker.class.getName(),
                        System.getProperty("reference.dir"),
                        image)
                .redirectErrorStream(true);
        builder.environment()
                .keySet()
                .removeIf(name -> name.startsWith("TESTCONTAINERS_") || name.startsWith("DOCKER_"));
        builder.environment()
                .put(
                        "DOCKER_HOST",
                        "unix://" + directory.resolve("absent.sock").toUri().getRawPath());
        Process process = builder.start();
        try (InputStream out = process.getInputStream()) {
            return new String(out.readAllBytes(), UTF_8);
        } finally {
            process.destroyForcibly().waitFor();
        }
    }
}
