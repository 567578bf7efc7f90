package io.github.conjurecompliance.suite;

import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.json.Node;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the files of cases/, each a list of groups, and expands their templates over values.yml. */
final class CaseFiles {
    private static final List<String> CASE_KEYS = List.of(
            "type",
            "endpoint",
            "error",
            "section",
            "only",
            "topic",
            "clause",
            "level",
            "checks",
            "hint",
            "json",
            "arg",
            "args",
            "plain",
            "auth",
            "returns",
            "method",
            "target",
            "status",
            "headers",
            "body",
            "hex",
            "framing",
            "smile");
    private static final List<String> GROUP_KEYS = Stream.concat(
                    CASE_KEYS.stream(), Stream.of("accept", "reject", "tolerate", "each", "types", "except"))
            .toList();
    private static final Pattern VARIABLE = Pattern.compile("\\$(type|Type|name|json|plain|key)");
    private static final Pattern REPEAT = Pattern.compile("\\$repeat\\((\\d{1,6}),([^)]+)\\)");

    private final String file;
    private final String topic;
    private final List<Sample> samples;
    private final List<CaseEntry> lines = new ArrayList<>();

    private CaseFiles(String file, String topic, List<Sample> samples) {
        this.file = file;
        this.topic = topic;
        this.samples = samples;
    }

    static List<CaseEntry> read(Path suite) throws IOException {
        List<Sample> samples = Documents.read(Source.file(suite.resolve("values.yml")), Sample::read);
        List<CaseEntry> lines = new ArrayList<>();
        for (Path path : yamlFiles(suite.resolve("cases"))) {
            String topic = path.getFileName().toString().replaceFirst("\\.[^.]*$", "");
            lines.addAll(Documents.read(Source.file(path), new CaseFiles(path.toString(), topic, samples)::groups));
        }
        return lines;
    }

    /** Sorted by name, so that the order is the same on every file system. */
    static List<Path> yamlFiles(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(path -> path.getFileName().toString().matches("[^.].*\\.ya?ml"))
                    .sorted(Comparator.comparing(path -> path.getFileName().toString()))
                    .toList();
        }
    }

    private List<CaseEntry> groups(Node document) {
        for (Node group : Shape.asItems(document, "the file")) {
            Shape.onlyKeys(group, "the group", GROUP_KEYS);
            int before = lines.size();
            for (CaseEntry.Verb verb : CaseEntry.Verb.values()) {
                for (Node.Member member : Shape.members(group, verb.name().toLowerCase(Locale.ROOT))) {
                    expand(group, verb, member);
                }
            }
            if (lines.size() == before) {
                throw Shape.mistake(group, "the group has no cases", "Add some under accept, reject or tolerate");
            }
        }
        return lines;
    }

    private void expand(Node group, CaseEntry.Verb verb, Node.Member member) {
        Map<String, Node> keys = new LinkedHashMap<>(Map.of("topic", Node.string(topic)));
        group.members().stream()
                .filter(key -> CASE_KEYS.contains(key.key()))
                .forEach(key -> keys.put(key.key(), key.value()));
        if (member.value().is(Node.Kind.OBJECT)) {
            Shape.onlyKeys(member.value(), "the case " + member.key(), CASE_KEYS);
            member.value().members().forEach(key -> keys.put(key.key(), key.value()));
        } else {
            keys.put("json", Node.string(Shape.scalar(member.value(), "the case " + member.key())));
        }
        String each = Shape.optionalText(group, "each");
        if (each == null) {
            add(member, verb, keys, Map.of());
            return;
        }
        List<Sample> chosen = choose(group, each, verb);
        if (chosen.isEmpty()) {
            throw Shape.mistake(
                    member.value(), "no value fits \"each: " + each + "\"", "Use all, type or a tag of values.yml");
        }
        for (Sample sample : chosen) {
            Map<String, Node> own = new LinkedHashMap<>(keys);
            sample.entry().members().stream()
                    .filter(key -> key.key().equals("level") || key.key().equals("hint"))
                    .forEach(key -> own.put(key.key(), key.value()));
            add(member, verb, own, sample.variables());
        }
    }

    /** {@code each: type} takes the first valid value of each type, whatever the verb. */
    private List<Sample> choose(Node group, String each, CaseEntry.Verb verb) {
        List<String> types =
                Shape.items(group, "types").stream().map(Node::text).toList();
        List<String> except =
                Shape.items(group, "except").stream().map(Node::text).toList();
        Set<String> seen = new HashSet<>();
        List<Sample> chosen = new ArrayList<>();
        for (Sample sample : samples) {
            boolean fits = each.equals("type")
                    ? sample.valid() && seen.add(sample.type())
                    : sample.valid() != (verb == CaseEntry.Verb.REJECT) && (each.equals("all") || sample.has(each));
            if (fits && !except.contains(sample.type()) && (types.isEmpty() || types.contains(sample.type()))) {
                chosen.add(sample);
            }
        }
        return chosen;
    }

    private void add(Node.Member member, CaseEntry.Verb verb, Map<String, Node> keys, Map<String, String> variables) {
        Map<String, Node> filled = new LinkedHashMap<>();
        keys.forEach((key, value) -> filled.put(key, fill(value, variables)));
        lines.add(new CaseEntry(file, member.line(), fill(member.key(), variables), verb, filled));
    }

    private static Node fill(Node node, Map<String, String> variables) {
        if (node.is(Node.Kind.OBJECT)) {
            return Node.object(node.members().stream()
                    .map(member -> new Node.Member(fill(member.key(), variables), fill(member.value(), variables)))
                    .toList());
        }
        String text = fill(node.text(), variables);
        return text.equals(node.text()) ? node : Node.string(text);
    }

    private static String fill(String text, Map<String, String> variables) {
        String repeated = REPEAT.matcher(text)
                .replaceAll(match -> Matcher.quoteReplacement(match.group(2).repeat(Integer.parseInt(match.group(1)))));
        return VARIABLE.matcher(repeated)
                .replaceAll(match -> Matcher.quoteReplacement(variables.getOrDefault(match.group(1), match.group())));
    }
}
