package io.github.conjurecompliance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.conjurecompliance.cli.Wire.Ask;
import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.verifier.scenario.ControlSteps;
import io.github.conjurecompliance.wire.fixtures.Irs;
import io.github.conjurecompliance.wire.json.JsonText;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.text.Bytes;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The limits in docs/command-line.md are met before the heap runs out. */
class SmallHeapCheck {
    private static final int RUNS = 256;

    @TempDir
    Path directory;

    @Test
    void serveKeepsItsRunsThoughTheirOutcomesAreLong() throws Exception {
        String outcome =
                "{\"endpoint\": \"receiveBooleanExample\", \"index\": 0, \"failure\": \"" + "x".repeat(1 << 20) + "\"}";
        try (Launched server = serve("-Xmx128m");
                Wire wire = new Wire(server.port())) {
            for (int run = 0; run < RUNS; run++) {
                wire.ask(Ask.get("/_run/" + run + "/body/receiveBooleanExample/0"));
                assertThat(wire.ask(Ask.json("/_run/" + run + "/conjure-compliance/outcomes", outcome))
                                .status())
                        .isEqualTo(200);
            }
            assertThat(wire.ask(Ask.get("/_run/0/conjure-compliance/verdicts")).text())
                    .contains("\"failed\"");
        }
    }

    @Test
    void serveKeepsNoLongResponseOfAProbe() throws Exception {
        try (Launched server = serve("-Xmx128m");
                Wire wire = new Wire(server.port())) {
            String id = JsonText.parse(
                            wire.ask(Ask.get("/conjure-compliance/missed")).text())
                    .items()
                    .stream()
                    .map(Node::text)
                    .filter(each -> each.contains("/receiveStringExample/"))
                    .findFirst()
                    .orElseThrow();
            for (int call = 0; call < 120; call++) {
                String body = Bytes.utf8("{\"value\":\"" + call + "x".repeat(500_000) + "\"}")
                        .base64();
                String probe = """
                        {"id": "%s", "response": {"status": 200, "headers": [["Content-Type", "application/json"]],
                                                  "body": "%s", "framing": "WHOLE"}}
                        """.formatted(id + ControlSteps.PROBE, body);
                assertThat(wire.ask(Ask.json("/conjure-compliance/begin", probe))
                                .status())
                        .isBetween(200, 204);
            }
        }
    }

    @Test
    void serveExitsOnceItIsOutOfMemory() throws Exception {
        String large = "{\"value\":\"" + "x".repeat(Limits.BODY_BYTES - 20) + "\"}";
        try (Launched server = serve("-Xmx24m");
                Wire wire = new Wire(server.port())) {
            try {
                wire.send(Ask.json("/confirm/receiveStringExample/0", large).bytes());
            } catch (IOException e) {
                // It may be gone before it has read the request.
            }
            assertThat(server.exitCode()).isEqualTo(2);
            assertThat(server.err()).contains("ran out of memory");
        }
    }

    @Test
    void aFileMeetsTheLimitOnValuesOrIsRead() throws Exception {
        assertThat(lint("[" + "1,".repeat(Limits.FILE_VALUES) + "1]")).contains("the limit of 4000000 values");
        assertThat(lint("[" + "1,".repeat(Limits.FILE_VALUES - 1000) + "1]"))
                .contains("is an array")
                .doesNotContain("memory");
    }

    @Test
    void aStringMeetsItsLimit() throws Exception {
        assertThat(lint("\"" + "x".repeat(20_100_000) + "\"")).contains("exceeds a limit", "20000000");
    }

    /** Each type reaches every other, so each of the hundred changes breaks every endpoint. */
    @Test
    void aThousandEndpointsAreCompared() throws Exception {
        List<String> args = new ArrayList<>(List.of("breaking", "--report-dir", "reports"));
        for (String version : List.of("old", "new")) {
            String[] api = IntStream.range(0, 1000)
                    .mapToObj(i ->
                            "POST put%d /a%1$d returns T%1$d: body body T%1$d\nobject T%1$d: n %s, left optional<T%d>, right list<T%d>"
                                    .formatted(
                                            i,
                                            version.equals("new") && i % 10 == 0 ? "string" : "integer",
                                            (i + 1) % 1000,
                                            i * 7 % 1000))
                    .toArray(String[]::new);
            args.addAll(List.of(
                    "--" + version,
                    Files.writeString(directory.resolve(version + ".json"), Irs.text(api))
                            .toString()));
        }
        try (Launched breaking = Launched.jar(directory, Map.of(), List.of("-Xmx256m"), args)) {
            assertThat(breaking.exitCode()).as(breaking.err()).isEqualTo(1);
            assertThat(breaking.out()).contains("Not compatible: 100 breaking changes.");
            assertThat(Files.size(directory.resolve("reports/report.html"))).isLessThan(1_500_000);
        }
    }

    @Test
    void inputPastTheLimitsIsRejectedUnderASmallHeap() throws Exception {
        try (RandomAccessFile huge =
                new RandomAccessFile(directory.resolve("huge.json").toFile(), "rw")) {
            huge.setLength(Limits.FILE_BYTES + 1L);
        }
        Files.writeString(directory.resolve("deep.json"), "[".repeat(1_000_000));
        Files.writeString(directory.resolve("wide.json"), "[" + "1,".repeat(3_000_000) + "1]");
        for (Map.Entry<String, String> file : Map.of(
                        "huge.json", "larger than the limit", "deep.json", "deep.json:1", "wide.json", "-Xmx")
                .entrySet()) {
            try (Launched run = Launched.jar(
                    directory, Map.of(), List.of("-Xmx48m"), List.of("lint", "--test-cases", file.getKey()))) {
                assertThat(run.exitCode()).isEqualTo(2);
                assertThat(run.err()).contains(file.getValue()).hasLineCount(1);
            }
        }
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "The adapter is a shell script")
    void aLineWithoutEndIsRejectedUnderASmallHeap() throws Exception {
        List<String> args = List.of("verify-client", "--", "sh", "-c", "yes | tr -d '\\n'");
        try (Launched run = Launched.jar(directory, Map.of(), List.of("-Xmx64m"), args)) {
            assertThat(run.exitCode()).isEqualTo(2);
            assertThat(run.out()).contains("longer than the limit");
            assertThat(run.err()).hasLineCount(1);
        }
    }

    private Launched serve(String heap) throws IOException {
        return Launched.jar(
                directory,
                Map.of(),
                List.of(heap),
                List.of("serve", "--port", "0", "--test-cases", ReferenceRequests.CASES, "--ir", ReferenceRequests.IR));
    }

    private String lint(String text) throws Exception {
        Path file = Files.writeString(directory.resolve("cases.json"), text);
        try (Launched lint = Launched.jar(
                directory, Map.of(), List.of("-Xmx256m"), List.of("lint", "--test-cases", file.toString()))) {
            assertThat(lint.exitCode()).isEqualTo(2);
            return lint.err();
        }
    }
}
