package io.github.conjurecompliance.acceptance.container;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.conjurecompliance.acceptance.Example;
import io.github.conjurecompliance.acceptance.Report;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.junit.ClientUnderTest;
import io.github.conjurecompliance.junit.ConjureCompliance;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.testkit.engine.EngineTestKit;

/** Dialogue gets the same verdicts wherever the verification server runs. The container is on a real Docker engine. */
class ServerPlacesCheck {
    private static final Path CLI = Path.of(System.getProperty("project.root"), "cli");
    private static final Path JDK = Path.of(System.getProperty("java.home"), "bin");

    @TempDir
    static Path directory;

    private static List<String> embedded;

    @ConjureCompliance
    static class Dialogue {
        @ClientUnderTest
        static ClientAdapter client(URI baseUri) {
            return Example.dialogue(baseUri);
        }
    }

    @BeforeAll
    static void runEmbedded() throws IOException {
        embedded = verdicts("embedded");
        assertThat(embedded).anyMatch(each -> each.contains(" passed ")).anyMatch(each -> each.contains(" failed "));
    }

    @Test
    void atAUrl() throws Exception {
        Process server = new ProcessBuilder(
                        JDK.resolve("java").toString(),
                        "-jar",
                        CLI.resolve("target/conjure-compliance.jar").toString(),
                        "serve",
                        "--port",
                        "0")
                .redirectErrorStream(true)
                .start();
        try {
            String line = server.inputReader(UTF_8).readLine();
            assertThat(line).startsWith("Listening on ");
            assertThat(verdicts(line.substring("Listening on ".length()))).containsExactlyElementsOf(embedded);
        } finally {
            server.destroy();
            server.waitFor();
        }
    }

    @Test
    void inAContainer() throws Exception {
        assumeTrue(
                System.getProperty("os.name").equals("Linux"),
                "the image is made from this JDK, which is not for Linux");
        assumeTrue(hasDocker(), "no Docker engine answers");
        String base = "conjure-compliance-check-base:" + UUID.randomUUID();
        String image = "conjure-compliance-check:" + UUID.randomUUID();
        try {
            buildBase(base);
            run("docker", "build", "--build-arg", "BASE_IMAGE=" + base, "-t", image, CLI.toString());
            assertThat(run("docker", "inspect", "--format", "{{.Config.User}}", image))
                    .startsWith("65532");

            assertThat(verdicts("container:" + image)).containsExactlyElementsOf(embedded);
            assertThat(run("docker", "ps", "--all", "--quiet", "--filter", "ancestor=" + image))
                    .isBlank();

            // The base image is there, but holds no verification server.
            assertThat(EngineTestKit.engine("conjure-compliance")
                            .selectors(DiscoverySelectors.selectClass(Dialogue.class))
                            .configurationParameter("conjure.compliance.server", "container:" + base)
                            .configurationParameter("conjure.compliance.reportDir", directory.toString())
                            .execute()
                            .allEvents()
                            .failed()
                            .list()
                            .toString())
                    .contains("did not start a verification server", "cli/Dockerfile");
        } finally {
            new ProcessBuilder("docker", "rmi", "--force", image, base).start().waitFor();
        }
    }

    /** The C libraries that the runtime links to, so that nothing has to be pulled. */
    private static void buildBase(String tag) throws Exception {
        Path context = directory.resolve("base");
        Path runtime = CLI.resolve("target/conjure-compliance/runtime");
        assertThat(runtime).as("Run `mvn -Pdist package` first").exists();
        List<String> ldd = new ArrayList<>(List.of("ldd"));
        Stream.of("bin/java", "lib/server/libjvm.so", "lib/libzip.so", "lib/libnio.so", "lib/libjimage.so")
                .forEach(file -> ldd.add(runtime.resolve(file).toString()));
        Matcher library = Pattern.compile("(/\\S+) \\(0x").matcher(run(ldd.toArray(String[]::new)));
        while (library.find()) {
            Path copy = context.resolve("root" + library.group(1));
            if (!Path.of(library.group(1)).startsWith(runtime) && Files.notExists(copy)) {
                Files.createDirectories(copy.getParent());
                Files.copy(Path.of(library.group(1)), copy);
            }
        }
        Files.writeString(context.resolve("Dockerfile"), "FROM scratch\nCOPY root /\n");
        run("docker", "build", "-t", tag, context.toString());
    }

    private static List<String> verdicts(String server) throws IOException {
        return Report.of(Dialogue.class, directory, Map.of("server", server)).cases().stream()
                .map(each -> each.id() + " " + each.text("status") + " " + each.text("message") + " " + each.rule())
                .toList();
    }

    private static boolean hasDocker() throws InterruptedException {
        try {
            return new ProcessBuilder("docker", "version").start().waitFor() == 0;
        } catch (IOException e) {
            return false;
        }
    }

    private static String run(String... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor())
                .as("%s printed:%n%s", List.of(command), output)
                .isZero();
        return output;
    }
}
