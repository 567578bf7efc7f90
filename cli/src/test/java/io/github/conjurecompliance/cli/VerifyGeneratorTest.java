package io.github.conjurecompliance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.cli.api.ApiLoader;
import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.rule.Side;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The generators are shell scripts that fail on what an IR contains. */
class VerifyGeneratorTest {
    private static final String FAILS_ON_SELF =
            "if grep -q '\"self\"' \"$1\"; then echo \"$1: bad name\" >&2; exit 3; fi";
    private static final String NEEDS_AN_IR = "grep -q version \"$1\"";

    @TempDir
    Path directory;

    private Path list;

    @BeforeEach
    void nameTheList() {
        list = directory.resolve("cannot generate.yml");
    }

    @Test
    void aCauseIsPrintedAsSourcesThatStillFail() throws IOException {
        Invocation run = verify(FAILS_ON_SELF).exitsWith(1);

        assertThat(run.out())
                .contains(
                        "1. Cannot generate the type KeywordNames.",
                        "self: string",
                        "The command exited with 3.\n   api.conjure.json: bad name",
                        "--suite core --exclude-from '" + list + "'")
                .doesNotContain("default");
        String sources = Shape.text(
                Shape.items(Documents.parse(Source.file(list)), "cannotGenerate")
                        .get(0),
                "smallestApi");
        assertThat(ApiLoader.ir(Files.writeString(directory.resolve("api.yml"), sources))
                        .text())
                .contains("\"self\"");
    }

    @Test
    void aRelativePathLosesTheFolderOfItsRunToo() {
        String script = FAILS_ON_SELF.replace("$1: bad", "../../$(basename \"${1%/*}\")/Item.ts: bad");

        assertThat(verify(script).exitsWith(1).out()).contains("\n   Item.ts: bad name");
    }

    @Test
    void aRelativePathThroughTheRootLosesItToo() {
        assertThat(verify(FAILS_ON_SELF.replace("$1: bad", "../..$1: bad"))
                        .exitsWith(1)
                        .out())
                .contains("\n   api.conjure.json: bad name");
    }

    @Test
    void aLongStackTraceKeepsItsCause() {
        String frames = "for i in $(seq 20); do printf '\\tat Generator.run(Generator.java:1)\\n'; done; ";
        String script = FAILS_ON_SELF.replace("then ", "then " + frames + "echo Caused by: a name; " + frames);

        assertThat(verify(script).exitsWith(1).out()).contains("Caused by: a name");
    }

    @Test
    void theListLeavesTheCauseOutOfTheIrAndOfARun() throws IOException {
        verify(FAILS_ON_SELF).exitsWith(1);
        Path ir = directory.resolve("rest.conjure.json");
        Path report = directory.resolve("report");

        Invocation.of("ir", "--exclude-from", list, "--out", ir).exitsWith(0);
        Invocation run = Invocation.of(
                        "verify-client",
                        List.of("--exclude-from", list, "--only", "**/receiveInteger*/*", "--report-dir", report),
                        "--",
                        OracleClient.command(ir.toString(), "right"))
                .exitsWith(0);

        assertThat(Files.readString(ir)).doesNotContain("KeywordNames").contains("receiveInteger");
        assertThat(run.out()).contains("Left out:", "for KeywordNames");
        assertThat(Files.readString(report.resolve("report.json"))).contains("for KeywordNames");
    }

    @Test
    void aTopicThatHasLostCasesSaysSoBesideItsScore() throws IOException {
        verify(FAILS_ON_SELF).exitsWith(1);
        Path report = directory.resolve("report");
        List<Case> cases = SuiteReader.bundled().cases().stream()
                .filter(each -> each.side() == Side.CLIENT)
                .toList();
        List<Case> lost = cases.stream()
                .filter(each -> each.id().contains("KeywordNames"))
                .toList();
        String topic = lost.get(0).topic();
        Case kept = cases.stream()
                .filter(each -> each.topic().equals(topic) && !lost.contains(each))
                .findFirst()
                .orElseThrow();

        Invocation run = Invocation.of(
                        "verify-client",
                        List.of("--exclude-from", list, "--only", kept.id(), "--report-dir", report),
                        "--",
                        OracleClient.command(
                                Launched.ROOT
                                        .resolve("verification-api.conjure.json")
                                        .toString(),
                                "right"))
                .exitsWith(0);

        String name = topic + " ("
                + lost.stream().filter(each -> each.topic().equals(topic)).count() + " left out)";
        assertThat(run.out()).contains(name);
        assertThat(Files.readString(report.resolve("summary.md")).replace("\\", ""))
                .contains(name);
        assertThat(Files.readString(report.resolve("report.html"))).contains(name);
    }

    @Test
    void aGeneratorWithNoFaultGetsAnEmptyListInPlaceOfItsOldOne() throws IOException {
        verify(FAILS_ON_SELF).exitsWith(1);
        Path whole = directory.resolve("whole.json");
        Path rest = directory.resolve("rest.json");

        assertThat(verify(NEEDS_AN_IR).exitsWith(0).out()).contains("succeeds on the whole API");

        Invocation.of("ir", "--out", whole).exitsWith(0);
        Invocation.of("ir", "--exclude-from", list, "--out", rest).exitsWith(0);
        assertThat(rest).hasSameBinaryContentAs(whole);
    }

    @Test
    void eachRunHasANewFolderThatIsDeleted() throws IOException {
        Path log = directory.resolve("folders.txt");

        verify("mkdir \"$1.out\" || exit 9; dirname \"$1\" >> '" + log + "'; " + FAILS_ON_SELF)
                .exitsWith(1);

        assertThat(Files.readAllLines(log))
                .hasSizeGreaterThan(5)
                .doesNotHaveDuplicates()
                .noneMatch(folder -> Files.exists(Path.of(folder)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            true                         | succeeds even if {ir} is no IR
            echo no compiler; exit 127   | no compiler
            """)
    void aCommandThatProvesNothingKeepsTheOldList(String script, String message) throws IOException {
        verify(FAILS_ON_SELF).exitsWith(1);
        String before = Files.readString(list);

        assertThat(verify(script).exitsWith(2).err()).contains(message);

        assertThat(list).hasContent(before);
    }

    @Test
    void aCommandThatHangsIsKilled() {
        Invocation run = Invocation.of(
                "verify-generator", "--out", list, "--timeout", "200ms", "--", "sh", "-c", "sleep 600", "{ir}");

        assertThat(run.exitsWith(2).err()).contains("had not ended after 0.2 seconds");
        assertThat(ProcessHandle.current().descendants())
                .noneMatch(process -> process.info().commandLine().orElse("").contains("sleep 600"));
    }

    @Test
    void anotherFileIsNotReplaced() throws IOException {
        Files.writeString(list, "types: {}\n");

        assertThat(verify(FAILS_ON_SELF).exitsWith(2).err()).contains(list.toString(), "Name another file");

        assertThat(list).hasContent("types: {}\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {format: 1, suite: --suite shapes, cannotGenerate: [{type: a.Gone}]} | written for --suite shapes
            {format: 1, cannotGenerate: [{failure: Broken.}]}                    | names 0 definitions
            {format: 1, cannotGenerate: [{tpye: a.Gone}]}                        | tpye
            {format: 2, cannotGenerate: []}                                      | format
            {format: 1}                                                          | cannotGenerate
            """)
    void aMistakeInTheListNamesItsLine(String text, String message) throws IOException {
        Files.writeString(list, "# A list\n" + text + "\n");

        Invocation run = Invocation.of("ir", "--exclude-from", list, "--out", directory.resolve("ir.json"));

        assertThat(run.exitsWith(2).err()).contains(list + ":2", message);
    }

    private Invocation verify(String script) {
        return Invocation.of("verify-generator", "--out", list, "--", "sh", "-c", script, "generator", "{ir}");
    }
}
