package io.github.conjurecompliance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GeneratedSuiteTest {
    @TempDir
    Path directory;

    @Test
    void aClientOfOneSeedPassesItsRunWhichIsPartial() throws IOException {
        Path ir = writeIr(4);

        assertThat(verifyClient(4, ir, "right").exitsWith(0).out())
                .contains("Seeds 3 to 5 together have them all.", "No failures in a partial run: 100%");
        assertThat(Files.readString(writeIr(5))).isNotEqualTo(Files.readString(ir));
    }

    @Test
    void anUpdateForOneSeedLeavesTheListOfAnotherAlone() throws IOException {
        Path list = directory.resolve("ignored.yml");
        List<Object> update = List.of("--ignored", list, "--update-ignored", "--name", "lenient");
        verifyClient(0, writeIr(0), "lenient", update).exitsWith(0);

        assertThat(verifyClient(1, writeIr(1), "lenient", update).exitsWith(2).err())
                .contains("the list was not updated");
        verifyClient(0, writeIr(0), "lenient").exitsWith(1);
        verifyClient(0, writeIr(0), "lenient", "--ignored", list, "--strict").exitsWith(0);
    }

    @Test
    void theEchoRulesAreThoseOfTheSeed() throws IOException {
        Path rules = directory.resolve("rules.json");
        Invocation.of("echo-rules", "--suite", "generated", "--seed", 1, "--out", rules)
                .exitsWith(0);

        String first = Files.readString(rules).replaceFirst("(?s).*?\"endpoint\":(\"\\w+\").*", "$1");
        assertThat(Files.readString(writeIr(1))).contains("\"endpointName\":" + first);
        assertThat(Files.readString(rules)).doesNotContain("ClientOnlyService");
    }

    @Test
    void aListIsForOneSeed() {
        Path list = directory.resolve("cannot-generate.yml");
        String failsOnOneError = "grep -q version \"$1\" && ! grep -q '\"ParameterNamedSelf\"' \"$1\"";

        assertThat(Invocation.of(
                                "verify-generator",
                                "--suite",
                                "generated",
                                "--seed",
                                0,
                                "--out",
                                list,
                                "--",
                                "sh",
                                "-c",
                                failsOnOneError,
                                "sh",
                                "{ir}")
                        .exitsWith(1)
                        .out())
                .contains("Cannot generate the error ParameterNamedSelf.", "--suite generated --seed 0 --exclude-from");
        assertThat(Invocation.of(
                                "ir",
                                "--suite",
                                "generated",
                                "--seed",
                                1,
                                "--exclude-from",
                                list,
                                "--out",
                                directory.resolve("ir.json"))
                        .exitsWith(2)
                        .err())
                .contains("The file was written for --suite generated --seed 0.");
    }

    @Test
    void aSeedThatWouldChangeNothingIsAMistake() {
        assertThat(Invocation.of("ir", "--suite", "shapes", "--seed", 1, "--out", directory.resolve("ir.json"))
                        .exitsWith(2)
                        .err())
                .contains("--seed applies only to --suite generated");
    }

    private Path writeIr(long seed) {
        Path ir = directory.resolve(seed + ".conjure.json");
        Invocation.of("ir", "--suite", "generated", "--seed", seed, "--out", ir).exitsWith(0);
        return ir;
    }

    private static Invocation verifyClient(long seed, Path ir, String mode, Object... options) {
        return Invocation.of(
                "verify-client",
                List.of("--suite", "generated", "--seed", seed, "--only", "**/fieldList*/*"),
                List.of(options),
                "--",
                OracleClient.command(ir.toString(), mode));
    }
}
