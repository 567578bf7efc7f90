package io.github.conjurecompliance.engine.ide;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A run of Eclipse's real test runner, and what it told the IDE. The messages are those of its class MessageIds. */
public record EclipseRun(List<Entry> tree, String messages, String stderr) {
    /** A node of the IDE's tree. {@code name} is {@code method(Class)}, or a class. */
    public record Entry(
            String number, String name, boolean isSuite, String parent, String title, String parameters, String id) {}

    private static final String RUNNER = "org.eclipse.jdt.internal.junit.runner.RemoteTestRunner";

    static EclipseRun of(Path dir, String... arguments) throws Exception {
        return of(Path.of(System.getProperty("java.home")), System.getProperty("java.class.path"), dir, arguments);
    }

    public static EclipseRun of(Path jdk, String classPath, Path dir, String... arguments) throws Exception {
        Path errors = Files.createTempFile(dir, "stderr", ".txt");
        try (ServerSocket ide = new ServerSocket(0, 1, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
            List<String> command = new ArrayList<>(List.of(
                    jdk.resolve("bin/java").toString(),
                    "-XX:TieredStopAtLevel=1",
                    "-cp",
                    classPath,
                    "-Dconjure.compliance.reportDir=" + dir,
                    RUNNER,
                    "-version",
                    "3",
                    "-host",
                    "127.0.0.1",
                    "-port",
                    "" + ide.getLocalPort(),
                    "-testLoaderClass",
                    "org.eclipse.jdt.internal.junit5.runner.JUnit5TestLoader",
                    "-loaderpluginname",
                    "org.eclipse.jdt.junit5.runtime"));
            command.addAll(List.of(arguments));
            Process process = new ProcessBuilder(command)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(errors.toFile())
                    .start();
            ide.setSoTimeout(60_000);
            try (Socket runner = ide.accept()) {
                runner.setSoTimeout(120_000);
                String messages = new String(runner.getInputStream().readAllBytes(), UTF_8).replace("\r", "");
                assertThat(process.waitFor(1, TimeUnit.MINUTES)).isTrue();
                return new EclipseRun(
                        messages.lines()
                                .filter(line -> line.startsWith("%TSTTREE"))
                                .map(EclipseRun::entry)
                                .toList(),
                        messages,
                        Files.readString(errors));
            } finally {
                process.destroyForcibly();
            }
        }
    }

    /** The jars of the runner itself. */
    public static List<Path> jars() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> entry.contains("org.eclipse.jdt"))
                .map(Path::of)
                .toList();
    }

    /** The tests that ended. */
    public List<Entry> ran() {
        return tree.stream()
                .filter(entry -> messages.contains("%TESTE  " + entry.number() + ","))
                .toList();
    }

    /** An aborted test is reported as failed too, with a mark before its name. */
    List<Entry> failed() {
        return tree.stream()
                .filter(entry -> messages.lines()
                        .anyMatch(line -> line.matches("%(FAILED |ERROR  )" + entry.number() + ",(?!@Assumption).*")))
                .toList();
    }

    Entry titled(String title) {
        return tree.stream()
                .filter(entry -> entry.title().endsWith(title))
                .findFirst()
                .orElseThrow();
    }

    /** The titles from the top of the tree down to this. */
    List<String> path(Entry entry) {
        List<String> path = new ArrayList<>(tree.stream()
                .filter(other -> other.number().equals(entry.parent()))
                .findFirst()
                .map(this::path)
                .orElse(List.of()));
        path.add(entry.title());
        return path;
    }

    private static Entry entry(String line) {
        List<String> parts = Stream.of(line.substring("%TSTTREE".length()).split("(?<!\\\\),", -1))
                .map(part -> part.replaceAll("\\\\(.)", "$1"))
                .toList();
        return new Entry(
                parts.get(0),
                parts.get(1),
                parts.get(2).equals("true"),
                parts.get(5),
                parts.get(6),
                parts.get(7),
                parts.get(8));
    }
}
