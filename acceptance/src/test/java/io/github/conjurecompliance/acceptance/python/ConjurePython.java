package io.github.conjurecompliance.acceptance.python;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.conjurecompliance.acceptance.Commands;
import io.github.conjurecompliance.acceptance.Jar;
import io.github.conjurecompliance.adapter.ClientAdapter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Generates the Python client, where its runtime is installed. */
public final class ConjurePython {
    // Its field named self makes the generated code a syntax error.
    static final String LEFT_OUT = "KeywordNames";

    private static final String GENERATOR = "target/tools/conjure-python-3.11.6/bin/conjure-python";

    private ConjurePython() {}

    /** Generates the core suite's client in the folder, and gives its adapter. */
    public static ClientAdapter coreClientOrSkip(Path folder) throws IOException, InterruptedException {
        skipWithoutRuntime();
        String ir = folder.resolve("ir.json").toString();
        Jar.run("ir", "--exclude-type", LEFT_OUT, "--out", ir);
        return ClientAdapter.ofCommand("python3", "-B", "../adapters/conjure-python.py", generate(ir, folder));
    }

    static String generate(String ir, Path folder) throws IOException, InterruptedException {
        String generated = Files.createDirectories(folder.resolve("generated")).toString();
        Commands.run(List.of(GENERATOR, "generate", ir, generated, "--rawSource"));
        return generated;
    }

    static void skipWithoutRuntime() throws InterruptedException {
        assumeTrue(hasRuntime(), "python3 cannot import conjure_python_client");
    }

    private static boolean hasRuntime() throws InterruptedException {
        try {
            return new ProcessBuilder("python3", "-B", "-c", "import conjure_python_client")
                            .start()
                            .waitFor()
                    == 0;
        } catch (IOException e) {
            return false;
        }
    }
}
