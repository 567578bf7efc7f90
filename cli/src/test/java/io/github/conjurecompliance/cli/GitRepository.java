package io.github.conjurecompliance.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A git repository in a test's folder, with a small API that can be committed and changed. */
record GitRepository(Path root) {
    static final String API = """
        types:
          definitions:
            default-package: com.example
            objects:
              Recipe:
                fields:
                  name: string
                  servings: integer
                  unit: Unit
              Unit:
                values:
                  - CELSIUS
                  - value: FAHRENHEIT
        services:
          RecipeService:
            name: Recipes
            package: com.example
            default-auth: none
            endpoints:
              put:
                http: POST /recipes
                args:
                  recipe: Recipe
                  dryRun:
                    type: boolean
                    param-type: query
                returns: integer
              ping:
                http: GET /ping
        """;

    static GitRepository create(Path folder) throws Exception {
        GitRepository repository =
                new GitRepository(Files.createDirectories(folder).toRealPath());
        repository.git("init", "--quiet", "--initial-branch=main");
        return repository;
    }

    Path write(String name, String text) throws IOException {
        Path file = root.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    void commit() throws Exception {
        git("add", "--all");
        git(
                "-c",
                "user.name=Test",
                "-c",
                "user.email=test@example.com",
                "commit",
                "--quiet",
                "--allow-empty",
                "--message=Change");
    }

    String git(Object... args) throws Exception {
        ProcessBuilder builder = new ProcessBuilder(Invocation.words("git", List.of(args)))
                .directory(root.toFile())
                .redirectErrorStream(true);
        // Neither the developer's settings nor a hook that runs the tests may affect the repository.
        builder.environment().keySet().removeIf(name -> name.startsWith("GIT_"));
        builder.environment()
                .putAll(Map.of("GIT_CONFIG_GLOBAL", root.resolve(".git/none").toString(), "GIT_CONFIG_NOSYSTEM", "1"));
        Process git = builder.start();
        String output = new String(git.getInputStream().readAllBytes(), UTF_8);
        assertThat(git.waitFor()).as(output).isZero();
        return output;
    }
}
