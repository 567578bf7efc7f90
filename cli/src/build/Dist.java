import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** Makes the standalone folder and its archive. Arguments: the checkout, the jar, and the archive's name. */
public final class Dist {
    private static final String MODULE = "conjure.compliance";
    // A run is short, so the optimising compiler and a parallel collector cost more than they give.
    private static final String FLAGS = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData"
            // The default reserves 1 GiB of addresses, which a ulimit may not allow.
            + " -XX:CompressedClassSpaceSize=128m";
    private static final String DESCRIPTOR = "open module " + MODULE
            + " { requires java.logging; requires java.xml; requires jdk.net; requires jdk.unsupported; }";

    private final Path root;
    private final Path work;
    private final Path home;
    private final Set<String> classes = new LinkedHashSet<>();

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
        tool("javac", "-d", work, descriptor);
        tool("jar", "-u", "-f", module, "-e", "io.github.conjurecompliance.cli.Main", "-C", work, "module-info.class");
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

    /** Notes what the usual commands load, and puts that where the runtime looks for class data. */
    private void archiveClasses() throws Exception {
        Path ir = root.resolve("verification-api.conjure.json");
        Path served = work.resolve("serve.classes");
        Process server = command(served, "serve", "--port", "0").start();
        try {
            String url = String.valueOf(server.inputReader(UTF_8).readLine());
            require(url.startsWith("Listening on "), "serve did not start");
            url = url.substring("Listening on ".length());
            callEachEndpoint(url, Files.readString(ir));
            note("verify-server", "--base-url", url, "--report-dir", work.resolve("report"));
        } finally {
            server.destroy();
            server.waitFor();
        }
        read(served);
        note("lint", "--test-cases", root.resolve("test-cases.json"), "--ir", ir);
        note("derive", "--ir", ir, "--budget", "4", "--out", work.resolve("derived.json"));

        Path list = Files.write(work.resolve("all.classes"), classes);
        Process dump = new ProcessBuilder(java(), "-Xshare:dump", "-XX:SharedClassListFile=" + list, "-m", MODULE)
                .redirectErrorStream(true)
                .redirectOutput(work.resolve("dump.log").toFile())
                .start();
        require(dump.waitFor() == 0, "the class data was not written; see " + work.resolve("dump.log"));
    }

    private static void callEachEndpoint(String url, String ir) throws IOException {
        Matcher endpoint = Pattern.compile("\"httpMethod\":\"(\\w+)\",\"httpPath\":\"([^\"]+)\"")
                .matcher(ir);
        while (endpoint.find()) {
            HttpURLConnection call =
                    (HttpURLConnection) URI.create(url + endpoint.group(2).replaceAll("\\{[^}]*}", "0"))
                            .toURL()
                            .openConnection(Proxy.NO_PROXY);
            call.setRequestMethod(endpoint.group(1));
            if (endpoint.group(1).equals("POST")) {
                call.setDoOutput(true);
                call.setRequestProperty("Content-Type", "application/json");
                call.getOutputStream().write("{\"value\":1}".getBytes(UTF_8));
            }
            call.getResponseCode();
            call.disconnect();
        }
    }

    private void note(Object... args) throws IOException, InterruptedException {
        Path list = work.resolve(args[0] + ".classes");
        int exit = command(list, args).redirectOutput(Redirect.DISCARD).start().waitFor();
        // The verification server is no echo server, so that run is not green.
        require(exit == 0 || args[0].equals("verify-server"), args[0] + " failed; see " + work.resolve("stderr.log"));
        read(list);
    }

    private void read(Path list) throws IOException {
        // Each list numbers its classes anew.
        Files.readAllLines(list).forEach(line -> classes.add(line.replaceFirst(" id: \\d+$", "")));
    }

    private ProcessBuilder command(Path list, Object... args) {
        List<String> command = new ArrayList<>(List.of(java(), "-XX:DumpLoadedClassList=" + list, "-m", MODULE));
        Stream.of(args).forEach(arg -> command.add(arg.toString()));
        return new ProcessBuilder(command)
                .redirectError(Redirect.appendTo(work.resolve("stderr.log").toFile()));
    }

    private String java() {
        return home.resolve("runtime/bin/java").toString();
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
