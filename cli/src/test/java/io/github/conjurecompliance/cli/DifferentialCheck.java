package io.github.conjurecompliance.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.conjurecompliance.cli.ReferenceRequests.Probe;
import io.github.conjurecompliance.cli.Wire.Answer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sends the same requests to {@code serve} and to conjure-verification's binary, started by the same arguments. */
class DifferentialCheck {
    private static final ObjectMapper JSON = new ObjectMapper();

    @Test
    void differsOnlyWhereTheManualSays(@TempDir Path directory) throws Exception {
        assumeTrue(
                System.getProperty("os.name").equals("Linux")
                        && System.getProperty("os.arch").equals("amd64"),
                "the reference binary runs only on Linux x86-64");
        List<Probe> probes = ReferenceRequests.all();
        assertThat(probes).filteredOn(probe -> probe.kind().equals("case")).hasSize(563);
        List<String> files = List.of(ReferenceRequests.CASES, ReferenceRequests.IR);
        String binary = ReferenceRequests.DIRECTORY
                .resolve("conjure-verification-server")
                .toString();

        List<Answer> ours = answers(Launched.jar(directory, Map.of("PORT", "0"), List.of(), files), probes);
        List<Answer> theirs = answers(
                new Launched(
                        directory,
                        Map.of("PORT", Integer.toString(Launched.freePort())),
                        List.of(binary, files.get(0), files.get(1))),
                probes);

        Map<String, List<String>> found = new TreeMap<>();
        for (int i = 0; i < probes.size(); i++) {
            Probe probe = probes.get(i);
            if (!agree(theirs.get(i), ours.get(i), probe)) {
                found.computeIfAbsent(
                                "| " + kind(probe) + " | " + outline(theirs.get(i)) + " | " + outline(ours.get(i))
                                        + " | ",
                                unused -> new ArrayList<>())
                        .add(probe.ask().target() + " "
                                + new String(
                                        probe.ask().body(),
                                        0,
                                        Math.min(60, probe.ask().body().length),
                                        UTF_8));
            }
        }
        StringBuilder examples = new StringBuilder();
        found.forEach((row, asks) ->
                examples.append("\n" + row + asks.size() + " " + asks.subList(0, Math.min(asks.size(), 12))));
        assertThat(found.entrySet().stream()
                        .map(row -> row.getKey() + row.getValue().size()))
                .as("the differences in %d requests:%s", probes.size(), examples)
                .containsExactlyInAnyOrderElementsOf(documented());
    }

    /** The reference routes no request with an empty path parameter, whatever else is right or wrong with it. */
    private static String kind(Probe probe) {
        return probe.ask().target().matches("/single-path-param/.*/") ? "empty path parameter" : probe.kind();
    }

    /** The request, the reference's answer, ours, and how many requests differ so. docs/control-api.md explains them. */
    private static List<String> documented() {
        return List.of(
                "| empty path parameter | 404 | 204 | 4",
                "| empty path parameter | 404 | 400 ParamValidationFailure | 2",
                "| empty path parameter | 404 | 400 UnexpectedBody | 2",
                "| empty path parameter | 404 | 405 | 2",
                "| confirm of raw bytes | 400 Default:UnsupportedContentType | 204 | 2",
                "| confirm of an unrelated value | 400 ConfirmationFailure | 204 | 8",
                "| repeated header | 204 | 400 ParamValidationFailure | 28",
                "| body over 1 MiB | 413 Default:RequestEntityTooLarge | 204 | 1",
                "| path escape that is not UTF-8 | 404 | 400 ParamValidationFailure | 26",
                "| unknown path | 404 | 404 Default:NotFound | 108");
    }

    /** The reference listens on every interface, so each server lives only as long as its requests take. */
    private static List<Answer> answers(Launched server, List<Probe> probes) throws Exception {
        List<Answer> answers = new ArrayList<>();
        try (server;
                Wire wire = new Wire(server.port())) {
            for (Probe probe : probes) {
                answers.add(wire.ask(probe.ask()));
            }
        }
        return answers;
    }

    /** An error may have more parameters than the reference's, and their wording is free. */
    private static boolean agree(Answer theirs, Answer ours, Probe probe) throws IOException {
        if (theirs.status() != ours.status()
                || !Objects.equals(
                        theirs.headers().get("content-type"), ours.headers().get("content-type"))
                || (theirs.status() == 405 && !allowed(theirs).equals(allowed(ours)))) {
            return false;
        } else if (probe.kind().equals("preflight")) {
            return ours.headers()
                    .keySet()
                    .containsAll(theirs.headers().keySet().stream()
                            .filter(name -> name.startsWith("access-control"))
                            .toList());
        } else if (theirs.status() < 400 || theirs.body().length == 0) {
            return Arrays.equals(theirs.body(), ours.body());
        }
        JsonNode expected = JSON.readTree(theirs.body());
        JsonNode actual = JSON.readTree(ours.body());
        return expected.get("errorCode").equals(actual.get("errorCode"))
                && expected.get("errorName").equals(actual.get("errorName"))
                && expected.get("parameters").properties().stream()
                        .allMatch(parameter -> parameter.getKey().matches("index|maxIndex|endpointName|parameter")
                                ? parameter
                                        .getValue()
                                        .equals(actual.get("parameters").get(parameter.getKey()))
                                : actual.get("parameters").has(parameter.getKey()));
    }

    private static Set<String> allowed(Answer answer) {
        return Set.of(answer.headers().getOrDefault("allow", "").split(", *", -1));
    }

    private static String outline(Answer answer) throws IOException {
        boolean error = answer.status() >= 400 && answer.body().length > 0;
        return answer.status()
                + (error
                        ? " "
                                + JSON.readTree(answer.body())
                                        .get("errorName")
                                        .asText()
                                        .replace("ConjureVerification:", "")
                        : "");
    }
}
