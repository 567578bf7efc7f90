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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;

/** YAML, in a class of its own so that a run with only JSON files never loads the parser. */
public final class YamlDocuments {
    private static final Pattern NO_CONTENT = Pattern.compile("\\s*(---|\\.\\.\\.)?\\s*(#.*)?");
    private static final Pattern MARK = Pattern.compile("line (\\d+), column \\d+");
    private static final String STAR = " (a text that starts with a star, such as a glob, needs quotes)";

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
            throw condensed(e);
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

    /** SnakeYAML's messages quote the file over several lines, and their last mark is nearest to the mistake. */
    private static SyntaxException condensed(SyntaxException e) {
        String message = String.valueOf(e.getMessage());
        int line = e.line();
        for (Matcher mark = MARK.matcher(message); mark.find(); ) {
            line = Integer.parseInt(mark.group(1));
        }
        return new SyntaxException(
                message.lines()
                        .filter(part -> !part.isBlank() && !part.startsWith(" "))
                        .collect(Collectors.joining(
                                ", ", "", message.startsWith("while scanning an alias") ? STAR : "")),
                line);
    }

    /** Jackson gives an alias as its name, which would be misread in silence. */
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
