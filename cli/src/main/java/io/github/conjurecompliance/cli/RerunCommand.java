package io.github.conjurecompliance.cli;

import io.github.conjurecompliance.verifier.model.Case;
import io.github.conjurecompliance.wire.text.Texts;
import java.io.File;
import java.util.LinkedHashSet;
import java.util.Set;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Writes this run's command again, for one case and with nothing that writes a file. */
final class RerunCommand {
    private static final Set<String> LEFT_OUT = Set.of("--only", "--update-ignored", "--report-dir", "--name");

    private final StringBuilder before = new StringBuilder();
    private final StringBuilder after = new StringBuilder();

    RerunCommand(CommandSpec command) {
        String classPath = System.getProperty("java.class.path", "");
        boolean jar = classPath.endsWith(".jar") && !classPath.contains(File.pathSeparator);
        before.append(jar ? "java -jar " + word(classPath) : "conjure-compliance")
                .append(' ')
                .append(command.name());
        for (ArgSpec given :
                new LinkedHashSet<>(command.commandLine().getParseResult().matchedArgs())) {
            if (!(given instanceof OptionSpec option)) {
                given.originalStringValues().forEach(value -> after.append(after.isEmpty() ? " -- " : " ")
                        .append(word(value)));
            } else if (!LEFT_OUT.contains(option.longestName())) {
                option.originalStringValues().forEach(value -> before.append(' ')
                        .append(option.longestName())
                        .append(option.arity().max() == 0 ? "" : " " + word(value)));
            }
        }
    }

    String of(Case testCase) {
        return before + " --only " + word(testCase.id()) + after;
    }

    private static String word(String text) {
        return text.matches("[\\w./:=,+-]+") ? text : Texts.shellWord(Texts.withoutPasswords(text));
    }
}
