package io.github.conjurecompliance.verifier.files;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.JsonParserDelegate;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.json.SyntaxException;
import io.github.conjurecompliance.wire.json.TreeParser;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;

/** Parses and prints YAML. It is a separate class so that a run with only JSON files never loads the YAML parser. */
public final class YamlDocuments {
    private static final Pattern NO_CONTENT = Pattern.compile("\\s*(---|\\.\\.\\.)?\\s*(#.*)?");
    private static final Pattern POSITION = Pattern.compile("line (\\d+), column \\d+");
    private static final String STAR_HINT = " (a text that starts with a star, such as a glob, needs quotes)";

    private YamlDocuments() {}

    static Node parse(String text) throws SyntaxException {
        if (text.lines().allMatch(line -> NO_CONTENT.matcher(line).matches())) {
            return Node.NULL;
        }
        YAMLFactory factory = YAMLFactory.builder()
                .loaderOptions(options())
                .enable(YAMLParser.Feature.EMPTY_STRING_AS_NULL)
                .build();
        try {
            return TreeParser.read(() -> new WithoutAliases(factory.createParser(reader(text))), Limits.FILE_VALUES);
        } catch (SyntaxException e) {
            throw onOneLine(e);
        }
    }

    public static LoaderOptions options() {
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(Limits.FILE_BYTES);
        return options;
    }

    /** SnakeYAML 2.3 overruns its buffer when a full read ends within a surrogate pair, so no read here fills it. */
    public static Reader reader(String text) {
        return new StringReader(text) {
            @Override
            public int read(char[] buffer, int offset, int length) throws IOException {
                return super.read(buffer, offset, length > 1 ? length - 1 : length);
            }
        };
    }

    /** Block-style YAML for a tree of objects, arrays, strings and whole numbers. */
    public static String print(Node document) {
        DumperOptions layout = new DumperOptions();
        layout.setDefaultFlowStyle(DumperOptions.FlowStyle.BLOCK);
        layout.setNonPrintableStyle(DumperOptions.NonPrintableStyle.ESCAPE);
        // Escapes show invisible characters, and Conjure 4.51.0 can crash on an emoji that is written as it is.
        layout.setAllowUnicode(false);
        layout.setSplitLines(false);
        layout.setIndicatorIndent(2);
        layout.setIndentWithIndicator(true);
        return new Yaml(layout).dump(plain(document));
    }

    private static Object plain(Node node) {
        if (node.is(Node.Kind.OBJECT)) {
            Map<String, Object> members = new LinkedHashMap<>();
            node.members().forEach(member -> members.put(member.key(), plain(member.value())));
            return members;
        } else if (node.is(Node.Kind.ARRAY)) {
            return node.items().stream().map(YamlDocuments::plain).toArray();
        }
        return node.is(Node.Kind.NUMBER) ? Long.valueOf(node.text()) : node.text();
    }

    /** Shortens SnakeYAML's message to one line. Of the positions that it names, the last is nearest to the mistake. */
    private static SyntaxException onOneLine(SyntaxException e) {
        String message = String.valueOf(e.getMessage());
        int line = e.line();
        for (Matcher mark = POSITION.matcher(message); mark.find(); ) {
            line = Integer.parseInt(mark.group(1));
        }
        return new SyntaxException(
                message.lines()
                        .filter(part -> !part.isBlank() && !part.startsWith(" "))
                        .collect(Collectors.joining(
                                ", ", "", message.startsWith("while scanning an alias") ? STAR_HINT : "")),
                line);
    }

    /** Rejects YAML aliases. Jackson would silently return the alias's name in place of its value. */
    private static final class WithoutAliases extends JsonParserDelegate {
        private final YAMLParser yaml;

        WithoutAliases(YAMLParser yaml) {
            super(yaml);
            this.yaml = yaml;
        }

        @Override
        public @Nullable JsonToken nextToken() throws IOException {
            JsonToken token = yaml.nextToken();
            if (yaml.isCurrentAlias()) {
                throw new JsonParseException(
                        this,
                        "the alias *" + yaml.getText()
                                + " is not supported, so write its value out (or quote it, if it is a glob)");
            }
            return token;
        }
    }
}
