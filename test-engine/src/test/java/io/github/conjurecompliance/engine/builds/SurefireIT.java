package io.github.conjurecompliance.engine.builds;

import java.io.File;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real Maven build on the jars that were just packaged. The checks beside this use the installed ones. */
class SurefireIT {
    @Test
    void aFailingCaseTurnsTheBuildRedAndAPatternSelectsCases(@TempDir Path dir) throws Exception {
        String kit = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> !entry.isEmpty()
                        && !Path.of(entry).getFileName().toString().matches("(junit|maven|surefire)-.*"))
                .collect(Collectors.joining(","));
        Project project = new Project("reactor", dir)
                .with(
                        "-Dclasses=" + Path.of("target/test-classes").toAbsolutePath(),
                        "-Dmaven.test.additionalClasspath=" + kit);

        project.maven("surefire:test", "-Dtest=LenientClient")
                .red()
                .counted(7, 1, 0)
                .printed("The client accepted a response that it must reject.", "report.html");
        project.maven("surefire:test", "-Dtest=LenientClient#*receiveCount*")
                .green()
                .counted(2, 0, 0);
    }
}
