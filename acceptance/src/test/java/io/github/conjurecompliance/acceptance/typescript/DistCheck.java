package io.github.conjurecompliance.acceptance.typescript;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.acceptance.Commands;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The archive, as a maintainer of a TypeScript client would use it. */
class DistCheck {
    @Test
    void findsABreakInAFreshGitRepository(@TempDir Path folder) throws Exception {
        String script = """
            git init -q && mkdir api && cp "$1" api/counter.yml && git add api &&
              git -c user.name=Test -c user.email=test@example.com commit -qm First &&
              sed 's/count: integer/count: string/' "$1" > api/counter.yml &&
              "$0" breaking --against HEAD api
            """;
        ProcessBuilder run = shell(
                folder,
                script,
                Path.of("src/test/conjure/counter-v1.yml").toAbsolutePath().toString());
        Process process = run.start();

        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
                .startsWith("Not compatible: 1 breaking change.")
                .contains("api/counter.yml:17: The field Total.count changed from integer to string.");
        assertThat(process.waitFor()).isEqualTo(1);
    }

    @Test
    void runsAReadyAdapterWithNoJavaWhenMovedLinkedToAndReadOnly(@TempDir Path folder) throws Exception {
        TypeScript.buildOrSkip();
        Path archive = Path.of("../cli/target/conjure-compliance.tar.gz");
        assertThat(archive).as("Run `mvn -Pdist package` first").exists();
        Commands.run(List.of("tar", "-xzf", archive.toString(), "-C", folder.toString()));
        Path home = Files.move(folder.resolve("conjure-compliance"), folder.resolve("moved here"));
        Files.writeString(folder.resolve("package.json"), "{\"type\": \"module\"}");
        Path bin = Files.createDirectory(folder.resolve("bin"));
        Files.createSymbolicLink(bin.resolve("kit"), bin.relativize(home.resolve("bin/conjure-compliance")));
        for (String program : List.of("node", "readlink")) {
            Files.createSymbolicLink(bin.resolve(program), onPath(program));
        }
        Path project = Files.createDirectory(folder.resolve("project"));
        Commands.run(List.of(
                "cp",
                "-R",
                "typescript/target/core/sources",
                "typescript/node_modules",
                TypeScript.IGNORED,
                project.toString()));
        ProcessBuilder run = new ProcessBuilder(
                        "/bin/sh",
                        "-c",
                        "kit verify-client --ignored ignored-test-cases.yml --report-dir report -- node \"$0\" sources",
                        home.resolve("adapters/conjure-typescript.js").toString())
                .directory(project.toFile())
                .redirectErrorStream(true);
        run.environment().clear();
        run.environment().put("PATH", bin.toString());
        // With this the JVM fails, where it would silently start without its class data.
        run.environment()
                .put(
                        "CONJURE_COMPLIANCE_OPTS",
                        Files.exists(home.resolve("runtime/lib/start.aot")) ? "-XX:AOTMode=on" : "-Xshare:on");

        Commands.run(List.of("chmod", "-R", "a-w", home.toString()));
        try {
            Process process = run.start();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            assertThat(process.waitFor()).as(output).isZero();
            assertThat(output).contains("874 passed, 0 failed");
        } finally {
            Commands.run(List.of("chmod", "-R", "u+w", home.toString()));
        }
        assertThat(project.resolve("report/summary.md")).isNotEmptyFile();
        assertThat(project.resolve("report/junit.xml")).content(UTF_8).contains("<testcase");
    }

    @Test
    void takesAnyFileNameInTheCLocaleAndLeavesTheUsersVariablesToTheAdapter(@TempDir Path folder) throws Exception {
        // The shell spells the name, since this JVM may be in the C locale itself.
        String script = """
name=$(printf 'd\\303\\266') && mkdir "$name" && cd "$name" && trap 'rm -r "../$name"' EXIT
"$0" ir --out a.json && ls
"$1" -jar "$2" ir --out b.json
"$0" verify-client --show-stderr -- sh -c 'echo "got $JAVA_TOOL_OPTIONS/${LC_ALL-unset}" >&2'
""";
        Path target = Path.of("../cli/target").toAbsolutePath();
        ProcessBuilder run = shell(
                folder,
                script,
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                target.resolve("conjure-compliance.jar").toString());
        run.environment().put("JAVA_TOOL_OPTIONS", "-XX:+UseG1GC");

        String output = new String(run.start().getInputStream().readAllBytes(), UTF_8);

        assertThat(output).contains("\na.json\n", "Set LC_ALL=C.UTF-8", "got -XX:+UseG1GC/unset");
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "export LANG=xx_XX.UTF-8 | 0 | Wrote",
                "export LANG=C.UTF-8 LC_TIME=xx_XX.UTF-8 | 0 | Wrote",
                "ulimit -v 2097152 | 0 | Wrote",
                "ulimit -v 200000 | 2 | the JVM cannot start",
                "export CONJURE_COMPLIANCE_OPTS=-XX:+UseG1GC | 2 | the JVM cannot start"
            })
    void worksOrSaysThatNothingWasTestedAfter(String setUp, int exitCode, String text, @TempDir Path folder)
            throws Exception {
        String script =
                "name=$(printf 'd\\303\\266'); trap 'rm -f \"$name\"' EXIT; (" + setUp + "; \"$0\" ir --out \"$name\")";
        Process process = shell(folder, script).start();

        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8)).contains(text);
        assertThat(process.waitFor()).isEqualTo(exitCode);
    }

    @Test
    void passesTheTrialOfTheReleaseWorkflow() throws Exception {
        Commands.run(List.of(
                "../cli/src/build/try-archive.sh",
                "../cli/target/conjure-compliance.tar.gz",
                "conjure-compliance",
                System.getProperty("project.version")));
    }

    @Test
    void hasTheLicencesOfItsLibrariesAndTheModuleForQuickAcknowledgements() {
        Path home = Path.of("../cli/target/conjure-compliance");

        assertThat(home.resolve("THIRD-PARTY.txt"))
                .content(UTF_8)
                .contains("okhttp3:okhttp:", "okio:okio:", "kotlin-stdlib:", "picocli:picocli:", "org.yaml:snakeyaml:")
                .contains("The Netty Project", "Mozilla Public License", "slf4j-api.jar: META-INF/LICENSE.txt");
        assertThat(home.resolve("runtime/release")).content(UTF_8).contains("jdk.net");
    }

    private static Path onPath(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .map(each -> Path.of(each, program))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow();
    }

    /** Runs the script with no variable but PATH. Its {@code $0} is the executable, and the arguments follow. */
    private static ProcessBuilder shell(Path folder, String script, String... arguments) {
        Path executable = Path.of("../cli/target/conjure-compliance/bin/conjure-compliance");
        ProcessBuilder run = new ProcessBuilder(
                        "/bin/sh", "-c", script, executable.toAbsolutePath().toString())
                .directory(folder.toFile())
                .redirectErrorStream(true);
        run.command().addAll(List.of(arguments));
        run.environment().keySet().retainAll(List.of("PATH"));
        return run;
    }
}
