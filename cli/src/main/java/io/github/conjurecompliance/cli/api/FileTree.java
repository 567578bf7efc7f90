package io.github.conjurecompliance.cli.api;

import io.github.conjurecompliance.verifier.files.Source;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The files of one version of an API. Paths are as the user gave them, or resolved from those. */
interface FileTree {
    /** The path with its links resolved, or null if nothing is there. */
    @Nullable
    Path realPath(Path path);

    /** Whether there is a folder at a real path. */
    boolean isFolder(Path real);

    /** The files at any depth of a folder, which is given by its real path. */
    List<Path> filesIn(Path real);

    /** Reads the file at a real path. */
    Source read(Path real);

    /** What messages call the file at a real path. */
    String name(Path real);
}
