package io.github.conjurecompliance.acceptance.shapes;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.github.conjurecompliance.acceptance.Jar;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The part of the shapes IR that some generators fail on. */
record CannotGenerate(List<String> types, List<String> endpoints) {
    static CannotGenerate by(String... generators) throws IOException {
        JsonNode file = new YAMLMapper()
                .readTree(
                        Path.of("src/test/resources/shapes/cannot-generate.yml").toFile());
        CannotGenerate all = new CannotGenerate(new ArrayList<>(), new ArrayList<>());
        for (String generator : generators) {
            for (JsonNode entry : file.required(generator)) {
                assertThat(entry.path("reason").asText()).isNotBlank();
                entry.path("types").forEach(name -> all.types.add(name.asText()));
                entry.path("endpoints").forEach(glob -> all.endpoints.add(glob.asText()));
            }
        }
        return all;
    }

    /** Writes the rest of the IR, as a user would. */
    Path writeIr(Path file) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("ir", "--suite", "shapes", "--out", file.toString()));
        types.forEach(type -> command.addAll(List.of("--exclude-type", type)));
        endpoints.forEach(glob -> command.addAll(List.of("--exclude", glob)));
        Jar.run(command.toArray(String[]::new));
        return file;
    }

    /** Those of a run on that rest. */
    Map<String, String> settings(String name) {
        return Map.of(
                "excludeTypes", String.join(",", types),
                "exclude", String.join(",", endpoints),
                "ignored", "src/test/resources/shapes/" + name + ".yml",
                "strict", "true",
                "updateIgnored", System.getProperty("conjure.compliance.updateIgnored", "false"));
    }
}
