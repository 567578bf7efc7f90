package io.github.conjurecompliance.engine.builds;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A Gradle build, on the installed artifacts. */
class GradleBuildCheck {
    @Test
    void countsEachCaseAndRerunsOne(@TempDir Path dir) throws Exception {
        Project project = new Project("matrix", dir);

        Build all = project.gradle().red().printed("31 tests completed, 2 failed, 1 skipped");
        assertThat(project.file("build/conjure-compliance/consumer.LenientTest/report.html"))
                .isNotEmptyFile();
        project.gradle(all.rerun("LenientTest")).red().printed("1 test completed, 1 failed");
        project.gradle(all.rerun("FactoryTest")).red().printed("1 test completed, 1 failed");
    }

    @Test
    void anUpdateWritesTheSourceOfTheList(@TempDir Path dir) throws Exception {
        Project project = new Project("matrix", dir);

        project.gradle("--tests", "*LenientTest", "-Dconjure.compliance.updateIgnored=true")
                .green();
        assertThat(project.file("src/test/resources/ignored-test-cases.json"))
                .content(UTF_8)
                .contains("receiveFlag");
    }
}
