package io.github.conjurecompliance.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Builds HAR files for tests. JSON is written with apostrophes for quotes. */
final class HarEntries {
    static final ObjectMapper MAPPER = new ObjectMapper();
    static final String BASE = "https://api.test/v1";

    private HarEntries() {}

    /** A complete entry, as a proxy saves it. A body is empty if there is none. */
    static ObjectNode entry(String methodAndTarget, String requestBody, int status, String responseBody) {
        String[] line = methodAndTarget.split(" ", 2);
        ObjectNode entry = MAPPER.createObjectNode();
        ObjectNode request = entry.putObject("request")
                .put("method", line[0])
                .put("url", line[1].startsWith("/") ? BASE + line[1] : line[1]);
        for (String header : List.of(
                "Host: api.test", "Accept: */*", "User-Agent: app/1.0", "Authorization: Bearer hush-of-the-user")) {
            set(request, header);
        }
        if (!requestBody.isEmpty()) {
            set(request, "Content-Type: application/json");
            request.putObject("postData").put("text", requestBody.replace('\'', '"'));
        }
        ObjectNode response = entry.putObject("response").put("status", status);
        set(response, responseBody.isEmpty() ? "Server: test" : "Content-Type: application/json");
        response.putObject("content").put("size", responseBody.length()).put("text", responseBody.replace('\'', '"'));
        return entry;
    }

    static ObjectNode with(ObjectNode entry, Consumer<ObjectNode> edit) {
        edit.accept(entry);
        return entry;
    }

    static ObjectNode at(ObjectNode entry, String pointer) {
        return (ObjectNode) entry.at(pointer);
    }

    /** Replaces a header. A name without a colon removes it. */
    static void set(JsonNode message, String header) {
        String[] line = header.split(": ", 2);
        ArrayNode headers = message.withArray("headers");
        for (int i = headers.size() - 1; i >= 0; i--) {
            if (headers.get(i).get("name").asText().equalsIgnoreCase(line[0])) {
                headers.remove(i);
            }
        }
        if (line.length == 2) {
            headers.addObject().put("name", line[0]).put("value", line[1]);
        }
    }

    static String error(String code, String name, String parameters) {
        return "{'errorCode':'" + code + "','errorName':'" + name
                + "','errorInstanceId':'00000000-0000-4000-8000-000000000000','parameters':" + parameters + "}";
    }

    static Path write(Path file, List<ObjectNode> entries) throws IOException {
        return Files.writeString(
                file,
                entries.stream()
                        .map(JsonNode::toString)
                        .collect(Collectors.joining(",\n", "{\"log\":{\"entries\":[\n", "\n]}}")));
    }

    /** The findings in a report, each as its status, its side, its endpoint and its symptom. */
    static List<String> findings(Path reportDir) throws IOException {
        List<String> findings = new ArrayList<>();
        for (JsonNode each :
                MAPPER.readTree(reportDir.resolve("report.json").toFile()).get("cases")) {
            String[] id = each.get("id").asText().split("/", -1);
            if (each.has("symptom")) {
                findings.add(each.get("status").asText() + " " + id[0] + " " + id[2].replaceAll(".*\\.", "") + " "
                        + each.get("symptom").asText());
            }
        }
        return findings;
    }
}
