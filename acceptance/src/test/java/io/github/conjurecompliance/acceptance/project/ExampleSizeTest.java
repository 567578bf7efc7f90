package io.github.conjurecompliance.acceptance.project;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.acceptance.Example;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The example stays small enough to read and to copy. */
class ExampleSizeTest {
    @Test
    void aClientNeedsOneClassOfAtMostTwentyLinesPastItsImports() throws IOException {
        Path source = Example.FOLDER.resolve("src/test/java/com/example/compliance/DialogueComplianceTest.java");

        assertThat(Files.readAllLines(source).stream().dropWhile(line -> line.matches("|(package|import) .*")))
                .contains("class DialogueComplianceTest {")
                .hasSizeLessThanOrEqualTo(20);
    }

    @Test
    void aTeamsServerNeedsOneClassOfAtMostFifteenLinesPastItsImports() throws IOException {
        Path source = Example.FOLDER.resolve("src/test/java/com/example/compliance/ParcelsServerComplianceTest.java");

        assertThat(Files.readAllLines(source).stream().dropWhile(line -> line.matches("|(package|import) .*")))
                .contains("class ParcelsServerComplianceTest {")
                .hasSizeLessThanOrEqualTo(15);
    }

    @Test
    void theProjectHasAtMostSixHundredLinesOfJava() throws IOException {
        int lines = 0;
        try (Stream<Path> files = Files.walk(Example.FOLDER.resolve("src"))) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".java")).toList()) {
                lines += Files.readAllLines(file).size();
            }
        }

        assertThat(lines).isBetween(1, 600);
    }
}
