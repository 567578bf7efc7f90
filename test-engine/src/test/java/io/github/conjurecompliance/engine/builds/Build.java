package io.github.conjurecompliance.engine.builds;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Pattern;

/** What a build tool printed, and how it ended. */
record Build(int exitCode, String output) {
    private static final Pattern TOTAL = Pattern.compile(
            "^\\[\\w+] (Tests run: \\d+, Failures: \\d+, Errors: \\d+, Skipped: \\d+.*)$", Pattern.MULTILINE);
    private static final Pattern RERUN = Pattern.compile("rerun +(?:mvn|gradle) test (.*)");

    Build green() {
        assertThat(exitCode).as(output).isZero();
        return this;
    }

    Build red() {
        assertThat(exitCode).as(output).isNotZero();
        return this;
    }

    /** Asserts Surefire's closing line. */
    Build counted(int tests, int failures, int skipped) {
        assertThat(TOTAL.matcher(output).results().map(line -> line.group(1).strip()))
                .as(output)
                .last()
                .isEqualTo("Tests run: " + tests + ", Failures: " + failures + ", Errors: 0, Skipped: " + skipped);
        return this;
    }

    Build printed(String... texts) {
        assertThat(output).contains(texts);
        return this;
    }

    /** The arguments of the rerun line for this class, as a shell would hand them over. */
    String[] rerun(String testClass) {
        return RERUN.matcher(output)
                .results()
                .map(line -> line.group(1).strip())
                .filter(line -> line.contains(testClass))
                .findFirst()
                .orElseThrow(() -> new AssertionError("No rerun line for " + testClass + " in:\n" + output))
                .replace("'", "")
                .split(" ", -1);
    }
}
