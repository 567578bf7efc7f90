package io.github.conjurecompliance.junit.internal;

import io.github.conjurecompliance.verifier.result.TestInfo;
import io.github.conjurecompliance.verifier.run.ServerAccess;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the command that runs one case again, for the build tool at hand and with this run's system properties. */
public final class Rerun {
    private static final Set<String> LEFT_OUT = Set.of("only", Parameters.UPDATE_IGNORED, Parameters.INPUT_LIST);

    private final Class<?> type;
    private final boolean gradle;
    private final String options;

    public Rerun(Class<?> type) {
        this.type = type;
        this.gradle = Tool.current() == Tool.GRADLE || ProjectLayout.of(type).isGradle();
        this.options = systemProperties();
    }

    /** For a case that the engine runs, as a method of its own. */
    public String ofMethod(TestInfo test) {
        return command(Names.method(test));
    }

    /** Build tools cannot select one dynamic test, so the setting does. */
    String ofDynamicTest(String factory, TestInfo test) {
        return command(factory) + option("only", test.id());
    }

    private String command(String method) {
        if (gradle) {
            // Gradle takes all before a pattern's last dot for the class, and a derived case has dots in its name.
            return "gradle test --tests " + Texts.shellWord(type.getName() + "." + method.replace('.', '*')) + options;
        }
        String simpleName = type.getName().substring(type.getName().lastIndexOf('.') + 1);
        return "mvn test -Dtest=" + Texts.shellWord(simpleName + "#" + method) + options;
    }

    private static String systemProperties() {
        StringBuilder options = new StringBuilder();
        for (String name : Parameters.names()) {
            String value = System.getProperty(Parameters.PREFIX + name, "");
            if (!value.isBlank() && !LEFT_OUT.contains(name)) {
                options.append(option(
                        name,
                        name.equals(Parameters.HEADERS)
                                ? Stream.of(value.split(Parameters.BETWEEN_HEADERS))
                                        .map(ServerAccess::masked)
                                        .collect(Collectors.joining(","))
                                : value));
            }
        }
        return options.toString();
    }

    private static String option(String name, String value) {
        return " -D" + Parameters.PREFIX + name + "=" + Texts.shellWord(Texts.withoutPasswords(value));
    }
}
