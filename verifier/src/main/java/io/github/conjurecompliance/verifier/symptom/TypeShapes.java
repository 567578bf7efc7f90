package io.github.conjurecompliance.verifier.symptom;

import io.github.conjurecompliance.verifier.result.Symptom;
import io.github.conjurecompliance.wire.codec.Places;
import io.github.conjurecompliance.wire.ir.Ir;
import io.github.conjurecompliance.wire.ir.Type;
import io.github.conjurecompliance.wire.ir.TypeName;
import io.github.conjurecompliance.wire.value.Value;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rarest shape in a type. If even the type's plainest value is rejected, that shape is the likeliest cause.
 */
final class TypeShapes {
    static final Cause BINARY_BODY = new Cause("binary-body", "a binary body");
    static final Cause EXTERNAL = new Cause("external-type", "an external type");
    static final Cause ALIAS = Cause.named("alias");
    static final Cause ALIAS_OF_ALIAS = new Cause("alias-of-alias", "an alias of an alias");
    static final Cause RECURSION = new Cause("recursive-type", "a recursive type");
    static final Cause METADATA =
            new Cause("metadata", "a type or an endpoint with metadata, such as deprecated or safety");
    static final Cause STRING_KEY = key("string", false);

    /** If a message has only these, its value is unlikely to be why it is rejected. */
    static final List<Cause> COMMONEST =
            Stream.of("string", "integer", "object").map(Cause::named).toList();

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
                    Stream.of(BINARY_BODY, EXTERNAL, RECURSION, METADATA, ALIAS_OF_ALIAS, ALIAS),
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
    private final Map<TypeName, Boolean> recursive = new HashMap<>();

    TypeShapes(Ir ir) {
        this.ir = ir;
    }

    static boolean isGeneratorsBug(Symptom symptom) {
        Cause known = knownBug(symptom);
        return known != null && !known.equals(BINARY_BODY);
    }

    /** The shape that the symptom blames, if a stock generator or runtime cannot read it. */
    static @Nullable Cause knownBug(Symptom symptom) {
        return Stream.concat(BREAK_ENCLOSING_TYPES.stream(), Stream.of(key("double", true), BINARY_BODY))
                .filter(shape -> SymptomFamily.CANNOT_READ.of(shape).equals(symptom))
                .findFirst()
                .orElse(null);
    }

    static @Nullable Cause rarest(Collection<Cause> shapes) {
        return RAREST_FIRST.stream().filter(shapes::contains).findFirst().orElse(null);
    }

    /** The position of the rarest of these shapes in {@link #RAREST_FIRST}. */
    static int commonness(Collection<Cause> shapes) {
        Cause rarest = rarest(shapes);
        return rarest == null ? RAREST_FIRST.size() : RAREST_FIRST.indexOf(rarest);
    }

    Cause rarest(Type type, Value value, boolean isKey) {
        Set<Cause> shapes = new HashSet<>();
        inType(type, shapes);
        shapes.retainAll(BREAK_ENCLOSING_TYPES);
        inValue(type, value, isKey, shapes);
        return Objects.requireNonNullElse(rarest(shapes), Cause.of(ir.present(type)));
    }

    boolean isRecursive(Type.Named type) {
        return recursive.computeIfAbsent(
                type.name(), name -> ir.reachable(List.of(type)).contains(new Type.Reference(name)));
    }

    private void inType(Type root, Set<Cause> shapes) {
        for (Type type : ir.reachable(List.of(root))) {
            if (type instanceof Type.MapOf map) {
                shapes.add(of(map.key(), true));
            } else if (type instanceof Type.Alias alias
                    && ir.isOptional(alias)
                    && alias.target() instanceof Type.Reference) {
                shapes.add(ALIAS_OF_OPTIONAL_ALIAS);
            }
        }
    }

    private void inValue(Type type, Value value, boolean isKey, Set<Cause> shapes) {
        // A string key is the commonest kind, so the map's values are the likelier cause.
        if (!value.equals(Value.ABSENT) && !of(type, isKey).equals(STRING_KEY)) {
            shapes.add(of(type, isKey));
        }
        for (Places.Part part : Places.parts(value)) {
            Type declared = Places.type(ir, type, part.step());
            if (declared != null) {
                inValue(declared, part.value(), part.step().isKey(), shapes);
            }
        }
    }

    Cause of(Type declared, boolean isKey) {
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
