package io.github.conjurecompliance.verifier.source.derive;

import io.github.conjurecompliance.verifier.value.Mutation;
import io.github.conjurecompliance.verifier.value.Mutator;
import io.github.conjurecompliance.verifier.value.ValuePath;
import io.github.conjurecompliance.wire.codec.Json;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.json.Node;
import io.github.conjurecompliance.wire.rule.Location;
import io.github.conjurecompliance.wire.rule.Side;
import io.github.conjurecompliance.wire.value.Smallest;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Visits the places in a type breadth first, and collects the mutations of each. It enters a named type only where it
 * first meets it. So recursion ends, and the number of places follows the size of the IR, not the number of paths in it.
 */
final class TypeWalk {
    private final Ir ir;
    private final CaseValues values;
    private final Mutator mutator;
    private final Deque<ValuePath> pending = new ArrayDeque<>();
    private final Set<TypeName> entered = new HashSet<>();
    private final Map<Type, Integer> primitivesMet = new HashMap<>();
    private final List<Mutation> found = new ArrayList<>();
    private final List<ValuePath> sampled = new ArrayList<>();
    private boolean inSamples;
    private boolean complete = true;

    /** Stops after {@code maxPlaces} places, and after as many again inside the user's samples. */
    TypeWalk(CaseValues values, ValuePath root, long maxPlaces, Side reader) {
        this.ir = values.generator().ir();
        this.values = values;
        this.mutator = values.mutator();
        pending.add(root);
        walk(maxPlaces);
        // Mutations of samples come last, and a client's also rank last, so that they displace no released id.
        entered.clear();
        inSamples = true;
        int first = found.size();
        sampled.forEach(this::visit);
        walk(maxPlaces);
        List<Mutation> ofSamples = found.subList(first, found.size());
        ofSamples.removeIf(
                each -> each.effect() == Mutation.Effect.VALID || each.effect() == Mutation.Effect.OTHER_EMPTY);
        ofSamples.replaceAll(each -> reader == Side.CLIENT ? each.withRank(each.rank() + Candidate.LAST_RANKS) : each);
    }

    List<Mutation> mutations() {
        return found;
    }

    /** Whether the walk reached every place. */
    boolean isComplete() {
        return complete;
    }

    private void walk(long maxPlaces) {
        for (long places = 0; places < maxPlaces && !pending.isEmpty(); places++) {
            ValuePath path = pending.remove();
            if (path.depth() > Smallest.MAX_DEPTH) {
                complete = false;
            } else if (values.smallest(path.type()) != null) {
                found.addAll(mutator.ofAbsence(path));
                visit(path);
            }
        }
        complete &= pending.isEmpty();
        pending.clear();
    }

    private void visit(ValuePath path) {
        Type.Named opaque = values.types().opaque(path.type());
        if (opaque != null && !inSamples) {
            List<Value> samples = values.types().samples(opaque);
            samples.stream().limit(1).forEach(sample -> sampled.add(path.withValue(Json.tree(sample))));
            found.addAll(mutator.ofSamples(path, samples));
            return;
        } else if (opaque != null && isExternal(path.type())) {
            // The real class may accept more than its fallback type, so the kit cannot tell what is invalid.
            return;
        }
        Type type = ir.resolve(path.type());
        found.addAll(mutator.ofValue(
                path, type instanceof Type.Primitive ? primitivesMet.merge(type, 1, Integer::sum) - 1 : 0));
        // An alias of a collection is entered once too, because it can be recursive.
        Type owner = type instanceof Type.Named ? type : path.type();
        if (type instanceof Type.OptionalOf optional) {
            if (values.smallest(optional.item()) != null) {
                visit(path.present(optional.item()));
            }
        } else if (!(owner instanceof Type.Named named) || entered.add(named.name())) {
            found.addAll(mutator.ofMembers(path));
            children(path, type).forEach(child -> pending.add(withPartOfSample(child, path.value())));
        }
    }

    private List<ValuePath> children(ValuePath path, Type type) {
        if (type instanceof Type.ObjectType object) {
            Node original = mutator.original(path);
            return object.fields().stream()
                    .map(field -> path.field(original, field))
                    .toList();
        } else if (type instanceof Type.UnionType union) {
            return union.variants().stream()
                    .filter(variant -> values.smallest(variant.type()) != null)
                    .map(path::variant)
                    .toList();
        } else if (type instanceof Type.MapOf map) {
            return entry(path, map);
        }
        return ir.isCollection(type) ? List.of(path.element(0, ir.single(type))) : List.of();
    }

    private List<ValuePath> entry(ValuePath path, Type.MapOf map) {
        Node keyNode = values.smallest(map.key());
        Node value = values.smallest(map.value());
        if (keyNode == null || value == null) {
            return List.of();
        }
        String key = ValuePath.plainText(keyNode);
        // Ids are made from paths. Released ids use the fallback type's value for an external key.
        Node fallback = values.types().opaque(map.key()) instanceof Type.External external
                        && values.types().samples(external).isEmpty()
                ? values.smallest(external.fallback())
                : null;
        // A secret sample must not get into an id, because ids are printed and stored without masking.
        String shown =
                values.types().secrets().contains(key) ? "key" : fallback != null ? ValuePath.plainText(fallback) : key;
        return List.of(
                path.entry(key, map.value()).withLocation(path.location().member(shown)),
                path.key(key, map.key(), value).withLocation(Location.of("a key of " + path.location())));
    }

    private static ValuePath withPartOfSample(ValuePath child, @Nullable Node sample) {
        if (sample == null) {
            return child;
        }
        String name = child.location().name();
        return child.withValue(
                name != null
                        ? sample.get(name)
                        : sample.items().stream().findFirst().orElse(null));
    }

    private boolean isExternal(Type declared) {
        return Stream.iterate(declared, Objects::nonNull, ir::unwrap).anyMatch(Type.External.class::isInstance);
    }
}
