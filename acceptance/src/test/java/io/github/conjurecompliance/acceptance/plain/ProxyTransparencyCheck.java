package io.github.conjurecompliance.acceptance.plain;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.acceptance.Example;
import io.github.conjurecompliance.acceptance.typescript.TypeScript;
import io.github.conjurecompliance.adapter.ClientAdapter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real clients get the same verdict on each case of the core suite through the proxy as without it. */
class ProxyTransparencyCheck {
    private static final Bench BENCH = Bench.bundled();

    @TempDir
    Path folder;

    @Test
    void dialogue() throws IOException {
        List<String> direct = BENCH.clientAt(Example::dialogue, topic -> true, ProxyTransparencyCheck::verdicts);
        try (BenchRecording recording = new BenchRecording(Inputs.bundledIr(), folder)) {
            assertThat(BENCH.<List<String>>clientAt(
                            uri -> Example.dialogue(recording.proxy(uri)),
                            topic -> true,
                            ProxyTransparencyCheck::verdicts))
                    .isEqualTo(direct);
            assertThat(recording.findings()).contains("client writes-wrong-accept-header-for-void");
        }
        assertThat(Files.readString(folder.resolve("0.har")))
                .contains("\"mimeType\":\"application/x-jackson-smile\"", "\"mimeType\":\"application/octet-stream\"");
    }

    @Test
    void typeScript() throws Exception {
        TypeScript.buildOrSkip();
        Supplier<ClientAdapter> client = () ->
                ClientAdapter.ofCommand("node", "../adapters/conjure-typescript.js", "typescript/target/core/client");
        List<String> direct = BENCH.clientAt(uri -> client.get(), topic -> true, ProxyTransparencyCheck::verdicts);
        try (BenchRecording recording = new BenchRecording(Inputs.bundledIr(), folder)) {
            assertThat(BENCH.<List<String>>clientAt(
                            uri -> recording.around(client.get()), topic -> true, ProxyTransparencyCheck::verdicts))
                    .isEqualTo(direct);
            assertThat(recording.findings()).contains("client writes-wrong-user-agent");
        }
    }

    private static List<String> verdicts(Stream<Bench.Result> results) {
        List<Bench.Result> all = results.toList();
        assertThat(all.stream().filter(Bench.Result::passed).count())
                .as("the cases that passed; the first case: %s", all.get(0).text())
                .isGreaterThan(800);
        return all.stream()
                .map(result -> result.id() + " " + result.status() + " " + result.symptom())
                .toList();
    }
}
