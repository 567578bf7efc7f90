package io.github.conjurecompliance.verifier.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.github.conjurecompliance.verifier.Limits;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.json.SyntaxException;
import io.github.conjurecompliance.wire.json.TreeParser;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** Parses a user's file: JSON, which may have comments and trailing commas, or YAML. */
public final class Documents {
    static final JsonFactory JSON = JsonFactory.builder()
            .enable(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_YAML_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .build();

    // YAML notices a missing colon only at the next token.
    private static final int LINES_BEFORE = 3;

    private Documents() {}

    /** Parses the file and applies the reader. An {@link InputException} from the reader gets the file's name. */
    public static <T> T read(Source source, Function<Node, T> reader) {
        return read(source, false, reader);
    }

    /**
     * As {@link #read(Source, Function)}. A parser's message quotes the file, so the message is left out if the file
     * {@code mayContainSecrets}.
     */
    public static <T> T read(Source source, boolean mayContainSecrets, Function<Node, T> reader) {
        try {
            return reader.apply(parse(source, mayContainSecrets));
        } catch (InputException e) {
            throw e.in(source.name());
        }
    }

    /** A YAML file with nothing but comments is a null node. */
    public static Node parse(Source source) {
        return parse(source, false);
    }

    private static Node parse(Source source, boolean mayContainSecrets) {
        String text = source.text();
        boolean yaml = isYaml(source.name(), text);
        try {
            return yaml
                    ? YamlDocuments.parse(text)
                    : TreeParser.read(() -> JSON.createParser(text), Limits.FILE_VALUES);
        } catch (SyntaxException e) {
            String format = yaml ? "YAML" : "JSON";
            throw new InputException(
                    source.name(),
                    e.line(),
                    "the file cannot be read as " + format + (mayContainSecrets ? "" : ": " + e.getMessage()),
                    suggestFix(text, e.line(), format));
        }
    }

    /** Suggests a fix. A parser names only the bad character, and users need to know the likely cause. */
    private static String suggestFix(String text, int line, String format) {
        List<String> lines = text.lines().toList();
        if (lines.stream().anyMatch(each -> each.startsWith("<<<<<<< "))) {
            return "Resolve the merge conflict in the file";
        } else if (text.stripLeading().startsWith("```")) {
            return "Remove the Markdown fence (```) around the content";
        }
        for (int at = Math.min(line, lines.size()); at > Math.max(0, line - LINES_BEFORE); at--) {
            String near = lines.get(at - 1);
            if (near.contains("\u00a0")) {
                return "Replace the no-break space on line " + at + " with a plain one";
            } else if (near.contains("\u201c") || near.contains("\u2018")) {
                return "Replace the curly quotes on line " + at + " with straight ones";
            }
        }
        return "Fix the " + format + (line > 0 ? " at or just before this line" : "");
    }

    /** Rejects a document of another format version. {@code what} is the kind of file, as in "the suite". */
    public static void checkFormat(Node format, int known, String what) {
        if (!format.text().equals(Integer.toString(known))) {
            boolean newer = format.text().matches("\\d{1,9}") && Integer.parseInt(format.text()) > known;
            throw Shape.mistake(
                    format,
                    what + " has format version " + Texts.cut(Texts.oneLine(format.toString()), 40)
                            + ", and this kit reads version " + known,
                    newer ? "Upgrade the kit" : "Write it as the whole number " + known);
        }
    }

    /** Decides by the file's extension, or by its first character if the extension is unknown. */
    public static boolean isYaml(String name, String text) {
        String lower = name.toLowerCase(Locale.ROOT);
        if (lower.endsWith(".yml") || lower.endsWith(".yaml")) {
            return true;
        }
        String start = text.stripLeading();
        return !lower.endsWith(".json") && !start.startsWith("{") && !start.startsWith("/");
    }
}
