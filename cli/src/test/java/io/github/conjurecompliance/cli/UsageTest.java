package io.github.conjurecompliance.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.verifier.files.KitVersion;
import io.github.conjurecompliance.verifier.format.SuiteReader;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class UsageTest {
    @TempDir
    Path directory;

    static List<String> commands() {
        return Root.NAMES;
    }

    @ParameterizedTest
    @MethodSource("commands")
    void eachCommandHasHelpWithExamples(String command) {
        assertThat(Invocation.of("--help").exitsWith(0).out()).contains("  " + command + " ", "Examples", "Exit codes");
        assertThat(Invocation.of(command, "--help").exitsWith(0).out())
                .contains("conjure-compliance " + command, "Example");
    }

    @Test
    void theManualNamesEveryOption() throws IOException {
        String manual = Files.readString(Launched.ROOT.resolve("docs/command-line.md"));
        Root.withCommands(Root.NAMES).getSubcommands().values().stream()
                .flatMap(command -> command.getCommandSpec().options().stream())
                .forEach(option -> assertThat(manual).containsPattern(option.longestName() + "[` ]"));
    }

    @Test
    void theVersionsAreTheToolsAndTheSuites() {
        assertThat(Invocation.of("--version").exitsWith(0).out().lines())
                .containsExactly(
                        "conjure-compliance " + KitVersion.get(),
                        "suite " + SuiteReader.bundled().version());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            verify-clinet                                             | verify-client
            verify-clinet node                                        | there is no command
            serve --prot 1                                            | --port
            serve --port                                              | --port
            serve --port 1 --port 2                                   | only once
            serve --port eighty                                       | Give a number
            serve --port 65536                                        | Give a number
            serve extra                                               | does not take the argument
            absent.json absent.conjure.json                           | absent.json: there is no such file
            lint --ir absent.json                                     | absent.json: there is no such file
            lint --ignored absent.yml                                 | absent.yml: there is no such file
            lint --seed 1                                             | need a derived suite
            verify-client                                             | has no command
            verify-client --                                          | has no command
            verify-client node --inspect                              | put -- before
            verify-client --timeout soon -- node                      | Give a time
            verify-generator                                          | contains {ir}
            verify-generator -- ./generate.sh api.json                | contains {ir}
            verify-generator ./generate.sh --input {ir}               | put -- before
            verify-generator -- ./absent.sh {ir}                      | cannot be started
            verify-client --update-ignored -- node                    | has no file to write
            verify-client --ignored absent.yml -- node                | there is no such file
            verify-client --only server/** -- node                    | matches no client case
            verify-client --only client/* -- node                     | try '**client/**'
            verify-client --only ** --only nothing-like-it -- node    | "nothing-like-it" matches no
            verify-server                                             | --base-url
            verify-server --base-url 127.0.0.1:1                      | Give one like
            verify-server --base-url http://127.0.0.1:1/?a=b          | with no query
            derive --ir absent.json                                   | --out
            derive --ir a.json --out b.json --seed one                | --seed
            compare --out folder                                      | REPORT.json
            compare --out folder absent.json                          | there is no such file
            """)
    void aMistakeExitsWithTwoAndSaysHowToFixIt(String line, String fix) {
        Invocation run = Invocation.of(List.of(line.split(" ", -1))).exitsWith(2);
        assertThat(run.err()).startsWith("error: ").contains(fix);
        assertThat(run.out()).isEmpty();
    }

    @Test
    void noCommandIsAMistake() {
        assertThat(Invocation.of().exitsWith(2).err()).contains("name a command", "verify-client");
    }

    @Test
    void aPortInUseIsAMistake() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
            assertThat(Invocation.of("serve", "--port=" + taken.getLocalPort())
                            .exitsWith(2)
                            .err())
                    .contains("cannot listen on 127.0.0.1:" + taken.getLocalPort());
        }
    }

    @Test
    void lintNamesEachCaseThatContradictsTheSpec() {
        String out = Invocation.of("lint", "--test-cases", ReferenceRequests.CASES, "--ir", ReferenceRequests.IR)
                .exitsWith(1)
                .out();
        assertThat(out.lines().filter(line -> line.startsWith("error: ")))
                .hasSize(35)
                .allMatch(line ->
                        line.matches(".*test-cases.json:\\d+: client/.* \\(rejects null\\): The case contradicts.*"));
        assertThat(Invocation.of("lint").exitsWith(0).out()).contains("Contradicting the spec: 0.");
    }

    @Test
    void lintWarnsOfUndecidedCasesAndStaleEntries() throws IOException {
        Path cases = Files.writeString(
                directory.resolve("cases.yml"),
                "client: {autoDeserialize: {receiveIntegerExample: {positive: ['{\"value\":1.0}']}}}");
        Path list = Files.writeString(
                directory.resolve("ignored.yml"), "client: {autoDeserialize: {receiveIntegerExample: ['gone']}}");
        List<String> lint =
                Invocation.words("lint", "--test-cases", cases, "--ir", ReferenceRequests.IR, "--ignored", list);
        assertThat(Invocation.of(lint).exitsWith(0).out())
                .contains("accept or reject this", "ignored.yml:1", "undecided by it: 1.", "ignore list: 1.");
        Invocation.of(lint, "--strict").exitsWith(1);
    }

    @Test
    void deriveWritesASuiteThatLintAccepts() throws IOException {
        Path out = directory.resolve("new/cases.json");
        List<String> derive = Invocation.words("derive", "--ir", ReferenceRequests.IR, "--out", out);
        List<String> options = List.of("--include", "receive*Example", "--exclude", "receive*Alias*", "--budget", "4");
        assertThat(Invocation.of(derive, options).exitsWith(0).out()).contains("Wrote ", "the budget of 4 cut");
        String first = Files.readString(out);
        assertThat(first).contains("receiveDoubleExample").doesNotContain("receiveDoubleAliasExample", "headerString");
        Invocation.of("lint", "--test-cases", out, "--ir", ReferenceRequests.IR).exitsWith(0);

        Invocation.of(derive, options, "--seed", 5).exitsWith(0);
        assertThat(Files.readString(out)).isNotEqualTo(first);
        Invocation.of(derive, options).exitsWith(0);
        Invocation.of(derive, "--include", "nothing").exitsWith(2);
        assertThat(out).hasContent(first);
        assertThat(out.getParent().toFile().list()).containsExactly("cases.json");
    }

    @Test
    void deriveTakesSamplesAndLeavesTypesOut() throws IOException {
        Path out = directory.resolve("cases.json");
        Path samples = Files.writeString(directory.resolve("samples.yml"), "StringExample: [{value: my-sample}]");
        Invocation.of(
                        "derive",
                        "--ir",
                        ReferenceRequests.IR,
                        "--out",
                        out,
                        "--include",
                        "receiveStringExample",
                        "--include",
                        "receiveUuidExample",
                        "--samples",
                        samples,
                        "--exclude-type",
                        "UuidExample")
                .exitsWith(0);
        assertThat(out).content(UTF_8).contains("my-sample", "receiveUuidExample has no cases");
    }

    @Test
    void deriveDoesNotOverwriteItsInput() throws IOException {
        Path ir = Files.copy(Path.of(ReferenceRequests.IR), directory.resolve("ir.json"));
        Invocation.of("derive", "--ir", ir, "--out", directory.resolve("./ir.json"))
                .exitsWith(2);
        assertThat(ir).hasSameBinaryContentAs(Path.of(ReferenceRequests.IR));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\uFEFF\r\n", "# Later.\n", "---\n"})
    void anEmptySamplesFileIsAMistake(String text) throws IOException {
        Path samples = Files.writeString(directory.resolve("samples.yml"), text);
        List<String> derive = Invocation.words(
                "derive",
                "--ir",
                ReferenceRequests.IR,
                "--include",
                "receiveBooleanExample",
                "--samples",
                samples,
                "--out",
                directory.resolve("suite.json"));

        assertThat(Invocation.of(derive).exitsWith(2).err()).contains("samples.yml", "is empty");
        Files.writeString(samples, text + "{}");
        Invocation.of(derive).exitsWith(0);
    }
}
