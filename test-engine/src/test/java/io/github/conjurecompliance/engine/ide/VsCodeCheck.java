package io.github.conjurecompliance.engine.ide;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.engine.ide.EclipseRun.Entry;
import io.github.conjurecompliance.junit.ComplianceCases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Eclipse's runner, started as microsoft/vscode-java-test starts it, and held to the conditions in that project's source. */
class VsCodeCheck {
    @TempDir
    Path dir;

    private String classPath;

    @BeforeEach
    void installTheExtension() throws IOException {
        Path server = Files.createDirectories(dir.resolve("vscjava.vscode-java-test-0.0.0/server"));
        classPath = System.getProperty("java.class.path");
        for (Path jar : EclipseRun.jars()) {
            classPath = classPath.replace(
                    jar.toString(),
                    Files.copy(jar, server.resolve(jar.getFileName())).toString());
        }
    }

    @Test
    void theEnginesFailuresShowOnTheirClassWithTheWayToSeeEach() throws Exception {
        EclipseRun run = run(Classes.Engine.class, Classes.Correct.class, Classes.Broken.class);

        assertThat(shown(run.ran()))
                .containsExactly(
                        Classes.Engine.class.getName(),
                        Classes.Correct.class.getName(),
                        Classes.Broken.class.getName());
        assertThat(shown(run.failed())).containsExactly(Classes.Engine.class.getName(), Classes.Broken.class.getName());
        assertThat(run.messages())
                .contains("2 tests failed, which VS Code cannot show", "@TestFactory Stream<DynamicNode> cases(");
    }

    @Test
    void aClassThatTestedNothingDoesNotShowAsPassed() throws Exception {
        assertThat(run(Classes.SwitchedOff.class).messages())
                .containsPattern("%FAILED \\d+,@AssumptionFailure")
                .contains("No case of this class was run.");
    }

    /** {@code handleInvocations} in src/controller/testController.ts reruns a test by its parent, which has to be the method. */
    @Test
    void theFactorysCasesAllShowAndStandDirectlyUnderItsMethod() throws Exception {
        EclipseRun run = run(Classes.Factory.class);
        Entry seven = run.titled("accepts 7");

        assertThat(shown(run.ran())).hasSize(7);
        assertThat(run.ran())
                .extracting(Entry::parent)
                .containsOnly(run.titled("cases(ComplianceCases)").number());
        assertThat(run.ran()).extracting(Entry::title).doesNotHaveDuplicates();
        assertThat(run(
                                "-test",
                                Classes.Factory.class.getName() + ":cases(" + ComplianceCases.class.getName() + ")",
                                "-uniqueId",
                                seven.id())
                        .ran())
                .extracting(Entry::title)
                .containsExactly(seven.title());
    }

    /** The class of each test that {@code getTestId} in src/runners/junitRunner/JUnitRunnerResultAnalyzer.ts can place. */
    private static List<String> shown(List<Entry> tests) {
        return tests.stream()
                .map(Entry::id)
                .filter(id -> id.matches(".*engine:(junit5|junit-jupiter|jqwik|junit-platform-suite).*"))
                .map(id -> id.replaceFirst(".*\\[class:([^]]*)].*", "$1"))
                .toList();
    }

    /** {@code addTestItemArgs} in JUnitLaunchConfigurationDelegate.java names classes in a file. */
    private EclipseRun run(Class<?>... types) throws Exception {
        return run(
                "-testNameFile",
                Files.write(
                                dir.resolve("names.txt"),
                                Stream.of(types).map(Class::getName).toList())
                        .toString());
    }

    private EclipseRun run(String... arguments) throws Exception {
        return EclipseRun.of(Path.of(System.getProperty("java.home")), classPath, dir, arguments);
    }
}
