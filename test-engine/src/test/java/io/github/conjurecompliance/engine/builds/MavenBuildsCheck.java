package io.github.conjurecompliance.engine.builds;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.engine.ide.EclipseRun;
import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.wire.rule.Side;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Other people's Maven builds, on the installed artifacts. */
class MavenBuildsCheck {
    /** BothEndsTest has 10 tests, and the three others 7 each. */
    private static final int TESTS = 31;

    private static final String VERSION = System.getProperty("project.version");

    @TempDir
    Path dir;

    @Test
    void theReadmesPomRunsTheBundledSuiteAndAdoptsItInOneUpdate() throws Exception {
        Project project = new Project("readme", dir);
        int tests = SuiteReader.bundled().cases(Side.CLIENT).size() + 1;
        Path list = project.file("src/test/resources/ignored-test-cases.json");
        String counts = "Tests run: " + tests + ", Failures: 0, Errors: 0";

        assertThat(project.file("pom.xml")).content(UTF_8).contains("<version>" + VERSION + "</version>");
        project.maven("test", "-Dconjure.compliance.updateIgnored=true").green().printed(counts, list.toString());
        byte[] written = Files.readAllBytes(list);
        project.maven("test").green().printed(counts, "Conjure compliance of MyClientTest");
        assertThat(project.file("target/conjure-compliance/consumer.MyClientTest/report.html"))
                .isNotEmptyFile();
        project.maven("test", "-Dconjure.compliance.updateIgnored=true").green();
        assertThat(list).hasBinaryContent(written);
        // Without m2e, Eclipse adds its runner and JUnit's launcher to the project's class path, and nothing else.
        project.maven(
                        "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:build-classpath",
                        "-Dmdep.outputFile=target/class-path.txt")
                .green();
        assertThat(project.file("target/class-path.txt"))
                .content(UTF_8)
                .contains("okhttp")
                .doesNotContain("netty");
        Path launcher = Path.of(
                System.getProperty("localRepository"),
                "org/junit/platform/junit-platform-launcher/1.14.5/junit-platform-launcher-1.14.5.jar");
        String classPath = Stream.concat(
                        Stream.of(
                                project.file("target/test-classes"),
                                Files.readString(project.file("target/class-path.txt")),
                                launcher),
                        EclipseRun.jars().stream())
                .map(String::valueOf)
                .collect(Collectors.joining(File.pathSeparator));
        assertThat(EclipseRun.of(
                                Path.of(System.getProperty("java.home")),
                                classPath,
                                dir,
                                "-classNames",
                                "consumer.MyClientTest")
                        .ran())
                .hasSize(tests);

        project.maven("test", "-Dconjure.compliance.ignored=none").red().printed("Tests run: " + tests + ", ");
    }

    @Test
    void theExampleBuildsOutsideTheCheckout() throws Exception {
        Path example = Path.of(System.getProperty("project.root"), "example-consumer");
        Project.copy(example.resolve("src"), dir.resolve("src"));
        Files.copy(example.resolve("pom.xml"), dir.resolve("pom.xml"));
        int tests = SuiteReader.bundled().cases(Side.CLIENT).size() + 1;

        new Project(dir)
                .maven("test")
                .green()
                .printed(
                        "Tests run: " + tests + ", Failures: 0, Errors: 0",
                        "Conjure compliance of Dialogue\n",
                        "Conjure compliance of DialogueAsyncComplianceTest",
                        "Conjure compliance of ParcelsComplianceTest");
    }

    @Test
    void theOldestVersionsOnJdk17() throws Exception {
        Project project = matrix("oldest").onJdk(17);

        Build all = project.maven("test").red().counted(TESTS, 2, 1);
        assertRanWith(
                project,
                17,
                "junit-platform-engine-1.10.2",
                "jackson-core-2.18.2",
                "netty-common-4.1.100",
                "okhttp-4.12.0");
        all.printed("maven-surefire-plugin:3.2.5");
        project.maven("surefire:test", all.rerun("LenientTest")).red().counted(1, 1, 0);
        project.maven("surefire:test", all.rerun("FactoryTest")).red().counted(1, 1, 0);
        project.maven("surefire:test", "-Dtest=AllCases").red().counted(TESTS, 2, 1);
        assertRerunsHideNothing(project);
    }

    @Test
    void junit514WithFiltersAndASuite() throws Exception {
        Project project = matrix("middle");

        project.maven("test", "-Dgroups=side-client & kind-positive").green().counted(9, 0, 0);
        assertRanWith(
                project,
                Runtime.version().feature(),
                "junit-platform-engine-1.14.",
                "jackson-core-2.21.",
                "netty-common-4.1.118");
        project.maven("surefire:test", "-Dtest=AllCases").red().counted(TESTS, 2, 1);
        project.maven("surefire:test", "-Dtest=LenientTest#*Flag*", "-Dconjure.compliance.ir=absent.json")
                .red()
                .counted(1, 1, 0)
                .printed("absent.json: the setting ir names this file");
    }

    @Test
    void theNewestVersionsOnJdk25InForksAndOnTheConsole() throws Exception {
        Project project = matrix("newest").onJdk(25);

        Build all = project.maven(
                        "test",
                        "-DforkCount=2",
                        "-Djunit.jupiter.execution.parallel.enabled=true",
                        "-Djunit.jupiter.execution.parallel.mode.default=concurrent")
                .red()
                .counted(TESTS, 2, 1);
        String classPath = assertRanWith(
                project, 25, "junit-platform-engine-6.1.", "jackson-core-2.23.0", "netty-common-4.2.", "okhttp-jvm-5.");
        all.printed("maven-surefire-plugin:3.6.1");
        project.maven("surefire:test", all.rerun("LenientTest")).red().counted(1, 1, 0);
        project.maven("surefire:test", all.rerun("FactoryTest")).red().counted(1, 1, 0);
        assertRerunsHideNothing(project);

        Build console = project.java(
                        "-cp",
                        classPath,
                        "org.junit.platform.console.ConsoleLauncher",
                        "execute",
                        "--scan-classpath",
                        "--disable-ansi-colors")
                .red();
        assertThat(console.output())
                .containsPattern(" " + TESTS + " tests found")
                .containsPattern(" 2 tests failed")
                .containsPattern(" 1 tests aborted")
                .doesNotContain("sun.misc.Unsafe");
    }

    @ParameterizedTest
    @CsvSource({"wire, wire", "verifier, verifier", "junit-extension, junit", "test-engine, engine"})
    void eachJarHasSourcesJavadocAndAModuleName(String folder, String module) throws IOException {
        String artifact = "conjure-compliance-" + folder;
        Path installed =
                Path.of(System.getProperty("localRepository"), "io/github/conjurecompliance", artifact, VERSION);
        String name = artifact + "-" + VERSION;

        assertThat(installed.resolve(name + "-sources.jar")).isNotEmptyFile();
        assertThat(installed.resolve(name + "-javadoc.jar")).isNotEmptyFile();
        try (JarFile jar = new JarFile(installed.resolve(name + ".jar").toFile())) {
            assertThat(jar.getManifest().getMainAttributes().getValue("Automatic-Module-Name"))
                    .isEqualTo("io.github.conjurecompliance." + module);
        }
    }

    @Test
    void theVerifiersNettyIsPrivateAndCredited() throws IOException {
        String artifact = "conjure-compliance-verifier";
        Path installed =
                Path.of(System.getProperty("localRepository"), "io/github/conjurecompliance", artifact, VERSION);

        try (JarFile jar =
                new JarFile(installed.resolve(artifact + "-" + VERSION + ".jar").toFile())) {
            assertThat(jar.stream().map(JarEntry::getName))
                    .contains("META-INF/LICENSE", "META-INF/NOTICE")
                    .anyMatch(name -> name.contains("/shaded/netty/"))
                    .noneMatch(name -> name.matches("io/netty/.*|META-INF/(io\\.netty|services/.|native-image/.).*"));
        }
    }

    private Project matrix(String profile) throws IOException {
        return new Project("matrix", dir).with("-P" + profile, "-Dkit=" + VERSION);
    }

    /** A failing case, an outage that passes, and a failure at the end each stay one failure. */
    private static void assertRerunsHideNothing(Project project) throws Exception {
        project.maven(
                        "surefire:test",
                        "-Dtest=LenientTest,PortTaken,BadTearDown",
                        "-Dsurefire.rerunFailingTestsCount=1")
                .red()
                .printed("Failures: 2, Errors: 1, Skipped: 2\n", "Run 2: ");
    }

    /** Returns the class path, which Surefire notes in its report. */
    private static String assertRanWith(Project project, int jdk, String... jars) throws IOException {
        String report = Files.readString(project.file("target/surefire-reports/TEST-consumer.LenientTest.xml"));
        Matcher classPath = Pattern.compile("name=\"surefire.test.class.path\" value=\"([^\"]*)\"")
                .matcher(report);

        assertThat(report).contains("name=\"java.specification.version\" value=\"" + jdk + "\"");
        assertThat(classPath.find()).isTrue();
        assertThat(classPath.group(1)).contains(jars);
        return classPath.group(1);
    }
}
