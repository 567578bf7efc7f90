package io.github.conjurecompliance.acceptance.go;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.acceptance.Jar;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Go programs on a stand-in for conjure-go's output and runtime, so that Go is all that the check needs. */
class GoAdaptersCheck {
    private GoModule module;

    @BeforeEach
    void createModule(@TempDir Path folder) throws Exception {
        module = GoModule.createOrSkip(folder);
        // This is before the stand-in replaces two of the files, which nothing else here reads.
        assertThat(module.run("gofmt", "-l", "."))
                .as("files that gofmt would change")
                .isEmpty();
        module.copy(Path.of("src/test/resources/go"), "");
    }

    @Test
    void theClientAdapterPassesTokensNaNAndStreamsAndReportsErrors() throws Exception {
        String[] endpoints = including("headerAuth", "pathDouble", "sendBinary", "optionalBinary");
        Jar.run(words(endpoints, "ir", "--out", module.path("ir.json")));
        String client = module.build("client", "ir.json");
        module.run("go", "vet", "./...");

        // It exits with 0 only if each case passes.
        Jar.run(
                "verify-client",
                "--strict",
                "--only",
                "client/*/headerAuth/*",
                "--only",
                "**/pathDouble/nan",
                "--only",
                "**/sendBinary/*",
                "--only",
                "**/optionalBinary/*",
                "--",
                client);
    }

    @Test
    void theHandlersFollowEachKindOfRule() throws Exception {
        String[] endpoints = including(
                "headerAuth", "queryTwo", "sendBinary", "optionalBinary", "presentBinary", "throwWithSafeAndUnsafe");
        Jar.run(words(endpoints, "echo-rules", "--out", module.path("rules.json")));

        assertThat(module.run(module.build("server", "rules.json")).lines())
                .containsExactlyInAnyOrder(
                        "token: abc",
                        "object: {One:a Other:b}",
                        "nothing: <nil>",
                        "throw: first=a second=b",
                        "absent: <nil>",
                        "argument: plum");
    }

    @Test
    void theGlueProgramSaysWhichInputIsWrong() throws Exception {
        String ir = module.path("ir.json");
        Jar.run("ir", "--out", ir);

        assertThat(refusal("client", ir)).contains("the generated code has no New", "Was it generated from this IR");
        assertThat(refusal("server", ir)).contains("Give the output of `conjure-compliance echo-rules`");
        assertThat(refusal("both", ir)).contains("Run one of these");
    }

    private String refusal(String side, String input) throws Exception {
        GoModule.Output output = module.attempt("go", "run", "./adapters/go/glue", side, input, "api");
        assertThat(output.exitCode()).isNotZero();
        assertThat(output.out()).isEmpty();
        return output.err();
    }

    private static String[] including(String... endpoints) {
        return Stream.of(endpoints).map(name -> "--include=" + name).toArray(String[]::new);
    }

    private static String[] words(String[] last, String... first) {
        return Stream.concat(Stream.of(first), Stream.of(last)).toArray(String[]::new);
    }
}
