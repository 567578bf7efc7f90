package io.github.conjurecompliance.junit.internal;

import io.github.conjurecompliance.verifier.result.TestInfo;
import io.github.conjurecompliance.verifier.run.ServerAccess;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the command that runs one case again, for the build tool at hand and with this run's system properties. */
public final class Rerun {
    private static final Set<String> LEFT_OUT = Set.of("only", Parameters.UPDATE_IGNORED, Parameters.INPUT_LIST);

    private Rerun() {}

    /** For a case that the engine runs, as a method of its own. */
    public static String ofMethod(Class<?> type, TestInfo test) {
        return command(type, Names.method(test), List.of());
    }

    /** Build tools cannot select one dynamic test, so the setting does. */
    static String ofDynamicTest(Class<?> type, String factory, TestInfo test) {
        return command(type, factory, List.of(option("only", test.id())));
    }

    private static String command(Class<?> type, String method, List<String> options) {
        List<String> words = new ArrayList<>();
        if (Tool.current() == Tool.GRADLE || ProjectLayout.of(type).isGradle()) {
            // Gradle takes all before a pattern's last dot for the class, and a derived case has dots in its name.
            words.add("gradle test --tests " + Texts.shellWord(type.getName() + "." + method.replace('.', '*')));
        } else {
            String simpleName = type.getName().substring(type.getName().lastIndexOf('.') + 1);
            words.add("mvn test -Dtest=" + Texts.shellWord(simpleName + "#" + method));
        }
        for (String name : Parameters.names()) {
            String value = System.getProperty(Parameters.PREFIX + name, "");
            if (!value.isBlank() && !LEFT_OUT.contains(name)) {
                words.add(option(
                        name,
                        name.equals(Parameters.HEADERS)
                                ? Stream.of(value.split(Parameters.BETWEEN_HEADERS))
                                        .map(ServerAccess::masked)
                                        .collect(Collectors.joining(","))
                                : value));
            }
        }
        words.addAll(options);
        return String.join(" ", words);
    }

    private static String option(String name, String value) {
        return "-D" + Parameters.PREFIX + name + "=" + Texts.shellWord(Texts.withoutPasswords(value));
    }
}
