package io.github.conjurecompliance.acceptance.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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

    private List<String> derive(String file, String types) throws IOException {
        String ir = """
                {"version": 1, "errors": [], "types": [%s], "services": [{"serviceName": %s, "endpoints": [
                  {"endpointName": "get", "httpMethod": "GET", "httpPath": "/get", "args": [], "returns": %s}]}]}
                """.formatted(types, name(-1).replace("-1", "Service"), reference(0));
        return List.of(
                "derive",
                "--ir",
                write(file, ir),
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
