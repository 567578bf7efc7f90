package io.github.conjurecompliance.acceptance.go;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.conjurecompliance.acceptance.Jar;
import io.github.conjurecompliance.adapter.ClientAdapter;
import io.github.conjurecompliance.adapter.RunningServer;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Builds the Go programs with the real conjure-go. Its checkout also vendors the runtime and witchcraft. */
public final class ConjureGo {
    private static final String CHECKOUT = System.getenv("CONJURE_GO");

    private final GoModule module;
    private final String[] suite;

    private ConjureGo(GoModule module, String[] suite) {
        this.module = module;
        this.suite = suite;
    }

    /** {@code suite} is the options of {@code ir} that choose the suite. */
    public static ConjureGo generateOrSkip(Path folder, String... suite) throws IOException, InterruptedException {
        assumeTrue(CHECKOUT != null, "CONJURE_GO does not name a checkout of conjure-go");
        ConjureGo generated = new ConjureGo(GoModule.createOrSkip(folder), suite);
        Path checkout = Path.of(CHECKOUT).toAbsolutePath();
        Files.writeString(
                folder.resolve("go.mod"),
                Files.readString(checkout.resolve("go.mod"))
                        .replaceFirst("module .*", "module example.com/compliance"));
        Files.createSymbolicLink(folder.resolve("vendor"), checkout.resolve("vendor"));
        String generator = generated.module.path("conjure-go");
        generated.module.run("go", "build", "-C", checkout.toString(), "-o", generator, ".");
        generated.module.run(generator, "--server", "--output", "api", generated.write("ir"));
        return generated;
    }

    public ClientAdapter client() throws IOException, InterruptedException {
        return ClientAdapter.ofCommand(build("client", "ir"));
    }

    public RunningServer server() throws IOException, InterruptedException {
        Process server = new ProcessBuilder(build("server", "echo-rules"))
                .redirectError(Path.of(module.path("server.log")).toFile())
                .start();
        String url = server.inputReader(UTF_8).readLine();
        assertThat(url).as("the server's URL").startsWith("https://127.0.0.1:");
        return RunningServer.of(URI.create(url), server::destroy);
    }

    private String build(String side, String command) throws IOException, InterruptedException {
        String program = module.build(side, write(command));
        module.run("go", "vet", "./adapters/go/" + side);
        return program;
    }

    private String write(String command) throws IOException, InterruptedException {
        String file = module.path(command + ".json");
        Jar.run(Stream.concat(Stream.of(command, "--out", file), Stream.of(suite))
                .toArray(String[]::new));
        return file;
    }
}
