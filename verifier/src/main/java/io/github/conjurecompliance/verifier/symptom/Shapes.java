package io.github.conjurecompliance.verifier.symptom;

import io.github.conjurecompliance.verifier.model.Symptom;
import io.github.conjurecompliance.wire.codec.Places;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.value.Value;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Picks, among the shapes in a type whose plainest value is rejected, the one that is most likely to blame: the rarest. */
final class Shapes {
    static final Term BINARY_BODY = new Term("binary-body", "a binary body");
    private static final Term EXTERNAL = new Term("external-type", "an external type");
    private static final Term ALIAS = Term.named("alias");
    private static final Term ALIAS_OF_ALIAS = new Term("alias-of-alias", "an alias of an alias");
    private static final Term ALIAS_OF_OPTIONAL_ALIAS =
            new Term("alias-of-alias-of-optional", "an alias of an alias of an optional");

    /** Where a generator gets one of these wrong, every type that could hold it is unreadable, also without it. */
    private static final List<Term> SPOILERS =
            List.of(key("binary", false), key("binary", true), key("enum", true), ALIAS_OF_OPTIONAL_ALIAS);

    static final List<Term> RAREST_FIRST = Stream.of(
                    SPOILERS.stream(),
                    Term.TYPES.stream()
                            .filter(Term::isScalar)
                            .flatMap(type -> Stream.of(key(type.id(), true), key(type.id(), false))),
                    Stream.of(BINARY_BODY, EXTERNAL, ALIAS_OF_ALIAS, ALIAS),
                    Stream.of(
                                    "binary",
                                    "any",
                                    "union",
                                    "bearertoken",
                                    "rid",
                                    "uuid",
                                    "datetime",
                                    "safelong",
                                    "enum",
                                    "double",
                                    "map",
                                    "set",
                                    "list",
                                    "boolean",
                                    "integer",
                                    "object",
                                    "string")
                            .map(Term::named))
            .flatMap(Function.identity())
            .distinct()
            .toList();

    private final Ir ir;

    Shapes(Ir ir) {
        this.ir = ir;
    }

    static boolean isGeneratorsBug(Symptom symptom) {
        return Stream.concat(SPOILERS.stream(), Stream.of(key("double", true)))
                .map(Family.CANNOT_READ::of)
                .anyMatch(symptom::equals);
    }

    Term rarest(Type type, Value value, boolean isKey) {
        Set<Term> shapes = new HashSet<>();
        inType(type, shapes);
        shapes.retainAll(SPOILERS);
        inValue(type, value, isKey, shapes);
        return RAREST_FIRST.stream().filter(shapes::contains).findFirst().orElse(Term.of(ir.present(type)));
    }

    private void inType(Type root, Set<Term> shapes) {
        Set<TypeName> seen = new HashSet<>();
        Deque<Type> pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty()) {
            Type type = pending.remove();
            if (type instanceof Type.Reference reference && !seen.add(reference.name())) {
                continue;
            } else if (type instanceof Type.MapOf map) {
                shapes.add(of(map.key(), true));
            } else if (type instanceof Type.Alias alias
                    && ir.isOptional(alias)
                    && alias.target() instanceof Type.Reference) {
                shapes.add(ALIAS_OF_OPTIONAL_ALIAS);
            }
            pending.addAll(ir.parts(type));
        }
    }

    private void inValue(Type type, Value value, boolean isKey, Set<Term> shapes) {
        // A string key is the plainest of all, so the map's values are the better suspect.
        if (!value.equals(Value.ABSENT) && !of(type, isKey).equals(key("string", false))) {
            shapes.add(of(type, isKey));
        }
        for (Places.Part part : Places.parts(value)) {
            Type declared = Places.type(ir, type, part.step());
            if (declared != null) {
                inValue(declared, part.value(), part.step().isKey(), shapes);
            }
        }
    }

    private Term of(Type declared, boolean isKey) {
        int aliases = 0;
        for (Type type = declared;
                type != null;
                type = type instanceof Type.OptionalOf optional ? optional.item() : ir.unwrap(type)) {
            if (type instanceof Type.External) {
                return EXTERNAL;
            }
            aliases += type instanceof Type.Alias ? 1 : 0;
        }
        Term resolved = Term.of(ir.present(declared));
        return isKey && Term.isScalar(resolved)
                ? key(resolved.id(), aliases > 0)
                : aliases > 1 ? ALIAS_OF_ALIAS : aliases > 0 ? ALIAS : resolved;
    }

    private static Term key(String type, boolean aliased) {
        return new Term(
                type + (aliased ? "-alias" : "") + "-map-key",
                "a map whose key is " + (aliased ? "an alias of " : "")
                        + Term.named(type).phrase());
    }
}
