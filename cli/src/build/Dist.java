import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** Makes the standalone folder and its archive. Arguments: the checkout, the jar, and the archive's name. */
public final class Dist {
    private static final String MODULE = "conjure.compliance";
    private static final String PACKAGE = "io.github.conjurecompliance.cli";
    // A run is short, so the optimising compiler and a parallel collector cost more than they give.
    private static final String FLAGS = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData"
            // The default reserves 1 GiB of addresses, which a ulimit may not allow.
            + " -XX:CompressedClassSpaceSize=128m";
    private static final String DESCRIPTOR = "open module " + MODULE
            + " { requires java.logging; requires java.xml; requires jdk.net; requires jdk.unsupported; }";

    private final Path root;
    private final Path work;
    private final Path home;

    private Dist(Path root, Path target) {
        this.root = root;
        this.work = target.resolve("dist-work");
        this.home = target.resolve("conjure-compliance");
    }

    public static void main(String[] args) throws Exception {
        Path jar = Path.of(args[1]);
        Dist dist = new Dist(Path.of(args[0]), jar.getParent());
        delete(dist.work);
        delete(dist.home);
        dist.link(jar);
        dist.archiveClasses();
        dist.copyFiles();
        dist.writeNotices(jar);
        Process tar = new ProcessBuilder("tar", "-czf", args[2], "conjure-compliance")
                .directory(jar.getParent().toFile())
                .inheritIO()
                .start();
        require(tar.waitFor() == 0, "tar failed");
    }

    /** The kit goes into the runtime as a module, since Java 17 drops the class data of a jar that has moved. */
    private void link(Path jar) throws IOException {
        Path module = Files.copy(jar, Files.createDirectories(work).resolve("module.jar"));
        Path descriptor = Files.writeString(work.resolve("module-info.java"), DESCRIPTOR);
        tool("javac", "-proc:none", "-cp", jar, "-d", work, root.resolve("cli/src/build/Training.java"));
        tool("javac", "-d", work, descriptor);
        tool("jar", "-u", "-f", module, "-e", PACKAGE + ".Main", "-C", work, "module-info.class", "-C", work, "io");
        tool(
                "jlink",
                "--module-path=" + module,
                // No module requires the last two: TLS needs elliptic curves, and a response may be in any charset.
                "--add-modules=" + MODULE + ",jdk.crypto.ec,jdk.charsets",
                "--add-options=" + FLAGS,
                "--no-header-files",
                "--no-man-pages",
                "--output=" + home.resolve("runtime"));
    }

    /** Saves what a training run loads. From Java 25 on, the saved classes are already linked, and come with profiles. */
    private void archiveClasses() throws IOException, InterruptedException {
        if (Runtime.version().feature() >= 25) {
            train("-XX:AOTCacheOutput=" + home.resolve("runtime/lib/start.aot"));
        } else {
            Path list = work.resolve("all.classes");
            train("-XX:DumpLoadedClassList=" + list);
            runJava("dump", "-Xshare:dump", "-XX:SharedClassListFile=" + list, "-m", MODULE);
        }
    }

    private void train(String option) throws IOException, InterruptedException {
        runJava(
                "training",
                option,
                "-m",
                MODULE + "/" + PACKAGE + ".Training",
                root.resolve("test-cases.json").toString(),
                root.resolve("verification-api.conjure.json").toString(),
                work.toString());
    }

    private void runJava(String name, String... args) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(args));
        command.add(0, home.resolve("runtime/bin/java").toString());
        Path log = work.resolve(name + ".log");
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        require(process.waitFor() == 0, "the " + name + " failed; see " + log);
    }

    private void copyFiles() throws IOException {
        Path script = copy(root.resolve("cli/src/dist/conjure-compliance"), "bin");
        require(script.toFile().setExecutable(true, false), "cannot make " + script + " executable");
        copy(root.resolve("cli/src/dist/conjure-compliance.cmd"), "bin");
        copy(root.resolve("LICENSE"), "");
        try (Stream<Path> adapters = Files.walk(root.resolve("adapters"))) {
            for (Path adapter : adapters.filter(Files::isRegularFile).toList()) {
                copy(adapter, root.relativize(adapter.getParent()).toString());
            }
        }
    }

    /** The build's list of libraries, and then each licence and notice that the jar or a jar inside it has. */
    private void writeNotices(Path jar) throws IOException {
        StringBuilder text = new StringBuilder("The Apache License, Version 2.0, is in the file LICENSE.\n"
                + "The licences of the Java runtime are in the folder runtime/legal.\n");
        text.append(Files.readString(jar.resolveSibling("licences/THIRD-PARTY.txt")));
        try (InputStream bytes = Files.newInputStream(jar)) {
            appendNotices(jar.getFileName().toString(), bytes, text);
        }
        Files.writeString(home.resolve("THIRD-PARTY.txt"), text);
    }

    private static void appendNotices(String jar, InputStream bytes, StringBuilder text) throws IOException {
        ZipInputStream entries = new ZipInputStream(bytes);
        for (ZipEntry entry = entries.getNextEntry(); entry != null; entry = entries.getNextEntry()) {
            String name = entry.getName().replaceFirst(".*/", "");
            if (name.endsWith(".jar")) {
                appendNotices(name, entries, text);
            } else if (name.matches(".*(LICENSE|NOTICE).*")) {
                text.append("\n===== ")
                        .append(jar)
                        .append(": ")
                        .append(entry.getName())
                        .append(" =====\n\n");
                text.append(new String(entries.readAllBytes(), UTF_8));
            }
        }
    }

    private Path copy(Path file, String folder) throws IOException {
        Path copy = Files.createDirectories(home.resolve(folder)).resolve(file.getFileName());
        return Files.copy(file, copy, StandardCopyOption.REPLACE_EXISTING);
    }

    private static void tool(String name, Object... args) {
        String[] words = Stream.of(args).map(Object::toString).toArray(String[]::new);
        require(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, words) == 0, name + " failed");
    }

    private static void delete(Path folder) throws IOException {
        if (Files.exists(folder)) {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    private static void require(boolean done, String problem) {
        if (!done) {
            throw new IllegalStateException(problem);
        }
    }
}
