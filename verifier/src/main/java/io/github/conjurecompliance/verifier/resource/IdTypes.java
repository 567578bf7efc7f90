package io.github.conjurecompliance.verifier.resource;

import io.github.conjurecompliance.wire.ir.Endpoint;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the type of a value says about whether it is an id. */
public final class IdTypes {
    private static final Set<Type> PRIMITIVES = Set.of(
            Type.Primitive.STRING,
            Type.Primitive.RID,
            Type.Primitive.UUID,
            Type.Primitive.INTEGER,
            Type.Primitive.SAFELONG);
    private static final Pattern ID = Pattern.compile(".*(Id|ID|Rid|Uuid|Key|Ref|Code|Handle|Token)");
    private static final Set<String> GENERIC_NOUNS = Stream.of(
                    "", "resource", "entity", "object", "record", "row", "db")
            .map(Words::noun)
            .collect(Collectors.toSet());

    private final Ir ir;
    private final Set<TypeName> declaredIds;

    /** For each alias, the nouns of the collections in whose paths it names something. */
    private final Map<TypeName, Set<String>> collections = new HashMap<>();

    /** {@code declaredIds} are the aliases that a suite says are ids. */
    IdTypes(Ir ir, Collection<TypeName> declaredIds) {
        this.ir = ir;
        this.declaredIds = Set.copyOf(declaredIds);
        for (Endpoint endpoint : ir.endpoints()) {
            for (Endpoint.Argument argument : EndpointPaths.parameters(endpoint)) {
                String collection =
                        Words.noun(EndpointPaths.lastSegment(EndpointPaths.before(endpoint, argument.name())));
                Stream.ofNullable(alias(argument.type())).forEach(alias -> collections
                        .computeIfAbsent(alias, unused -> new HashSet<>())
                        .add(collection));
            }
        }
    }

    /** Whether it is a string, a rid, a uuid or a whole number. */
    public static boolean canBeId(Ir ir, Type type) {
        return PRIMITIVES.contains(ir.present(type));
    }

    public static boolean isWholeNumber(Ir ir, Type type) {
        return ir.present(type) == Type.Primitive.INTEGER || ir.present(type) == Type.Primitive.SAFELONG;
    }

    /** Whether a value of it names the same resource wherever it is used. */
    public static boolean isUnique(Ir ir, Type type) {
        return ir.present(type) == Type.Primitive.UUID || ir.present(type) == Type.Primitive.RID;
    }

    /** The alias that the type is, or is an optional of, if that could be an id. */
    @Nullable
    TypeName alias(Type declared) {
        for (Type type = declared;
                type != null && !(type instanceof Type.External);
                type = ir.unwrapOptionalOrAlias(type)) {
            if (type instanceof Type.Alias alias && PRIMITIVES.contains(ir.resolve(alias))) {
                return alias.name();
            }
        }
        return null;
    }

    boolean isIdAlias(@Nullable TypeName alias) {
        return alias != null
                && (collections.containsKey(alias)
                        || declaredIds.contains(alias)
                        || isUnique(ir, new Type.Reference(alias))
                        || ID.matcher(alias.name()).matches());
    }

    /** Whether resources of several kinds have ids of this alias, so that the alias does not tell the kind. */
    boolean isShared(TypeName alias) {
        String noun = Words.owner(alias.name());
        Set<String> used = collections.getOrDefault(alias, Set.of());
        return GENERIC_NOUNS.contains(noun)
                || (used.size() > 1 && !used.stream().allMatch(collection -> collection.contains(noun)));
    }

    /** Whether an id of the one type can be given where the other is declared. */
    boolean fits(Type id, Type declared) {
        TypeName one = alias(id);
        TypeName other = alias(declared);
        return (one == null || other == null || one.equals(other))
                && canBeId(ir, id)
                && (ir.present(id) == ir.present(declared)
                        || (ir.present(id) == Type.Primitive.RID && ir.present(declared) == Type.Primitive.STRING));
    }
}
