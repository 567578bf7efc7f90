package io.github.conjurecompliance.verifier.source.breaking;

import io.github.conjurecompliance.wire.fixtures.Irs;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;

/** A small random API in the lines of {@link Irs}, which can be changed at random. */
final class ChangingApi {
    private static final List<String> PLAIN = List.of(
            "string",
            "integer",
            "safelong",
            "double",
            "boolean",
            "uuid",
            "rid",
            "datetime",
            "bearertoken",
            "E0",
            "E1",
            "Scalar");
    private static final List<String> NAMED = List.of("O0", "O1", "O2", "U0", "U1", "Many", "any", "binary");
    private static final List<String> NAMES = List.of("a", "b", "c", "d");

    /** A line: what stands before its colon, and its members with their types. */
    private static final class Line {
        String head;
        String returns = "";
        final Map<String, String> members = new LinkedHashMap<>();
    }

    private final Random random;
    private final List<Line> lines = new ArrayList<>();
    private String renamed = "O0";

    ChangingApi(Random random) {
        this.random = random;
        for (String head : List.of(
                "enum E0",
                "enum E1",
                "alias Scalar",
                "alias Many",
                "object O0",
                "object O1",
                "object O2",
                "union U0",
                "union U1",
                "error Gone NOT_FOUND",
                "POST put /put/{id}",
                "POST set /set",
                "GET get /get")) {
            Line line = new Line();
            line.head = head;
            lines.add(line);
            if (head.contains("{id}")) {
                line.members.put("path id", pick(PLAIN));
            }
            if (head.contains("/")) {
                line.returns = result();
            }
            if (head.startsWith("POST")) {
                line.members.put("body body", type(0));
            }
            for (int count = 1 + random.nextInt(3); count > 0; count--) {
                put(line, name(line));
            }
        }
    }

    void change() {
        Line line = pick(lines);
        boolean endpoint = line.head.contains("/");
        List<String> names = List.copyOf(line.members.keySet());
        String name = names.isEmpty() ? name(line) : pick(names);
        switch (random.nextInt(endpoint ? 10 : 7)) {
            case 0 -> put(line, name(line));
            case 1 -> {
                if (!name.startsWith("path") && names.size() > 1) {
                    line.members.remove(name);
                }
            }
            case 2 -> put(line, name);
            case 3, 4 ->
                line.members.computeIfPresent(
                        name,
                        (unused, type) -> near(
                                type,
                                name.startsWith("path")
                                        || line.head.startsWith("alias")
                                        || (name.startsWith("query") && type.matches("(list|set)<.*"))));
            case 5 -> {
                renamed = "Other.Renamed";
                line.head = line.head.replace("NOT_FOUND", "CONFLICT");
            }
            case 6 -> {
                String other = name(line);
                if (!endpoint && !line.members.containsKey(other) && line.members.containsKey(name)) {
                    line.members.put(other, line.members.remove(name));
                }
            }
            case 7 -> line.returns = result();
            case 8 -> line.returns = near(line.returns, line.returns.isEmpty());
            default ->
                line.head = random.nextInt(4) == 0
                        ? line.head.replaceFirst(" /", " /v2/")
                        : line.head.replaceFirst("( header| cookie)?$", pick(List.of("", " header", " cookie")));
        }
    }

    String text() {
        return lines.stream()
                .map(line -> line.head
                        + (line.returns.isEmpty() ? "" : " returns " + line.returns)
                        + line.members.entrySet().stream()
                                .map(member -> (member.getKey() + " " + member.getValue()).strip())
                                .collect(Collectors.joining(", ", ": ", "")))
                .collect(Collectors.joining("\n"))
                .replace("O0", renamed);
    }

    private String name(Line line) {
        return line.head.startsWith("alias")
                ? ""
                : line.head.startsWith("enum")
                        ? pick(NAMES).toUpperCase(Locale.ROOT)
                        // A name has one place, since a moved argument is the same value only by its name.
                        : line.head.contains("/")
                                ? pick(List.of("query a", "query b", "header c", "header d"))
                                : pick(NAMES);
    }

    private void put(Line line, String name) {
        String plain = pick(PLAIN);
        line.members.put(
                name,
                line.head.startsWith("enum")
                        ? ""
                        : line.head.equals("alias Scalar")
                                ? pick(PLAIN.subList(0, PLAIN.size() - 1))
                                : line.head.equals("alias Many")
                                        ? "list<" + type(1) + ">"
                                        : name.startsWith("path")
                                                ? plain
                                                : name.startsWith("header")
                                                        ? pick(List.of("%s", "optional<%s>"))
                                                                .formatted(plain)
                                                        : name.startsWith("query")
                                                                ? pick(List.of(
                                                                                "%s",
                                                                                "optional<%s>", "list<%s>", "set<%s>"))
                                                                        .formatted(plain)
                                                                : type(0));
    }

    private String result() {
        return random.nextInt(5) == 0 ? "" : type(0);
    }

    private String type(int depth) {
        return switch (random.nextInt(depth < 2 ? 9 : 4)) {
            case 0, 1 -> pick(PLAIN);
            case 2, 3 -> pick(NAMED);
            case 4, 5 -> "optional<" + type(depth + 1).replaceFirst("^optional<(.*)>$", "$1") + ">";
            case 6 -> "list<" + type(depth + 1) + ">";
            case 7 -> "set<" + type(depth + 1) + ">";
            default -> "map<" + pick(PLAIN) + ";" + type(depth + 1) + ">";
        };
    }

    /** The changes that people make, of which many are harmless in one direction. */
    private String near(String type, boolean required) {
        return switch (random.nextInt(required || type.isEmpty() ? 3 : 5)) {
            case 0 -> type.contains("list<") ? type.replaceFirst("list<", "set<") : type.replaceFirst("set<", "list<");
            case 1 -> type.replaceFirst("uuid|rid|datetime|bearertoken|binary|E0", "string");
            case 2 ->
                type.replace("safelong", "double")
                        .replace("integer", "safelong")
                        .replace("O1", "any")
                        .replace("U1", "map<string;any>");
            default -> type.startsWith("optional<") ? type.substring(9, type.length() - 1) : "optional<" + type + ">";
        };
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
