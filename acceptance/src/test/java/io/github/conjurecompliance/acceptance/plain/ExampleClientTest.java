package io.github.conjurecompliance.acceptance.plain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.conjurecompliance.acceptance.plain.Bench.Result;
import io.github.conjurecompliance.adapter.ClientAdapter;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ExampleClientTest {
    @Test
    void passesEveryCaseOfTheReferenceThatTheSpecAllows() {
        List<Result> results = run(Bench.referenceForClients());

        assertThat(results).hasSize(563).noneMatch(Result::failed);
        assertThat(results).filteredOn(Result::passed).hasSize(563 - 35);
    }

    @Test
    void passesAllOfTheSuiteDerivedFromTimelock() {
        Path ir = Inputs.root().resolveSibling("shared/real-apis/timelock.conjure.json");
        assumeTrue(Files.exists(ir), () -> "there is no " + ir);

        assertThat(run(Bench.derivedFrom(ir))).hasSizeGreaterThan(34).allMatch(Result::passed);
    }

    @Test
    void passesAllOfTheSuiteDerivedFromTheReferencesApi() {
        assertThat(run(Bench.derivedFrom(Inputs.reference("verification-server-api.conjure.json"))))
                .isNotEmpty()
                .allMatch(Result::passed);
    }

    @Test
    void hyphenatedFieldNamesChangeOnlyCasesOfThatTopic() {
        Bench bench = Bench.bundled();
        List<Result> off = run(bench);
        List<Result> on = run(bench, Decoder.Option.HYPHENATED_FIELD_NAMES);

        assertThat(off).allMatch(Result::passed);
        assertThat(on)
                .filteredOn(result -> !result.passed())
                .isNotEmpty()
                .extracting(Result::topic)
                .containsOnly("field-names");
    }

    @Test
    void passesEveryCaseThroughTheAdapterProtocol() {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String[] command = {
            java,
            "-XX:TieredStopAtLevel=1",
            "-cp",
            classPath(),
            ExampleCommand.class.getName(),
            Inputs.bundledIr().toString()
        };

        List<Result> results =
                Bench.bundled().client(api -> ClientAdapter.ofCommand(command), topic -> true, Stream::toList);

        assertThat(results).isNotEmpty().allMatch(Result::passed);
    }

    /** Leaves out the real clients' libraries, which would make the command too long for Windows. */
    private static String classPath() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> !entry.endsWith(".jar")
                        || Path.of(entry)
                                .getFileName()
                                .toString()
                                .matches("(conjure-compliance|jackson|okhttp|okio|kotlin)-.*"))
                .collect(Collectors.joining(File.pathSeparator));
    }

    private static List<Result> run(Bench bench, Decoder.Option... options) {
        return bench.client(
                api -> new ExampleAdapter(api, ExampleClient.create(options)), topic -> true, Stream::toList);
    }
}
