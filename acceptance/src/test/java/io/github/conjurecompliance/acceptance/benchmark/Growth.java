package io.github.conjurecompliance.acceptance.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Inputs of any size, of the kinds whose cost is apt to grow faster than they do. Each method gives the kit's arguments. */
final class Growth {
    private static final String STRING = "{\"type\": \"primitive\", \"primitive\": \"STRING\"}";
    private final Path folder;

    Growth(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
    }

    List<String> union(int variants) throws IOException {
        String members = each(variants, i -> "{\"fieldName\": \"v" + i + "\", \"type\": " + STRING + "}");
        return derive(
                "union-" + variants,
                "{\"type\": \"union\", \"union\": {\"typeName\": " + name(0) + ", \"union\": [" + members + "]}}");
    }

    List<String> aliases(int links) throws IOException {
        return derive(
                "aliases-" + links,
                each(
                        links,
                        i -> "{\"type\": \"alias\", \"alias\": {\"typeName\": " + name(i) + ", \"alias\": "
                                + (i == links - 1 ? STRING : reference(i + 1)) + "}}"));
    }

    List<String> repeats(int times) throws IOException {
        return List.of("lint", "--test-cases", suite("repeats-" + times, each(times, i -> "\"1\"")));
    }

    List<String> staleEntries(int count) throws IOException {
        String entries = each(count, i -> "\"-" + (i + 1) + "\"");
        return List.of(
                "lint",
                "--test-cases",
                suite("cases-" + count, each(count, i -> "\"" + i + "\"")),
                "--ignored",
                write(
                        "stale-" + count,
                        "{\"client\": {\"autoDeserialize\": {\"receiveInteger\": [" + entries + "]}}}"));
    }

    /** Two versions in which each type reaches every other. {@code every} says how far apart the changed types are. */
    List<String> versions(int endpoints, int every) throws IOException {
        List<String> args = new ArrayList<>(
                List.of("breaking", "--ignored", write("accepted", "{\"rules\": [{\"topics\": [\"breaking\"]}]}")));
        for (String version : List.of("old", "new")) {
            String types = each(endpoints, i -> """
        {"type": "object", "object": {"typeName": %s, "fields": [{"fieldName": "value", "type": %s},
          {"fieldName": "left", "type": {"type": "optional", "optional": {"itemType": %s}}},
          {"fieldName": "right", "type": {"type": "list", "list": {"itemType": %s}}}]}}""".formatted(
                            name(i),
                            version.equals("new") && i % every == 0 ? STRING.replace("STRING", "INTEGER") : STRING,
                            reference((i + 1) % endpoints),
                            reference(i * 7 % endpoints)));
            String calls = each(endpoints, i -> post(i, i, i));
            args.addAll(List.of("--" + version, write(version + "-" + endpoints + "-" + every, ir(types, calls))));
        }
        return args;
    }

    /** Each type refers to three others, and there is one endpoint for every two types. */
    List<String> linkedTypes(int count) throws IOException {
        String types = each(count, i -> """
        {"type": "object", "object": {"typeName": %s, "fields": [{"fieldName": "value", "type": %s},
          {"fieldName": "left", "type": {"type": "optional", "optional": {"itemType": %s}}},
          {"fieldName": "right", "type": {"type": "list", "list": {"itemType": %s}}},
          {"fieldName": "named", "type": {"type": "map", "map": {"keyType": %2$s, "valueType": %s}}}]}}""".formatted(
                        name(i),
                        STRING,
                        reference((i + 1) % count),
                        reference((i * 7 + 3) % count),
                        reference((i * 13 + 5) % count)));
        return derive("linked-" + count, types, each(count / 2, i -> post(i, 2 * i, 2 * i + 1)));
    }

    private static String post(int number, int returns, int body) {
        return """
        {"endpointName": "put%d", "httpMethod": "POST", "httpPath": "/put%1$d", "returns": %s,
          "args": [{"argName": "body", "type": %s, "paramType": {"type": "body", "body": {}}}]}""".formatted(number, reference(returns), reference(body));
    }

    private static String ir(String types, String endpoints) {
        return "{\"version\": 1, \"types\": [%s], \"services\": [{\"serviceName\": %s, \"endpoints\": [%s]}]}"
                .formatted(types, name(-1).replace("-1", "Service"), endpoints);
    }

    private List<String> derive(String file, String types) throws IOException {
        return derive(
                file,
                types,
                "{\"endpointName\": \"get\", \"httpMethod\": \"GET\", \"httpPath\": \"/get\", \"returns\": "
                        + reference(0) + "}");
    }

    private List<String> derive(String file, String types, String endpoints) throws IOException {
        return List.of(
                "derive",
                "--ir",
                write(file, ir(types, endpoints)),
                "--out",
                folder.resolve("derived.json").toString());
    }

    private String suite(String file, String texts) throws IOException {
        return write(
                file, "{\"client\": {\"autoDeserialize\": {\"receiveInteger\": {\"positive\": [" + texts + "]}}}}");
    }

    private String write(String file, String text) throws IOException {
        return Files.writeString(folder.resolve(file + ".json"), text).toString();
    }

    private static String name(int number) {
        return "{\"name\": \"T" + number + "\", \"package\": \"com.example\"}";
    }

    private static String reference(int number) {
        return "{\"type\": \"reference\", \"reference\": " + name(number) + "}";
    }

    private static String each(int count, IntFunction<String> item) {
        return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(",\n"));
    }
}
