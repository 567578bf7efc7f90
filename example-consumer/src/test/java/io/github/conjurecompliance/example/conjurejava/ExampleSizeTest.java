package io.github.conjurecompliance.example.conjurejava;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The promise that a client needs one small test class. */
class ExampleSizeTest {
    @Test
    void theDialogueClassHasAtMostTwentyLinesPastItsImports() throws IOException {
        Path source = Path.of(
                System.getProperty("project.root"),
                "example-consumer/src/test/java",
                DialogueComplianceTest.class.getName().replace('.', '/') + ".java");

        assertThat(Files.readAllLines(source).stream().dropWhile(line -> line.matches("|(package|import) .*")))
                .contains("class DialogueComplianceTest {")
                .hasSizeLessThanOrEqualTo(20);
    }
}
