package io.github.conjurecompliance.cli.api;

import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.result.SourceLine;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.text.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Loads whatever the command line takes for an IR: an IR file, a Conjure source file, a folder of those, a pipe or stdin. */
public final class ApiLoader {
    /** The end of the help for an option that takes an IR. */
    public static final String FORMS = "an IR, a Conjure .yml file, a folder of them, or - for stdin.";

    private static final String COMPILED = " (compiled)";

    private final FileTree tree;

    ApiLoader(FileTree tree) {
        this.tree = tree;
    }

    public static Source ir(Path path) {
        ApiLoader loader = new ApiLoader(new WorkingTree());
        if (isStdin(path)) {
            try {
                return loader.fromFile(Source.stream("stdin", System.in, 0), null);
            } catch (IOException e) {
                throw new InputException("stdin cannot be read (" + e + ")", "Name a file");
            }
        }
        Path real = Files.isRegularFile(path) || Files.isDirectory(path) ? loader.tree.realPath(path) : null;
        return real != null && Files.isDirectory(real)
                ? loader.fromRealPath(real)
                : loader.fromFile(Source.file(path), real);
    }

    public static boolean isStdin(Path path) {
        return path.toString().equals("-");
    }

    Source fromRealPath(Path real) {
        if (!tree.isFolder(real)) {
            return fromFile(tree.read(real), real);
        }
        List<Path> sources = sourcesIn(real);
        if (sources.isEmpty()) {
            throw new InputException(
                    tree.name(real),
                    0,
                    "this folder has no Conjure source file, whose name has to end in .yml",
                    "Name the folder that has them, such as src/main/conjure, or name an IR file");
        }
        return compile(
                tree.name(real),
                sources,
                sources.stream().map(file -> new ConjureFile(tree.read(file))).toList());
    }

    List<Path> sourcesIn(Path folder) {
        return tree.filesIn(folder).stream()
                .filter(file -> file.toString().endsWith(".yml"))
                .sorted()
                .toList();
    }

    /** {@code real} is null for a pipe. */
    private Source fromFile(Source source, @Nullable Path real) {
        if (source.content().isEmpty()) {
            throw new InputException(
                    source.name(),
                    0,
                    "this is empty",
                    real == null ? "Check the command that writes it" : "Name an IR or a Conjure source file");
        } else if (!Documents.isYaml(source.name(), source.text())) {
            return source;
        }
        ConjureFile file = new ConjureFile(source);
        if (file.isIr()) {
            return source;
        } else if (real == null && !file.imports().isEmpty()) {
            throw new InputException(
                    source.name(),
                    file.lineOf(file.imports().get(0)).line(),
                    "a file that comes through a pipe cannot import others",
                    "Name the file itself. To compare with a git revision, use --against");
        }
        return compile(source.name(), List.of(real == null ? Path.of(source.name()) : real), List.of(file));
    }

    /** Compiles the files together with everything that they import. */
    private Source compile(String name, List<Path> roots, List<ConjureFile> rootFiles) {
        List<Path> paths = new ArrayList<>(roots);
        List<ConjureFile> files = new ArrayList<>(rootFiles);
        List<String> texts = new ArrayList<>();
        Map<String, SourceLine> lines = new HashMap<>();
        // The lists grow as imports are found.
        for (int i = 0; i < files.size(); i++) {
            ConjureFile file = files.get(i);
            Path path = paths.get(i);
            texts.add(file.withImports(imported -> {
                Path real = resolve(path, imported.getValue(), file.lineOf(imported));
                if (!paths.contains(real)) {
                    paths.add(real);
                    files.add(new ConjureFile(tree.read(real)));
                }
                return ConjureCompiler.copyName(paths.indexOf(real));
            }));
            lines.putAll(file.lines());
        }
        return new Source(name + COMPILED, ConjureCompiler.compile(name, files, texts), lines);
    }

    private Path resolve(Path importer, String imported, SourceLine at) {
        Path real;
        try {
            real = tree.realPath(importer.resolveSibling(imported));
        } catch (InvalidPathException e) {
            real = null;
        }
        if (real == null || tree.isFolder(real)) {
            throw new InputException(
                    at.file(),
                    at.line(),
                    "the imported file " + Texts.quote(imported) + " does not exist",
                    "Give its path from the folder of this file. If your build fetches it, use the IR that the build writes");
        }
        return real;
    }
}
