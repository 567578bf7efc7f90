package io.github.conjurecompliance.cli.api;

import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.wire.input.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files on disk. */
final class WorkingTree implements FileTree {
    @Override
    public @Nullable Path realPath(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException e) {
            return null;
        }
    }

    @Override
    public boolean isFolder(Path real) {
        return Files.isDirectory(real);
    }

    @Override
    public List<Path> filesIn(Path real) {
        // As in `conjure compile`, links within the folder are not followed.
        try (Stream<Path> files =
                Files.find(real, Integer.MAX_VALUE, (file, attributes) -> attributes.isRegularFile())) {
            return files.toList();
        } catch (IOException | UncheckedIOException e) {
            throw new InputException(name(real), 0, "the folder cannot be read (" + e + ")", "Check its permissions");
        }
    }

    @Override
    public Source read(Path real) {
        return new Source(name(real), Source.file(real).content());
    }

    /** Relative to the working directory, if the file is within it. */
    @Override
    public String name(Path real) {
        Path here = realPath(Path.of(""));
        return here == null || !real.startsWith(here)
                ? real.toString()
                : real.equals(here) ? "." : here.relativize(real).toString();
    }
}
