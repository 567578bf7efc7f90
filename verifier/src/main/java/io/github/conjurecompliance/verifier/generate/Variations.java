package io.github.conjurecompliance.verifier.generate;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.generate.Variation.Use;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Clause;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.value.Smallest;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Walks a type breadth first and varies each place. A named type is opened only where it is met first, so recursion
 * ends, and the count follows the size of the IR rather than the number of paths through it.
 */
final class Variations {
    private static final String UNKNOWN_FIELD = Smallest.UNKNOWN_NAME;
    private static final String UNKNOWN_VALUE = Smallest.UNKNOWN_VALUE;
    private static final Subject SAMPLES = new Subject("external-types", Clause.JSON);
    private static final Subject FIELD_NAMES = new Subject("field-names", Clause.NAMED_TYPES);

    private final Ir ir;
    private final Examples examples;
    private final PrimitiveVariations primitives;
    private final TypeChoices choices;
    private final Deque<ValuePosition> pending = new ArrayDeque<>();
    private final Set<Type> opened = new HashSet<>();

    private final List<Variation> found = new ArrayList<>();
    private boolean whole = true;

    /** Stops after {@code maxPlaces} places. */
    Variations(
            Ir ir, Examples examples, Boundaries boundaries, TypeChoices choices, ValuePosition root, long maxPlaces) {
        this.ir = ir;
        this.examples = examples;
        this.primitives = new PrimitiveVariations(boundaries);
        this.choices = choices;
        pending.add(root);
        for (long places = 0; places < maxPlaces && !pending.isEmpty(); places++) {
            ValuePosition place = pending.remove();
            if (place.depth() > Smallest.MAX_DEPTH) {
                whole = false;
            } else if (examples.smallest(place.type()) != null) {
                absence(place);
                content(place);
            }
        }
    }

    List<Variation> all() {
        return found;
    }

    /** Whether every place was reached. */
    boolean isWhole() {
        return whole && pending.isEmpty();
    }

    private void absence(ValuePosition place) {
        boolean required = Smallest.empty(ir.resolve(place.type())) == null;
        Use use = required ? Use.INVALID : Use.OTHER_EMPTY;
        Subject subject = new Subject(required ? "required-fields" : "null-coercion", Clause.NULL_COERCION);
        if (place.role() == ValuePosition.Role.FIELD) {
            add(place, "missing", use, subject, 1, null);
        }
        if (place.role() == ValuePosition.Role.FIELD || place.role() == ValuePosition.Role.ELEMENT) {
            add(place, "null", use, subject, 2, Node.NULL);
        }
    }

    private void content(ValuePosition place) {
        Type.Named opaque = examples.opaque(place.type());
        Type type = ir.resolve(place.type());
        if (opaque != null) {
            List<Value> samples = choices.samples(opaque);
            if (samples.isEmpty() && place.role() != ValuePosition.Role.ROOT) {
                add(place, "as its fallback type", Use.PLAIN, SAMPLES, 2, examples.smallest(place.type()));
            }
            for (int i = 0; i < samples.size(); i++) {
                add(place, "sample " + (i + 1), Use.PLAIN, SAMPLES, 1 + i, Json.tree(samples.get(i)));
            }
        } else if (type instanceof Type.OptionalOf optional) {
            if (examples.smallest(optional.item()) != null) {
                add(place, "present", Use.PLAIN, Subject.of(type), 2, examples.smallest(optional.item()));
                content(place.as(optional.item()));
            }
        } else if (type instanceof Type.Primitive primitive) {
            found.addAll(primitives.at(place, primitive));
        } else if (type instanceof Type.Named named) {
            if (place.role() != ValuePosition.Role.KEY) {
                add(place, "as a number", Use.INVALID, Subject.of(named), 3, Node.number(0));
            }
            if (opened.add(named)) {
                open(place, named);
            }
        } else {
            add(place, "as a string", Use.INVALID, Subject.of(type), 3, Node.string("a"));
            // An alias can be recursive through a collection alone.
            if (!(place.type() instanceof Type.Reference) || opened.add(place.type())) {
                collection(place, type);
            }
        }
    }

    private void collection(ValuePosition place, Type type) {
        if (type instanceof Type.MapOf map) {
            Node key = examples.smallest(map.key());
            Node value = examples.smallest(map.value());
            if (key != null && value != null) {
                // Ids are made of paths, and were released with the fallback's value as the key of every external type.
                Node named = examples.opaque(map.key()) instanceof Type.External external
                                && choices.samples(external).isEmpty()
                        ? examples.smallest(external.fallback())
                        : null;
                pending.add(place.child(
                        place.path().member(Examples.key(named == null ? key : named)),
                        map.value(),
                        ValuePosition.Role.ELEMENT,
                        node -> Node.of(Examples.key(key), node)));
                pending.add(place.child(
                        Location.of("a key of " + place.path()),
                        map.key(),
                        ValuePosition.Role.KEY,
                        node -> Node.of(Examples.key(requireNonNull(node)), value)));
            }
        } else {
            Type item = type instanceof Type.ListOf list ? list.item() : ((Type.SetOf) type).item();
            pending.add(place.child(
                    place.path().element(0),
                    item,
                    ValuePosition.Role.ELEMENT,
                    node -> Node.array(List.of(requireNonNull(node)))));
        }
    }

    private void open(ValuePosition place, Type.Named type) {
        if (type instanceof Type.EnumType names) {
            for (int i = 0; i < names.values().size(); i++) {
                String name = names.values().get(i);
                add(place, name, Use.PLAIN, Subject.of(names), nth(i), Node.string(name));
            }
            add(
                    place,
                    "as an unknown value",
                    Use.UNKNOWN_VARIANT,
                    Subject.LATER_VERSIONS,
                    1,
                    Node.string(UNKNOWN_VALUE));
        } else if (type instanceof Type.UnionType union) {
            union(place, union);
        } else {
            object(place, (Type.ObjectType) type);
        }
    }

    private void union(ValuePosition place, Type.UnionType union) {
        for (int i = 0; i < union.variants().size(); i++) {
            Type.Field variant = union.variants().get(i);
            Node value = examples.smallest(variant.type());
            if (value != null) {
                add(
                        place,
                        "as the variant " + variant.name(),
                        Use.PLAIN,
                        Subject.of(union),
                        nth(i),
                        Examples.variant(variant.name(), value));
                // The key of an optional or a collection may not be left out of a union, as it may out of an object.
                ValuePosition.Role role = Smallest.empty(ir.resolve(variant.type())) == null
                        ? ValuePosition.Role.FIELD
                        : ValuePosition.Role.ELEMENT;
                pending.add(place.child(
                        place.path().member(variant.name()),
                        variant.type(),
                        role,
                        node -> Examples.variant(variant.name(), node)));
            }
        }
        add(
                place,
                "as an unknown variant",
                Use.UNKNOWN_VARIANT,
                Subject.LATER_VERSIONS,
                1,
                Examples.variant(UNKNOWN_FIELD, Node.of("size", 1)));
        Node least = requireNonNull(examples.smallest(union));
        add(
                place.child(
                        place.path().member("type"), union, ValuePosition.Role.FIELD, node -> least.with("type", node)),
                "missing",
                Use.INVALID,
                Subject.of(union),
                2,
                null);
    }

    private void object(ValuePosition place, Type.ObjectType object) {
        Node least = requireNonNull(examples.smallest(object));
        add(
                place,
                "with an unknown field",
                Use.UNKNOWN_FIELD,
                Subject.LATER_VERSIONS,
                1,
                least.with(UNKNOWN_FIELD, Node.of("size", 1)));
        Set<String> names = object.fields().stream().map(Type.Field::name).collect(Collectors.toSet());
        for (Type.Field field : object.fields()) {
            Location path = place.path().member(field.name());
            pending.add(
                    place.child(path, field.type(), ValuePosition.Role.FIELD, node -> least.with(field.name(), node)));
            String other = respelled(field.name());
            Node value = examples.smallest(
                    ir.resolve(field.type()) instanceof Type.OptionalOf optional ? optional.item() : field.type());
            if (value != null && !ir.isCollection(field.type()) && !names.contains(other)) {
                ValuePosition renamed =
                        place.child(path, field.type(), ValuePosition.Role.FIELD, node -> least.with(field.name(), null)
                                .with(other, node));
                boolean optional = ir.isOptional(field.type());
                add(
                        renamed,
                        (optional ? "absent beside " : "spelled ") + other,
                        optional ? Use.UNKNOWN_FIELD : Use.INVALID,
                        FIELD_NAMES,
                        3,
                        value);
            }
        }
    }

    /** The rank of a member of an enum or a union. It rises, so that a large one does not use up the budget. */
    private static int nth(int index) {
        return 1 + index / 8;
    }

    /** Camel case with hyphens instead, and the other two with the separator dropped; a single word stays as it is. */
    static String respelled(String name) {
        String hyphenated = name.replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT);
        return !hyphenated.equals(name)
                ? hyphenated
                : Pattern.compile("[-_](.)")
                        .matcher(name)
                        .replaceAll(
                                word -> Matcher.quoteReplacement(word.group(1).toUpperCase(Locale.ROOT)));
    }

    private void add(ValuePosition place, String change, Use use, Subject subject, int rank, @Nullable Node node) {
        found.add(Variation.at(place, change, use, subject, Level.MUST, rank, node));
    }
}
