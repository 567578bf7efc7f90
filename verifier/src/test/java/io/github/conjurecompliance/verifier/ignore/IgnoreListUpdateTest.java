package io.github.conjurecompliance.verifier.ignore;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.report.Runs;
import io.github.conjurecompliance.verifier.report.Runs.Fate;
import io.github.conjurecompliance.verifier.result.RunResult;
import io.github.conjurecompliance.verifier.result.Status;
import io.github.conjurecompliance.verifier.source.CaseTest;
import io.github.conjurecompliance.verifier.suite.Case;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.rule.Side;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IgnoreListUpdateTest {
    private static final Map<String, Fate> CASTS_FAIL = Map.of("word", Fate.BREAK_MUST, "number", Fate.BREAK_MUST);

    @TempDir
    Path folder;

    private String updated(String name, String text, Map<String, Fate> fates) throws IOException {
        Path file = Files.writeString(folder.resolve(name), text);
        IgnoreListUpdate.write(file, Runs.small(IgnoreList.none(), fates));
        return Files.readString(file);
    }

    @ParameterizedTest
    @ValueSource(strings = {"new/list.json", "list.yml"})
    void afterAnUpdateARealRunIsGreenAndASecondUpdateChangesNoByte(String name) throws IOException {
        Path file = folder.resolve(name);
        RunResult first = Runs.ofGullibleClient("client", Runs.SMALL, IgnoreList.none(), true);
        assertThat(first.count(Status.FAILED)).isEqualTo(2);
        assertThat(IgnoreListUpdate.write(file, first))
                .endsWith("Created the ignore list " + file + " with 2 entries.");
        byte[] written = Files.readAllBytes(file);

        IgnoreList list = IgnoreList.load(Source.file(file));
        RunResult second = Runs.ofGullibleClient("client", Runs.SMALL, list, true);
        assertThat(second.count(Status.FAILED)).isZero();
        assertThat(second.count(Status.IGNORED)).isEqualTo(2);
        assertThat(list.problems(second)).isEmpty();
        assertThat(IgnoreListUpdate.write(file, second)).endsWith("is up to date.");
        assertThat(file).hasBinaryContent(written);
    }

    @Test
    void startsAListInTheFormatOfItsExtension() throws IOException {
        assertThat(updated("a.yaml", "# Ours.\n", Map.of("word", Fate.BREAK_MUST)))
                .isEqualTo("""
                # Ours.
                rules:
                  - symptoms: ['accepts-number-as-string']
                    reason: 'Accepts a number where a string is required.'
                    ids:
                      - 'client/autoDeserialize/number/word'
                """);
        assertThat(updated("a.json", "", Map.of("word", Fate.BREAK_MUST))).isEqualTo("""
                {
                  "rules": [
                    {
                      "symptoms": ["accepts-number-as-string"],
                      "reason": "Accepts a number where a string is required.",
                      "ids": [
                        "client/autoDeserialize/number/word"
                      ]
                    }
                  ]
                }
                """);
        assertThat(updated("b.yml", "", Map.of())).isEqualTo("client: {}\n");
        assertThat(updated("b.yml", "rules:\n- {topics: [gone], side: client}\n", Map.of()))
                .isEqualTo("client: {}\n");
    }

    @Test
    void editsYamlAndKeepsTheRest() throws IOException {
        assertThat(updated("list.yml", """
                        # Known gaps.
                        client:
                           autoDeserialize:

                              # Numbers.
                              number:
                              - 1 # fixed since
                              - "\\"word\\"" # we coerce

                              gone:
                              - a

                           singleHeadrService: {}
                        server:
                           autoDeserialize: {gone: [b]}
                        rules:
                           - globs: ['client/**/two']
                             ids: [server/a/b/c]
                             reason: |
                                # Not a comment.
                           - topics: [numbers]
                             side: client
                             reason: Fixed.
                        """, CASTS_FAIL)).isEqualTo("""
                        # Known gaps.
                        client:
                           autoDeserialize:

                              # Numbers.
                              number:
                              - "\\"word\\"" # we coerce

                              text:
                                 - '0'

                        server:
                           autoDeserialize: {gone: [b]}
                        rules:
                           - ids: [server/a/b/c]
                             reason: |
                                # Not a comment.
                        """);
    }

    @Test
    void editsJsonAndKeepsTheRest() throws IOException {
        assertThat(updated("list.json", """
                        {
                            // Known gaps.
                            "client": {
                                "autoDeserialize": {
                                    "number": ["1", "\\"word\\"", "2"] // we coerce
                                }
                            },
                            "rules": [
                                {"topics": ["texts"], "side": "client", "reason": "Fixed."}
                            ]
                        }
                        """, CASTS_FAIL)).isEqualTo("""
                        {
                            // Known gaps.
                            "client": {
                                "autoDeserialize": {
                                    "number": ["\\"word\\""], // we coerce
                                    "text": [
                                        "0"
                                    ]
                                }
                            }
                        }
                        """);
    }

    @Test
    void aPartialRunChangesOnlyItsOwnCases() throws IOException {
        assertThat(updated(
                        "list.yml",
                        "client: {autoDeserialize: {number: [1, 2, 3], text: [0]}}\nrules: [{topics: [numbers]}]\n",
                        Map.of("two", Fate.NOT_SELECTED, "number", Fate.SKIP)))
                .isEqualTo("client: {autoDeserialize: {number: [2, 3], text: [0]}}\nrules: [{topics: [numbers]}]\n");
    }

    @Test
    void keepsAPatternThatStillServesAndWhatStandsUnderAMisspelledSection() throws IOException {
        String list = "client: {autoDeserialise: {text: [0]}}\nrules: [{topics: [casts]}]\n";
        assertThat(updated("list.yml", list, Map.of("word", Fate.BREAK_MUST))).isEqualTo(list);
    }

    @Test
    void addsABrokenShouldOnlyUnderStrict() throws IOException {
        assertThat(updated("list.yml", "", Map.of("one", Fate.BREAK_SHOULD))).isEqualTo("client: {}\n");
        Path file = folder.resolve("list.yml");
        IgnoreListUpdate.write(
                file,
                Runs.of(
                        Runs.SMALL,
                        Set.of(Side.CLIENT),
                        IgnoreList.none(),
                        true,
                        each -> each.name().equals("one") ? Fate.BREAK_SHOULD : Fate.PASS));
        String listed = Files.readString(file);
        assertThat(listed).contains("zero-sign-lost", "number/one");
        assertThat(updated("list.yml", listed, Map.of("one", Fate.BREAK_SHOULD)))
                .isEqualTo(listed);
    }

    @Test
    void listsByIdWhereATextIsLongOrItsRepeatsFareDifferently() throws IOException {
        Suite suite = Runs.texts(List.of("\"a\""), List.of("1", "1", "2".repeat(201)));
        Path file = Files.writeString(folder.resolve("list.yml"), "client:\n  autoDeserialize:\n    text: [1]\n");
        IgnoreListUpdate.write(
                file,
                Runs.of(
                        suite,
                        Set.of(Side.CLIENT),
                        IgnoreList.none(),
                        false,
                        each -> each.position() < 2 ? Fate.PASS : Fate.BREAK_MUST));
        assertThat(file)
                .hasContent("client:\nrules:\n  - ids:\n      - '"
                        + suite.cases().get(2) + "'\n      - '" + suite.cases().get(3) + "'\n");
    }

    @Test
    void keepsTheEncodingAndTheLineEnds() throws IOException {
        String before =
                "\uFEFF# caf\u00e9\r\nclient:\r\n  autoDeserialize:\r\n    number: ['\"word\"']\r\n    text:\r\n";
        Path file = Files.writeString(folder.resolve("list.yml"), before, StandardCharsets.UTF_16LE);
        IgnoreListUpdate.write(file, Runs.small(IgnoreList.none(), CASTS_FAIL));
        assertThat(Files.readString(file, StandardCharsets.UTF_16LE)).isEqualTo(before + "      - '0'\r\n");
    }

    @Test
    void keepsALinkAndThePermissions() throws IOException {
        assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"), "not POSIX");
        Path target = Files.writeString(folder.resolve("target.yml"), "");
        Files.setPosixFilePermissions(target, PosixFilePermissions.fromString("rw-rw----"));
        Path link = Files.createSymbolicLink(folder.resolve("link.yml"), target.getFileName());
        IgnoreListUpdate.write(link, Runs.small(IgnoreList.none(), CASTS_FAIL));
        assertThat(link).isSymbolicLink();
        assertThat(target).content(UTF_8).contains("word");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(target)))
                .isEqualTo("rw-rw----");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("link.yml", "target.yml");
    }

    @Test
    void updatesAtTheSameTimeLoseNothing() throws Exception {
        Path file = folder.resolve("list.json");
        List<Callable<String>> updates = new ArrayList<>();
        for (Case mine : Runs.SMALL.cases()) {
            RunResult result = Runs.of(
                    Runs.SMALL,
                    Set.of(mine.side()),
                    IgnoreList.none(),
                    false,
                    each -> each.equals(mine) ? Fate.BREAK_MUST : Fate.NOT_SELECTED);
            updates.add(() -> IgnoreListUpdate.write(file, result));
        }
        ExecutorService threads = Executors.newFixedThreadPool(updates.size());
        try {
            for (var update : threads.invokeAll(updates)) {
                assertThat(update.get()).contains("1 entry");
            }
        } finally {
            threads.shutdown();
        }
        IgnoreList list = IgnoreList.load(Source.file(file));
        assertThat(Runs.SMALL.cases()).allMatch(each -> list.find(new CaseTest(each), Runs.symptom(Fate.BREAK_MUST))
                .isPresent());
    }

    @Test
    void aLockThatAKilledUpdateLeftBehindBlocksNothing() throws IOException {
        Files.createFile(folder.resolve("list.json.lock"));
        IgnoreListUpdate.write(
                folder.resolve("list.json"), Runs.small(IgnoreList.none(), Map.of("word", Fate.BREAK_MUST)));
        assertThat(folder.toFile().list()).containsExactly("list.json");
    }

    @Test
    void aLockThatIsHeldIsWaitedForAndThenNamed() throws IOException {
        Path lock = folder.resolve("list.json.lock");
        try (FileChannel held = FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            assertThat(held.lock().isValid()).isTrue();
            assertThatThrownBy(() ->
                            UpdateLock.whileLocked(folder.resolve("list.json"), Duration.ofMillis(50), () -> "written"))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(lock.toString());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            client: {}            | UNREACHABLE  | was not tested
            client: {}            | SKIP         | was not tested
            client: {}            | NOT_SELECTED | was not tested
            client: {             | BREAK_MUST   | cannot be read as YAML
            name: another file    | BREAK_MUST   | Check that it is the ignore list
            `# Nothing.\\n---\\n...` | BREAK_MUST | cannot edit safely
            """)
    void rejectsAndLeavesTheFileAsItIs(String text, Fate fate, String message) throws IOException {
        String content = text.replace("\\n", "\n");
        Path file = Files.writeString(folder.resolve("list.yml"), content);
        RunResult result = Runs.of(
                Runs.SMALL,
                Set.of(Side.CLIENT),
                IgnoreList.none(),
                false,
                each -> fate == Fate.BREAK_MUST && each.name().equals("one") ? Fate.PASS : fate);
        assertThatThrownBy(() -> IgnoreListUpdate.write(file, result))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
        assertThat(file).hasBinaryContent(content.getBytes(UTF_8));
        assertThat(folder.toFile().list()).containsExactly("list.yml");
    }
}
