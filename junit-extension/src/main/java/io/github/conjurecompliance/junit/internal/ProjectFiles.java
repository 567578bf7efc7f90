package io.github.conjurecompliance.junit.internal;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.wire.input.InputException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the files that settings name: on the test class's class path, or else in the file system. */
final class ProjectFiles {
    private static final String NO_LIST = "none";
    private static final List<String> USUAL_LISTS =
            List.of("ignored-test-cases.json", "ignored-test-cases.yml", "ignored-test-cases.yaml");

    private final ClassLoader loader;
    private final ProjectLayout layout;
    private final InputList inputs;

    ProjectFiles(ClassLoader loader, ProjectLayout layout, InputList inputs) {
        this.loader = loader;
        this.layout = layout;
        this.inputs = inputs;
    }

    ProjectLayout layout() {
        return layout;
    }

    /** Null where the setting names no file. */
    @Nullable
    Source read(String setting, String name) {
        if (name.isEmpty()) {
            return null;
        }
        Path path = path(setting, name);
        if (isResource(name, path)) {
            return Source.resource(loader, resourceName(name)).orElseThrow();
        } else if (Files.exists(path)) {
            inputs.add(path);
            return Source.file(path);
        }
        throw new InputException(
                name,
                0,
                "the setting " + setting + " names this file, which is neither on the class path nor at "
                        + path.toAbsolutePath(),
                setting.equals("ignored")
                        ? "Correct the name, or have the list written by running with -D" + Parameters.PREFIX
                                + Parameters.UPDATE_IGNORED + "=true"
                        : "Correct the name, or put the file in " + layout.resourceDir());
    }

    Optional<Source> ignoreList(String setting) {
        if (setting.equals(NO_LIST)) {
            return Optional.empty();
        }
        return (setting.isEmpty() ? usualList() : Optional.of(setting)).map(name -> read("ignored", name));
    }

    /** The file that an update writes. For a resource that is its source, since the next build replaces the copy. */
    Path ignoreListSource(String setting) {
        if (setting.equals(NO_LIST)) {
            throw new InputException(
                    "there is no ignore list to update, since the setting ignored is \"none\"",
                    "Name a file in it, or leave this class out of the run");
        }
        String name = setting.isEmpty() ? usualSource() : setting;
        Path path = path("ignored", name);
        if (isResource(name, path)) {
            return sourceOfResource(resourceName(name));
        }
        Path source = layout.resourceDir().resolve(resourceName(name));
        boolean meansPath = path.isAbsolute()
                || Files.exists(path)
                || path.startsWith("src")
                || (path.getParent() != null && Files.isDirectory(path.getParent()) && !Files.exists(source));
        if (!meansPath) {
            return source;
        }
        inputs.add(path);
        return path;
    }

    static Path path(String setting, String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw Parameters.bad(setting, name, "Give a valid path (" + e.getReason() + ")");
        }
    }

    private Path sourceOfResource(String name) {
        Path source = layout.resourceDir().resolve(name);
        Path mainSource = layout.resourceDir()
                .resolve("../../main/resources")
                .resolve(name)
                .normalize();
        URL url = loader.getResource(name);
        Path copy = ProjectLayout.path(url);
        if (Files.exists(source)) {
            return source;
        } else if (Files.exists(mainSource)) {
            return mainSource;
        }
        // Writing a second file of that name would hide the first, and its reasons and comments with it.
        throw new InputException(
                name,
                0,
                "the ignore list was found at " + (copy == null ? url : copy) + ", but its source is not at " + source,
                "Set ignored to the path of the source, or clean the build if the source was deleted");
    }

    private String usualSource() {
        return USUAL_LISTS.stream()
                .filter(name -> Files.exists(layout.resourceDir().resolve(name)))
                .findFirst()
                .or(this::usualList)
                .orElse(USUAL_LISTS.get(0));
    }

    private Optional<String> usualList() {
        List<String> found = USUAL_LISTS.stream()
                .filter(name -> loader.getResource(name) != null)
                .toList();
        if (found.size() > 1) {
            throw new InputException(
                    "the class path has both " + String.join(" and ", found),
                    "Delete one and clean the build, or name one in the setting ignored");
        }
        return found.stream().findFirst();
    }

    private boolean isResource(String name, Path path) {
        if (path.isAbsolute() && Files.exists(path)) {
            return false;
        }
        URL url = loader.getResource(resourceName(name));
        Path file = ProjectLayout.path(url);
        return url != null && (file == null || !Files.isDirectory(file));
    }

    private static String resourceName(String name) {
        return name.startsWith("/") ? name.substring(1) : name;
    }
}
