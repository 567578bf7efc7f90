package io.github.conjurecompliance.cli.api;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.conjurecompliance.verifier.files.OutputFile;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.text.Bytes;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Conjure's own compiler. Its jars are resources of this module, and are unpacked when a source file is first compiled.
 * It shares Jackson and SnakeYAML with the kit.
 */
final class ConjureCompiler {
    /** cli/pom.xml takes these from Conjure's archive. */
    private static final List<String> JARS = List.of(
            "commons-lang3",
            "conjure-api-objects",
            "conjure-core",
            "conjure-generator-common",
            "conjure-lib",
            "eclipse-collections-api",
            "failureaccess",
            "guava",
            "jackson-datatype-jdk8",
            "javax.ws.rs-api",
            "jersey-common",
            "preconditions",
            "safe-logging",
            "slf4j-api",
            "syntactic-paths");

    private static @Nullable ConjureCompiler instance;

    private final Path folder;
    private final URLClassLoader loader;

    private ConjureCompiler() throws IOException {
        // The compiler logs advice on style. Without this, SLF4J would report that nothing listens.
        System.setProperty("slf4j.internal.verbosity", "ERROR");
        folder = Files.createTempDirectory("conjure-compiler").toRealPath();
        List<URL> jars = new ArrayList<>();
        for (String name : JARS) {
            jars.add(folder.resolve(name + ".jar").toUri().toURL());
        }
        loader = new URLClassLoader(jars.toArray(URL[]::new), ConjureCompiler.class.getClassLoader());
        Runtime.getRuntime().addShutdownHook(new Thread(this::deleteFiles));
        for (String name : JARS) {
            try (InputStream jar = ConjureCompiler.class.getResourceAsStream("compiler/" + name + ".jar")) {
                Files.copy(requireNonNull(jar, name), folder.resolve(name + ".jar"));
            }
        }
    }

    /**
     * Compiles copies of the files, so that it works alike for a git revision, a pipe and any encoding.
     *
     * @param texts each file's text, in which an import of the file at index N is {@code copyName(N)}
     * @return the IR as JSON
     */
    static synchronized Bytes compile(String name, List<ConjureFile> files, List<String> texts) {
        try {
            if (instance == null) {
                instance = new ConjureCompiler();
            }
            return instance.run(name, files, texts);
        } catch (IOException e) {
            throw new InputException(
                    name,
                    0,
                    "Conjure's compiler needs a temporary folder, which cannot be written (" + e + ")",
                    "Name another with the JVM option -Djava.io.tmpdir=FOLDER");
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("The bundled compiler cannot be loaded", e);
        }
    }

    static String copyName(int index) {
        return index + ".yml";
    }

    private Bytes run(String name, List<ConjureFile> files, List<String> texts)
            throws IOException, ReflectiveOperationException {
        Path sources = Files.createTempDirectory(folder, "sources");
        Map<String, ConjureFile> originals = new LinkedHashMap<>();
        for (int i = 0; i < files.size(); i++) {
            originals.put(
                    Files.writeString(sources.resolve(copyName(i)), texts.get(i))
                            .toString(),
                    files.get(i));
        }
        Object definition;
        try {
            definition = loader.loadClass("com.palantir.conjure.defs.Conjure")
                    .getMethod("parse", Collection.class)
                    .invoke(null, originals.keySet().stream().map(File::new).toList());
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof Error error && !(error instanceof StackOverflowError)) {
                throw error;
            }
            throw CompileError.of(requireNonNull(e.getCause()), name, originals);
        }
        com.fasterxml.jackson.databind.Module optionals = loader.loadClass(
                        "com.fasterxml.jackson.datatype.jdk8.Jdk8Module")
                .asSubclass(com.fasterxml.jackson.databind.Module.class)
                .getConstructor()
                .newInstance();
        return Bytes.of(new ObjectMapper()
                .registerModule(optionals)
                .setDefaultPropertyInclusion(JsonInclude.Include.NON_ABSENT)
                .writeValueAsBytes(definition));
    }

    private void deleteFiles() {
        try {
            // Windows cannot delete a jar that is open.
            loader.close();
            OutputFile.removeTemporaryFolder(folder);
        } catch (IOException e) {
            // The process is ending, and the files are in the temporary folder.
        }
    }
}
