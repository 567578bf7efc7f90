package io.github.conjurecompliance.verifier.generate;

import static java.util.Objects.requireNonNull;

import io.github.conjurecompliance.verifier.model.CaseIds;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Level;
import io.github.conjurecompliance.wire.value.Smallest;
import io.github.conjurecompliance.wire.value.Value;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes whole valid values: the smallest of a type, and the fullest. */
final class Examples {

    private static final int FULLEST_VALUES = 200;

    private final Ir ir;
    private final TypeChoices choices;
    private final Boundaries boundaries;
    private final long seed;
    private final Smallest smallest;
    private final Map<Type, Optional<Node>> trees = new HashMap<>();

    /** With {@code unknowns}, an enum or a union that declares nothing has a value too: an unknown one. */
    Examples(Ir ir, TypeChoices choices, Boundaries boundaries, long seed, boolean unknowns) {
        this.ir = ir;
        this.choices = choices;
        this.boundaries = boundaries;
        this.seed = seed;
        this.smallest = new Smallest(
                ir,
                type -> unknowns && Smallest.unknown(type) != null ? Smallest.unknown(type) : choices.firstSample(type),
                choices.omitted());
    }

    /** A number that depends on nothing but the seed and the text. */
    long draw(String text) {
        return new SplittableRandom(seed ^ (Long.parseLong(CaseIds.hash(text), 16) << 16)).nextLong() >>> 1;
    }

    /** Null if the type has no value that is finite, of a sensible size, and free of the types that are left out. */
    @Nullable
    Node smallest(Type type) {
        return trees.computeIfAbsent(type, unused -> Optional.ofNullable(smallest.sensible(type))
                        .map(Json::tree))
                .orElse(null);
    }

    /** The type must have one. */
    Value smallestValue(Type type) {
        return requireNonNull(smallest.of(type));
    }

    /** Every optional is present and every collection has an element; each named type is filled out once. */
    Node fullest(Type type, String owner) {
        return fullest(type, owner, any -> null, -1);
    }

    /**
     * The same, with the value that {@code chosen} gives for a declared type, where it gives one. Each union takes the
     * {@code variant} at that place, or any if that is negative.
     */
    Node fullest(Type type, String owner, Function<Type, @Nullable Node> chosen, int variant) {
        return requireNonNull(new Filling(owner, chosen, variant).fill(type, "$", 0));
    }

    /**
     * The first type along the aliases that has samples or is external. The kit knows too little about such a type to
     * vary its values.
     */
    Type.@Nullable Named opaque(Type declared) {
        for (Type type = declared; type != null; type = ir.unwrap(type)) {
            if (type instanceof Type.Named named
                    && (named instanceof Type.External
                            || !choices.samples(named).isEmpty())) {
                return named;
            }
        }
        return null;
    }

    static Node variant(String name, @Nullable Node value) {
        return Node.of("type", name).with(name, value);
    }

    static String key(Node key) {
        return key.is(Node.Kind.STRING) ? key.text() : key.toString();
    }

    private final class Filling {
        private final String owner;
        private final Function<Type, @Nullable Node> chosen;
        private final int variantIndex;
        private final Set<TypeName> filled = new HashSet<>();
        private int values;

        Filling(String owner, Function<Type, @Nullable Node> chosen, int variantIndex) {
            this.chosen = chosen;
            this.variantIndex = variantIndex;
            this.owner = owner;
        }

        @Nullable
        Node fill(Type declared, String path, int depth) {
            Node least = smallest(declared);
            Type type = ir.resolve(declared);
            if (least == null
                    || values >= FULLEST_VALUES
                    || opaque(declared) != null
                    || (type instanceof Type.Named named && Smallest.unknown(named) != null)
                    || depth > Smallest.MAX_DEPTH / 2) {
                return least;
            }
            values++;
            Node given = chosen.apply(declared);
            if (given != null) {
                return given;
            } else if (type instanceof Type.Primitive primitive) {
                List<Boundaries.Boundary> firm = boundaries.valid(primitive).stream()
                        .filter(value -> value.level() == Level.MUST
                                && value.json().toString().length() < 100)
                        .toList();
                return firm.get((int) (draw(owner + path) % firm.size())).json();
            } else if (type instanceof Type.EnumType names) {
                return Node.string(names.values()
                        .get((int) (draw(owner + path) % names.values().size())));
            } else if (type instanceof Type.OptionalOf optional) {
                return Objects.requireNonNullElse(fill(optional.item(), path, depth), least);
            } else if (type instanceof Type.ListOf list) {
                Node first = fill(list.item(), path + "[0]", depth + 1);
                return first == null
                        ? least
                        : Node.array(List.of(first, requireNonNull(fill(list.item(), path + "[1]", depth + 1))));
            } else if (type instanceof Type.SetOf set) {
                Node item = fill(set.item(), path + "[0]", depth + 1);
                return item == null ? least : Node.array(List.of(item));
            } else if (type instanceof Type.MapOf map) {
                Node key = smallest(map.key());
                Node value = fill(map.value(), path + ".*", depth + 1);
                return key == null || value == null ? least : Node.of(key(key), value);
            }
            return filled.add(((Type.Named) type).name()) ? named(type, path, depth) : least;
        }

        private Node named(Type type, String path, int depth) {
            if (type instanceof Type.UnionType union) {
                List<Type.Field> usable = union.variants().stream()
                        .filter(variant -> smallest(variant.type()) != null)
                        .toList();
                Type.Field drawn =
                        usable.get((int) ((variantIndex < 0 ? draw(owner + path) : variantIndex) % usable.size()));
                return variant(drawn.name(), fill(drawn.type(), path + "." + drawn.name(), depth + 1));
            }
            Map<String, Node> fields = new LinkedHashMap<>();
            for (Type.Field field : ((Type.ObjectType) type).fields()) {
                Node value = requireNonNull(fill(field.type(), path + "." + field.name(), depth + 1));
                if (!value.is(Node.Kind.NULL)) {
                    fields.put(field.name(), value);
                }
            }
            return Node.of(fields);
        }
    }
}
