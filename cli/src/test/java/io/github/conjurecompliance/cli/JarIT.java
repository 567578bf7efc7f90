package io.github.conjurecompliance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.wire.fixtures.Irs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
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
    private static final List<String> RESTORE_INTERRUPT = List.of("perl", "-e", "$SIG{INT} = 'DEFAULT'; exec @ARGV");

    @TempDir
    Path directory;

    @Test
    void aCopyRunsOnTheRuntimesOwnModulesAndPrintsNoNoise() throws Exception {
        Files.copy(Launched.JAR, directory.resolve("copy.jar"));
        List<String> java = List.of(
                Launched.JAVA,
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "--limit-modules",
                "java.base,java.logging,java.xml,jdk.net,jdk.unsupported",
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
                            name -> name.matches(
                                    "(org/testcontainers|com/github/dockerjava|org/slf4j|org/junit|com/palantir|com/google)/.*"));
        }
    }

    @Test
    void findsABreakInAGitRepositoryAndLeavesNoTemporaryFile() throws Exception {
        GitRepository repository = GitRepository.create(directory.resolve("repository"));
        repository.write("api/recipes.yml", GitRepository.API);
        repository.commit();
        repository.write("api/recipes.yml", GitRepository.API.replace("servings: integer", "servings: string"));
        Path temporary = Files.createDirectory(directory.resolve("tmp"));
        List<String> jvm = List.of("-Djava.io.tmpdir=" + temporary);

        try (Launched run =
                Launched.jar(repository.root(), Map.of(), jvm, List.of("breaking", "--against", "main", "api"))) {
            assertThat(run.exitCode()).as(run.err()).isEqualTo(1);
            assertThat(run.out())
                    .contains("  api/recipes.yml:8: The field Recipe.servings changed from integer to string.");
            assertThat(run.err()).isEmpty();
        }
        assertThat(temporary).isEmptyDirectory();
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It needs bash")
    void readsAnIrFromAPipeAndASourceFromStdin() throws Exception {
        Files.writeString(
                directory.resolve("old.json"), Irs.text("GET RecipeService.ping /ping\nGET RecipeService.gone /gone"));
        Files.writeString(directory.resolve("new.yml"), GitRepository.API);
        List<String> command = Invocation.words(
                "bash",
                "-c",
                "cat new.yml | \"$@\" --old <(cat old.json) --new -",
                "bash",
                Launched.jarCommand(List.of(), List.of("breaking")));

        try (Launched run = new Launched(directory, Map.of(), command)) {
            assertThat(run.exitCode()).as(run.err()).isEqualTo(1);
            assertThat(run.out())
                    .contains("RecipeService.gone was removed", "stdin:20: The endpoint RecipeService.put was added.");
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
        List<String> command = Invocation.words(
                ignoresInterrupt() ? RESTORE_INTERRUPT : List.of(), Launched.jarCommand(List.of(), args));
        try (Launched run = new Launched(directory, Map.of(), command)) {
            while (run.process().isAlive() && !run.err().contains("is in trouble")) {
                Thread.sleep(20);
            }
            List<ProcessHandle> adapters = run.process().descendants().toList();
            assertThat(adapters).hasSize(1);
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

    /** A shell's background job ignores SIGINT, and its children inherit that. */
    private static boolean ignoresInterrupt() throws Exception {
        return new ProcessBuilder("sh", "-c", "kill -INT $$; exit 0").start().waitFor() == 0;
    }
}
