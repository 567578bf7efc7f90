package io.github.conjurecompliance.verifier.value;

import io.github.conjurecompliance.verifier.files.Documents;
import io.github.conjurecompliance.verifier.files.Source;
import io.github.conjurecompliance.verifier.resource.GivenValues;
import io.github.conjurecompliance.verifier.resource.GivenValuesReader;
import io.github.conjurecompliance.wire.codec.Samples;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.input.Spelling;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.text.Texts;
import io.github.conjurecompliance.wire.value.Smallest;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The user's options for single types: samples to use as their values, and which types to exclude. */
public final class TypeOptions {
    private final Map<TypeName, Type.Named> known = new LinkedHashMap<>();
    private final Map<TypeName, List<Type.External>> imports = new HashMap<>();
    private final Map<Type, List<Value>> samples = new HashMap<>();
    private GivenValues given = GivenValues.NONE;
    private final Ir ir;
    private final Set<TypeName> excluded = new HashSet<>();
    private final List<String> secrets = new ArrayList<>();

    /** Throws {@link InputException} if a name matches no type, or a sample is invalid. */
    public TypeOptions(Ir ir, List<String> excludeTypes, @Nullable Source samplesFile) {
        this.ir = ir;
        ir.types().forEach(type -> known.put(type.name(), type));
        List<Type> used = new ArrayList<>(ir.types());
        ir.errors().forEach(error -> error.parameters().forEach(parameter -> used.add(parameter.type())));
        ir.endpoints().forEach(endpoint -> used.addAll(typesOf(endpoint)));
        for (Type.External external : ir.externals(used)) {
            known.putIfAbsent(external.name(), external);
            imports.computeIfAbsent(external.name(), name -> new ArrayList<>()).add(external);
        }
        for (String name : excludeTypes) {
            excluded.add(find(name, 0).name());
        }
        if (samplesFile != null) {
            samples.putAll(Documents.read(samplesFile, !ir.secretTypes().isEmpty(), this::readSamples));
        }
    }

    public static List<Type> typesOf(Endpoint endpoint) {
        List<Type> types = new ArrayList<>(
                endpoint.arguments().stream().map(Endpoint.Argument::type).toList());
        if (endpoint.returns() != null) {
            types.add(endpoint.returns());
        }
        return types;
    }

    public Set<TypeName> excluded() {
        return excluded;
    }

    /** The secrets among the samples and inside them. */
    public List<String> secrets() {
        return secrets;
    }

    /** Empty unless the user gave some. */
    public List<Value> samples(Type.Named type) {
        return samples.isEmpty() ? List.of() : samples.getOrDefault(key(type), List.of());
    }

    /** The sampled types that a request can contain. A server's cases never use an external type that is only in results or errors. */
    public List<TypeName> sampledTypes() {
        List<Type> roots = new ArrayList<>(ir.types());
        ir.endpoints().forEach(endpoint -> endpoint.arguments().forEach(argument -> roots.add(argument.type())));
        return Stream.concat(ir.types().stream(), samples.isEmpty() ? Stream.empty() : ir.externals(roots).stream())
                .filter(type -> !samples(type).isEmpty())
                .map(Type.Named::name)
                .distinct()
                .toList();
    }

    /** What the samples file says about single parameters and fields. */
    public GivenValues given() {
        return given;
    }

    /**
     * A generator whose smallest values use the samples and avoid the excluded types.
     *
     * @param unknowns whether an enum or a union that declares nothing gets an unknown value, or has no value
     */
    public Generator generator(boolean unknowns) {
        return new Generator(
                ir,
                new Smallest(
                        ir,
                        type -> unknowns && Smallest.unknown(type) != null ? Smallest.unknown(type) : firstSample(type),
                        excluded));
    }

    /**
     * The first type along the aliases that has samples or is external, or null. The kit does not know which other values
     * of such a type are valid.
     */
    public Type.@Nullable Named opaque(Type declared) {
        for (Type type = declared; type != null; type = ir.unwrap(type)) {
            if (type instanceof Type.Named named
                    && (named instanceof Type.External || !samples(named).isEmpty())) {
                return named;
            }
        }
        return null;
    }

    /** The user's first sample, or else the kit's own sample of a JDK class. */
    public @Nullable Value firstSample(Type.Named type) {
        return !samples(type).isEmpty()
                ? samples(type).get(0)
                : type instanceof Type.External external ? Samples.ofJdkClass(ir, external) : null;
    }

    private static Type key(Type.Named type) {
        return type instanceof Type.External ? type : new Type.Reference(type.name());
    }

    private Map<Type, List<Value>> readSamples(Node document) {
        if (document.is(Node.Kind.NULL)) {
            // The step that should have written the file has most likely failed.
            throw new InputException("the samples file is empty", "List the samples, or write {} if there are none");
        }
        Map<Type, List<Value>> read = new HashMap<>();
        GivenValuesReader reader = new GivenValuesReader(ir, secrets::add);
        for (Node.Member member : Shape.asMembers(document, "the samples file")) {
            String key = member.key();
            if (known.keySet().stream().noneMatch(name -> isNamed(name, key))) {
                if (reader.named(key).isEmpty()) {
                    List<String> names = Stream.concat(
                                    known.keySet().stream()
                                            .map(type -> key.contains(".") ? type.toString() : type.name()),
                                    reader.keysLike(key).stream())
                            .toList();
                    throw new InputException(
                            null,
                            member.line(),
                            "the IR has no type, field or parameter " + Texts.quote(key),
                            Spelling.suggest(key, names));
                }
                reader.add(key, member.value());
                continue;
            }
            Type.Named named = find(key, member.line());
            List<Node> values = Shape.asItems(member.value(), Texts.quote(key));
            if (values.isEmpty()) {
                throw new InputException(
                        null,
                        member.line(),
                        Texts.quote(key) + " has no samples",
                        "List at least one value, or remove the key");
            }
            List<Type.Named> forms = new ArrayList<>(imports.getOrDefault(named.name(), List.of()));
            if (!(named instanceof Type.External)) {
                forms.add(named);
            }
            forms.forEach(type -> read.put(
                    key(type),
                    values.stream()
                            .map(sample -> reader.sample(type, ir.secretTypes().isUsedAsSecret(type), sample, key))
                            .toList()));
        }
        given = reader.values();
        return read;
    }

    private static boolean isNamed(TypeName type, String name) {
        return type.toString().equals(name) || type.name().equals(name);
    }

    private Type.Named find(String name, int line) {
        List<Type.Named> found = known.values().stream()
                .filter(type -> isNamed(type.name(), name))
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
