package io.github.conjurecompliance.junit.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.wire.input.InputException;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProjectFilesTest {
    @TempDir
    Path project;

    private URLClassLoader loader;
    private ProjectFiles files;

    @BeforeEach
    void layOut() throws IOException {
        Path classes = Files.createDirectories(project.resolve("target/test-classes"));
        Files.createDirectories(project.resolve("src"));
        loader = new URLClassLoader(new URL[] {classes.toUri().toURL()}, null);
        files = new ProjectFiles(loader, ProjectLayout.of(classes, project.resolve("elsewhere")), new InputList(""));
    }

    @AfterEach
    void close() throws IOException {
        loader.close();
    }

    @ParameterizedTest
    @CsvSource({
        "target/test-classes, target, src/test/resources",
        "build/classes/java/test, build, src/test/resources",
        "build/classes/kotlin/integrationTest, build, src/integrationTest/resources",
        "out/test/classes, target, src/test/resources",
        "tests.jar, target, src/test/resources"
    })
    void theLayoutFollowsFromWhereClassesAre(String classes, String buildDir, String resourceDir) {
        assertThat(ProjectLayout.of(project.resolve(classes), project))
                .isEqualTo(new ProjectLayout(project.resolve(buildDir), project.resolve(resourceDir)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ignored-test-cases.json", "ignored-test-cases.yml", "ignored-test-cases.yaml"})
    void theUsualListIsFoundAndItsSourceIsUpdated(String name) throws IOException {
        write("target/test-classes/" + name);
        Path source = write("src/test/resources/" + name);

        assertThat(files.ignoreList("")).map(Source::name).contains(name);
        assertThat(files.ignoreListSource("")).isEqualTo(source);
        assertThat(files.ignoreList("none")).isEmpty();
    }

    @Test
    void twoUsualListsAreRejected() throws IOException {
        write("target/test-classes/ignored-test-cases.json");
        write("target/test-classes/ignored-test-cases.yml");

        assertThatThrownBy(() -> files.ignoreList("")).hasMessageContaining("has both");
    }

    @Test
    void aMissingListIsCreatedAmongTheResourcesUnlessItsNameIsAPath() {
        Path resources = project.resolve("src/test/resources");

        assertThat(files.ignoreList("")).isEmpty();
        assertThat(files.ignoreListSource("")).isEqualTo(resources.resolve("ignored-test-cases.json"));
        assertThat(files.ignoreListSource("lists/mine.yml")).isEqualTo(resources.resolve("lists/mine.yml"));
        assertThat(files.ignoreListSource("src/lists/mine.yml")).isEqualTo(Path.of("src/lists/mine.yml"));
        assertThat(files.ignoreListSource(project.resolve("mine.yml").toString()))
                .isEqualTo(project.resolve("mine.yml"));
    }

    @Test
    void aCopyWhoseSourceIsUnknownIsNotUpdated() throws IOException {
        write("target/test-classes/mine.yml");

        assertThatThrownBy(() -> files.ignoreListSource("mine.yml"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Set ignored to the path of the source");
    }

    private Path write(String path) throws IOException {
        Path file = project.resolve(path);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, "{}");
    }

    @Test
    void anIdesOwnRunnerLeavesTheBuildToolKnown(@TempDir Path project) throws IOException {
        assertThat(ProjectLayout.of(project.resolve("target/test-classes"), project)
                        .isGradle())
                .isFalse();
        Files.createFile(project.resolve("build.gradle.kts"));

        assertThat(Stream.of("out/test/classes", "bin/test", "build/classes/java/test"))
                .allMatch(classes ->
                        ProjectLayout.of(project.resolve(classes), project).isGradle());
    }
}
