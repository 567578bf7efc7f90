package io.github.conjurecompliance.verifier.format;

import io.github.conjurecompliance.verifier.resource.GivenValues;
import io.github.conjurecompliance.verifier.resource.GivenValuesReader;
import io.github.conjurecompliance.verifier.resource.IdTypes;
import io.github.conjurecompliance.verifier.suite.Suite;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.input.Spelling;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.text.Texts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads and writes the key "application" of a suite. */
final class ApplicationSection {
    private ApplicationSection() {}

    static Node write(Suite.Application application) {
        Map<String, Node> links = new TreeMap<>();
        application.given().sources().forEach((key, source) -> links.put(key, GivenValuesReader.entry(source)));
        return Node.of("realValues", application.realValues().isEmpty() ? null : application.realValues())
                .with("sampledTypes", application.sampledTypes().isEmpty() ? null : application.sampledTypes())
                .with(
                        "parameters",
                        application.given().samples().isEmpty()
                                ? null
                                : application.given().samples())
                .with("links", links.isEmpty() ? null : links)
                .with("scenarios", application.hasScenarios() ? true : null)
                .with("plausibleValues", application.usesPlausibleValues() ? true : null)
                .with("notes", application.notes());
    }

    static Suite.Application read(Ir ir, Node section) {
        Shape.onlyKeys(
                section,
                "\"application\"",
                List.of("realValues", "sampledTypes", "parameters", "links", "scenarios", "plausibleValues", "notes"));
        return new Suite.Application(
                types(
                        section,
                        "realValues",
                        () -> ir.types().stream()
                                .filter(type -> type instanceof Type.Alias && IdTypes.canBeId(ir, type))
                                .map(Type.Named::name)
                                .collect(Collectors.toSet()),
                        "alias of a string, a rid, a uuid or a whole number"),
                types(section, "sampledTypes", () -> allTypes(ir), "type"),
                given(ir, section),
                isTrue(section, "scenarios"),
                // A scenario varies the plain values of the cases.
                isTrue(section, "plausibleValues") || isTrue(section, "scenarios"),
                SuiteReader.notes(section));
    }

    private static Set<TypeName> allTypes(Ir ir) {
        List<Type> roots = new ArrayList<>(ir.types());
        ir.endpoints().forEach(endpoint -> endpoint.arguments().forEach(argument -> roots.add(argument.type())));
        return Stream.concat(ir.types().stream(), ir.externals(roots).stream())
                .map(Type.Named::name)
                .collect(Collectors.toSet());
    }

    private static List<TypeName> types(Node section, String key, Supplier<Set<TypeName>> allowed, String kind) {
        List<TypeName> types = new ArrayList<>();
        Map<String, TypeName> byName = new HashMap<>();
        for (Node item : Shape.items(section, key)) {
            if (byName.isEmpty()) {
                allowed.get().forEach(name -> byName.put(name.toString(), name));
            }
            String name = Shape.scalar(item, "a type of " + Texts.quote(key));
            TypeName type = byName.get(name);
            if (type == null) {
                throw Shape.mistake(
                        item,
                        "the IR has no " + kind + " named " + Texts.quote(name),
                        Spelling.suggest(name, byName.keySet()));
            }
            types.add(type);
        }
        return types;
    }

    private static boolean isTrue(Node section, String key) {
        Node value = Shape.optional(section, key);
        if (value != null && !value.is(Node.Kind.BOOLEAN)) {
            throw Shape.mistake(value, Texts.quote(key) + " is " + value.kind().phrase(), "Give true or false");
        }
        return value != null && value.text().equals("true");
    }

    /** The key "parameters" has the samples of fields too, each as JSON text. */
    private static GivenValues given(Ir ir, Node section) {
        if (Shape.members(section, "parameters").isEmpty()
                && Shape.members(section, "links").isEmpty()) {
            return GivenValues.NONE;
        }
        GivenValuesReader reader = new GivenValuesReader(ir, secret -> {});
        for (Node.Member member : Shape.members(section, "parameters")) {
            Node sample = Json.parse(
                    Shape.scalar(member.value(), "the sample of " + Texts.quote(member.key())), new Violations());
            if (sample == null) {
                throw Shape.mistake(
                        member.value(),
                        "the sample of " + Texts.quote(member.key()) + " is not JSON",
                        "Give one as JSON text");
            }
            try {
                reader.add(member.key(), Node.array(List.of(sample)));
            } catch (InputException e) {
                throw e.onLine(member.line());
            }
        }
        Shape.members(section, "links").forEach(member -> reader.add(member.key(), member.value()));
        return reader.values();
    }
}
