package io.github.conjurecompliance.engine.builds;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.wire.rule.Side;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Makes a release from a clone, and uses it as others would. No local repository here starts with an artifact of the kit. */
class ReleaseCheck {
    private static final String VERSION = System.getProperty("project.version");
    private static final String GROUP = "io/github/conjurecompliance";

    @TempDir
    static Path dir;

    private static Project outside;
    private static Path installed;
    private static Path published;
    private static String keys;

    @BeforeAll
    static void cloneAndRelease() throws Exception {
        outside = new Project(dir);
        // A repository of its own has the changes that are not committed yet.
        String origin = dir.resolve("origin.git").toString();
        String files = "--work-tree=" + System.getProperty("project.root");
        outside.run("git", "init", "-q", "--bare", origin).green();
        outside.run("git", "--git-dir=" + origin, files, "add", "-A").green();
        outside.run(
                        "git",
                        "--git-dir=" + origin,
                        files,
                        "-c",
                        "user.name=Test",
                        "-c",
                        "user.email=test@example.com",
                        "commit",
                        "-q",
                        "--no-gpg-sign",
                        "-m",
                        "All")
                .green();
        outside.run("git", "clone", "-q", "file://" + origin, "clone").green();

        keys = Files.createDirectory(dir.resolve("keys")).toString();
        outside.run(
                        "gpg",
                        "--homedir",
                        keys,
                        "--batch",
                        "--passphrase",
                        "",
                        "--quick-gen-key",
                        "test@example.com",
                        "ed25519")
                .green();
        installed = localRepositoryWithoutTheKit("installed");
        published = dir.resolve("clone/target/repository");
        new Project(dir.resolve("clone"))
                .using(installed)
                .maven("deploy", "-q", "-Prelease,dist", "-DskipTests", "-Dgpg.homedir=" + keys)
                .green();
    }

    @AfterAll
    static void stopTheKeyAgent() throws Exception {
        if (keys != null) {
            outside.run("gpgconf", "--homedir", keys, "--kill", "gpg-agent");
        }
    }

    @Test
    void theRepositoryMeetsMavenCentralsRules() throws Exception {
        assertThat(children(published))
                .map(path -> path.getFileName().toString())
                .containsExactly("io");
        List<Path> artifacts = children(published.resolve(GROUP));
        assertThat(artifacts)
                .map(path -> path.getFileName().toString().replace("conjure-compliance-", ""))
                .containsExactlyInAnyOrder(
                        "parent", "bom", "wire", "verifier", "suite", "junit-extension", "test-engine", "cli");

        for (Path artifact : artifacts) {
            String stem = artifact.resolve(VERSION)
                    .resolve(artifact.getFileName() + "-" + VERSION)
                    .toString();
            String pom = Files.readString(Path.of(stem + ".pom"));
            assertThat(pom).contains("\n  <name>", "\n  <description>").doesNotContain("SNAPSHOT");
            if (!pom.contains("<parent>")) {
                assertThat(pom).contains("\n  <url>", "<license>", "<developer>", "<connection>");
            }
            if (!pom.contains("<packaging>pom<")) {
                Stream.of("", "-sources", "-javadoc").forEach(kind -> assertThat(Path.of(stem + kind + ".jar"))
                        .isNotEmptyFile());
            }
            for (Path file : children(artifact.resolve(VERSION))) {
                if (!file.toString().matches(".*\\.(asc|md5|sha1)")) {
                    assertIsSignedAndSummed(file);
                }
            }
        }
    }

    @Test
    void aProjectResolvesTheKitFromTheRepositoryThroughItsBom(@TempDir Path folder) throws Exception {
        Path local = localRepositoryWithoutTheKit("resolved");
        Project project = new Project("readme", folder)
                .using(local)
                .with("-Dkit.repository=" + published.toUri(), "-Dkit.version=" + VERSION);
        Files.copy(
                Path.of("src/test/consumers/bom/pom.xml"),
                project.file("pom.xml"),
                StandardCopyOption.REPLACE_EXISTING);

        assertRunsTheSuite(project);
        assertThat(project.file("target/surefire-reports/TEST-consumer.MyClientTest.xml"))
                .content(UTF_8)
                .contains(local.resolve(GROUP).toString(), "junit-jupiter-api-5.14.5.jar");
    }

    @Test
    void theCloneHasInstalledTheKitAndBuiltTheExecutable(@TempDir Path folder) throws Exception {
        assertRunsTheSuite(new Project("readme", folder).using(installed));
        outside.run(
                        "clone/cli/src/build/try-archive.sh",
                        "clone/cli/target/conjure-compliance.tar.gz",
                        "conjure-compliance",
                        VERSION)
                .green();
    }

    private static void assertRunsTheSuite(Project project) throws Exception {
        int tests = SuiteReader.bundled().cases(Side.CLIENT).size() + 1;
        project.maven("test", "-Dconjure.compliance.updateIgnored=true")
                .green()
                .printed("Tests run: " + tests + ", Failures: 0, Errors: 0", "Conjure compliance of MyClientTest");
    }

    private static void assertIsSignedAndSummed(Path file) throws Exception {
        outside.run("gpg", "--homedir", keys, "--verify", file + ".asc", file.toString())
                .green();
        for (String sum : List.of("md5", "sha1")) {
            assertThat(Path.of(file + "." + sum))
                    .hasContent(HexFormat.of()
                            .formatHex(MessageDigest.getInstance(sum).digest(Files.readAllBytes(file))));
        }
    }

    /** Links to everything else in the usual one, so that nothing is downloaded twice. */
    private static Path localRepositoryWithoutTheKit(String name) throws IOException {
        Path from = Path.of(System.getProperty("localRepository"));
        Path to = dir.resolve(name);
        for (Path part : Path.of(GROUP)) {
            Files.createDirectories(to);
            for (Path child : children(from)) {
                if (!child.endsWith(part)) {
                    Files.createSymbolicLink(to.resolve(child.getFileName()), child);
                }
            }
            from = from.resolve(part);
            to = to.resolve(part);
        }
        return dir.resolve(name);
    }

    private static List<Path> children(Path folder) throws IOException {
        try (Stream<Path> children = Files.list(folder)) {
            return children.toList();
        }
    }
}
