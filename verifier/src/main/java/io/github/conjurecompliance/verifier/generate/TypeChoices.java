package io.github.conjurecompliance.verifier.generate;

import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.wire.codec.Json;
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
    private final Map<TypeName, List<Value>> samples = new HashMap<>();
    private final Set<TypeName> omitted = new HashSet<>();

    TypeChoices(Ir ir, DeriveOptions options) {
        ir.types().forEach(type -> known.put(type.name(), type));
        List<Type> used = new ArrayList<>(ir.types());
        ir.errors().forEach(error -> error.parameters().forEach(parameter -> used.add(parameter.type())));
        ir.endpoints().forEach(endpoint -> used.addAll(typesOf(endpoint)));
        for (Type.External external : ir.externals(used)) {
            known.putIfAbsent(external.name(), external);
        }
        for (String name : options.excludeTypes()) {
            omitted.add(find(name, 0).name());
        }
        if (options.samples() != null) {
            samples.putAll(Documents.read(options.samples(), document -> readSamples(ir, document)));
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
    List<Value> samples(TypeName name) {
        return samples.getOrDefault(name, List.of());
    }

    @Nullable
    Value firstSample(Type.Named type) {
        return samples(type.name()).isEmpty() ? null : samples(type.name()).get(0);
    }

    private Map<TypeName, List<Value>> readSamples(Ir ir, Node document) {
        Map<TypeName, List<Value>> read = new HashMap<>();
        for (Node.Member member : Shape.asMembers(document, "the samples file")) {
            Type.Named type = find(member.key(), member.line());
            List<Value> values = new ArrayList<>();
            for (Node sample : Shape.asItems(member.value(), Texts.quote(member.key()))) {
                Violations violations = new Violations();
                Value value = Json.read(ir, type, sample, violations);
                if (value == null || !violations.all().isEmpty()) {
                    String spelled = ir.resolve(type).spelling();
                    throw Shape.mistake(
                            sample,
                            "this sample of " + member.key() + " is not a plain " + spelled + " ("
                                    + violations.all().get(0).sentence() + ")",
                            "Write it as the IR's type, " + spelled + ", is written in JSON");
                }
                values.add(value);
            }
            if (values.isEmpty()) {
                throw new InputException(
                        null,
                        member.line(),
                        Texts.quote(member.key()) + " has no samples",
                        "List at least one value, or remove the key");
            }
            read.put(type.name(), values);
        }
        return read;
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
