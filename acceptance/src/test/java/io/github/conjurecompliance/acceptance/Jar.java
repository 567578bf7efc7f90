package io.github.conjurecompliance.acceptance;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The packaged command line. */
public final class Jar {
    private Jar() {}

    /** Fails, with the output, unless it exits with 0. */
    public static void run(String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Commands.JAVA,
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-jar",
                Path.of(System.getProperty("project.root"), "cli/target/conjure-compliance.jar")
                        .toString()));
        command.addAll(List.of(arguments));
        Commands.run(command);
    }
}
