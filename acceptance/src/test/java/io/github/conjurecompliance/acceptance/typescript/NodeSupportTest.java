package io.github.conjurecompliance.acceptance.typescript;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the Node adapters report for results that the tested generators do not yet return. */
class NodeSupportTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
new Blob(["plum"]).stream()   | "cGx1bQ=="
Buffer.from("plum")           | "cGx1bQ=="
[-0, 0, NaN, -1 / 0, null]    | [-0.0,0,"NaN","-Infinity",null]
undefined                     | null
""")
    void aResultKeepsItsValue(String returned, String reported, @TempDir Path folder) throws Exception {
        TypeScript.skipWithoutNode();
        Path adapter = Files.writeString(
                folder.resolve("adapter.js"), "require(process.argv[3]).serve(() => () => " + returned + ");");
        Process node = new ProcessBuilder(
                        "node",
                        adapter.toString(),
                        ".",
                        Path.of("../adapters/node-support.js").toAbsolutePath().toString())
                .start();

        try (Writer stdin = node.outputWriter(UTF_8)) {
            stdin.write("{\"id\": 1}\n");
        }

        assertThat(new ObjectMapper()
                        .readTree(node.getInputStream())
                        .path("result")
                        .asText())
                .isEqualTo(reported);
    }
}
