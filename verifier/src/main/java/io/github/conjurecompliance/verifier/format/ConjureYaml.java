package io.github.conjurecompliance.verifier.format;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.files.YamlDocuments;
import io.github.conjurecompliance.verifier.format.IrDefinitions.Definition;
import io.github.conjurecompliance.verifier.format.IrDefinitions.Kind;
import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes an IR as Conjure sources that compile to the same definitions. */
public final class ConjureYaml {
    private final int number;
    private final Map<Definition, Integer> fileNumbers;
    private final Map<String, String> importedFiles = new TreeMap<>();
    private final Map<String, Node> externals = new LinkedHashMap<>();
    private final Map<String, Node> objects = new LinkedHashMap<>();
    private final Map<String, Node> errors = new LinkedHashMap<>();
    private final Map<String, Node> services = new LinkedHashMap<>();

    private ConjureYaml(int number, Map<Definition, Integer> fileNumbers) {
        this.number = number;
        this.fileNumbers = fileNumbers;
    }

    /** The text of each file, by its name. There is only one, unless two definitions have the same simple name, or a type that of a primitive. */
    public static Map<String, String> files(Node ir) {
        IrDefinitions definitions = new IrDefinitions(ir);
        Map<Definition, Integer> fileNumbers = fileNumbers(definitions);
        Map<String, String> files = new LinkedHashMap<>();
        for (int number : new TreeSet<>(fileNumbers.values())) {
            Node part = definitions.only(definition -> requireNonNull(fileNumbers.get(definition)) == number);
            files.put(namespace(number) + ".yml", YamlDocuments.print(new ConjureYaml(number, fileNumbers).file(part)));
        }
        return files;
    }

    /** A file can use a simple name only once, and can import only earlier files, because Conjure forbids a cycle of imports. */
    private static Map<Definition, Integer> fileNumbers(IrDefinitions definitions) {
        Map<Definition, Integer> numbers = new HashMap<>();
        Map<String, Integer> byOwner = new HashMap<>();
        boolean moved = true;
        // The limit ends a cycle through two types with one name, which no sources can express.
        for (int round = 0; moved && round <= definitions.inOrder().size(); round++) {
            moved = false;
            Map<String, String> taken = new HashMap<>();
            for (Definition definition : definitions.inOrder()) {
                // A service's endpoints stay together.
                String name = definition.name();
                String owner = definition.kind() == Kind.ENDPOINT ? name.substring(0, name.lastIndexOf('.')) : name;
                String key = definition.kind() + " " + owner;
                int number = byOwner.getOrDefault(key, 1);
                for (Definition needed : definitions.referencesOf(definition)) {
                    number = Math.max(number, numbers.getOrDefault(needed, 1) + (needsImport(needed) ? 1 : 0));
                }
                String simpleName = owner.substring(owner.lastIndexOf('.') + 1);
                while (!taken.computeIfAbsent(number + simpleName, free -> key).equals(key)) {
                    number++;
                }
                byOwner.put(key, number);
                moved |= !Integer.valueOf(number).equals(numbers.put(definition, number));
            }
        }
        return numbers;
    }

    /** Within its own file, Conjure takes a type named {@code String} for a misspelled primitive. */
    private static boolean needsImport(Definition definition) {
        return definition.kind() == Kind.TYPE
                && Stream.of(Type.Primitive.values())
                        .anyMatch(primitive -> primitive.name().equalsIgnoreCase(definition.simpleName()));
    }

    /** Conjure allows only letters in the name of an import. */
    private static String namespace(int number) {
        return "api" + "x".repeat(number - 1);
    }

    private Node file(Node part) {
        for (Node type : Shape.items(part, "types")) {
            String kind = Shape.text(type, "type");
            Node body = Shape.required(type, kind);
            define(objects, body, "typeName", typeBody(kind, body));
        }
        for (Node error : Shape.items(part, "errors")) {
            define(
                    errors,
                    error,
                    "errorName",
                    Node.of("namespace", error.get("namespace"))
                            .with("code", error.get("code"))
                            .with("safe-args", unlessEmpty(fields(error, "safeArgs")))
                            .with("unsafe-args", unlessEmpty(fields(error, "unsafeArgs"))));
        }
        for (Node service : Shape.items(part, "services")) {
            define(
                    services,
                    service,
                    "serviceName",
                    Node.of("endpoints", byName(service, "endpoints", "endpointName", this::endpoint)));
        }
        Node definitions = Node.of("objects", unlessEmpty(objects)).with("errors", unlessEmpty(errors));
        Node types = Node.of("conjure-imports", unlessEmpty(importedFiles))
                .with("imports", unlessEmpty(externals))
                .with("definitions", unlessEmpty(definitions));
        return Node.of("types", unlessEmpty(types)).with("services", unlessEmpty(services));
    }

    private static void define(Map<String, Node> section, Node definition, String nameKey, Node body) {
        Node name = Shape.required(definition, nameKey);
        Node whole = withMetadata(Node.of("package", name.get("package")), definition);
        for (Node.Member member : body.members()) {
            whole = whole.with(member.key(), member.value());
        }
        section.put(Shape.text(name, "name"), whole);
    }

    private Node typeBody(String kind, Node body) {
        return switch (kind) {
            case "alias" -> Node.of("alias", type(Shape.required(body, "alias")));
            case "object" -> Node.of("fields", fields(body, "fields"));
            case "union" -> Node.of("union", fields(body, "union"));
            default ->
                Node.of(
                        "values",
                        Shape.items(body, "values").stream()
                                .map(value -> shortForm(withMetadata(Node.of("value", value.get("value")), value)))
                                .toList());
        };
    }

    private Node fields(Node owner, String key) {
        return byName(owner, key, "fieldName", field -> shortForm(withMetadata(typed(field), field)));
    }

    private Node endpoint(Node endpoint) {
        Node auth = Shape.optional(endpoint, "auth");
        Node cookie = auth == null ? null : auth.get("cookie");
        Node returns = Shape.optional(endpoint, "returns");
        List<Node> thrown = Shape.items(endpoint, "errors").stream()
                .map(each -> withMetadata(Node.of("error", reference(Kind.ERROR, Shape.required(each, "error"))), each))
                .toList();
        Node body = Node.of("http", Shape.text(endpoint, "httpMethod") + " " + Shape.text(endpoint, "httpPath"))
                .with(
                        "auth",
                        auth == null ? null : cookie == null ? "header" : "cookie:" + Shape.text(cookie, "cookieName"))
                .with("args", unlessEmpty(byName(endpoint, "args", "argName", this::argument)))
                .with("returns", returns == null ? null : type(returns))
                .with("errors", unlessEmpty(thrown));
        return withLabels(withMetadata(body, endpoint), endpoint);
    }

    private Node argument(Node argument) {
        Node parameter = Shape.required(argument, "paramType");
        String place = Shape.text(parameter, "type");
        Node body = typed(argument)
                .with("param-type", Set.of("query", "header").contains(place) ? place : null)
                .with("param-id", Shape.required(parameter, place).get("paramId"));
        return shortForm(withLabels(withMetadata(body, argument), argument));
    }

    private Node typed(Node member) {
        return Node.of("type", type(Shape.required(member, "type")));
    }

    private String type(Node type) {
        String kind = Shape.text(type, "type");
        Node body = Shape.required(type, kind);
        return switch (kind) {
            case "primitive" -> body.text().toLowerCase(Locale.ROOT);
            case "reference" -> reference(Kind.TYPE, body);
            case "external" -> external(body);
            case "map" ->
                "map<" + type(Shape.required(body, "keyType")) + ", " + type(Shape.required(body, "valueType")) + ">";
            default -> kind + "<" + type(Shape.required(body, "itemType")) + ">";
        };
    }

    private String reference(Kind kind, Node name) {
        int other = requireNonNull(fileNumbers.get(IrDefinitions.named(kind, name)));
        if (other == number) {
            return Shape.text(name, "name");
        }
        importedFiles.put(namespace(other), namespace(other) + ".yml");
        return namespace(other) + "." + Shape.text(name, "name");
    }

    /** An IR does not keep the name that an external type had in its source. */
    private String external(Node external) {
        Definition javaClass = IrDefinitions.named(Kind.TYPE, Shape.required(external, "externalReference"));
        Node definition = withMetadata(
                Node.of("base-type", type(Shape.required(external, "fallback")))
                        .with("external", Node.of("java", javaClass.name())),
                external);
        String word = javaClass.simpleName().toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
        String stem = "Imported" + (word.length() < 2 ? "" : Texts.capitalize(word));
        String name = stem;
        for (int n = 2;
                !externals.computeIfAbsent(name, free -> definition).toString().equals(definition.toString());
                n++) {
            name = stem + n;
        }
        return name;
    }

    private static Node withMetadata(Node body, Node definition) {
        String safety = Shape.optionalText(definition, "safety");
        return body.with("docs", Shape.optional(definition, "docs"))
                .with("deprecated", Shape.optional(definition, "deprecated"))
                .with(
                        "safety",
                        safety == null ? null : safety.toLowerCase(Locale.ROOT).replace('_', '-'));
    }

    private Node withLabels(Node body, Node definition) {
        List<String> markers =
                Shape.items(definition, "markers").stream().map(this::type).toList();
        return body.with("markers", unlessEmpty(markers)).with("tags", unlessEmpty(Shape.items(definition, "tags")));
    }

    private static Node byName(Node owner, String key, String nameKey, Function<Node, Node> body) {
        return Node.object(Shape.items(owner, key).stream()
                .map(item -> new Node.Member(Shape.text(item, nameKey), body.apply(item)))
                .toList());
    }

    /** A member that has only a type, or only a value, is written as that. */
    private static Node shortForm(Node member) {
        return member.members().size() == 1 ? member.members().get(0).value() : member;
    }

    private static @Nullable Node unlessEmpty(Object content) {
        Node node = Node.of(content);
        return node.items().isEmpty() && node.members().isEmpty() ? null : node;
    }
}
