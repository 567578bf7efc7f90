package io.github.conjurecompliance.engine.builds;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds a copy of example-gradle with the real gradle-conjure, on the installed artifacts. */
class GradleExampleCheck {
    private static final Path EXAMPLE = Path.of(System.getProperty("project.root"), "example-gradle");
    // Not the whole folder, which has build outputs if a developer has run the example.
    private static final List<String> SOURCES = List.of(
            "settings.gradle",
            "gradle.properties",
            "build.gradle",
            "src",
            "books-api/build.gradle",
            "books-api/src",
            "released-api/build.gradle",
            "released-api/src");
    private static final Pattern COUNTS = Pattern.compile("tests=\"(\\d+)\" skipped=\"(\\d+)\" failures=\"(\\d+)\"");

    private record Counts(int passed, int failed) {}

    @AfterAll
    static void stopDaemon(@TempDir Path dir) throws Exception {
        new Project(dir).stopGradle().green();
    }

    @Test
    void itsThreeTestsPassAndEachFailsAsItsReadmeSays(@TempDir Path dir) throws Exception {
        for (String source : SOURCES) {
            Project.copy(EXAMPLE.resolve(source), dir.resolve(source));
        }
        Project project = new Project(dir).onJdk(17);

        project.gradle().green().printed("BookService: 3 of 3 endpoints reached", "The field Book.year was added.");
        assertThat(counts(project, "ClientTest").passed()).isGreaterThan(100);
        assertThat(counts(project, "ServerTest").passed()).isGreaterThan(50);
        assertThat(counts(project, "CompatibilityTest").passed()).isPositive();

        // No Java source of the tests changes here, so the new IR has to reach them through the build.
        replace(project.file("books-api/src/main/conjure/books.yml"), "base-path: /books", "base-path: /library");
        project.gradle().red().printed("/library");
        assertThat(counts(project, "CompatibilityTest").failed()).isEqualTo(3);
        assertThat(counts(project, "ClientTest").failed()).isZero();
        assertThat(counts(project, "ServerTest").failed()).isZero();

        replace(project.file("books-api/build.gradle"), "strictObjects = true", "");
        replace(project.file("src/test/java/com/example/books/ClientTest.java"), ", baseline = \"dialogue\"", "");
        project.gradle().red().printed("accepts-unknown-field");
        assertThat(counts(project, "ClientTest").failed()).isPositive();
        assertThat(counts(project, "ServerTest").failed()).isPositive();
    }

    private static Counts counts(Project project, String testClass) throws IOException {
        Path results = project.file("build/test-results/test/TEST-com.example.books." + testClass + ".xml");
        Matcher counts = COUNTS.matcher(Files.readString(results));
        assertThat(counts.find()).as("%s has counts", results).isTrue();
        int failed = Integer.parseInt(counts.group(3));
        return new Counts(Integer.parseInt(counts.group(1)) - Integer.parseInt(counts.group(2)) - failed, failed);
    }

    private static void replace(Path file, String text, String replacement) throws IOException {
        String content = Files.readString(file);
        assertThat(content).contains(text);
        Files.writeString(file, content.replace(text, replacement));
    }
}
