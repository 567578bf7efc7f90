package io.github.conjurecompliance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.conjurecompliance.verifier.Limits;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The packaged jar, as a process of its own. */
class JarIT {
    private static final String IR =
            Launched.ROOT.resolve("verification-api.conjure.json").toString();

    @TempDir
    Path directory;

    @Test
    void aCopyRunsOnTheRuntimesOwnModulesAndPrintsNoNoise() throws Exception {
        Files.copy(Launched.JAR, directory.resolve("copy.jar"));
        List<String> java = List.of(
                Launched.JAVA,
                "--limit-modules",
                "java.base,java.logging,java.xml,jdk.unsupported",
                "-jar",
                "copy.jar");
        List<String> command = Invocation.words(
                java, "verify-client", "--strict", "--report-dir", "report", "--", OracleClient.command(IR, "right"));
        try (Launched run = new Launched(directory, Map.of(), command)) {
            assertThat(run.exitCode()).as(run.out() + run.err()).isZero();
            assertThat(run.err()).isEmpty();
            assertThat(run.out()).doesNotContain("WARNING", "INFO");
        }
    }

    @Test
    void holdsNoOptionalDependency() throws IOException {
        try (JarFile jar = new JarFile(Launched.JAR.toFile())) {
            assertThat(jar.stream().map(JarEntry::getName))
                    .contains("picocli/CommandLine.class")
                    .noneMatch(
                            name -> name.matches("(org/testcontainers|com/github/dockerjava|org/slf4j|org/junit)/.*"));
        }
    }

    @Test
    void verdictsDoNotDependOnLocaleZoneCharsetOrProxy() throws Exception {
        int dead = Launched.freePort();
        Map<String, String> environment =
                new HashMap<>(Map.of("LC_ALL", "C", "TZ", "Asia/Kathmandu", "no_proxy", "", "NO_PROXY", ""));
        Stream.of("http_proxy", "HTTP_PROXY", "https_proxy", "ALL_PROXY")
                .forEach(name -> environment.put(name, "http://127.0.0.1:" + dead));
        List<String> jvm = List.of(
                "-Duser.language=tr",
                "-Duser.country=TR",
                "-Duser.timezone=Asia/Kathmandu",
                "-Dfile.encoding=ISO-8859-9",
                "-Dhttp.proxyHost=127.0.0.1",
                "-Dhttp.proxyPort=" + dead,
                "-Dhttp.nonProxyHosts=");
        try (MirrorServer server = new MirrorServer()) {
            for (List<String> args : List.of(
                    Invocation.words("verify-client", "--", OracleClient.command(IR, "lenient")),
                    List.of("verify-server", "--base-url", server.url()))) {
                Map<String, String> plain = verdicts(Map.of(), List.of(), args);
                assertThat(plain).containsValues("passed", "failed");
                assertThat(verdicts(environment, jvm, args)).isEqualTo(plain);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"TERM, 143", "INT, 130"})
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Windows has no signals")
    void aSignalLeavesNoAdapterBehind(String signal, int exitCode) throws Exception {
        List<String> args = Invocation.words(
                "verify-client",
                "--show-stderr",
                "--ignored",
                "list.json",
                "--update-ignored",
                "--",
                OracleClient.command(IR, "hang"));
        try (Launched run = Launched.jar(directory, Map.of(), List.of(), args)) {
            while (run.process().isAlive() && !run.err().contains("is in trouble")) {
                Thread.sleep(20);
            }
            List<ProcessHandle> adapters = run.process().descendants().toList();
            assertThat(adapters).hasSize(1);
            org.junit.jupiter.api.Assumptions.assumeFalse(
                    signal.equals("INT") && ignoresInterrupt(), "Skipped: this build was started with SIGINT ignored");
            new ProcessBuilder(
                            "sh", "-c", "kill -" + signal + " " + run.process().pid())
                    .start()
                    .waitFor();
            assertThat(run.exitCode()).isEqualTo(exitCode);
            assertThat(adapters).noneMatch(ProcessHandle::isAlive);
            assertThat(run.err()).doesNotContain("Exception");
            assertThat(directory.resolve("list.json")).doesNotExist();
        }
    }

    @Test
    void inputPastTheLimitsIsRejectedUnderASmallHeap() throws Exception {
        try (RandomAccessFile huge =
                new RandomAccessFile(directory.resolve("huge.json").toFile(), "rw")) {
            huge.setLength(Limits.FILE_BYTES + 1L);
        }
        Files.writeString(directory.resolve("deep.json"), "[".repeat(1_000_000));
        Files.writeString(directory.resolve("wide.json"), "[" + "1,".repeat(3_000_000) + "1]");
        for (Map.Entry<String, String> file : Map.of(
                        "huge.json", "larger than the limit", "deep.json", "deep.json:1", "wide.json", "-Xmx")
                .entrySet()) {
            try (Launched run = Launched.jar(
                    directory, Map.of(), List.of("-Xmx48m"), List.of("lint", "--test-cases", file.getKey()))) {
                assertThat(run.exitCode()).isEqualTo(2);
                assertThat(run.err()).contains(file.getValue()).hasLineCount(1);
            }
        }
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "The adapter is a shell script")
    void aLineWithoutEndIsRejectedUnderASmallHeap() throws Exception {
        List<String> args = List.of("verify-client", "--", "sh", "-c", "yes | tr -d '\\n'");
        try (Launched run = Launched.jar(directory, Map.of(), List.of("-Xmx64m"), args)) {
            assertThat(run.exitCode()).isEqualTo(2);
            assertThat(run.out()).contains("longer than the limit");
            assertThat(run.err()).hasLineCount(1);
        }
    }

    /** A shell's background job does, and hands that on to its children. */
    private static boolean ignoresInterrupt() throws Exception {
        return new ProcessBuilder("sh", "-c", "kill -INT $$; exit 0").start().waitFor() == 0;
    }

    private Map<String, String> verdicts(Map<String, String> environment, List<String> jvm, List<String> args)
            throws Exception {
        Path reports = Files.createTempDirectory(directory, "report");
        List<String> all = Invocation.words(args.get(0), "--report-dir", reports, args.subList(1, args.size()));
        try (Launched run = Launched.jar(directory, environment, jvm, all)) {
            assertThat(run.exitCode()).as(run.err()).isEqualTo(1);
            assertThat(run.err()).isEmpty();
        }
        Map<String, String> verdicts = new TreeMap<>();
        for (JsonNode verdict : new ObjectMapper()
                .readTree(reports.resolve("report.json").toFile())
                .get("cases")) {
            verdicts.put(verdict.get("id").asText(), verdict.get("status").asText());
        }
        return verdicts;
    }
}
