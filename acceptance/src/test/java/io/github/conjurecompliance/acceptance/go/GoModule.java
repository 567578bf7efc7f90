package io.github.conjurecompliance.acceptance.go;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** A user's Go module, with a copy of the adapters and the API's code in {@code api}. */
record GoModule(Path folder) {
    /** What a command printed to stdout and to stderr. */
    record Output(int exitCode, String out, String err) {}

    static GoModule createOrSkip(Path folder) throws IOException, InterruptedException {
        assumeTrue(hasGo(), "there is no go on the PATH");
        GoModule module = new GoModule(folder.toAbsolutePath());
        module.copy(Path.of("../adapters/go"), "adapters/go");
        return module;
    }

    void copy(Path from, String to) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = folder.resolve(to).resolve(from.relativize(file));
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy, REPLACE_EXISTING);
            }
        }
    }

    String path(String name) {
        return folder.resolve(name).toString();
    }

    /** Builds the {@code client} or the {@code server} as the manual does, and gives the program's path. */
    String build(String side, String input) throws IOException, InterruptedException {
        String glue = run("go", "run", "./adapters/go/glue", side, input, "api");
        Files.writeString(folder.resolve("adapters/go/" + side + "/glue.go"), glue);
        run("go", "build", "-o", side, "./adapters/go/" + side);
        return path(side);
    }

    /** Fails unless the command exits with 0. */
    String run(String... command) throws IOException, InterruptedException {
        Output output = attempt(command);
        assertThat(output.exitCode())
                .as("%s gave %s", String.join(" ", command), output)
                .isZero();
        return output.out();
    }

    Output attempt(String... command) throws IOException, InterruptedException {
        Path err = folder.resolve("stderr.txt");
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        // The checks download nothing, and need no C compiler.
        builder.environment()
                .putAll(Map.of("GOPROXY", "off", "CGO_ENABLED", "0", "GOFLAGS", "-buildvcs=false -trimpath"));
        Process process = builder.redirectError(err.toFile()).start();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Output(process.waitFor(), out, Files.readString(err));
    }

    private static boolean hasGo() throws InterruptedException {
        try {
            return new ProcessBuilder("go", "version").start().waitFor() == 0;
        } catch (IOException e) {
            return false;
        }
    }
}
