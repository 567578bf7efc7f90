package io.github.conjurecompliance.acceptance.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The files that one release made. They are never edited. */
record Release(Path folder) {
    static final Path ROOT = Path.of(System.getProperty("project.root"));

    static List<Release> all() throws IOException {
        try (Stream<Path> folders = Files.list(Path.of("src/test/resources/released"))) {
            return folders.filter(Files::isDirectory).sorted().map(Release::new).toList();
        }
    }

    /** The releases from 1.1.0 on, which could test an application, explore and compare IRs. */
    static List<Release> withApplications() throws IOException {
        return all().stream()
                .filter(release -> Files.exists(release.file("application-report.json")))
                .toList();
    }

    List<Path> filesEndingIn(String ending) throws IOException {
        try (Stream<Path> files = Files.list(folder.toAbsolutePath())) {
            return files.filter(file -> file.toString().endsWith(ending)).toList();
        }
    }

    Path file(String name) {
        return folder.resolve(name).toAbsolutePath();
    }

    List<String> lines(String name) throws IOException {
        return Files.readAllLines(file(name));
    }

    @Override
    public String toString() {
        return folder.getFileName().toString();
    }
}
