package io.github.conjurecompliance.cli.api;

import io.github.conjurecompliance.verifier.files.DeclarationKeys;
import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.files.YamlDocuments;
import io.github.conjurecompliance.verifier.result.SourceLine;
import io.github.conjurecompliance.wire.input.InputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** A Conjure source file, parsed just far enough to find its imports and the line of each declaration. */
final class ConjureFile {
    private final Source source;
    private final String text;
    private final @Nullable Node root;

    /** Throws {@link InputException} if the file is not YAML. */
    ConjureFile(Source source) {
        this.source = source;
        this.text = source.text();
        try {
            LoaderOptions options = YamlDocuments.options();
            Composer documents = new Composer(
                    new ParserImpl(new StreamReader(YamlDocuments.reader(text)), options), new Resolver(), options);
            // Conjure reads only the first document.
            this.root = documents.checkNode() ? documents.getNode() : null;
        } catch (YAMLException e) {
            // The kit's usual parser finds the same mistake, and suggests a fix.
            Documents.parse(source);
            throw new InputException(
                    source.name(), 0, "the file cannot be read as YAML: " + e.getMessage(), "Fix the YAML");
        }
    }

    String name() {
        return source.name();
    }

    /** An IR may be saved as YAML too. A source file has no {@code version}. */
    boolean isIr() {
        return child(root, "version") != null;
    }

    /** The paths under {@code conjure-imports}. */
    List<ScalarNode> imports() {
        return entries(child(child(root, "types"), "conjure-imports")).stream()
                .map(NodeTuple::getValueNode)
                .filter(ScalarNode.class::isInstance)
                .map(ScalarNode.class::cast)
                .toList();
    }

    /** The text with each import replaced by another file name. */
    String withImports(Function<ScalarNode, String> replacement) {
        StringBuilder out = new StringBuilder();
        int done = 0;
        for (ScalarNode path : imports()) {
            int start = offset(path.getStartMark());
            int end = offset(path.getEndMark());
            // An alias points back at its anchor, which has been replaced already or is no import.
            if (start >= done) {
                out.append(text, done, start).append(replacement.apply(path));
                // The line breaks stay, so that the compiler's line numbers are right.
                out.append(text.substring(start, end).replaceAll("[^\n]", ""));
                done = end;
            }
        }
        return out.append(text, done, text.length()).toString();
    }

    private int offset(Mark mark) {
        return text.offsetByCodePoints(0, mark.getIndex());
    }

    SourceLine lineOf(Node node) {
        return new SourceLine(source.name(), node.getStartMark().getLine() + 1);
    }

    /** The line of each declaration, by its {@link DeclarationKeys#key key}. */
    Map<String, SourceLine> lines() {
        Map<String, SourceLine> lines = new LinkedHashMap<>();
        Node definitions = child(child(root, "types"), "definitions");
        for (String section : List.of("objects", "errors")) {
            for (NodeTuple type : entries(child(definitions, section))) {
                Node body = type.getValueNode();
                Node ownPackage = child(body, "package");
                String key = text(ownPackage == null ? child(definitions, "default-package") : ownPackage) + "."
                        + text(type.getKeyNode());
                lines.put(key, lineOf(type.getKeyNode()));
                for (String members : List.of("fields", "union", "safe-args", "unsafe-args")) {
                    addEach(lines, key, child(body, members));
                }
                if (child(body, "values") instanceof SequenceNode values) {
                    for (Node value : values.getValue()) {
                        lines.put(
                                DeclarationKeys.key(
                                        key, text(value instanceof MappingNode ? child(value, "value") : value)),
                                lineOf(value));
                    }
                }
            }
        }
        entries(child(root, "services")).forEach(service -> addService(lines, service));
        return lines;
    }

    private void addService(Map<String, SourceLine> lines, NodeTuple service) {
        Node body = service.getValueNode();
        String serviceKey = text(child(body, "package")) + "." + text(service.getKeyNode());
        lines.put(serviceKey, lineOf(service.getKeyNode()));
        addEach(lines, serviceKey, child(body, "endpoints"));
        for (NodeTuple endpoint : entries(child(body, "endpoints"))) {
            String key = DeclarationKeys.key(serviceKey, text(endpoint.getKeyNode()));
            Node parts = endpoint.getValueNode();
            addEach(lines, key, child(parts, "args"));
            add(lines, DeclarationKeys.key(key, DeclarationKeys.ROUTE), child(parts, "http"));
            add(lines, DeclarationKeys.key(key, DeclarationKeys.RESULT), child(parts, "returns"));
            add(lines, DeclarationKeys.key(key, DeclarationKeys.AUTH), child(body, "default-auth"));
            add(lines, DeclarationKeys.key(key, DeclarationKeys.AUTH), child(parts, "auth"));
        }
    }

    private void addEach(Map<String, SourceLine> lines, String ownerKey, @Nullable Node mapping) {
        entries(mapping)
                .forEach(member ->
                        add(lines, DeclarationKeys.key(ownerKey, text(member.getKeyNode())), member.getKeyNode()));
    }

    private void add(Map<String, SourceLine> lines, String key, @Nullable Node node) {
        if (node != null) {
            lines.put(key, lineOf(node));
        }
    }

    /** The line at the end of a path of keys, or as far along it as the file goes. */
    SourceLine lineOf(List<String> keys) {
        SourceLine line = new SourceLine(source.name(), 0);
        Node node = root;
        for (String key : keys) {
            NodeTuple entry = entry(node, key);
            if (entry == null) {
                break;
            }
            line = lineOf(entry.getKeyNode());
            node = entry.getValueNode();
        }
        return line;
    }

    /** The first line that has a match of the pattern, or 0. */
    int firstLineMatching(String pattern) {
        Matcher found = Pattern.compile(pattern, Pattern.MULTILINE).matcher(text);
        return found.find() ? (int) text.substring(0, found.end()).lines().count() : 0;
    }

    private static List<NodeTuple> entries(@Nullable Node node) {
        return node instanceof MappingNode mapping ? mapping.getValue() : List.of();
    }

    private static @Nullable NodeTuple entry(@Nullable Node node, String key) {
        return entries(node).stream()
                .filter(entry -> text(entry.getKeyNode()).equals(key))
                .findFirst()
                .orElse(null);
    }

    private static @Nullable Node child(@Nullable Node node, String key) {
        NodeTuple entry = entry(node, key);
        return entry == null ? null : entry.getValueNode();
    }

    private static String text(@Nullable Node node) {
        return node instanceof ScalarNode scalar ? scalar.getValue() : "";
    }
}
