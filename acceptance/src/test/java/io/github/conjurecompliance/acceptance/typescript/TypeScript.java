package io.github.conjurecompliance.acceptance.typescript;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.util.List;

/** Builds the TypeScript client, where there is a Node to do it with. */
final class TypeScript {
    static final String IGNORED = "typescript/ignored-test-cases.yml";

    private TypeScript() {}

    static void buildOrSkip() throws IOException, InterruptedException {
        boolean present = hasNode();
        String skipped = "Skipped the TypeScript client: there is no Node 18 or later on the PATH.";
        if (!present) {
            System.out.println(skipped);
        }
        assumeTrue(present, skipped);
        run(List.of("node", "typescript/build.js"));
    }

    /** Fails, with the command's output, unless it exits with 0. */
    private static void run(List<String> command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as("%s printed:%n%s", command, output).isZero();
    }

    private static boolean hasNode() throws InterruptedException {
        try {
            return new ProcessBuilder("node", "-e", "process.exit(parseInt(process.versions.node) >= 18 ? 0 : 1)")
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException e) {
            return false;
        }
    }
}
