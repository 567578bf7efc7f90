package io.github.conjurecompliance.acceptance.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** One entry of conjure-verification's client cases. */
record ReferenceCase(String section, String endpoint, int index, boolean positive, String text) {
    static List<ReferenceCase> read(ObjectMapper mapper, Path file) throws IOException {
        List<ReferenceCase> cases = new ArrayList<>();
        for (Map.Entry<String, JsonNode> section :
                mapper.readTree(file.toFile()).get("client").properties()) {
            for (Map.Entry<String, JsonNode> endpoint : section.getValue().properties()) {
                JsonNode lists = endpoint.getValue();
                int index = 0;
                for (JsonNode text : lists.isArray() ? lists : lists.path("positive")) {
                    cases.add(new ReferenceCase(section.getKey(), endpoint.getKey(), index++, true, text.asText()));
                }
                for (JsonNode text : lists.path("negative")) {
                    cases.add(new ReferenceCase(section.getKey(), endpoint.getKey(), index++, false, text.asText()));
                }
            }
        }
        return cases;
    }
}
