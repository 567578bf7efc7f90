package io.github.conjurecompliance.acceptance.project;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.acceptance.Example;
import io.github.conjurecompliance.acceptance.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.testkit.engine.EngineTestKit;

/** Runs the test class that the README shows. */
class ReadmeExampleTest {
    private static final Path ROOT = Path.of(System.getProperty("project.root"));

    @TempDir
    Path folder;

    @Test
    void itPassesAndItsIgnoreListIsCurrent() throws IOException {
        Report report = Report.of(
                Example.test("DialogueComplianceTest"),
                folder,
                Map.of("ignored", Example.DIALOGUE_LIST, "strict", "true"));

        assertThat(report.red()).as(report.summary()).isFalse();
    }

    @Test
    void theReadmesFailureIsARealOne() throws IOException {
        String readme = Files.readString(ROOT.resolve("README.md"));
        Matcher id = Pattern.compile("\n  id +(\\S+)").matcher(readme);
        assertThat(id.find()).isTrue();

        Throwable failure = EngineTestKit.engine("conjure-compliance")
                .selectors(DiscoverySelectors.selectClass(Example.test("DialogueComplianceTest")))
                .configurationParameters(Map.of(
                        "conjure.compliance.only", id.group(1), "conjure.compliance.reportDir", folder.toString()))
                .execute()
                .testEvents()
                .failed()
                .list()
                .get(0)
                .getRequiredPayload(TestExecutionResult.class)
                .getThrowable()
                .orElseThrow();

        assertThat(readme).contains("```\n" + failure.getMessage() + "\n```");
    }
}
