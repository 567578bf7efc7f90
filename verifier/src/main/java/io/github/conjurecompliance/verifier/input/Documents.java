package io.github.conjurecompliance.verifier.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.github.conjurecompliance.wire.tree.InputException;
import io.github.conjurecompliance.wire.tree.Node;
import io.github.conjurecompliance.wire.tree.SyntaxException;
import io.github.conjurecompliance.wire.tree.Trees;
import java.util.Locale;
import java.util.function.Function;

/** Parses a user's file: JSON, which may have comments and trailing commas, or YAML. */
public final class Documents {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_YAML_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .build();

    private Documents() {}

    /** Parses the file and reads it; a mistake that the reader finds is placed in the file. */
    public static <T> T read(Source source, Function<Node, T> reader) {
        try {
            return reader.apply(parse(source));
        } catch (InputException e) {
            throw e.in(source.name());
        }
    }

    /** A YAML file with nothing but comments is a null node. */
    public static Node parse(Source source) {
        String text = source.text();
        boolean yaml = isYaml(source.name(), text);
        try {
            return yaml ? YamlDocuments.parse(text) : Trees.read(() -> JSON.createParser(text), Limits.FILE_VALUES);
        } catch (SyntaxException e) {
            String format = yaml ? "YAML" : "JSON";
            throw new InputException(
                    source.name(),
                    e.line(),
                    "the file cannot be read as " + format + ": " + e.getMessage(),
                    "Mend the " + format + (e.line() > 0 ? " at or just before this line" : ""));
        }
    }

    /** The extension decides; without a known one, the first character does. */
    public static boolean isYaml(String name, String text) {
        String lower = name.toLowerCase(Locale.ROOT);
        if (lower.endsWith(".yml") || lower.endsWith(".yaml")) {
            return true;
        }
        String start = text.stripLeading();
        return !lower.endsWith(".json") && !start.startsWith("{") && !start.startsWith("/");
    }
}
