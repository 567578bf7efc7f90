package io.github.conjurecompliance.acceptance.plain;

import java.nio.file.Path;

/** Where the files are that these tests read. Maven sets both properties; an IDE starts in the module's folder. */
final class Inputs {
    private Inputs() {}

    static Path root() {
        return Path.of(System.getProperty("project.root", ".."))
                .toAbsolutePath()
                .normalize();
    }

    static Path bundledIr() {
        return root().resolve("verification-api.conjure.json");
    }

    static Path reference(String name) {
        return Path.of(System.getProperty("reference.dir", "target/reference"), name);
    }
}
