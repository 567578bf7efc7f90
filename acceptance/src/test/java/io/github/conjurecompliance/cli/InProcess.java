package io.github.conjurecompliance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;

/** Runs the command line in this JVM, for tests that call it many times. It is in this package to reach {@link Main}. */
public final class InProcess {
    private InProcess() {}

    public static CommandLine withEveryCommand() {
        return Root.withCommands(Root.NAMES);
    }

    /** Fails, with the output, unless it exits with 0. */
    public static void run(String... arguments) {
        StringWriter output = new StringWriter();
        PrintWriter writer = new PrintWriter(output);
        int exit = Main.run(List.of(arguments), Map.of(), new Terminal(writer, writer, false));
        assertThat(exit).as("%s printed:%n%s", List.of(arguments), output).isZero();
    }
}
