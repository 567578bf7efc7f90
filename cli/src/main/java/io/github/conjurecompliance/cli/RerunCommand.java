package io.github.conjurecompliance.cli;

import io.github.conjurecompliance.verifier.result.TestInfo;
import io.github.conjurecompliance.verifier.run.ServerAccess;
import io.github.conjurecompliance.wire.text.Texts;
import java.io.File;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Writes this run's command again, for one case and with nothing that writes a file. */
final class RerunCommand {
    private static final Set<String> LEFT_OUT =
            Set.of("--only", "--update-ignored", "--report-dir", "--name", "--workers");
    private static final Pattern SECRET =
            Pattern.compile("(?is)([\\w.-]*(?:token|password|secret|cookie|auth|authorization|api.?key))(=.*)?");

    private final StringBuilder before = new StringBuilder();
    private final StringBuilder after = new StringBuilder();

    RerunCommand(CommandSpec command) {
        String classPath = System.getProperty("java.class.path", "");
        boolean jar = classPath.endsWith(".jar") && !classPath.contains(File.pathSeparator);
        before.append(
                        jar
                                ? "java -jar " + word(classPath)
                                : word(System.getProperty("conjure.command", "conjure-compliance")))
                .append(' ')
                .append(command.name());
        for (ArgSpec given :
                new LinkedHashSet<>(command.commandLine().getParseResult().matchedArgs())) {
            if (!(given instanceof OptionSpec option)) {
                masked(given.originalStringValues()).forEach(value -> after.append(after.isEmpty() ? " -- " : " ")
                        .append(word(value)));
            } else if (!LEFT_OUT.contains(option.longestName())) {
                option.originalStringValues().forEach(value -> before.append(' ')
                        .append(option.longestName())
                        .append(option.arity().max() == 0 ? "" : " " + word(shown(option.longestName(), value))));
            }
        }
    }

    /** A command that fetches a token often contains a password. */
    private static String shown(String option, String value) {
        return switch (option) {
            case "--header" -> ServerAccess.masked(value);
            case "--token-command" -> "***";
            default -> value;
        };
    }

    String of(TestInfo test) {
        return before + " --only " + word(test.id()) + after;
    }

    /** An adapter's command without the values of its options that are named like a credential. */
    static List<String> masked(List<String> command) {
        List<String> shown = new ArrayList<>();
        boolean follows = false;
        for (String word : command) {
            Matcher option = SECRET.matcher(word);
            boolean secret = option.matches();
            shown.add(follows ? "***" : secret && option.group(2) != null ? option.group(1) + "=***" : word);
            follows = secret && option.group(2) == null && word.startsWith("-");
        }
        return shown;
    }

    static String word(String text) {
        return text.matches("[\\w./:=,+-]+") ? text : Texts.shellWord(Texts.withoutPasswords(text));
    }
}
