package io.github.conjurecompliance.verifier.generate;

import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.wire.codec.Samples;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.input.Spelling;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.text.Texts;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the user has said about single types: the samples to use for some, and which to leave out. */
final class TypeChoices {
    private final Map<TypeName, Type.Named> known = new LinkedHashMap<>();
    private final Map<TypeName, List<Type.External>> imports = new HashMap<>();
    private final Map<Type, List<Value>> samples = new HashMap<>();
    private final Ir ir;
    private final Set<TypeName> omitted = new HashSet<>();

    TypeChoices(Ir ir, DeriveOptions options) {
        this.ir = ir;
        ir.types().forEach(type -> known.put(type.name(), type));
        List<Type> used = new ArrayList<>(ir.types());
        ir.errors().forEach(error -> error.parameters().forEach(parameter -> used.add(parameter.type())));
        ir.endpoints().forEach(endpoint -> used.addAll(typesOf(endpoint)));
        for (Type.External external : ir.externals(used)) {
            known.putIfAbsent(external.name(), external);
            imports.computeIfAbsent(external.name(), name -> new ArrayList<>()).add(external);
        }
        for (String name : options.excludeTypes()) {
            omitted.add(find(name, 0).name());
        }
        if (options.samples() != null) {
            samples.putAll(Documents.read(options.samples(), this::readSamples));
        }
    }

    static List<Type> typesOf(Endpoint endpoint) {
        List<Type> types = new ArrayList<>(
                endpoint.arguments().stream().map(Endpoint.Argument::type).toList());
        if (endpoint.returns() != null) {
            types.add(endpoint.returns());
        }
        return types;
    }

    Set<TypeName> omitted() {
        return omitted;
    }

    /** Empty unless the user gave some. */
    List<Value> samples(Type.Named type) {
        return samples.getOrDefault(key(type), List.of());
    }

    /** The user's first sample, or else the kit's of a JDK class. */
    @Nullable
    Value firstSample(Type.Named type) {
        return !samples(type).isEmpty()
                ? samples(type).get(0)
                : type instanceof Type.External external ? Samples.ofJdkClass(ir, external) : null;
    }

    private static Type key(Type.Named type) {
        return type instanceof Type.External ? type : new Type.Reference(type.name());
    }

    private Map<Type, List<Value>> readSamples(Node document) {
        Map<Type, List<Value>> read = new HashMap<>();
        for (Node.Member member : Shape.asMembers(document, "the samples file")) {
            Type.Named named = find(member.key(), member.line());
            List<Node> given = Shape.asItems(member.value(), Texts.quote(member.key()));
            if (given.isEmpty()) {
                throw new InputException(
                        null,
                        member.line(),
                        Texts.quote(member.key()) + " has no samples",
                        "List at least one value, or remove the key");
            }
            List<Type.Named> forms = new ArrayList<>(imports.getOrDefault(named.name(), List.of()));
            if (!(named instanceof Type.External)) {
                forms.add(named);
            }
            forms.forEach(type -> read.put(
                    key(type),
                    given.stream()
                            .map(sample -> fit(type, sample, member.key()))
                            .toList()));
        }
        return read;
    }

    private Value fit(Type type, Node sample, String name) {
        Violations violations = new Violations();
        Value value = Samples.fit(ir, type, sample, violations);
        if (value == null) {
            String spelled = ir.resolve(type).spelling();
            throw Shape.mistake(
                    sample,
                    "this sample of " + name + " is not a plain " + spelled + " ("
                            + violations.all().get(0).sentence() + ")",
                    "Write it as the IR's type, " + spelled + ", is written in JSON");
        }
        return value;
    }

    private Type.Named find(String name, int line) {
        List<Type.Named> found = known.values().stream()
                .filter(type -> type.name().toString().equals(name)
                        || type.name().name().equals(name))
                .toList();
        if (found.isEmpty()) {
            List<String> names = known.keySet().stream()
                    .map(type -> name.contains(".") ? type.toString() : type.name())
                    .toList();
            throw new InputException(
                    null, line, "the IR has no type " + Texts.quote(name), Spelling.suggest(name, names));
        } else if (found.size() > 1) {
            throw new InputException(
                    null,
                    line,
                    Texts.quote(name) + " names " + found.size() + " types",
                    "Write one of " + found.stream().map(Type.Named::name).toList());
        }
        return found.get(0);
    }
}
