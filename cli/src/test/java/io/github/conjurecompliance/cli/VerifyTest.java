package io.github.conjurecompliance.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifyTest {
    private static final String CASES = """
            client:
              autoDeserialize:
                receiveDoubleExample:
                  positive: ['{"value":1.5}', '{"value":2.5}']
                  negative: ['{"value":"1.5"}']
                receiveListBooleanAliasExample:
                  negative: ['null']
              singleHeaderService:
                headerString: ['"hello"']
            """;

    @TempDir
    Path directory;

    private List<String> verifyClient;
    private Path list;

    @BeforeEach
    void writeSuite() throws IOException {
        Path cases = Files.writeString(directory.resolve("cases.yml"), CASES);
        verifyClient = Invocation.words("verify-client", "--test-cases", cases, "--ir", ReferenceRequests.IR);
        list = directory.resolve("ignored.json");
    }

    @Test
    void aRightClientIsCompliant() {
        Invocation run = Invocation.of(verifyClient, adapter("right")).exitsWith(0);
        assertThat(run.out().lines())
                .startsWith(
                        "[4/5] client/autoDeserialize: 3 passed, 1 skipped",
                        "[5/5] client/singleHeaderService: 1 passed");
        assertThat(run.err()).isEmpty();
    }

    @Test
    void strictFailsForACaseAgainstTheSpecUntilItIsListed() throws IOException {
        assertThat(Invocation.of(verifyClient, "--strict", adapter("right"))
                        .exitsWith(1)
                        .out())
                .contains("Wrong cases", "cases.yml:7");
        Files.writeString(
                list, "{\"client\": {\"autoDeserialize\": {\"receiveListBooleanAliasExample\": [\"null\"]}}}");
        Invocation.of(verifyClient, "--strict", "--ignored", list, adapter("right"))
                .exitsWith(0);
    }

    @Test
    void aTtyGetsABarThatIsErasedAgain() {
        String out =
                Invocation.on(true, verifyClient, adapter("right")).exitsWith(0).out();
        assertThat(out)
                .contains("\r[################....] 4/5, 0 failed  headerString")
                .containsPattern("\r +\r")
                .doesNotContain("[4/5]");
    }

    @Test
    void aFaultyClientIsNotAndItsReportsCanBeCompared() {
        Path before = directory.resolve("before");
        Path after = directory.resolve("after");
        Invocation.of(verifyClient, "--report-dir", before, "--name", "Mine", adapter("right"))
                .exitsWith(0);
        assertThat(Invocation.of(verifyClient, "--report-dir", after, "--name", "Mine", adapter("lenient"))
                        .exitsWith(1)
                        .out())
                .contains("1 failed: Accepts a string where a double is required.", after.toString());
        assertThat(after.resolve("junit.xml")).content(UTF_8).containsOnlyOnce("<failure");

        Path matrix = directory.resolve("matrix");
        assertThat(Invocation.of("compare", "--out", matrix, before, after.resolve("report.json"))
                        .exitsWith(0)
                        .out())
                .contains(matrix.toString());
        assertThat(matrix).isDirectoryContaining("glob:**.html");
    }

    @Test
    void anUpdateMakesTheNextRunGreenUntilTheFaultIsFixed() throws IOException {
        List<String> listed = Invocation.words(verifyClient, "--ignored", list);
        Invocation.of(listed, "--update-ignored", adapter("lenient")).exitsWith(0);
        byte[] written = Files.readAllBytes(list);
        Invocation.of(listed, adapter("lenient")).exitsWith(0);
        Invocation.of(listed, "--update-ignored", adapter("lenient")).exitsWith(0);
        assertThat(list).hasBinaryContent(written);
        assertThat(Invocation.of(listed, adapter("right")).exitsWith(1).out()).contains("take it off the ignore list");
    }

    @Test
    void aStaleListFailsOnlyUnderStrict() throws IOException {
        Files.writeString(list, "{\"client\": {\"autoDeserialize\": {\"receiveDoubleExample\": [\"gone\"]}}}");
        assertThat(Invocation.of(verifyClient, "--ignored", list, adapter("right"))
                        .exitsWith(0)
                        .out())
                .contains("ignored.json:1");
        Invocation.of(verifyClient, "--ignored", list, "--strict", adapter("right"))
                .exitsWith(1);
    }

    @Test
    void aCrashFailsItsCaseAndTheAdapterGetsItsArgumentsAsTyped() {
        List<String> odd = List.of("--strict", "--", "@pom.xml", "--help", "lint");
        Invocation run = Invocation.of(verifyClient, "--show-stderr", adapter("crash"), odd)
                .exitsWith(1);
        assertThat(run.out()).contains("2 passed, 1 failed", "exited with status 9", "is in trouble \\u001b[31m");
        assertThat(run.err()).contains("crash, --strict, --, @pom.xml, --help, lint]");
    }

    @Test
    void aHangFailsItsCase() {
        assertThat(Invocation.of(verifyClient, "--timeout", "4s", adapter("hang"))
                        .exitsWith(1)
                        .out())
                .contains("2 passed, 1 failed", "Does not finish within the time limit", "is in trouble");
    }

    @Test
    void anOutageExitsWithTwoWhateverTheListSaysAndWritesNoList() throws IOException {
        String everything = "{\"rules\": [{\"globs\": [\"**\"]}]}";
        Files.writeString(list, everything);
        List<String> listed = Invocation.words(verifyClient, "--ignored", list);
        assertThat(Invocation.of(listed, "--", directory.resolve("absent"))
                        .exitsWith(2)
                        .err())
                .contains("could not be started");
        assertThat(Invocation.of(listed, "--update-ignored", "--", Launched.JAVA, "NoSuchClass")
                        .exitsWith(2)
                        .out())
                .contains("NoSuchClass");
        assertThat(list).hasContent(everything);
    }

    @Test
    void aRunOfSkippedCasesTestsNothing() {
        assertThat(Invocation.of(verifyClient, "--only", "**/receiveList*/*", adapter("right"))
                        .exitsWith(2)
                        .err())
                .contains("nothing was tested");
    }

    @Test
    void anIrAloneIsDerivedFrom() {
        List<String> derived =
                List.of("verify-client", "--ir", ReferenceRequests.IR, "--include", "receiveUuidExample");
        Invocation.of(derived, "--strict", adapter("right")).exitsWith(0);
        Invocation.of(derived, adapter("lenient")).exitsWith(1);
    }

    @Test
    void aServerIsCompliantOrNotOrUnreachable() throws IOException {
        List<String> verifyServer = Invocation.words(
                "verify-server",
                "--test-cases",
                ReferenceRequests.DIRECTORY.resolve("verification-client-test-cases.json"),
                "--ir",
                ReferenceRequests.DIRECTORY.resolve("verification-client-api.conjure.json"));
        try (MirrorServer server = new MirrorServer()) {
            Invocation.of(verifyServer, "--base-url", server.url(), "--only", "**/getUuidExample/positive-*")
                    .exitsWith(0);
            assertThat(Invocation.of(verifyServer, "--base-url", server.url(), "--only", "**/getUuidExample/*")
                            .exitsWith(1)
                            .out())
                    .contains("curl ");
        }
        String dead = "http://127.0.0.1:" + Launched.freePort();
        assertThat(Invocation.of(verifyServer, "--base-url", dead).exitsWith(2).out())
                .containsOnlyOnce("cannot be reached");
        assertThat(Invocation.of("verify-server", verifyClient.subList(1, 5), "--base-url", dead)
                        .exitsWith(2)
                        .err())
                .contains("no cases for a server");
    }

    private static List<String> adapter(String mode) {
        return Invocation.words("--", OracleClient.command(ReferenceRequests.IR, mode));
    }

    @Test
    void aRunThatCannotStartLeavesNoOldReport() {
        Path reports = directory.resolve("reports");
        Invocation.of(verifyClient, "--report-dir", reports, adapter("right")).exitsWith(0);
        assertThat(reports.resolve("junit.xml")).exists();

        Invocation.of(verifyClient, "--report-dir", reports, "--ignored", list, adapter("right"))
                .exitsWith(2);
        assertThat(reports).isEmptyDirectory();
    }

    @Test
    void aPasswordInTheBaseUrlIsShownNowhere() throws IOException {
        Path reports = directory.resolve("reports");
        StringBuilder shown = new StringBuilder();
        try (MirrorServer server = new MirrorServer()) {
            String url = server.url().replace("//", "//admin:hunter22@");
            for (String base : List.of(url, url + "?query", "http://admin:hunter22@127.0.0.1:" + Launched.freePort())) {
                Invocation run = Invocation.of(
                        "verify-server",
                        "--base-url",
                        base,
                        "--only",
                        "**/echoIntegerField/*",
                        "--report-dir",
                        reports);
                assertThat(run.exit()).isNotZero();
                shown.append(run.out()).append(run.err());
                for (String file : List.of("report.json", "report.html", "summary.md", "badge.svg", "junit.xml")) {
                    shown.append(Files.exists(reports.resolve(file)) ? Files.readString(reports.resolve(file)) : "");
                }
            }
        }
        assertThat(shown).contains("curl ", "<testsuite").doesNotContain("hunter22");
    }

    @Test
    void theRerunCommandRunsItsCaseAloneAndWritesNothing() throws IOException {
        Path reports = directory.resolve("reports");
        String out = Invocation.of(
                        verifyClient, "--report-dir", reports, "--timeout=20s", "--strict", adapter("lenient"), "it's")
                .exitsWith(1)
                .out();
        String rerun = out.lines()
                .filter(line -> line.startsWith("  rerun "))
                .findFirst()
                .orElseThrow()
                .substring("  rerun ".length())
                .strip();
        Process shell = new ProcessBuilder("sh", "-c", "printf '%s\\n' " + rerun).start();
        List<String> words = new String(shell.getInputStream().readAllBytes(), UTF_8)
                .lines()
                .dropWhile(word -> !word.equals("verify-client"))
                .toList();

        assertThat(words)
                .containsSubsequence("--timeout", "20s", "--strict", "--only", "--")
                .endsWith("lenient", "it's")
                .doesNotContain("--report-dir");
        assertThat(Invocation.of(words).exitsWith(1).out()).contains("0 passed, 1 failed", "accepts-string-as-double");
    }

    @Test
    void aBaselineExcusesItsSymptomsAndNoOthers() {
        Invocation.of(verifyClient, "--baseline", "typescript", adapter("lenient"))
                .exitsWith(0);
        Invocation.of(verifyClient, "--baseline", "dialogue", adapter("lenient"))
                .exitsWith(1);
        assertThat(Invocation.of(verifyClient, "--baseline", "axios", adapter("right"))
                        .exitsWith(2)
                        .err())
                .contains("no baseline \"axios\"");
    }

    @Test
    void lintGatesAListOnASuiteThatContradictsTheSpec() throws IOException {
        List<String> lint = Invocation.words("lint", verifyClient.subList(1, 5), "--ignored", list);
        Files.writeString(list, "{\"rules\": [{\"symptoms\": [\"string-trimmed\"]}]}");

        Invocation.of(lint).exitsWith(1);
        assertThat(Invocation.of(lint, "--list-only").exitsWith(0).out())
                .contains("warning: ", "Contradicting the spec: 1");
        Files.writeString(list, "{\"rules\": [{\"symptoms\": [\"string-trimed\"]}]}");
        Invocation.of(lint, "--list-only").exitsWith(1);
    }

    @Test
    void aCredentialAmongTheAdaptersArgumentsIsMasked() {
        assertThat(Invocation.of(verifyClient, adapter("crash"), List.of("--token", "hunter2", "API_KEY=hunter2"))
                        .exitsWith(1)
                        .out()
                        .lines()
                        .filter(line -> line.contains("rerun ")))
                .isNotEmpty()
                .allMatch(line -> line.endsWith(" --token '***' 'API_KEY=***'"));
    }

    @Test
    void aMistakeInTheArgumentsLeavesNoOldReport() throws IOException {
        Path old = Files.writeString(list.resolveSibling("report.json"), "{}");

        Invocation.of("verify-server", "--report-dir", old.getParent()).exitsWith(2);
        assertThat(old).doesNotExist();
    }

    @Test
    void aBaselineForTheOtherSideIsRejected() {
        assertThat(Invocation.of(verifyClient, "--baseline", "undertow", adapter("right"))
                        .exitsWith(2)
                        .err())
                .contains("is not for a client");
    }

    @Test
    void aBundledSuiteLessAnEndpointIsNeverCompliantAndItsIrLacksThatEndpoint() throws IOException {
        Path ir = directory.resolve("rest.json");
        List<String> less = List.of("--suite", "shapes", "--include", "RecursionService", "--exclude-type", "Tree");

        assertThat(Invocation.of("ir", less, "--out", ir).exitsWith(0).out()).contains("less 2 types");
        assertThat(Files.readString(ir)).contains("mutualList").doesNotContain("mutualUnion", "Branch");
        assertThat(Invocation.of(
                                "verify-client",
                                less,
                                "--explore",
                                20,
                                "--seed",
                                3,
                                "--report-dir",
                                directory,
                                "--",
                                OracleClient.command(ir.toString(), "right"))
                        .exitsWith(0)
                        .out())
                .contains("Left out: ", "client/explore: 6 passed", "No failures in a partial run: 100%");
        assertThat(Files.readString(directory.resolve("badge.svg"))).contains("100%, partial run");
        assertThat(Invocation.of("ir", "--exclude-type", "Poynt", "--out", ir)
                        .exitsWith(2)
                        .err())
                .contains("Poynt", "Point");
        assertThat(Invocation.of("ir", "--suite", "shape", "--out", ir)
                        .exitsWith(2)
                        .err())
                .contains("core, shapes or generated");
    }
}
