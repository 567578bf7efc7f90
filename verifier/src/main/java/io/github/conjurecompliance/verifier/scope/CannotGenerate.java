package io.github.conjurecompliance.verifier.scope;

import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.files.YamlDocuments;
import io.github.conjurecompliance.verifier.format.IrDefinitions.Definition;
import io.github.conjurecompliance.verifier.format.IrDefinitions.Kind;
import io.github.conjurecompliance.verifier.reduce.Cause;
import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/** The file in which verify-generator lists the definitions that a generator cannot handle. */
public final class CannotGenerate {
    private static final int FORMAT = 1;
    private static final String LIST = "cannotGenerate";

    private CannotGenerate() {}

    /** {@code suite} is the options that choose the suite, as a user types them. */
    public static String print(String suite, List<Cause> causes) {
        List<Node> entries = causes.stream()
                .map(cause -> Node.of(
                                key(cause.leftOut().kind()), cause.leftOut().name())
                        .with("failure", cause.failure() + "\n")
                        .with("smallestApi", cause.sources()))
                .toList();
        return "# Written by verify-generator. To leave these out of a run, pass this file as --exclude-from.\n"
                + YamlDocuments.print(
                        Node.of("format", FORMAT).with("suite", suite).with(LIST, entries));
    }

    /** Throws {@code InputException} if the file is no such list, or names a definition that the suite does not have. */
    public static List<Definition> read(Source file, Predicate<Definition> isInSuite) {
        return Documents.read(file, document -> {
            Shape.required(document, LIST);
            Documents.checkFormat(Shape.required(document, "format"), FORMAT, "the list");
            Shape.onlyKeys(document, "the list", List.of("format", "suite", LIST));
            List<Definition> definitions = new ArrayList<>();
            for (Node entry : Shape.items(document, LIST)) {
                Definition definition = definition(entry);
                if (!isInSuite.test(definition)) {
                    String suite = Shape.optionalText(document, "suite");
                    throw Shape.mistake(
                            entry,
                            "this suite has no " + key(definition.kind()) + " " + Texts.quote(definition.name()),
                            (suite == null
                                            ? "Check the name"
                                            : "The file was written for " + suite + ". Choose that suite")
                                    + ", or run verify-generator on this one");
                }
                definitions.add(definition);
            }
            return definitions;
        });
    }

    public static String key(Kind kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }

    private static Definition definition(Node entry) {
        Shape.onlyKeys(entry, "an entry", List.of("type", "error", "endpoint", "failure", "smallestApi"));
        List<Definition> named = new ArrayList<>();
        for (Kind kind : Kind.values()) {
            String name = Shape.optionalText(entry, key(kind));
            if (name != null) {
                named.add(new Definition(kind, name));
            }
        }
        if (named.size() != 1) {
            throw Shape.mistake(
                    entry,
                    "this entry names " + Texts.count(named.size(), "definition"),
                    "Give it one of the keys type, error and endpoint");
        }
        return named.get(0);
    }
}
