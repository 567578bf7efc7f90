package io.github.conjurecompliance.verifier.value;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.value.Boundaries.Boundary;
import io.github.conjurecompliance.verifier.value.Mutation.Effect;
import io.github.conjurecompliance.verifier.value.ValuePath.Role;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Clause;
import io.github.conjurecompliance.wire.rule.Duty;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.value.Smallest;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The catalogue of changes at one place in a valid value. A derived suite enumerates the named changes, and random cases
 * pick from those and from the open-ended {@link RandomEdits}.
 */
public final class Mutator {
    private static final String LATER_VERSIONS = "forward-compatibility";
    private static final Node UNKNOWN_CONTENT = Node.of("size", 1);
    private static final Pattern CAPITAL = Pattern.compile("[A-Z]");
    private static final Pattern SEPARATOR = Pattern.compile("[-_](.)");

    private final Generator generator;
    private final Ir ir;
    private final Map<String, String> respellings = new HashMap<>();

    public Mutator(Generator generator) {
        this.generator = generator;
        this.ir = generator.ir();
    }

    /**
     * The whole value, with a random change at one of these places that is likely to make it invalid. The oracle decides.
     * The kind of change is picked first, because a type's many boundary values would crowd out a missing field.
     */
    public Node pick(List<ValuePath> paths, Random random) {
        List<ValuePath> places = inRandomOrder(paths, random);
        RandomEdits edits = new RandomEdits(ir, random);
        Function<ValuePath, @Nullable Node> change =
                switch (random.nextInt(9)) {
                    case 0, 1 -> path -> oneOf(ofAbsence(path), random);
                    case 2, 3 -> path -> oneOf(ofValue(present(path), 0), random);
                    case 4 -> path -> oneOf(ofMembers(present(path)), random);
                    case 5 -> edits::withRepeat;
                    default -> edits::apply;
                };
        return places.stream()
                // A type without a finite value has nothing that a change could start from.
                .filter(path -> generator.smallestPresent(path.type()) != null)
                .flatMap(path -> Stream.ofNullable(change.apply(path)))
                .findFirst()
                .orElseGet(() -> edits.apply(places.get(0)));
    }

    /** The whole value after one of the changes that a reader has to reject, or null if there is none. */
    private static @Nullable Node oneOf(List<Mutation> changes, Random random) {
        List<Mutation> invalid = changes.stream()
                .filter(mutation -> mutation.effect().duty(Side.SERVER).rejects())
                .toList();
        return invalid.isEmpty()
                ? null
                : invalid.get(random.nextInt(invalid.size())).apply();
    }

    /**
     * One place for each role and type, so that a long list counts as much as a field. A whole argument or result tends to come
     * late, because every endpoint has one.
     */
    private static List<ValuePath> inRandomOrder(List<ValuePath> paths, Random random) {
        List<ValuePath> shuffled = new ArrayList<>(paths);
        Collections.shuffle(shuffled, random);
        Set<List<Object>> kinds = new HashSet<>();
        shuffled.removeIf(path -> !kinds.add(List.of(path.role(), path.type())));
        Collections.shuffle(shuffled, random);
        if (random.nextBoolean()) {
            shuffled.sort(Comparator.comparing(path -> path.depth() == 1));
        }
        return shuffled;
    }

    private ValuePath present(ValuePath path) {
        return ir.resolve(path.type()) instanceof Type.OptionalOf optional ? path.present(optional.item()) : path;
    }

    /** Leaves the place out, or sets it to null. */
    public List<Mutation> ofAbsence(ValuePath path) {
        if (path.role() == Role.ROOT || path.role() == Role.KEY) {
            return List.of();
        }
        boolean required = Smallest.empty(ir.resolve(path.type())) == null;
        Effect effect = required ? Effect.INVALID : Effect.OTHER_EMPTY;
        String topic = required ? "required-fields" : "null-coercion";
        Mutation missing = new Mutation(path, "missing", null, effect, Level.MUST, topic, Clause.NULL_COERCION, 1);
        Mutation isNull = new Mutation(path, "null", Node.NULL, effect, Level.MUST, topic, Clause.NULL_COERCION, 2);
        // An optional or a collection may be left out of an object, but not out of a union.
        return path.role() == Role.FIELD || (path.role() == Role.VARIANT && required)
                ? List.of(missing, isNull)
                : List.of(isNull);
    }

    /**
     * Replaces the value as a whole.
     *
     * @param earlier how many earlier places had the same primitive type
     */
    public List<Mutation> ofValue(ValuePath path, int earlier) {
        Type type = ir.resolve(path.type());
        if (type instanceof Type.Primitive primitive) {
            return boundaries(path, primitive, earlier);
        } else if (ir.isOptional(type)) {
            Node item = generator.smallestPresent(type);
            return item == null ? List.of() : List.of(ofType(path, "present", item, Effect.VALID, 2));
        } else if (ir.isCollection(type)) {
            return List.of(ofType(path, "as a string", Node.string("a"), Effect.INVALID, 3));
        }
        return path.role() == Role.KEY
                ? List.of()
                : List.of(ofType(path, "as a number", Node.number(0), Effect.INVALID, 3));
    }

    /** Uses each of the user's samples, or the fallback type's value if there are none. */
    public List<Mutation> ofSamples(ValuePath path, List<Value> samples) {
        List<Mutation> found = new ArrayList<>();
        if (samples.isEmpty() && path.role() != Role.ROOT) {
            found.add(sample(path, "as its fallback type", generator.smallest(path.type()), 2));
        }
        for (int i = 0; i < samples.size(); i++) {
            found.add(sample(path, "sample " + (i + 1), Json.tree(samples.get(i)), 1 + i));
        }
        return found;
    }

    /** Changes which members an enum, a union or an object has. */
    public List<Mutation> ofMembers(ValuePath path) {
        Type type = ir.resolve(path.type());
        List<Mutation> found = new ArrayList<>();
        if (type instanceof Type.EnumType names) {
            for (String name : names.values()) {
                found.add(ofType(path, name, Node.string(name), Effect.VALID, memberRank(found.size())));
            }
            found.add(
                    unknown(path, "as an unknown value", Node.string(Smallest.UNKNOWN_VALUE), Effect.UNKNOWN_VARIANT));
        } else if (type instanceof Type.UnionType union) {
            for (int i = 0; i < union.variants().size(); i++) {
                String name = union.variants().get(i).name();
                Node value = generator.smallest(union.variants().get(i).type());
                if (value != null) {
                    found.add(ofType(
                            path, "as the variant " + name, ValuePath.union(name, value), Effect.VALID, memberRank(i)));
                }
            }
            found.add(unknown(
                    path,
                    "as an unknown variant",
                    ValuePath.union(Smallest.UNKNOWN_NAME, UNKNOWN_CONTENT),
                    Effect.UNKNOWN_VARIANT));
            found.add(ofType(
                    path.field(original(path), new Type.Field("type", union)), "missing", null, Effect.INVALID, 2));
        } else if (type instanceof Type.ObjectType object) {
            Node original = original(path);
            found.add(unknown(
                    path,
                    "with an unknown field",
                    original.with(Smallest.UNKNOWN_NAME, UNKNOWN_CONTENT),
                    Effect.UNKNOWN_FIELD));
            misspelledFields(path, object, original, found);
        }
        return found;
    }

    /** The valid object or union that a change at this place starts from. */
    public Node original(ValuePath path) {
        Node value = path.value();
        return value != null && value.is(Node.Kind.OBJECT)
                ? value
                : requireNonNull(generator.smallest(ir.resolve(path.type())));
    }

    /** Turns camel case into kebab case, and kebab or snake case into camel case. A single word stays as it is. */
    static String respell(String name) {
        String hyphenated = CAPITAL.matcher(name).replaceAll("-$0").toLowerCase(Locale.ROOT);
        return !hyphenated.equals(name)
                ? hyphenated
                : SEPARATOR
                        .matcher(name)
                        .replaceAll(
                                word -> Matcher.quoteReplacement(word.group(1).toUpperCase(Locale.ROOT)));
    }

    private void misspelledFields(ValuePath path, Type.ObjectType object, Node original, List<Mutation> found) {
        Set<String> names = object.fields().stream().map(Type.Field::name).collect(Collectors.toSet());
        for (Type.Field field : object.fields()) {
            String other = respellings.computeIfAbsent(field.name(), Mutator::respell);
            Node value = names.contains(other) || ir.isCollection(field.type())
                    ? null
                    : generator.smallestPresent(field.type());
            if (value != null) {
                boolean optional = ir.isOptional(field.type());
                ValuePath renamed = path.child(
                        Role.FIELD, path.location().member(field.name()), field.type(), node -> original.with(
                                        field.name(), null)
                                .with(other, node));
                found.add(new Mutation(
                        renamed,
                        (optional ? "absent beside " : "spelled ") + other,
                        value,
                        optional ? Effect.UNKNOWN_FIELD : Effect.INVALID,
                        Level.MUST,
                        "field-names",
                        Clause.NAMED_TYPES,
                        3));
            }
        }
    }

    private static List<Mutation> boundaries(ValuePath path, Type.Primitive type, int earlier) {
        boolean isKey = path.role() == Role.KEY;
        List<Mutation> found = new ArrayList<>();
        List<Boundary> valid = Boundaries.of(type).valid();
        for (int i = 0; i < valid.size(); i++) {
            Boundary value = valid.get(i);
            if (!isKey || value.asKey() == Duty.MUST_ACCEPT) {
                found.add(new Mutation(
                        path,
                        value.name(),
                        value.json(),
                        Effect.VALID,
                        value.level(),
                        null,
                        Clause.of(type),
                        boundaryRank(i, valid.size(), earlier, 1)));
            }
        }
        List<Boundary> invalid = Boundaries.of(type).invalid();
        for (int i = 0; i < invalid.size(); i++) {
            Boundary value = invalid.get(i);
            Duty duty = isKey ? value.asKey() : Duty.MUST_REJECT;
            if (duty.rejects()) {
                found.add(new Mutation(
                        path,
                        value.name(),
                        value.json(),
                        Effect.INVALID,
                        value.level().weaker(duty.level()),
                        null,
                        isKey ? Clause.PLAIN : Clause.of(type),
                        boundaryRank(i, invalid.size(), earlier, 3)));
            }
        }
        return found;
    }

    /**
     * Most bugs depend on the type and not on the place. So the first place of a type ranks its {@code leading} values
     * first, and each later place starts with the next value.
     */
    private static int boundaryRank(int index, int count, int earlier, int leading) {
        return earlier == 0
                ? Math.max(1, 2 + index - leading)
                : 2 + Math.floorMod(index - leading - earlier + 1, count);
    }

    /** Later members rank lower, so that a large enum or union does not use up a derived suite's budget. */
    private static int memberRank(int index) {
        return 1 + index / 8;
    }

    private Mutation ofType(ValuePath path, String name, @Nullable Node node, Effect effect, int rank) {
        return new Mutation(path, name, node, effect, Level.MUST, null, Clause.of(ir.resolve(path.type())), rank);
    }

    private static Mutation unknown(ValuePath path, String name, Node node, Effect effect) {
        return new Mutation(path, name, node, effect, Level.MUST, LATER_VERSIONS, Clause.FORWARD_COMPATIBILITY, 1);
    }

    private static Mutation sample(ValuePath path, String name, @Nullable Node node, int rank) {
        return new Mutation(path, name, node, Effect.VALID, Level.MUST, "external-types", Clause.JSON, rank);
    }
}
