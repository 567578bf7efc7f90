package io.github.conjurecompliance.engine.builds;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.maven.shared.invoker.DefaultInvocationRequest;
import org.apache.maven.shared.invoker.DefaultInvoker;
import org.apache.maven.shared.invoker.InvocationRequest;
import org.apache.maven.shared.invoker.InvocationResult;
import org.apache.maven.shared.invoker.MavenInvocationException;

/** A copy of one of src/test/consumers, outside the checkout, with the toy API and its implementations added. */
final class Project {
    private static final int LIMIT_SECONDS = 600;
    // The builds are too short for the optimising compiler to pay.
    private static final String JVM_FLAGS = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";
    private static final String TOY = "src/test/java/io/github/conjurecompliance/engine/toy";
    private static final String TOY_FILES = "src/test/resources/toy";

    private final Path dir;
    private final List<String> always = new ArrayList<>();
    private Path localRepository = Path.of(System.getProperty("localRepository"));
    private Path jdk = Path.of(System.getProperty("java.home"));

    /** An empty folder, to copy a project into. */
    Project(Path dir) {
        this.dir = dir;
    }

    Project(String name, Path dir) throws IOException {
        this(dir);
        copy(Path.of("src/test/consumers", name), dir);
        copy(Path.of(TOY), dir.resolve(TOY));
        copy(Path.of(TOY_FILES), dir.resolve(TOY_FILES));
    }

    /** Builds on this JDK: the running one, or the one at JAVA_17_HOME or its like. Skips the test without it. */
    Project onJdk(int version) {
        if (Runtime.version().feature() != version) {
            jdk = Path.of(required("JAVA_" + version + "_HOME"));
        }
        return this;
    }

    /** Builds with this local repository. */
    Project using(Path repository) {
        localRepository = repository;
        return this;
    }

    Project with(String... arguments) {
        always.addAll(List.of(arguments));
        return this;
    }

    Path file(String path) {
        return dir.resolve(path);
    }

    Build maven(String goal, String... arguments) throws MavenInvocationException {
        assumeTrue(System.getProperty("maven.home") != null, "maven.home is not set; run this through Maven");
        List<String> lines = new CopyOnWriteArrayList<>();
        InvocationRequest request = new DefaultInvocationRequest()
                .setBaseDirectory(dir.toFile())
                .setJavaHome(jdk.toFile())
                .setMavenOpts(JVM_FLAGS)
                .setLocalRepositoryDirectory(localRepository.toFile())
                .setBatchMode(true)
                .setNoTransferProgress(true)
                .setInputStream(InputStream.nullInputStream())
                .setOutputHandler(lines::add)
                .setErrorHandler(lines::add)
                .addArg("-DargLine=" + JVM_FLAGS)
                .addArgs(always)
                .addArgs(List.of(arguments))
                .addArg(goal);
        request.setTimeoutInSeconds(LIMIT_SECONDS);
        InvocationResult result = new DefaultInvoker().execute(request);
        assertThat(result.getExecutionException()).isNull();
        return new Build(result.getExitCode(), String.join("\n", lines));
    }

    /** Skips the test unless GRADLE_HOME is set. Builds share one daemon, until {@link #stopGradle}. */
    Build gradle(String... arguments) throws IOException, InterruptedException {
        if (Files.notExists(file("gradle.properties"))) {
            Files.writeString(file("gradle.properties"), "org.gradle.jvmargs=-Xmx512m " + JVM_FLAGS);
        }
        return runGradle(Stream.concat(
                Stream.of(
                        "--daemon",
                        "--no-watch-fs",
                        "--console=plain",
                        "-Dorg.gradle.daemon.idletimeout=120000",
                        "-Dmaven.repo.local=" + localRepository,
                        "test"),
                Stream.of(arguments)));
    }

    Build stopGradle() throws IOException, InterruptedException {
        return runGradle(Stream.of("--stop"));
    }

    /** Each test JVM has a registry of its own, so that it neither uses nor stops the daemons of others. */
    private Build runGradle(Stream<String> arguments) throws IOException, InterruptedException {
        Path registry = Path.of(
                        "target/gradle-daemons/" + ProcessHandle.current().pid())
                .toAbsolutePath();
        return run(
                Path.of(required("GRADLE_HOME"), "bin", File.separatorChar == '/' ? "gradle" : "gradle.bat"),
                Stream.concat(Stream.of("-Dorg.gradle.daemon.registry.base=" + registry), arguments));
    }

    Build java(String... arguments) throws IOException, InterruptedException {
        return run(jdk.resolve("bin/java"), Stream.of(arguments));
    }

    Build run(String program, String... arguments) throws IOException, InterruptedException {
        return run(Path.of(program), Stream.of(arguments));
    }

    private Build run(Path program, Stream<String> arguments) throws IOException, InterruptedException {
        Path log = dir.resolve("output.log");
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(Stream.of(program.toString()), arguments).toList())
                .directory(dir.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().put("JAVA_HOME", jdk.toString());
        builder.environment().put("GRADLE_OPTS", JVM_FLAGS);
        Process process = builder.start();
        try {
            process.getOutputStream().close();
            assertThat(process.waitFor(LIMIT_SECONDS, TimeUnit.SECONDS)).isTrue();
            return new Build(process.exitValue(), new String(Files.readAllBytes(log), UTF_8));
        } finally {
            process.descendants().forEach(ProcessHandle::destroy);
            process.destroy();
        }
    }

    private static String required(String variable) {
        String value = System.getenv(variable);
        assumeTrue(value != null && !value.isBlank(), variable + " is not set");
        return value;
    }

    static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> walk = Files.walk(from)) {
            for (Path file : walk.filter(Files::isRegularFile).toList()) {
                Path copy = to.resolve(from.relativize(file).toString());
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy);
            }
        }
    }
}
