package io.github.conjurecompliance.acceptance.shapes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.acceptance.typescript.TypeScript;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The scripts for verify-generator, on the real generators. Each gets code that compiles, and code that does not. */
class GeneratorScriptsCheck {
    private static final String IR = """
        {"version": 1, "errors": [], "services": [], "extensions": {}, "types": [
          {"type": "object", "object": {"typeName": {"name": "Item", "package": "com.example.shop"},
            "fields": [{"fieldName": "NAME", "type": {"type": "primitive", "primitive": "STRING"}}]}},
          {"type": "union", "union": {"typeName": {"name": "Choice", "package": "com.example.shop"},
            "union": [{"fieldName": "NAME", "type": {"type": "primitive", "primitive": "STRING"}}]}}]}
        """;

    private record Ended(int exitCode, String output) {}

    @ParameterizedTest
    @CsvSource({"java, yield, error: yield", "typescript, visit, error TS"})
    void failsOnlyWhereTheCodeDoesNotCompile(String language, String badName, String message, @TempDir Path folder)
            throws Exception {
        TypeScript.buildOrSkip();
        Ended good = run(language, "size", folder.resolve("a good.json"));
        Ended bad = run(language, badName, folder.resolve("a bad.json"));

        assertThat(good.exitCode()).as(good.output()).isZero();
        assertThat(folder.resolve("a good.json.out")).isNotEmptyDirectory();
        assertThat(bad.exitCode()).isNotZero();
        assertThat(bad.output()).contains(message);
    }

    private static Ended run(String language, String memberName, Path ir) throws Exception {
        Files.writeString(ir, IR.replace("NAME", memberName));
        ProcessBuilder script = new ProcessBuilder(
                        Path.of("../adapters/generators/conjure-" + language + ".sh")
                                .toAbsolutePath()
                                .toString(),
                        ir.toString())
                .directory(new File("typescript"))
                .redirectErrorStream(true);
        try (Stream<Path> tools = Files.list(Path.of("target/tools").toAbsolutePath())) {
            String bins =
                    tools.map(tool -> tool.resolve("bin") + File.pathSeparator).collect(Collectors.joining());
            script.environment().merge("PATH", bins, (usual, added) -> added + usual);
        }
        script.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        Process process = script.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Ended(process.waitFor(), output);
    }
}
