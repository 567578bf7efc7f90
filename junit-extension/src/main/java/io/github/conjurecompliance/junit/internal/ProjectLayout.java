package io.github.conjurecompliance.junit.internal;

import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import org.jspecify.annotations.Nullable;

/** Where a project keeps its files, inferred from the folder of a compiled test class. */
record ProjectLayout(Path buildDir, Path resourceDir) {
    static ProjectLayout of(Class<?> type) {
        CodeSource code = type.getProtectionDomain().getCodeSource();
        return of(code == null ? null : path(code.getLocation()), Path.of("").toAbsolutePath());
    }

    static ProjectLayout of(@Nullable Path classes, Path workingDir) {
        if (classes != null && isNamed(classes, "test-classes")) {
            // Maven: target/test-classes.
            return in(above(classes, 1), "test", workingDir);
        } else if (classes != null && isNamed(above(classes, 2), "classes")) {
            // Gradle: build/classes/LANGUAGE/SOURCE_SET.
            return in(above(classes, 3), String.valueOf(classes.getFileName()), workingDir);
        }
        boolean gradle = Files.exists(workingDir.resolve("build.gradle"))
                || Files.exists(workingDir.resolve("build.gradle.kts"));
        return in(workingDir.resolve(gradle ? "build" : "target"), "test", workingDir);
    }

    /** An IDE's own runner leaves no other sign of the build tool. */
    boolean isGradle() {
        return isNamed(buildDir, "build") && !Files.exists(above(buildDir, 1).resolve("pom.xml"));
    }

    /** Null unless the URL is that of a plain file or folder. */
    static @Nullable Path path(@Nullable URL url) {
        try {
            return url != null && url.getProtocol().equals("file") ? Path.of(url.toURI()) : null;
        } catch (URISyntaxException | IllegalArgumentException e) {
            return null;
        }
    }

    private static ProjectLayout in(Path buildDir, String sourceSet, Path workingDir) {
        // A build directory can be moved out of the project. Builds still run tests in the project's folder.
        Path project = Files.isDirectory(above(buildDir, 1).resolve("src")) ? above(buildDir, 1) : workingDir;
        return new ProjectLayout(
                buildDir, project.resolve("src").resolve(sourceSet).resolve("resources"));
    }

    private static Path above(Path path, int levels) {
        return levels == 0 || path.getParent() == null ? path : above(path.getParent(), levels - 1);
    }

    private static boolean isNamed(Path path, String name) {
        return name.equals(String.valueOf(path.getFileName()));
    }
}
