package io.github.conjurecompliance.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.conjurecompliance.cli.Wire.Ask;
import java.io.File;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Right and wrong requests for each of conjure-verification's cases, made from its file without the kit's help. */
final class ReferenceRequests {
    static final Path DIRECTORY = Path.of(System.getProperty("reference.dir"));
    static final String CASES =
            DIRECTORY.resolve("verification-server-test-cases.json").toString();
    static final String IR =
            DIRECTORY.resolve("verification-server-api.conjure.json").toString();

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String BINARY = "receiveBinaryAliasExample";
    private static final List<String> OTHER_BODIES =
            List.of("null", "{}", "[]", "\"other\"", "7", "[7]", "{\"value\":7}", "{\"value\":null}", "{\"other\":7}");

    /** {@code kind} says how the request is right or wrong. */
    record Probe(String kind, Ask ask) {}

    private final List<Probe> probes = new ArrayList<>();

    private ReferenceRequests() {}

    /** The kind {@code case} has one request for each case. */
    static List<Probe> all() throws IOException {
        ReferenceRequests requests = new ReferenceRequests();
        JsonNode client = JSON.readTree(new File(CASES)).get("client");
        for (Map.Entry<String, JsonNode> endpoint :
                client.get("autoDeserialize").properties()) {
            requests.bodies(
                    endpoint.getKey(),
                    endpoint.getValue().get("positive"),
                    endpoint.getValue().get("negative"));
        }
        for (String place : List.of("header", "path", "query")) {
            String section = Map.of("header", "singleHeaderService", "path", "singlePathParamService")
                    .getOrDefault(place, "singleQueryParamService");
            for (Map.Entry<String, JsonNode> endpoint : client.get(section).properties()) {
                requests.parameters(place, endpoint.getKey(), endpoint.getValue());
            }
        }
        requests.add("unknown path", Ask.get("/"));
        requests.add("unknown path", Ask.get("/body/receiveNothing/0"));
        requests.add("unknown path", Ask.post("/single-query-param/queryParamNothing/0", ""));
        requests.add("confirm of an unknown endpoint", Ask.json("/confirm/receiveNothing/0", "1"));
        String valid =
                client.at("/autoDeserialize/receiveBooleanExample/positive/0").asText();
        requests.add("body over 1 MiB", Ask.json("/confirm/receiveBooleanExample/0", " ".repeat(1 << 20) + valid));
        return requests.probes;
    }

    private void bodies(String endpoint, JsonNode positives, JsonNode negatives) throws IOException {
        int count = positives.size() + negatives.size();
        for (int i = 0; i < count; i++) {
            Ask get = Ask.get("/body/" + endpoint + "/" + i);
            add("case", get.withHeader("Accept: application/json"));
            add("no Accept", get);
            add("Accept of anything", get.withHeader("Accept: */*"));
            add("Accept without JSON", get.withHeader("Accept: text/plain"));
            add("trailing slash", get.withTarget(get.target() + "/"));
            add("unknown query key", get.withTarget(get.target() + "?unknown=1"));
            add("unexpected body", Ask.json(get.target(), "{}").withMethod("GET"));
            add("wrong method", get.withMethod("DELETE"));
            String confirm = "/confirm/" + endpoint + "/" + i;
            if (i < positives.size()) {
                confirms(confirm, positives.get(i).asText(), endpoint.equals(BINARY), positives, negatives);
            } else {
                add(
                        "confirm of a negative",
                        Ask.json(confirm, negatives.get(i - positives.size()).asText()));
            }
        }
        indices(index -> Ask.get("/body/" + endpoint + "/" + index), count);
        indices(index -> Ask.json("/confirm/" + endpoint + "/" + index, "1"), positives.size());
        add("unknown path", Ask.get("/body/" + endpoint));
    }

    private void confirms(String target, String text, boolean binary, JsonNode positives, JsonNode negatives)
            throws IOException {
        add("confirm", Ask.json(target, text));
        add("confirm with a charset", Ask.post(target, text, "Content-Type: application/json; charset=utf-8"));
        add("confirm with no Content-Type", Ask.post(target, text));
        add("confirm as text/plain", Ask.post(target, text, "Content-Type: text/plain"));
        add("confirm of broken JSON", Ask.json(target, "[" + text));
        add("confirm of an empty body", Ask.json(target, ""));
        add("confirm of an empty body with no Content-Type", Ask.post(target, ""));
        add("wrong method", Ask.json(target, text).withMethod("PUT"));
        positives.forEach(other -> add("confirm of another valid value", Ask.json(target, other.asText())));
        negatives.forEach(other -> add("confirm of an invalid value", Ask.json(target, other.asText())));
        OTHER_BODIES.forEach(other -> add("confirm of an unrelated value", Ask.json(target, other)));
        if (binary) {
            byte[] raw = JSON.readTree(text).binaryValue();
            add(
                    "confirm of raw bytes",
                    new Ask("POST", target, List.of("Content-Type: application/octet-stream"), raw));
        }
    }

    private void parameters(String place, String endpoint, JsonNode texts) throws IOException {
        List<String> values = new ArrayList<>();
        for (JsonNode text : texts) {
            JsonNode value = JSON.readTree(text.asText());
            values.add(value.isNull() ? null : value.isTextual() ? value.asText() : text.asText());
        }
        for (int i = 0; i < values.size(); i++) {
            String base = "/single-" + place + "-param/" + endpoint + "/" + i;
            String value = values.get(i);
            Ask right = carrying(place, base, value);
            add("case", right);
            add("wrong parameter", carrying(place, base, "not this!"));
            add(place.equals("path") ? "unknown path" : "missing parameter", carrying(place, base, null));
            values.forEach(other -> add("another case's parameter", carrying(place, base, other)));
            add("unexpected body", new Ask("POST", right.target(), right.headers(), "{}".getBytes(UTF_8)));
            add("wrong method", right.withMethod("GET"));
            if (value != null && place.equals("query")) {
                add("repeated query parameter", right.withTarget(right.target() + "&foo=" + encode(value)));
                add("escape that is not UTF-8", right.withTarget(right.target() + "%FF"));
            } else if (value != null && place.equals("header")) {
                add("repeated header", right.withHeader("Some-Header: another"));
            } else if (value != null) {
                add("path escape that is not UTF-8", right.withTarget(right.target() + "%FF"));
            }
        }
        indices(index -> carrying(place, "/single-" + place + "-param/" + endpoint + "/" + index, "x"), values.size());
    }

    private void indices(Function<String, Ask> ask, int count) {
        add("index past the end", ask.apply(Integer.toString(count)));
        add("index that is no number", ask.apply("first"));
        add("index that is no number", ask.apply("-1"));
        Ask first = ask.apply("0");
        add(
                "preflight",
                Ask.get(first.target(), "Origin: http://127.0.0.1", "Access-Control-Request-Method: POST")
                        .withMethod("OPTIONS"));
    }

    private static Ask carrying(String place, String base, String value) {
        if (value == null) {
            return Ask.post(base, "");
        }
        return switch (place) {
            case "header" -> Ask.post(base, "", "Some-Header: " + value);
            case "path" -> Ask.post(base + "/" + encode(value), "");
            default -> Ask.post(base + "?foo=" + encode(value), "");
        };
    }

    private static String encode(String value) {
        return URLEncoder.encode(value, UTF_8).replace("+", "%20");
    }

    private void add(String kind, Ask ask) {
        probes.add(new Probe(kind, ask));
    }
}
