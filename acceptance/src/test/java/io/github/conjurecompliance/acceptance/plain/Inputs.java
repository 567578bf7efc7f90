package io.github.conjurecompliance.acceptance.plain;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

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

    /** CI has time for only a part of the longest checks: with {@code -Dsample=N}, they take one in N. */
    static int sample() {
        return Integer.getInteger("sample", 1);
    }

    static <T> List<T> sampleOf(List<T> all) {
        return IntStream.range(0, all.size())
                .filter(i -> i % sample() == 0)
                .mapToObj(all::get)
                .toList();
    }
}
