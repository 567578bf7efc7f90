package io.github.conjurecompliance.verifier.symptom;

import io.github.conjurecompliance.verifier.result.Symptom;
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

/**
 * Finds the rarest shape in a type. If even the type's plainest value is rejected, that shape is the likeliest cause.
 */
final class TypeShapes {
    static final Cause BINARY_BODY = new Cause("binary-body", "a binary body");
    private static final Cause EXTERNAL = new Cause("external-type", "an external type");
    private static final Cause ALIAS = Cause.named("alias");
    private static final Cause ALIAS_OF_ALIAS = new Cause("alias-of-alias", "an alias of an alias");
    private static final Cause ALIAS_OF_OPTIONAL_ALIAS =
            new Cause("alias-of-alias-of-optional", "an alias of an alias of an optional");

    /**
     * If a generator gets one of these wrong, no type that can contain it is readable, even in a value that lacks it.
     */
    private static final List<Cause> BREAK_ENCLOSING_TYPES =
            List.of(key("binary", false), key("binary", true), key("enum", true), ALIAS_OF_OPTIONAL_ALIAS);

    static final List<Cause> RAREST_FIRST = Stream.of(
                    BREAK_ENCLOSING_TYPES.stream(),
                    Cause.TYPES.stream()
                            .filter(Cause::isScalar)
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
                            .map(Cause::named))
            .flatMap(Function.identity())
            .distinct()
            .toList();

    private final Ir ir;

    TypeShapes(Ir ir) {
        this.ir = ir;
    }

    static boolean isGeneratorsBug(Symptom symptom) {
        return Stream.concat(BREAK_ENCLOSING_TYPES.stream(), Stream.of(key("double", true)))
                .map(SymptomFamily.CANNOT_READ::of)
                .anyMatch(symptom::equals);
    }

    Cause rarest(Type type, Value value, boolean isKey) {
        Set<Cause> shapes = new HashSet<>();
        inType(type, shapes);
        shapes.retainAll(BREAK_ENCLOSING_TYPES);
        inValue(type, value, isKey, shapes);
        return RAREST_FIRST.stream().filter(shapes::contains).findFirst().orElse(Cause.of(ir.present(type)));
    }

    private void inType(Type root, Set<Cause> shapes) {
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

    private void inValue(Type type, Value value, boolean isKey, Set<Cause> shapes) {
        // A string key is the commonest kind, so the map's values are the likelier cause.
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

    private Cause of(Type declared, boolean isKey) {
        int aliases = 0;
        for (Type type = declared;
                type != null;
                type = type instanceof Type.OptionalOf optional ? optional.item() : ir.unwrap(type)) {
            if (type instanceof Type.External) {
                return EXTERNAL;
            }
            aliases += type instanceof Type.Alias ? 1 : 0;
        }
        Cause resolved = Cause.of(ir.present(declared));
        return isKey && Cause.isScalar(resolved)
                ? key(resolved.id(), aliases > 0)
                : aliases > 1 ? ALIAS_OF_ALIAS : aliases > 0 ? ALIAS : resolved;
    }

    private static Cause key(String type, boolean aliased) {
        return new Cause(
                type + (aliased ? "-alias" : "") + "-map-key",
                "a map whose key is " + (aliased ? "an alias of " : "")
                        + Cause.named(type).phrase());
    }
}
