package io.github.conjurecompliance.acceptance.typescript;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.conjurecompliance.acceptance.Commands;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;

/** Builds the TypeScript client, where there is a Node to do it with. */
public final class TypeScript {
    static final String IGNORED = "typescript/ignored-test-cases.yml";

    static final String LITE = "typescript/target/lite";

    private TypeScript() {}

    public static void buildOrSkip() throws IOException, InterruptedException {
        skipWithoutNode();
        build(Path.of("../verification-api.conjure.json"), Path.of("typescript/target/core"));
    }

    /** It needs no compiling, since its adapter loads TypeScript. */
    static void generateLiteOrSkip() throws IOException, InterruptedException {
        buildOrSkip();
        Commands.run(List.of(
                "node",
                "typescript/node_modules/conjure-lite/dist/conjure-lite.mjs",
                "generate",
                "--ir",
                "../verification-api.conjure.json",
                "--outDir",
                LITE));
    }

    public static void build(Path ir, Path folder) throws IOException, InterruptedException {
        // Tests run in two JVMs, which share node_modules and the folder.
        try (FileChannel lock = FileChannel.open(Path.of("target/typescript.lock"), CREATE, WRITE)) {
            lock.lock();
            Commands.run(List.of("node", "typescript/build.js", ir.toString(), folder.toString()));
        }
    }

    public static void skipWithoutNode() throws InterruptedException {
        assumeTrue(hasNode(), "there is no Node 18 or later on the PATH");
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
