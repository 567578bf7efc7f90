package io.github.conjurecompliance.engine.builds;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.verifier.format.SuiteReader;
import io.github.conjurecompliance.wire.rule.Side;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A Gradle build, on the installed artifacts. */
class GradleBuildCheck {
    private static final Pattern TEST_NAME = Pattern.compile("<testcase name=\"([^\"]*)\" classname=\"([^\"]*)\"");

    @AfterAll
    static void stopDaemon(@TempDir Path dir) throws Exception {
        new Project(dir).stopGradle().green();
    }

    @Test
    void countsEachCaseAndRerunsOneOrThoseOfAMethod(@TempDir Path dir) throws Exception {
        Project project = new Project("matrix", dir);
        Build all = project.gradle().red().printed("31 tests completed, 2 failed, 1 skipped");

        assertThat(project.file("build/conjure-compliance/consumer.LenientTest/report.html"))
                .isNotEmptyFile();
        project.gradle(join(all.rerun("LenientTest"), all.rerun("FactoryTest")))
                .red()
                .printed("2 tests completed, 2 failed");
        // This is how an IDE runs the icon of a method.
        project.gradle("--tests", "consumer.LenientTest.client", "--tests", "consumer.FactoryTest.client")
                .red()
                .printed("12 tests completed, 2 failed");
    }

    @Test
    void anUpdateWritesTheSourceOfTheListAndAChangedIrRunsTheTestsAgain(@TempDir Path dir) throws Exception {
        Project project = new Project("matrix", dir);
        Path ir = Files.copy(project.file("src/test/resources/toy/api.conjure.json"), project.file("own.json"));
        String[] lenient = {"--tests", "*LenientTest", "-Dconjure.compliance.ir=own.json"};
        project.gradle(join(lenient, "-Dconjure.compliance.updateIgnored=true")).green();

        assertThat(project.file("src/test/resources/ignored-test-cases.json"))
                .content(UTF_8)
                .contains("receiveFlag");

        project.gradle(lenient).green();
        Files.writeString(ir, Files.readString(ir).replace("receiveCount", "receiveTotal"));
        project.gradle(lenient).red().printed("receiveCount");
    }

    @Test
    void aChangeToWhatAnAdaptersScriptLoadsRunsTheTestsAgain(@TempDir Path dir) throws Exception {
        Project project = new Project("matrix", dir);
        Files.writeString(project.file("src/test/java/consumer/ScriptTest.java"), """
                package consumer;
                import io.github.conjurecompliance.adapter.ClientAdapter;
                import io.github.conjurecompliance.junit.*;
                @ConjureCompliance(testCases = "toy/cases.json", ir = "toy/api.conjure.json", only = "**/receiveFlag/yes")
                class ScriptTest {
                    @ClientUnderTest
                    static ClientAdapter client() {
                        return ClientAdapter.ofCommand("node", "adapter.js");
                    }
                }
                """);
        Files.writeString(project.file("adapter.js"), """
                require("node:readline").createInterface({ input: process.stdin }).on("line", async line => {
                  const { id, baseUrl, endpoint, args } = JSON.parse(line);
                  const response = await fetch(`${baseUrl}/body/${endpoint}/${args.index}`);
                  console.log(JSON.stringify({ id, result: require("./decode.js")(await response.text()) }));
                });
                """);
        Path decoder = Files.writeString(project.file("decode.js"), "module.exports = text => text;");
        // The second build would run the tests in any case, because the first one has written the list of inputs.
        project.gradle("--tests", "*ScriptTest").green();
        project.gradle("--tests", "*ScriptTest").green();

        Files.writeString(decoder, "module.exports = text => 'false';");
        project.gradle("--tests", "*ScriptTest").red();
    }

    /** A CI server may keep only the first test of each name, and so drop a failure. */
    @Test
    void eachTestOfABundledOrDerivedSuiteHasItsOwnNameAndRerun(@TempDir Path dir) throws Exception {
        Project project = new Project("readme", dir);
        for (String file : List.of("build.gradle", "settings.gradle")) {
            Files.copy(Path.of("src/test/consumers/matrix", file), project.file(file));
        }
        Files.writeString(project.file("src/test/java/consumer/DerivedTest.java"), """
                package consumer;
                @io.github.conjurecompliance.junit.ConjureCompliance(ir = "toy/api.conjure.json")
                class DerivedTest extends MyClientTest {}
                """);
        Build all = project.gradle().red();

        List<String> names = new ArrayList<>();
        try (Stream<Path> files = Files.list(project.file("build/test-results/test"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                TEST_NAME
                        .matcher(Files.readString(file))
                        .results()
                        .forEach(test -> names.add(test.group(2) + " " + test.group(1)));
            }
        }
        assertThat(names)
                .hasSizeGreaterThan(SuiteReader.bundled().cases(Side.CLIENT).size())
                .doesNotHaveDuplicates();
        project.gradle(join(all.rerun("MyClientTest"), all.rerun("DerivedTest")))
                .red()
                .printed("2 tests completed, 2 failed");
    }

    private static String[] join(String[] first, String... second) {
        return Stream.concat(Stream.of(first), Stream.of(second)).toArray(String[]::new);
    }
}
