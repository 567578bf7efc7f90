package io.github.conjurecompliance.verifier.resource;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.codec.Samples;
import io.github.conjurecompliance.wire.input.InputException;
import io.github.conjurecompliance.wire.input.Shape;
import io.github.conjurecompliance.wire.input.Spelling;
import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Violation;
import io.github.conjurecompliance.wire.rule.Violations;
import io.github.conjurecompliance.wire.secret.MessageMask;
import io.github.conjurecompliance.wire.text.Bytes;
import io.github.conjurecompliance.wire.text.Texts;
import io.github.conjurecompliance.wire.value.Value;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads the entries of a samples file that name a parameter or a field: {@code NAME}, {@code Type.field} or {@code Service.endpoint.argument}. */
public final class GivenValuesReader {
    private static final String FROM = "from";
    private static final String FIELD = "field";

    private final Ir ir;
    private final Consumer<String> secrets;
    private final Map<String, Type.Field> places = new LinkedHashMap<>();
    private GivenValues bare = GivenValues.NONE;
    private GivenValues qualified = GivenValues.NONE;

    /** {@code secrets} is given the samples that no output may show. */
    public GivenValuesReader(Ir ir, Consumer<String> secrets) {
        this.ir = ir;
        this.secrets = secrets;
        ir.endpoints().forEach(endpoint -> endpoint.arguments()
                .forEach(argument -> places.put(
                        endpoint.qualifiedNameOf(argument),
                        new Type.Field(argument.name(), argument.type(), argument.doNotLog()))));
        for (Type.Named type : ir.types()) {
            (type instanceof Type.ObjectType object
                            ? object.fields()
                            : type instanceof Type.UnionType union ? union.variants() : List.<Type.Field>of())
                    .forEach(field -> places.put(type.name() + "." + field.name(), field));
        }
    }

    /** The parameters and fields that a key names, by their qualified names. */
    public Map<String, Type.Field> named(String key) {
        Map<String, Type.Field> named = new LinkedHashMap<>(places);
        named.keySet().removeIf(name -> !("." + name).endsWith("." + key));
        return named;
    }

    /** The keys that have as many parts as this one, for a suggestion. */
    public List<String> keysLike(String key) {
        int parts = key.split("\\.", -1).length;
        return places.keySet().stream()
                .map(name -> List.of(name.split("\\.", -1)))
                .map(all -> String.join(".", all.subList(Math.max(0, all.size() - parts), all.size())))
                .distinct()
                .toList();
    }

    /** A key that names its type or endpoint wins over a bare name, wherever it is in the file. */
    public GivenValues values() {
        return bare.plus(qualified);
    }

    /** Throws {@link InputException} if the entry is wrong, or fits none of the places that it names. */
    public void add(String key, Node entry) {
        Map<String, Type.Field> named = named(key);
        if (named.isEmpty()) {
            throw Shape.mistake(
                    entry,
                    "the IR has no parameter or field " + Texts.quote(key),
                    Spelling.suggest(key, keysLike(key)));
        }
        Map<String, String> samples = new TreeMap<>();
        Map<String, GivenValues.ResultField> sources = new TreeMap<>();
        InputException first = null;
        for (Map.Entry<String, Type.Field> place : named.entrySet()) {
            Type type = ir.single(place.getValue().type());
            try {
                if (!(ir.present(type) instanceof Type.Primitive) && !(ir.present(type) instanceof Type.EnumType)) {
                    throw Shape.mistake(
                            entry,
                            Texts.quote(key) + " is of the type " + type.spelling() + ", which has parts of its own",
                            "Give samples of its fields, or of the whole type under the type's name");
                } else if (entry.get(FROM) != null) {
                    sources.put(place.getKey(), source(key, entry, type));
                } else {
                    samples.put(
                            place.getKey(),
                            Json.write(sample(type, place.getValue().doNotLog(), only(key, entry), key)));
                }
            } catch (InputException e) {
                first = first == null ? e : first;
            }
        }
        if (samples.isEmpty() && sources.isEmpty()) {
            throw requireNonNull(first);
        } else if (key.contains(".")) {
            qualified = qualified.plus(new GivenValues(samples, sources));
        } else {
            bare = bare.plus(new GivenValues(samples, sources));
        }
    }

    /** Like {@link #add}, but the key may name a type too. Its value then goes wherever a field or a parameter has that type. */
    public void addValue(String key, Node value) {
        Type.Named type = ir.types().stream()
                .filter(each -> ("." + each.name()).endsWith("." + key))
                .findFirst()
                .orElse(null);
        if (type == null) {
            add(key, value);
        } else if (type instanceof Type.ObjectType) {
            Shape.asMembers(value, Texts.quote(key))
                    .forEach(member -> add(type.name() + "." + member.key(), member.value()));
        } else {
            String json = Json.write(sample(type, ir.secretTypes().isUsedAsSecret(type), only(key, value), key));
            Map<String, String> samples = new TreeMap<>();
            places.forEach((name, field) -> Stream.iterate(
                            ir.single(field.type()), Objects::nonNull, ir::unwrapOptionalOrAlias)
                    .filter(type::equals)
                    .forEach(unused -> samples.put(name, json)));
            bare = new GivenValues(samples, Map.of()).plus(bare);
        }
    }

    /** The entry that {@link #add} reads as this source. */
    public static Node entry(GivenValues.ResultField source) {
        return Node.of(FROM, source.endpoint().qualifiedName())
                .with(FIELD, source.fields().isEmpty() ? null : String.join(".", source.fields()));
    }

    /** Reads a sample as a value of a type, or throws {@link InputException}. */
    public Value sample(Type type, boolean secret, Node sample, String name) {
        Violations violations = new Violations();
        Value value = Samples.fit(ir, type, sample, violations);

        if (value == null) {
            Violation found = new MessageMask(ir, (text, certain) -> true)
                    .violation(type, secret, violations.all().get(0));
            String spelled = ir.resolve(type).spelling();
            throw Shape.mistake(
                    sample,
                    "this sample of " + name + " is not a valid " + spelled + " (" + found.sentence() + ")",
                    "Write it as " + spelled + " is written in Conjure JSON");
        }
        MessageMask.collecting(ir, secrets).json(Bytes.utf8(Json.write(value)), type, secret);
        return value;
    }

    private static Node only(String key, Node entry) {
        List<Node> given =
                entry.is(Node.Kind.ARRAY) ? entry.items() : entry.is(Node.Kind.NULL) ? List.of() : List.of(entry);
        if (given.size() != 1) {
            throw Shape.mistake(
                    entry,
                    Texts.quote(key) + " has " + (given.isEmpty() ? "no" : given.size()) + " samples",
                    "Give one for a parameter or a field");
        }
        return given.get(0);
    }

    private GivenValues.ResultField source(String key, Node entry, Type wanted) {
        Shape.onlyKeys(entry, Texts.quote(key), List.of(FROM, FIELD));
        String name = Shape.text(entry, FROM);
        List<Endpoint> endpoints = ir.endpoints().stream()
                .filter(endpoint -> ("." + endpoint.qualifiedName()).endsWith("." + name))
                .toList();
        if (endpoints.size() != 1) {
            throw endpoints.isEmpty()
                    ? Shape.mistake(
                            entry,
                            "the IR has no endpoint " + Texts.quote(name),
                            Spelling.suggest(
                                    name,
                                    ir.endpoints().stream()
                                            .map(endpoint -> (name.contains(".")
                                                            ? endpoint.service().name() + "."
                                                            : "")
                                                    + endpoint.name())
                                            .toList()))
                    : Shape.mistake(
                            entry,
                            Texts.quote(name) + " names " + endpoints.size() + " endpoints",
                            "Write one of "
                                    + endpoints.stream()
                                            .map(Endpoint::qualifiedName)
                                            .toList());
        }
        Type type = endpoints.get(0).returns();
        if (type == null) {
            throw Shape.mistake(entry, name + " returns nothing", "Name an endpoint that returns the value");
        }
        String path = Shape.optionalText(entry, FIELD);
        List<String> fields = path == null ? List.of() : List.of(path.split("\\.", -1));
        for (String step : fields) {
            List<Type.Field> declared = fieldsOf(type);
            type = declared.stream()
                    .filter(field -> field.name().equals(step))
                    .map(Type.Field::type)
                    .findFirst()
                    .orElseThrow(() -> Shape.mistake(
                            entry,
                            "the result of " + name + " has no field " + Texts.quote(step) + " there",
                            Spelling.suggest(
                                    step,
                                    declared.stream().map(Type.Field::name).toList())));
        }
        if (!IdTypes.canBeId(ir, wanted) || !ir.present(ir.single(type)).equals(ir.present(wanted))) {
            throw Shape.mistake(
                    entry,
                    Texts.quote(key) + " is of the type " + wanted.spelling() + ", and " + name + " returns "
                            + type.spelling() + " there",
                    "Name a field of the same type, as in \"field: items.id\". It can be a string, a rid, a uuid or a whole number");
        }
        return new GivenValues.ResultField(endpoints.get(0), fields);
    }

    private List<Type.Field> fieldsOf(Type type) {
        return ir.present(ir.single(type)) instanceof Type.ObjectType object ? object.fields() : List.of();
    }
}
