package io.github.conjurecompliance.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A process that a test has started, with its output in files. Closing it kills it. */
final class Launched implements AutoCloseable {
    static final Path ROOT = Path.of(System.getProperty("project.root"));
    static final Path JAR = ROOT.resolve("cli/target/conjure-compliance.jar");
    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    private static final Pattern LISTENING = Pattern.compile("Listening on http://[^\\s]+:(\\d+)(/\\S*)?\\R");

    private final Process process;
    private final Path out;
    private final Path err;

    Launched(Path directory, Map<String, String> environment, List<String> command) throws IOException {
        out = Files.createTempFile(directory, "stdout", ".txt");
        err = Files.createTempFile(directory, "stderr", ".txt");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        // The JVM reports these on stderr.
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        builder.environment().putAll(environment);
        process = builder.start();
    }

    static Launched jar(Path directory, String... args) throws IOException {
        return jar(directory, Map.of(), List.of(), List.of(args));
    }

    static Launched jar(Path directory, Map<String, String> environment, List<String> jvm, List<String> args)
            throws IOException {
        return new Launched(directory, environment, jarCommand(jvm, args));
    }

    static List<String> jarCommand(List<String> jvm, List<String> args) {
        return Invocation.words(JAVA, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", jvm, "-jar", JAR, args);
    }

    /** The command line before it is packaged. A class in the directory takes the place of the kit's own. */
    static Launched unpackaged(Path directory, List<String> args) throws IOException {
        return new Launched(
                directory,
                Map.of("CLASSPATH", directory + File.pathSeparator + System.getProperty("java.class.path")),
                Invocation.words(JAVA, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", Main.class.getName(), args));
    }

    /** A port on which nothing listens just now. */
    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    /** Waits until the server says that it listens. */
    int port() throws IOException, InterruptedException {
        for (int tries = 0; tries < 6000 && process.isAlive(); tries++) {
            Matcher line = LISTENING.matcher(out());
            if (line.find()) {
                return Integer.parseInt(line.group(1));
            }
            Thread.sleep(20);
        }
        throw new AssertionError("The server did not start: " + out() + err());
    }

    int exitCode() throws InterruptedException {
        assertThat(process.waitFor(3, TimeUnit.MINUTES))
                .as("the process has ended")
                .isTrue();
        return process.exitValue();
    }

    Process process() {
        return process;
    }

    String out() throws IOException {
        return new String(Files.readAllBytes(out), UTF_8);
    }

    String err() throws IOException {
        return new String(Files.readAllBytes(err), UTF_8);
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().onExit().join();
    }
}
